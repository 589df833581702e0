//! Norms down to a subfield, and the roots of its modulus.

use super::{FiniteField, FiniteValue};
use crate::Ring;
use crate::polynomial::Polynomials;

impl FiniteField {
    /// The norm of `a` down to GF(pᵈ), as an element of this field.
    pub(super) fn norm_to(&self, d: usize, a: &FiniteValue) -> FiniteValue {
        self.conjugates(d, a.clone()).fold(self.one(), |product, a| self.mul(&product, &a))
    }

    /// Whether `a` is a root of a polynomial over GF(p).
    pub(super) fn is_root(&self, polynomial: &[u64], a: &FiniteValue) -> bool {
        let coefficients: Vec<_> = polynomial.iter().map(|&c| FiniteValue::constant(c)).collect();
        Polynomials(self.clone()).evaluate(&coefficients, a).is_zero()
    }

    /// Whether the norm of x is a root of g, the modulus of a subfield.
    pub(super) fn has_norm(&self, g: &[u64]) -> bool {
        self.is_root(g, &self.norm_to(g.len() - 1, &self.monomial(1)))
    }
}
