//! The search in a code of matrices that is only K-linear: all its words up to a factor in K.

use field_core::{Extension, Field, FiniteField, FiniteValue, Matrix, Vector};

use super::cost::{Cost, order};
use super::words::Words;
use super::{Bounds, Search, Weights};
use crate::{MatrixCode, Result};

impl<K: Field> Bounds<Matrix<K>> {
    /// What a matrix code knows, and the least rank in its basis.
    #[doc(hidden)]
    pub fn by_basis(code: &MatrixCode<K>) -> Self {
        let mut bounds = Bounds::new(code.distance().lower_bound());
        for word in code.basis() {
            bounds.offer(word.rank(), word);
        }
        if code.dimension() == 1 {
            bounds.at_least = bounds.at_most;
        }
        bounds
    }
}

impl Search<'_> {
    /// The minimum distance of a matrix code, with a word that has it.
    pub fn matrix_distance(
        &self,
        code: &MatrixCode<FiniteField>,
    ) -> Result<Bounds<Matrix<FiniteField>>> {
        let mut bounds = Bounds::by_basis(code);
        if bounds.is_settled() || code.dimension() == 0 {
            return Ok(bounds);
        }
        let meter = self.meter(cost(code, code.dimension()))?;
        let least = with_words(code, |words, unpack| {
            words.lines(bounds.at_least, &meter).least.map(|(_, word)| unpack(word))
        })?;
        if let Some(word) = least.transpose()? {
            bounds.offer(word.rank(), word);
        }
        Ok(Bounds { at_least: bounds.at_most, ..bounds })
    }

    /// How many words of a matrix code have each rank.
    pub fn matrix_weights(&self, code: &MatrixCode<FiniteField>) -> Result<Weights> {
        let shape = code.shape();
        let k = code.dimension();
        let least = k.min(shape.0 * shape.1 - k);
        let meter = self.meter(cost(code, least))?;
        let counts =
            with_words(&if least == k { code.clone() } else { code.dual() }, |words, _| {
                words.counts(&meter)
            })?;
        let weights = Weights { q: code.field().order(), shape, counts };
        if least == k { Ok(weights) } else { self.dual_of(&weights) }
    }
}

fn cost(code: &MatrixCode<FiniteField>, dimension: usize) -> Cost {
    Cost::of_matrices(code.field(), code.shape(), dimension)
}

type Unpack<'a> = &'a dyn Fn(Vec<FiniteValue>) -> field_core::Result<Matrix<FiniteField>>;

/// Over GF(2) each column is packed into one value, where ranks are far cheaper.
fn with_words<T>(
    code: &MatrixCode<FiniteField>,
    work: impl FnOnce(&Words<'_>, Unpack<'_>) -> T,
) -> Result<T> {
    let base = code.field();
    let (rows, columns) = code.shape();
    let scalars = base.prime_basis();
    let greatest_rank = rows.min(columns);
    if order(base) == 2.0 && (1..=128).contains(&rows) {
        let field = &FiniteField::new(2, rows)?;
        let packed = code
            .basis()
            .iter()
            .map(|word| Vector::from_matrix(field, word))
            .collect::<Result<Vec<_>, _>>()?;
        let basis = packed.iter().map(Vector::values).collect();
        let rank = &|word: &[FiniteValue]| field.span_dimension(word);
        let unpack = &|word| Ok(Vector::from_values(field, word).to_matrix());
        return Ok(work(&Words { field, basis, scalars, rank, greatest_rank }, unpack));
    }
    let unpack = &|word| Matrix::from_values(base, rows, columns, word);
    let rank = &|word: &[FiniteValue]| unpack(word.to_vec()).map_or(0, |matrix| matrix.rank());
    let basis = code.flat_basis().values().chunks((rows * columns).max(1)).collect();
    Ok(work(&Words { field: base, basis, scalars, rank, greatest_rank }, unpack))
}
