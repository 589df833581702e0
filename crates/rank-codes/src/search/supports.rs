//! What the walk through subspaces is used for: counting words, and finding short ones.

use std::ops::ControlFlow::{self, Break, Continue};

use field_core::num_bigint::BigUint;
use field_core::{Extension, FiniteField, FiniteValue, Matrix, Ring, Vector};

use super::gray::Meter;
use super::subspaces::{Path, Subspaces, Visitor};
use super::weights::Weights;
use crate::Result;
use crate::counting::q_binomial;

/// The dimension of the combinations that are left.
fn left(field: &FiniteField, images: &[FiniteValue]) -> usize {
    images.len() - usize::from(images.iter().any(|x| !field.is_zero(x)))
}

/// For each dimension of W, how often each dimension of the subcode was met.
struct Census<'a>(&'a FiniteField, Vec<Vec<u64>>);

impl Visitor for Census<'_> {
    fn visit(
        &mut self,
        path: &Path,
        images: &[FiniteValue],
        _: &[FiniteValue],
    ) -> ControlFlow<(), bool> {
        let left = left(self.0, images);
        self.1[path.len()][left] += 1;
        Continue(left > 0)
    }
}

/// The weights of the code with this basis.
pub(super) fn weights(basis: &Matrix<FiniteField>, meter: &Meter<'_>) -> Weights {
    let field = basis.field();
    let k = basis.rows();
    let n = basis.columns();
    let parts = Subspaces::new(basis, n).walk(meter, || Census(field, vec![vec![0; k + 1]; n + 1]));
    let q = field.base().order();
    let nonzero = |dimension: usize| field.order().pow(dimension as u32) - 1u32;
    let moment = |r: usize| {
        let met = |dimension: usize| parts.iter().map(|part| part.1[n - r][dimension]).sum::<u64>();
        let words: BigUint =
            if r == n { nonzero(k) } else { (1..=k).map(|d| nonzero(d) * met(d)).sum() };
        words + q_binomial(q.clone(), n, r)
    };
    let moments = (0..=n.min(field.degree())).map(moment).collect();
    Weights::from_moments(q, (field.degree(), n), n, moments, &Meter::silent())
}

/// The first of the largest W on which a codeword vanishes.
struct Deepest<'a> {
    field: &'a FiniteField,
    found: Path,
    /// The least dimension that would be news, and the greatest that can be.
    range: (usize, usize),
}

impl Visitor for Deepest<'_> {
    fn visit(
        &mut self,
        path: &Path,
        images: &[FiniteValue],
        _: &[FiniteValue],
    ) -> ControlFlow<(), bool> {
        let alive = left(self.field, images) > 0;
        if alive && path.len() >= self.range.0 {
            self.found = path.clone();
            self.range.0 = path.len() + 1;
        }
        if self.range.0 > self.range.1 { Break(()) } else { Continue(alive) }
    }

    fn wanted(&self) -> usize {
        self.range.0
    }
}

/// A word of least rank, if that is below `ceiling`. None is below `floor`.
pub(super) fn shortest(
    basis: &Matrix<FiniteField>,
    floor: usize,
    ceiling: usize,
    meter: &Meter<'_>,
) -> Result<Option<Vector<FiniteField>>> {
    let field = basis.field();
    let n = basis.columns();
    let space = Subspaces::new(basis, n);
    let parts =
        space.walk(meter, || Deepest { field, found: vec![], range: (n + 1 - ceiling, n - floor) });
    let Some(best) = parts
        .iter()
        .rev()
        .map(|part| &part.found)
        .filter(|path| !path.is_empty())
        .max_by_key(|path| path.len())
    else {
        return Ok(None);
    };
    let message = (space.basis(best) * basis.transpose()).kernel().row(0);
    Ok(message.map(|message| message.times(basis)).transpose()?)
}

/// The first subspaces of one dimension that hold the rows of a codeword, or of an error with the
/// syndrome in the extra column.
struct Holders<'a> {
    field: &'a FiniteField,
    dimension: usize,
    found: Vec<Path>,
    enough: usize,
}

impl Visitor for Holders<'_> {
    fn visit(
        &mut self,
        path: &Path,
        images: &[FiniteValue],
        extra: &[FiniteValue],
    ) -> ControlFlow<(), bool> {
        if path.len() < self.dimension {
            return Continue(true);
        }
        let field = self.field;
        let holds = match images.iter().position(|x| !field.is_zero(x)) {
            None => extra.is_empty(),
            Some(lead) => {
                let parallel = |(x, s)| field.mul(x, &extra[lead]) == field.mul(s, &images[lead]);
                !extra.is_empty() && images.iter().zip(extra).all(parallel)
            }
        };
        self.found.extend(holds.then(|| path.clone()));
        if self.found.len() >= self.enough { Break(()) } else { Continue(false) }
    }

    fn wanted(&self) -> usize {
        self.dimension
    }
}

/// Words of this rank, when there is none of a lower one: a codeword if `checks` is a parity-check
/// matrix, or up to two errors if it has their syndrome as one more column.
pub(super) fn of_rank(
    checks: &Matrix<FiniteField>,
    n: usize,
    dimension: usize,
    meter: &Meter<'_>,
) -> Result<Vec<Vector<FiniteField>>> {
    let field = checks.field();
    let space = Subspaces::new(checks, n);
    let enough = 1 + checks.columns() - n;
    let parts = space.walk(meter, || Holders { field, dimension, found: vec![], enough });
    let h = checks.block(0..checks.rows(), 0..n)?;
    let syndrome = checks.block(0..checks.rows(), n..checks.columns())?;
    let word = |path: &Path| {
        let support = space.basis(path);
        let system = &h * support.transpose();
        let coefficients =
            if enough == 1 { system.kernel() } else { system.solve(&syndrome)?.transpose() };
        Ok(Vector::from_values(
            field,
            (coefficients.block(0..1, 0..dimension)? * support).into_values(),
        ))
    };
    parts.iter().flat_map(|part| &part.found).take(enough).map(word).collect()
}
