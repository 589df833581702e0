//! The chance that a decoder over a finite field misses an error that is uniform among those of its rank.

use field_core::num_bigint::BigUint;
use field_core::num_rational::BigRational;
use field_core::{Extension, FiniteField};
use galois_group::Galois;
use galois_group::internal::Finite;
use rank_codes::counting::q_binomial;

/// A chance, which is either exact or an estimate.
///
/// ```
/// use field_core::FiniteField;
/// use rank_codes::NamedCode;
///
/// let code = NamedCode::<FiniteField>::parse(&"GF(2^43)".parse()?, "gabidulin:3")?.with_length(104)?;
/// let rate = rm_decode::default_decoder(&code)?.failure_rate(36).unwrap();
/// assert!(rate.fraction().is_some() && format!("{:.2}", rate.log2()) == "-148.25");
/// # Ok::<(), rm_decode::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct FailureRate {
    log2: f64,
    fraction: Option<BigRational>,
}

impl FailureRate {
    /// The exact chance of so many bad cases among `all`, which must not be zero.
    pub fn exact(bad: BigUint, all: BigUint) -> Self {
        let log2 = log2(&bad) - log2(&all);
        FailureRate { log2, fraction: Some(BigRational::new(bad.into(), all.into())) }
    }

    /// An estimate, by its logarithm to the base 2. One above 0 is taken as 0.
    pub fn estimate(log2: f64) -> Self {
        FailureRate { log2: log2.min(0.0), fraction: None }
    }

    /// The logarithm to the base 2, which is −∞ for a chance of 0.
    pub fn log2(&self) -> f64 {
        self.log2
    }

    /// The chance itself, unless this is an estimate.
    pub fn fraction(&self) -> Option<&BigRational> {
        self.fraction.as_ref()
    }

    pub(crate) fn certain(fails: bool) -> Self {
        FailureRate::exact(u32::from(fails).into(), 1u32.into())
    }
}

fn log2(n: &BigUint) -> f64 {
    let dropped = n.bits().saturating_sub(64);
    let top = (n >> dropped).iter_u64_digits().next().unwrap_or(0);
    (top as f64).log2() + dropped as f64
}

/// The formulas over K = GF(q), for L of degree m.
pub(crate) struct Formulas {
    q: BigUint,
    m: f64,
}

impl Formulas {
    /// `None` unless the field is finite.
    pub(crate) fn over<L: Extension>(galois: &Galois<L>) -> Option<Self> {
        let field: &FiniteField = Finite::of(galois)?.concrete(galois.field());
        Some(Formulas { q: field.base().order(), m: galois.degree() as f64 })
    }

    /// For n points of which n′ are independent, and a decoder on those that needs 2t + ρ < d.
    ///
    /// The rows of an error of rank r span a uniform subspace of Kⁿ. If that meets the n′ dimensions of
    /// the head in j, then the tail shows r − j erasures and t = j. So it is missed if r + j ≥ d.
    pub(crate) fn dependent_points(
        &self,
        n: usize,
        independent: usize,
        d: usize,
        r: usize,
    ) -> FailureRate {
        let binomial = |n, k| q_binomial(self.q.clone(), n, k);
        let least = r.saturating_sub(n - independent).max(d.saturating_sub(r));
        let mut bad = BigUint::ZERO;
        for j in least..=r.min(independent) {
            field_core::internal::parallel::checkpoint();
            let lifts = self.q.pow(((r - j) * (independent - j)) as u32);
            bad += lifts * binomial(independent, j) * binomial(n - independent, r - j);
        }
        FailureRate::exact(bad, binomial(n, r))
    }

    /// For s words of a Gabidulin code: s·(n − k − r) equations have to fix r unknowns.
    pub(crate) fn interleaved(&self, redundancy: usize, s: usize, r: usize) -> FailureRate {
        let equations = s * redundancy.saturating_sub(r);
        if 2 * r <= redundancy || equations < r {
            return FailureRate::certain(equations < r);
        }
        FailureRate::estimate(-self.m * (equations - r + 1) as f64 * log2(&self.q))
    }

    /// For parity checks of weight w: the syndrome spans less than its w·r dimensions, or the
    /// intersection is larger than the error's support.
    pub(crate) fn low_rank(&self, redundancy: usize, w: usize, r: usize) -> FailureRate {
        if r == 0 {
            return FailureRate::certain(false);
        }
        let bits = log2(&self.q);
        let too_small = log2_of_deficit(bits, redundancy, w * r);
        let too_large = -((w - 1) as f64) * (self.m - (w * r + r) as f64) * bits;
        let greater = too_small.max(too_large);
        let lesser = too_small.min(too_large);
        FailureRate::estimate(greater + (1.0 + (lesser - greater).exp2()).log2())
    }
}

/// log₂ of 1 − ∏(1 − q^(i − count)) over i < dimension, for q = 2^bits: the chance that so many
/// random vectors do not span their space.
fn log2_of_deficit(bits: f64, count: usize, dimension: usize) -> f64 {
    if dimension > count {
        return 0.0;
    }
    let log2_of_term = |i: usize| (i as f64 - count as f64) * bits;
    let greatest = log2_of_term(dimension - 1);
    if greatest < -60.0 {
        // The product is 1 minus the sum of the terms, which may be below the range of a float.
        let sum: f64 = (0..dimension).map(|i| (log2_of_term(i) - greatest).exp2()).sum();
        return greatest + sum.log2();
    }
    let log_of_product: f64 = (0..dimension).map(|i| (-log2_of_term(i).exp2()).ln_1p()).sum();
    (-log_of_product.exp_m1()).log2()
}
