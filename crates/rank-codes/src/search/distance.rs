//! The minimum distance of an L-linear code over a finite field.

use std::cell::LazyCell;

use field_core::{FiniteField, Matrix, Vector};

use super::columns::Shortened;
use super::cost::Cost;
use super::words::with_words;
use super::{Bounds, Search, supports};
use crate::{Code, Result};

/// Work of so many seconds is worth a try, even if it may settle nothing.
const MOMENT: f64 = 0.5;

/// The ways to find a word of least rank.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    /// Through the codewords up to a factor.
    Words,
    /// Through the subspaces of Kⁿ on which some codeword vanishes.
    Zeros,
    /// Through the supports of dimension 1, 2, …, against a parity-check matrix.
    Supports,
}

impl Search<'_> {
    /// The minimum distance, with a word that has it.
    pub fn distance(
        &self,
        code: &dyn Code<Field = FiniteField>,
    ) -> Result<Bounds<Vector<FiniteField>>> {
        let mut bounds = Bounds::new(code.distance().lower_bound());
        if let Some(word) = code.minimum_word() {
            bounds.offer(word.rank(), word);
        }
        if bounds.is_settled() || code.dimension() == 0 {
            return Ok(bounds);
        }
        let generator = code.generator_matrix()?;
        let shortened = Shortened::new(&generator, self);
        let found = self.least_rank(&shortened.matrix.echelon(), bounds.at_least)?;
        let word = found.word.map(|word| shortened.lengthen(word)).transpose()?;
        Ok(Bounds { word, ..found })
    }

    /// The same for the code with this basis, in which no rank is below `floor`.
    fn least_rank(
        &self,
        basis: &Matrix<FiniteField>,
        floor: usize,
    ) -> Result<Bounds<Vector<FiniteField>>> {
        let field = basis.field();
        let n = basis.columns();
        let k = basis.rows();
        let checks = LazyCell::new(|| basis.kernel());
        let cost_of_supports = |rank: usize| Cost::of_subspaces(field, n, n - k, rank);

        let mut bounds = Bounds::new(floor);
        for word in basis.iter_rows() {
            bounds.offer(word.rank(), word);
        }
        while !bounds.is_settled() {
            let (way, cost) = Cost::cheapest([
                (Way::Words, Cost::of_words(field, n, k)),
                (Way::Zeros, Cost::of_subspaces(field, n, k, k)),
                (Way::Supports, cost_of_supports(bounds.at_most - 1)),
            ]);
            // A low distance shows early, so a rank that costs next to nothing is tried in any case.
            let next_rank = cost_of_supports(bounds.at_least);
            let is_cheap = next_rank.seconds < (cost.seconds / 16.0).min(self.limit).min(MOMENT);
            if way == Way::Supports || is_cheap {
                if next_rank.seconds >= self.limit.min(MOMENT) {
                    self.meter(cost)?;
                }
                match supports::of_rank(&checks, n, bounds.at_least, &self.meter(next_rank)?)?.pop()
                {
                    Some(word) => bounds.offer(word.rank(), word),
                    None => bounds.at_least += 1,
                }
                continue;
            }

            let meter = self.meter(cost)?;
            let shortest = if way == Way::Words {
                let tally = with_words(basis, |words| words.lines(bounds.at_least, &meter));
                tally.least.map(|(_, word)| Vector::from_values(field, word))
            } else {
                supports::shortest(basis, bounds.at_least, bounds.at_most, &meter)?
            };
            if let Some(word) = shortest {
                bounds.offer(word.rank(), word);
            }
            bounds.at_least = bounds.at_most;
        }
        Ok(bounds)
    }
}
