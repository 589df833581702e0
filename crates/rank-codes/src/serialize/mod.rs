//! How codes are stored. A distance never is: it could not be checked, so it is derived again.

mod named;

use std::collections::BTreeSet;

use field_core::internal::same_size;
use field_core::{Extension, Field, Matrix, Vector, stored};
use galois_group::Galois;
use skew_algebra::Operator;

use crate::{
    Code, Gabidulin, LinearCode, MatrixCode, MonomialCode, ReedMuller, Result, VectorCode,
};

stored!(ReedMuller<L: Extension>, |code| {
    galois: Galois<L> = code.galois().clone(),
    order: usize = code.order(),
} => ReedMuller::new(&galois, order));

stored!(MonomialCode<L: Extension>, |code| {
    galois: Galois<L> = code.galois().clone(),
    exponents: Vec<Vec<usize>> = code.exponents().to_vec(),
} => monomials(&galois, &exponents));

fn monomials<L: Extension>(
    galois: &Galois<L>,
    exponents: &[Vec<usize>],
) -> Result<MonomialCode<L>> {
    let set: BTreeSet<&[usize]> = exponents.iter().map(Vec::as_slice).collect();
    let code = MonomialCode::new(galois, |w| set.contains(w))?;
    same_size("different exponents in the box", exponents.len(), code.dimension())?;
    Ok(code)
}

stored!(Gabidulin<L: Extension>, |code| {
    galois: Galois<L> = code.galois().clone(),
    points: Vector<L> = code.points().clone(),
    dimension: usize = code.dimension(),
} => Gabidulin::with_points(&galois, &points, dimension));

stored!(LinearCode<L: Extension>, |code| {
    galois: Galois<L> = code.galois().clone(),
    basis: Matrix<L> = code.coefficients().clone(),
} => linear(&galois, &basis));

fn linear<L: Extension>(galois: &Galois<L>, basis: &Matrix<L>) -> Result<LinearCode<L>> {
    LinearCode::new(
        galois,
        &basis.iter_rows().map(|row| Operator::new(galois, row)).collect::<Result<Vec<_>, _>>()?,
    )
}

stored!(VectorCode<L: Extension>, |code| {
    galois: Galois<L> = code.galois().clone(),
    basis: Matrix<L> = code.basis().clone(),
} => VectorCode::new(&galois, &basis));

stored!(MatrixCode<K: Field>, |code| {
    shape: (usize, usize) = code.shape(),
    basis: Matrix<K> = code.flat_basis().clone(),
} => MatrixCode::from_flat(shape, &basis));
