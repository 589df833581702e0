//! The number of codewords of each rank, in an L-linear code over a finite field.

use field_core::num_bigint::BigUint;
use field_core::{Extension, FiniteField, Matrix};

use super::columns::Shortened;
use super::cost::Cost;
use super::gray::Meter;
use super::words::with_words;
use super::{Search, Weights, supports};
use crate::{Code, Result};

/// The ways to count.
#[derive(Clone, Copy)]
enum Way {
    /// Through the codewords up to a factor.
    Words,
    /// Through the subspaces of Kⁿ, with the subcode that vanishes on each.
    Subspaces,
}

impl Search<'_> {
    /// How many codewords have each rank.
    pub fn weights(&self, code: &dyn Code<Field = FiniteField>) -> Result<Weights> {
        let field = code.galois().field();
        let n = code.length();
        let singleton = n - code.dimension() + 1;
        if n <= field.degree() && code.distance().exact() == Some(singleton) {
            let q = field.base().order();
            let shape = (field.degree(), n);
            let meter = self.meter(Cost::of_moments(&q, shape, n, code.dimension()))?;
            return Ok(Weights::of_mrd(q, shape, singleton, &meter));
        }
        if n <= field.degree() {
            // A long search is refused before the generator matrix is made.
            self.meter(cheapest(field, n, code.dimension().min(n - code.dimension())).1)?;
        }
        let generator = code.generator_matrix()?;
        Ok(self.weights_of(&Shortened::new(&generator, self).matrix)?.with_columns(n))
    }

    /// How many words of the dual code have each rank.
    pub fn dual_weights(&self, code: &dyn Code<Field = FiniteField>) -> Result<Weights> {
        let field = code.galois().field();
        self.meter(cost_of_dual(&field.base().order(), (field.degree(), code.length())))?;
        self.dual_of(&self.weights(code)?)
    }

    /// [`Weights::dual`], within the limit and with progress.
    #[doc(hidden)]
    pub fn dual_of(&self, weights: &Weights) -> Result<Weights> {
        Ok(weights.dual_metered(&self.meter(cost_of_dual(&weights.q, weights.shape))?))
    }

    /// Counts the words of the code with this basis, or those of its dual if that is smaller.
    fn weights_of(&self, basis: &Matrix<FiniteField>) -> Result<Weights> {
        let n = basis.columns();
        let k = basis.rows();
        let (way, cost) = cheapest(basis.field(), n, k.min(n - k));
        let meter = self.meter(cost)?;
        let count = |basis: &Matrix<FiniteField>| match way {
            Way::Words => count_words(basis, &meter),
            Way::Subspaces => supports::weights(basis, &meter),
        };
        if k <= n - k { Ok(count(basis)) } else { self.dual_of(&count(&basis.kernel())) }
    }
}

fn cost_of_dual(q: &BigUint, shape: (usize, usize)) -> Cost {
    let side = shape.0.min(shape.1);
    Cost::of_moments(q, shape, 2 * side, side)
}

fn cheapest(field: &FiniteField, n: usize, k: usize) -> (Way, Cost) {
    Cost::cheapest([
        (Way::Words, Cost::of_words(field, n, k)),
        (Way::Subspaces, Cost::of_subspaces(field, n, k, k)),
    ])
}

pub(super) fn count_words(basis: &Matrix<FiniteField>, meter: &Meter<'_>) -> Weights {
    let field = basis.field();
    Weights {
        q: field.base().order(),
        shape: (field.degree(), basis.columns()),
        counts: with_words(basis, |words| words.counts(meter)),
    }
}
