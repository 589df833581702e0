//! Leaving out the columns of a generator matrix that depend on others over K.
//!
//! Such a column is the same combination of the others in every word, and so changes no rank. A column
//! has k·N coordinates over K, so at most that many are left, however long the code is.

use field_core::internal::parallel;
use field_core::{Extension, FiniteField, Matrix, Vector};

use super::Search;
use super::cost::Cost;
use crate::Result;
use crate::code::solve_for_message;

/// A matrix over L on some of its columns, which span all of them over K.
pub(super) struct Shortened<'a> {
    whole: &'a Matrix<FiniteField>,
    pub(super) matrix: Matrix<FiniteField>,
}

impl<'a> Shortened<'a> {
    /// It keeps all columns of a matrix that is not long, or too large for the search's limit.
    pub(super) fn new(whole: &'a Matrix<FiniteField>, search: &Search<'_>) -> Self {
        let field = whole.field();
        let height = whole.rows() * field.degree();
        let cost = Cost::of_elimination(field.base(), height, whole.columns());
        if height == 0 || whole.columns() <= field.degree() || cost.seconds > search.limit.min(5.0)
        {
            return Shortened { whole, matrix: whole.clone() };
        }
        Shortened { whole, matrix: whole.with_columns(&independent_columns(whole)) }
    }

    /// The combination of the whole rows that is `word` on the columns that were kept.
    pub(super) fn lengthen(&self, word: Vector<FiniteField>) -> Result<Vector<FiniteField>> {
        if word.len() == self.whole.columns() {
            return Ok(word);
        }
        Ok(solve_for_message(&self.matrix, &word)?.times(self.whole)?)
    }
}

/// The first columns that are independent over K. They are taken in batches, to keep the memory small.
fn independent_columns(matrix: &Matrix<FiniteField>) -> Vec<usize> {
    let field = matrix.field();
    let height = matrix.rows() * field.degree();
    let coordinates = |j: usize| -> Vec<_> {
        (0..matrix.rows()).flat_map(|i| field.coordinates(&matrix[(i, j)])).collect()
    };
    let all: Vec<usize> = (0..matrix.columns()).collect();
    let mut kept = Vec::new();
    for batch in all.chunks(height) {
        parallel::checkpoint();
        let candidates = [&kept, batch].concat();
        let columns: Vec<_> = candidates.iter().map(|&j| coordinates(j)).collect();
        let over_base =
            Matrix::from_fn(field.base(), height, columns.len(), |i, j| columns[j][i].clone());
        kept = over_base.echelon().pivots().iter().map(|&j| candidates[j]).collect();
        if kept.len() == height {
            break;
        }
    }
    kept
}
