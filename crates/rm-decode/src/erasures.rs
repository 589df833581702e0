//! What is known of an error beforehand.

use field_core::internal::{in_range, same_field};
use field_core::{Extension, Matrix, Ring, Vector};

use crate::Result;

/// Row and column erasures. The error is then E + A·X + Y·B, where A (N×ρ) and B (γ×n) are known,
/// X and Y are any matrices over K, and only the rank of E counts twice against the distance.
#[derive(Clone, Debug, PartialEq)]
pub struct Erasures<L: Extension> {
    /// The columns of A, independent.
    pub(crate) rows: Vector<L>,
    /// B, in echelon form.
    pub(crate) columns: Matrix<L::Base>,
}

impl<L: Extension> Erasures<L> {
    /// Takes the columns of A as elements of L, and B. Only their spans matter.
    pub fn new(rows: &Vector<L>, columns: &Matrix<L::Base>) -> Result<Self> {
        same_field(rows.field().base(), columns.field())?;
        Ok(Erasures { rows: rows.span(), columns: columns.echelon() })
    }

    /// Whole rows and columns of an N×`length` matrix, numbered from 0.
    pub fn lines(field: &L, length: usize, rows: &[usize], columns: &[usize]) -> Result<Self> {
        rank_codes::Error::check_range("the length of a word", length, 0, field.degree())?;
        rows.iter().try_for_each(|&i| in_range("row", i, field.degree()))?;
        columns.iter().try_for_each(|&j| in_range("column", j, length))?;
        let (base, rows) = (field.base(), rows.iter().map(|&i| field.basis_value(i)).collect());
        let unit = |l: usize, j| base.integer((columns[l] == j).into());
        Erasures::new(
            &Vector::from_values(field, rows),
            &Matrix::from_fn(base, columns.len(), length, unit),
        )
    }

    /// These erasures together with others.
    pub fn join(&self, other: &Self) -> Result<Self> {
        let rows =
            [self.rows.values(), other.rows.values_in(self.rows.field(), other.row_count())?]
                .concat();
        Erasures::new(
            &Vector::from_values(self.rows.field(), rows),
            &self.columns.stack(&other.columns)?,
        )
    }

    /// Independent columns of A, as elements of L.
    pub fn rows(&self) -> &Vector<L> {
        &self.rows
    }

    /// Independent rows of B.
    pub fn columns(&self) -> &Matrix<L::Base> {
        &self.columns
    }

    /// ρ.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// γ.
    pub fn column_count(&self) -> usize {
        self.columns.rows()
    }
}
