//! Bounds on a distance over a number field, where no search is exhaustive.

use field_core::{Matrix, NumberField, Vector};
use galois_group::Galois;

use super::{Bounds, Search};
use crate::{Code, Reduction, Result, VectorCode};

/// Up to this degree the exact echelon form, and the reduction modulo a prime, are cheap.
const SMALL: usize = 32;

/// So many rows of a generator matrix are tried, with their sums and differences.
const ROWS: usize = 12;

impl Search<'_> {
    /// Bounds on the minimum distance over a number field.
    ///
    /// The upper one is the least rank among some likely words. The lower one is what the code
    /// knows, or its distance modulo a small inert prime: a codeword can be scaled so that it does not
    /// vanish there, and its rank cannot grow.
    pub fn bounds(
        &self,
        code: &dyn Code<Field = NumberField>,
    ) -> Result<Bounds<Vector<NumberField>>> {
        let mut bounds = Bounds::new(code.distance().lower_bound());
        code.minimum_word().into_iter().for_each(|word| bounds.offer(word.rank(), word));
        if bounds.is_settled() || code.dimension() == 0 {
            return Ok(bounds);
        }
        let (generator, small) = (code.generator_matrix()?, code.galois().degree() <= SMALL);
        let mut words: Vec<_> = generator.iter_rows().take(ROWS).collect();
        words.extend(small.then(|| generator.echelon()).iter().flat_map(Matrix::iter_rows));
        for (i, word) in words.iter().enumerate() {
            let pairs = words[..if i < ROWS { i } else { 0 }]
                .iter()
                .flat_map(|other| [word + other, word - other]);
            for word in std::iter::once(word.clone()).chain(pairs).filter(|word| !word.is_zero()) {
                if !bounds.is_settled() {
                    bounds.offer(word.rank(), word);
                }
            }
        }
        let cyclic = code
            .galois()
            .group()
            .invariant_presentation()
            .is_ok_and(|theta| theta.orders().len() == 1);
        let reductions = (2..100)
            .filter(|_| small && cyclic)
            .filter_map(|p| Reduction::new(code.galois(), p).ok());
        for reduction in reductions.filter(Reduction::is_inert).take(6) {
            if bounds.is_settled() {
                break;
            }
            bounds.at_least = bounds.at_least.max(self.modulo(&reduction, &generator).unwrap_or(0));
        }
        Ok(bounds)
    }

    /// The distance at an inert prime, if the generator matrix is integral there and keeps its rank,
    /// and if the search is short.
    fn modulo(&self, reduction: &Reduction, generator: &Matrix<NumberField>) -> Option<usize> {
        let rows = generator
            .iter_rows()
            .map(|row| reduction.word(&row).ok())
            .collect::<Option<Vec<_>>>()?;
        let field = rows.first()?.field();
        let code = VectorCode::new(
            &Galois::new(field).ok()?,
            &Matrix::from_rows(field, generator.columns(), &rows).ok()?,
        )
        .ok()?;
        (code.dimension() == rows.len()).then_some(())?;
        Some(self.with_limit(self.limit.min(2.0)).distance(&code).ok()?.at_least)
    }
}
