//! The chance that a decoder over a finite field misses an error that is uniform among those of its rank.

use std::sync::OnceLock;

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
#[derive(Clone, Debug)]
pub struct FailureRate {
    log2: f64,
    counts: Option<[BigUint; 2]>,
    /// Lowest terms take far longer than the counts, so they are found on demand.
    fraction: OnceLock<BigRational>,
}

impl PartialEq for FailureRate {
    fn eq(&self, other: &Self) -> bool {
        match (&self.counts, &other.counts) {
            (Some([a, b]), Some([c, d])) => a * d == b * c,
            (None, None) => self.log2 == other.log2,
            _ => false,
        }
    }
}

impl FailureRate {
    /// The exact chance of so many bad cases among `all`, which must not be zero.
    pub fn exact(bad: BigUint, all: BigUint) -> Self {
        let log2 = log2(&bad) - log2(&all);
        FailureRate { log2, counts: Some([bad, all]), fraction: OnceLock::new() }
    }

    /// An estimate, by its logarithm to the base 2. One above 0 is taken as 0.
    pub fn estimate(log2: f64) -> Self {
        FailureRate { log2: log2.min(0.0), counts: None, fraction: OnceLock::new() }
    }

    /// The logarithm to the base 2, which is −∞ for a chance of 0.
    pub fn log2(&self) -> f64 {
        self.log2
    }

    /// The chance itself, unless this is an estimate.
    pub fn fraction(&self) -> Option<&BigRational> {
        let [bad, all] = self.counts.as_ref()?;
        let reduced = || BigRational::new(bad.clone().into(), all.clone().into());
        Some(field_core::internal::parallel::once(&self.fraction, reduced))
    }

    /// Whether it is no mere estimate.
    pub fn is_exact(&self) -> bool {
        self.counts.is_some()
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
        let tail = n - independent;
        let least = r.saturating_sub(tail).max(d.saturating_sub(r));
        let greatest = r.min(independent);
        if least > greatest {
            return FailureRate::certain(false);
        }
        let power = |exponent: usize| self.q.pow(exponent as u32);
        // The term of j is q^((r − j)(n′ − j))·[n′, j]·[n − n′, r − j]. Each gives the one below it.
        let mut term = binomial(independent, greatest) * binomial(tail, r - greatest);
        let mut bad = term.clone();
        for j in (least + 1..=greatest).rev() {
            field_core::internal::parallel::checkpoint();
            let lifts = power((r - j) + (independent - j) + 1);
            term *= lifts * (power(j) - 1u32) * (power(tail - (r - j)) - 1u32);
            term /= (power(independent - j + 1) - 1u32) * (power(r - j + 1) - 1u32);
            bad += &term;
        }
        FailureRate::exact(bad, binomial(n, r))
    }

    /// For s words of a Gabidulin code: s·e equations, where e = n − k − r, have to fix r unknowns.
    ///
    /// They fail to by chance in L. If n < m it may be likelier that, on some c·e + 1 rows of the error, the
    /// s parts span only c dimensions over K.
    pub(crate) fn interleaved(
        &self,
        n: usize,
        redundancy: usize,
        s: usize,
        r: usize,
    ) -> FailureRate {
        let e = redundancy.saturating_sub(r);
        if 2 * r <= redundancy || s * e < r {
            return FailureRate::certain(s * e < r);
        }
        let bits = log2(&self.q);
        let mut chance = -self.m * (s * e - r + 1) as f64 * bits;
        if (n as f64) < self.m {
            for c in (1..s).take_while(|c| c * e < r) {
                let rows = c * e + 1;
                let choices = log2_of_binomial(bits, r, rows) + log2_of_binomial(bits, s, c);
                chance = log2_of_sum(chance, choices - ((s - c) * n * rows) as f64 * bits);
            }
        }
        FailureRate::estimate(chance)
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
        FailureRate::estimate(log2_of_sum(too_small, too_large))
    }
}

/// log₂(2ᵃ + 2ᵇ).
fn log2_of_sum(a: f64, b: f64) -> f64 {
    a.max(b) + (1.0 + (-(a - b).abs()).exp2()).log2()
}

/// log₂ of the q-binomial \[n, k\], for q = 2^bits.
fn log2_of_binomial(bits: f64, n: usize, k: usize) -> f64 {
    // log₂(qⁱ − 1).
    let factor = |i: usize| i as f64 * bits + (1.0 - (-(i as f64) * bits).exp2()).log2();
    (0..k).map(|i| factor(n - i) - factor(i + 1)).sum()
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
