//! Operators as θ-polynomials: degrees, monomial orders and leading terms.

use std::cmp::Ordering;

use field_core::{Element, Extension};

use crate::{Operator, Result, SkewPolynomial};

/// A monomial order: a total order on exponents that respects sums and begins with 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MonomialOrder {
    /// Compares the first exponent first.
    Lex,
    /// Compares the last exponent first. The paper calls this the reverse lexicographic order.
    Colex,
    /// The total degree, then [`MonomialOrder::Lex`].
    GradedLex,
    /// The total degree, then the smaller last exponent wins.
    GradedReverseLex,
    /// The degree with these weights (0 where the list ends), then [`MonomialOrder::Lex`].
    Weighted(Vec<u32>),
}

impl MonomialOrder {
    /// Compares two exponents of one length.
    pub fn compare(&self, a: &[usize], b: &[usize]) -> Ordering {
        let total = |w: &[usize]| w.iter().map(|&e| e as u128).sum::<u128>();
        let colex = a.iter().rev().cmp(b.iter().rev());
        let graded = total(a).cmp(&total(b));
        match self {
            MonomialOrder::Lex => a.cmp(b),
            MonomialOrder::Colex => colex,
            MonomialOrder::GradedLex => graded.then(a.cmp(b)),
            MonomialOrder::GradedReverseLex => graded.then(colex.reverse()),
            MonomialOrder::Weighted(weights) => {
                let weight = |w: &[usize]| {
                    w.iter().zip(weights).map(|(&e, &c)| e as u128 * u128::from(c)).sum::<u128>()
                };
                weight(a).cmp(&weight(b)).then(a.cmp(b))
            }
        }
    }
}

/// A term c·θ^w, or c·x^w.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Term<L: Extension> {
    /// w.
    pub exponents: Vec<usize>,
    /// c.
    pub coefficient: Element<L>,
}

impl<L: Extension> Operator<L> {
    /// The θ-degree: the greatest |w| among the terms θ^w with w in Δ. It is `None` for 0.
    ///
    /// ```
    /// use field_core::NumberField;
    /// use galois_group::Galois;
    /// use skew_algebra::{MonomialOrder, Operator};
    ///
    /// let galois: Galois<NumberField> = "type(3,4)".parse()?;
    /// let monomial = |w: [usize; 2]| Operator::automorphism(&galois, &galois.theta()?.element(&w)?);
    /// let p = monomial([1, 0])? + monomial([0, 3])?;
    /// assert_eq!(p.theta_degree()?, Some(3));
    /// assert_eq!(p.leading_term(&MonomialOrder::Lex)?.unwrap().exponents, [1, 0]);
    /// # Ok::<(), skew_algebra::Error>(())
    /// ```
    pub fn theta_degree(&self) -> Result<Option<usize>> {
        Ok(SkewPolynomial::from_operator(self)?.degree())
    }

    /// The greatest term in the given order. It is `None` for 0.
    pub fn leading_term(&self, order: &MonomialOrder) -> Result<Option<Term<L>>> {
        Ok(SkewPolynomial::from_operator(self)?.leading_term(order))
    }
}
