//! Any K-linear code of matrices.

use std::fmt;

use field_core::internal::{same_field, same_size};
use field_core::{Field, Matrix};

use crate::{Distance, Result};

/// A subspace of the matrices of one shape over K.
#[derive(Clone, Debug)]
pub struct MatrixCode<K: Field> {
    shape: (usize, usize),
    /// One matrix to a row, in echelon form.
    basis: Matrix<K>,
    distance: Distance,
}

impl<K: Field> MatrixCode<K> {
    /// The span of `generators`, which may be dependent, or none.
    pub fn new(field: &K, rows: usize, columns: usize, generators: &[Matrix<K>]) -> Result<Self> {
        let mut values = Vec::new();
        for matrix in generators {
            same_field(field, matrix.field())?;
            same_size("rows of the matrix", rows, matrix.rows())?;
            same_size("columns of the matrix", columns, matrix.columns())?;
            values.extend_from_slice(matrix.values());
        }
        let flat =
            Matrix::from_values(field, generators.len(), rows.saturating_mul(columns), values)?;
        Ok(MatrixCode::spanned((rows, columns), &flat))
    }

    pub(crate) fn from_flat(shape: (usize, usize), flat: &Matrix<K>) -> Result<Self> {
        same_size("entries of a word", shape.0.saturating_mul(shape.1), flat.columns())?;
        Ok(MatrixCode::spanned(shape, flat))
    }

    pub(crate) fn flat_basis(&self) -> &Matrix<K> {
        &self.basis
    }

    fn spanned(shape: (usize, usize), flat: &Matrix<K>) -> Self {
        let basis = flat.echelon();
        let distance = match basis.rows() {
            0 => Distance::Exact(shape.1.saturating_add(1)),
            dimension if dimension == basis.columns() => Distance::Exact(1),
            _ => Distance::AtLeast(1),
        };
        MatrixCode { shape, basis, distance }
    }

    pub(crate) fn knowing(self, distance: Distance) -> Self {
        MatrixCode { distance: self.distance.or(distance), ..self }
    }

    /// K.
    pub fn field(&self) -> &K {
        self.basis.field()
    }

    /// The rows and columns of a word.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// The dimension over K.
    pub fn dimension(&self) -> usize {
        self.basis.rows()
    }

    /// What is known of the least rank of a nonzero codeword.
    pub fn distance(&self) -> Distance {
        self.distance
    }

    /// The echelon basis.
    pub fn basis(&self) -> Vec<Matrix<K>> {
        let matrix =
            |values| Matrix::from_values(self.field(), self.shape.0, self.shape.1, values).ok();
        self.basis.iter_rows().filter_map(|row| matrix(row.into_values())).collect()
    }

    /// Whether a matrix of the right field and shape is a codeword.
    pub fn contains(&self, matrix: &Matrix<K>) -> Result<bool> {
        let line = MatrixCode::new(
            self.field(),
            self.shape.0,
            self.shape.1,
            std::slice::from_ref(matrix),
        )?;
        Ok(self.basis.stack(&line.basis)?.rank() == self.dimension())
    }

    /// The dual under the form Tr(A·Bᵀ).
    pub fn dual(&self) -> Self {
        let short = self.shape.0.min(self.shape.1);
        let long = self.shape.0.max(self.shape.1);
        let dual = MatrixCode::spanned(self.shape, &self.basis.kernel());
        let k = self.dimension() / long.max(1);
        let may_be_mrd = k * long == self.dimension() && (1..short).contains(&k);
        dual.knowing(if may_be_mrd {
            self.distance.of_dual(short, k)
        } else {
            Distance::AtLeast(1)
        })
    }

    /// The least code that holds both.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        same_size("rows of the matrix", self.shape.0, other.shape.0)?;
        Ok(MatrixCode::spanned(self.shape, &self.basis.stack(&other.basis)?))
    }

    /// The words that lie in both.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        let bound = self.distance.lower_bound().max(other.distance.lower_bound());
        Ok(self.dual().sum(&other.dual())?.dual().knowing(Distance::AtLeast(bound)))
    }
}

impl<K: Field> PartialEq for MatrixCode<K> {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.basis == other.basis
    }
}

impl<K: Field> fmt::Display for MatrixCode<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rows, columns) = self.shape;
        let k = self.dimension();
        write!(f, "[{rows}×{columns}, {k}, {}] matrix code over {}", self.distance, self.field())
    }
}
