//! Any L-linear code in Lⁿ.

use std::fmt;

use field_core::internal::same_field;
use field_core::{Extension, Matrix, Vector};
use galois_group::{Galois, GroupElement};

use crate::code::describe;
use crate::{Code, Distance, MatrixCode, Result};

/// A subspace of Lⁿ. Its encoder uses the echelon basis, so equal subspaces are equal codes.
#[derive(Clone, Debug)]
pub struct VectorCode<L: Extension> {
    galois: Galois<L>,
    basis: Matrix<L>,
    distance: Distance,
}

impl<L: Extension> VectorCode<L> {
    /// The span of the rows of a matrix, which may be dependent, or none.
    pub fn new(galois: &Galois<L>, generators: &Matrix<L>) -> Result<Self> {
        same_field(galois.field(), generators.field())?;
        Ok(VectorCode::spanned(galois, generators))
    }

    /// The same words as any code, with what is known of its distance. The encoder may differ.
    pub fn of(code: &(impl Code<Field = L> + ?Sized)) -> Result<Self> {
        Ok(VectorCode::new(code.galois(), &code.generator_matrix()?)?.knowing(code.distance()))
    }

    fn spanned(galois: &Galois<L>, generators: &Matrix<L>) -> Self {
        let basis = generators.echelon();
        let distance = match basis.row(0) {
            Some(row) if basis.rows() == 1 => Distance::Exact(row.rank()),
            _ => Distance::from_bound(1, basis.columns(), basis.rows()),
        };
        VectorCode { galois: galois.clone(), basis, distance }
    }

    pub(crate) fn knowing(self, distance: Distance) -> Self {
        VectorCode { distance: self.distance.or(distance), ..self }
    }

    /// The echelon basis, one word to a row.
    pub fn basis(&self) -> &Matrix<L> {
        &self.basis
    }

    /// The dual under the standard inner product.
    pub fn dual(&self) -> Self {
        let dual = VectorCode::spanned(&self.galois, &self.basis.kernel());
        dual.knowing(self.distance.of_dual(self.length(), self.dimension()))
    }

    /// The least code that holds both.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        Ok(VectorCode::spanned(&self.galois, &self.basis.stack(&other.basis)?))
    }

    /// The words that lie in both.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        let code = VectorCode::spanned(&self.galois, &self.basis.intersection(&other.basis)?);
        let distance =
            self.distance.of_intersection(other.distance, code.length(), code.dimension());
        Ok(code.knowing(distance))
    }

    /// The code g(C), with g applied to every entry. It has the same distance.
    pub fn image(&self, g: &GroupElement) -> Result<Self> {
        let field = self.galois.field();
        let entries = self.basis.values().to_vec();
        let images =
            self.galois.act_on_vector(g, &Vector::from_values(field, entries))?.into_values();
        Ok(VectorCode {
            basis: Matrix::from_values(field, self.dimension(), self.length(), images)?,
            ..self.clone()
        })
    }

    /// A generator matrix \[1 | X\] of the code with its columns in another order, and that order.
    /// The first information set comes first, and otherwise the order is kept.
    pub fn systematic_form(&self) -> (Matrix<L>, Vec<usize>) {
        let pivots = self.basis.pivots();
        let order: Vec<usize> = pivots
            .iter()
            .copied()
            .chain((0..self.length()).filter(|j| !pivots.contains(j)))
            .collect();
        let entry = |i, j: usize| self.basis[(i, order[j])].clone();
        (Matrix::from_fn(self.galois.field(), self.dimension(), self.length(), entry), order)
    }

    /// The matrix code Ext_B(C) of the coordinates on a basis. Its dimension over K is N·k.
    pub fn expand(&self, basis: &Vector<L>) -> Result<MatrixCode<L::Base>> {
        let mut matrices = Vec::new();
        let change = Vector::basis(self.galois.field()).to_matrix_on(basis)?;
        for row in self.basis.iter_rows() {
            for b in basis.iter() {
                matrices.push(&change * row.scaled(&b)?.to_matrix());
            }
        }
        let code = MatrixCode::new(change.field(), basis.len(), self.length(), &matrices)?;
        Ok(code.knowing(self.distance))
    }
}

impl<L: Extension> Code for VectorCode<L> {
    type Field = L;

    fn galois(&self) -> &Galois<L> {
        &self.galois
    }

    fn length(&self) -> usize {
        self.basis.columns()
    }

    fn dimension(&self) -> usize {
        self.basis.rows()
    }

    fn distance(&self) -> Distance {
        self.distance
    }

    fn encode(&self, message: &Vector<L>) -> Result<Vector<L>> {
        message.values_in(self.galois.field(), self.dimension())?;
        Ok(message.times(&self.basis)?)
    }

    fn generator_matrix(&self) -> Result<Matrix<L>> {
        Ok(self.basis.clone())
    }
}

impl<L: Extension> PartialEq for VectorCode<L> {
    fn eq(&self, other: &Self) -> bool {
        self.basis == other.basis
    }
}

impl<L: Extension> fmt::Display for VectorCode<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, "vector code", self)
    }
}
