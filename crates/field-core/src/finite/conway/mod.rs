//! Conway's polynomials, looked up or computed from their definition.
//!
//! C(p, m) is the least primitive polynomial whose root has, in each subfield GF(pᵈ), a root of
//! C(p, d) as its norm. Polynomials Σ (−1)^(m−i)·aᵢxⁱ are compared by (a_(m−1), …, a₀).
//!
//! The norms fix the root's logarithm modulo the lcm ℓ of the pᵈ − 1. So either about ℓ polynomials
//! are tried in order, or the (pᵐ − 1)/ℓ elements with those norms are compared.

mod known;

use std::collections::HashMap;

use num_integer::Integer as _;

use self::known::known;
use super::modulus::is_irreducible;
use super::prime::Prime;
use super::subfield::least_root;
use super::text::field_name;
use super::units::Units;
use super::{FiniteField, FiniteValue};
use crate::polynomial::Polynomials;
use crate::residue::factorize;
use crate::{Error, Result, Ring};

/// The most candidates that either search may expect.
const BUDGET: u128 = 1 << 19;

/// The coefficients of C(p, m) from the constant up, for a GF(pᵐ) that exists.
pub(super) fn conway(p: u64, m: usize) -> Result<Vec<u64>> {
    if let Some(f) = known(p, m) {
        return Ok(f);
    }
    let too_long = || {
        let remedy = "the search for Conway's polynomial would be too long, so give the modulus \
                      (conway_polynomial in Sage prints it)";
        Error::unsupported(field_name(p, m), remedy)
    };
    let units = Units::count(p, m).ok_or_else(too_long)?;
    let generator = FiniteField::prime(p).least_primitive_root();
    if m == 1 {
        return Ok(vec![p - generator, 1]);
    }
    let degrees: Vec<usize> = factorize(m).iter().map(|(q, _)| m / q).collect();
    let fixed = degrees.iter().fold(1, |l, &d| (u128::from(p).pow(d as u32) - 1).lcm(&l));
    let polynomials = fixed / u128::from(p - 1) * m as u128;
    let elements = if units >> 64 == 0 { units / fixed } else { u128::MAX };
    if polynomials.min(elements) > BUDGET {
        return Err(too_long());
    }
    let search = Search {
        p,
        m,
        units: Units::new(p, m).ok_or_else(too_long)?,
        subfields: degrees.iter().map(|&d| conway(p, d)).collect::<Result<_>>()?,
    };
    match polynomials <= BUDGET && polynomials < elements / 8 || elements > BUDGET {
        true => Ok(search.by_polynomials(generator)),
        false => search.by_elements(),
    }
}

struct Search {
    p: u64,
    m: usize,
    units: Units,
    /// The polynomials of the maximal subfields.
    subfields: Vec<Vec<u64>>,
}

impl Search {
    /// Between the coefficients and the aᵢ, either way.
    fn alternate(&self, f: &[u64]) -> Vec<u64> {
        let signed = |(i, &c)| if (self.m - i) % 2 == 1 { Prime(self.p).sub(0, c) } else { c };
        f.iter().enumerate().map(signed).collect()
    }

    /// A test of the aᵢ in a few products, for m = 4, where the search passes some multiple of p
    /// polynomials and p may be large.
    ///
    /// Let β and β′ be the roots of C(p, 2) = x² − sx + n. The polynomial has to be
    /// (x² − tx + β)(x² − t′x + β′), so a₃ = t + t′, a₂ = tt′ + s and a₁ = tβ′ + t′β. Without t, that
    /// is (a₂ − s)(4n − s²) = a₁² − s·a₁a₃ + n·a₃².
    fn may_have_norms(&self, a: &[u64]) -> bool {
        let &[_, a1, a2, a3, _] = a else { return true };
        // The budget keeps p below 2¹⁷, so nothing overflows.
        let [a1, a2, a3] = [a1, a2, a3].map(|a| a as i64);
        let n = self.subfields[0][0] as i64;
        let s = -(self.subfields[0][1] as i64);
        let difference = (a2 - s) * (4 * n - s * s) - (a1 * a1 - s * a1 * a3 + n * a3 * a3);
        difference % self.p as i64 == 0
    }

    /// a₀ is the norm down to GF(p).
    fn by_polynomials(&self, generator: u64) -> Vec<u64> {
        let mut digits = vec![0; self.m + 1];
        (digits[0], digits[self.m]) = (generator, 1);
        loop {
            crate::parallel::checkpoint();
            if self.may_have_norms(&digits) && self.is_candidate(&self.alternate(&digits)) {
                return self.alternate(&digits);
            }
            let place =
                (1..self.m).find(|&i| digits[i] + 1 < self.p).expect("Conway's polynomial exists");
            digits[1..place].fill(0);
            digits[place] += 1;
        }
    }

    /// Whether f is primitive, and its root has the right norms.
    fn is_candidate(&self, f: &[u64]) -> bool {
        if !is_irreducible(self.p, f) {
            return false;
        }
        let field = FiniteField::quotient(self.p, f.to_vec());
        self.subfields.iter().all(|g| field.has_norm(g))
            && self.units.are_generated_by(&field, &field.monomial(1))
    }

    fn by_elements(&self) -> Result<Vec<u64>> {
        let field = FiniteField::new(self.p, self.m)?;
        let (p, ring) = (u128::from(self.p), Polynomials(field.clone()));
        let gamma = self.units.generator(&field).value().clone();
        // γ^first has the right norms so far, and they fix its logarithm modulo `step`.
        let (mut first, mut step) = (0u128, 1u128);
        for g in &self.subfields {
            let (d, order) = (g.len() - 1, p.pow(g.len() as u32 - 1) - 1);
            let root = match d {
                1 => field.neg(&FiniteValue::constant(g[0])),
                _ => least_root(&field, &FiniteField::quotient(self.p, g.clone())),
            };
            let log = logarithm(&field, &field.norm_to(d, &gamma), &root, order);
            let common = step.gcd(&order);
            let mut conjugates = std::iter::successors(Some(log), |log| Some(log * p % order));
            let log =
                conjugates.find(|log| log % common == first % common).expect("the subfields agree");
            let bezout = (step as i128).extended_gcd(&(order as i128)).x;
            let turns = (log as i128 - first as i128) / common as i128 % order as i128 * bezout;
            first += step * turns.rem_euclid((order / common) as i128) as u128;
            step = step.lcm(&order);
        }
        let (mut x, factor) = (field.wide_pow(&gamma, first), field.wide_pow(&gamma, step));
        let mut least = vec![u64::MAX; self.m + 1];
        for log in (0..self.units.order / step).map(|j| first + j * step) {
            crate::parallel::checkpoint();
            let primitive = self.units.primes.iter().all(|q| log % q != 0);
            // The trace is a_(m−1), which settles most comparisons.
            if primitive && crate::Extension::trace(&field, &x).inline[0] <= least[1] {
                let minimal = (field.conjugates(1, x.clone())).fold(ring.one(), |product, root| {
                    ring.mul(&vec![field.neg(&root), field.one()], &product)
                });
                let mut key =
                    self.alternate(&minimal.iter().map(|c| c.inline[0]).collect::<Vec<_>>());
                key.reverse();
                least = least.min(key);
            }
            x = field.mul(&x, &factor);
        }
        least.reverse();
        Ok(self.alternate(&least))
    }
}

/// The n below `order` with baseⁿ = a, by baby steps and giant steps.
fn logarithm(field: &FiniteField, base: &FiniteValue, a: &FiniteValue, order: u128) -> u128 {
    let stride = order.isqrt() + 1;
    let powers = std::iter::successors(Some(field.one()), |x| Some(field.mul(x, base)));
    let babies: HashMap<FiniteValue, u128> = powers.zip(0..stride).collect();
    let back = field.wide_pow(base, order - stride % order);
    let giants = std::iter::successors(Some(a.clone()), |x| Some(field.mul(x, &back)));
    let found = giants.zip(0..stride).find_map(|(x, i)| Some(i * stride + babies.get(&x)?));
    found.expect("the base generates the subfield") % order
}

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
    fn has_norm(&self, g: &[u64]) -> bool {
        self.is_root(g, &self.norm_to(g.len() - 1, &self.monomial(1)))
    }

    /// Whether the modulus is known to be Conway's.
    pub(super) fn is_conway(&self) -> bool {
        *crate::parallel::once(&self.0.is_conway, || self.m() == 1 || self.compare_with_conway())
    }

    /// Nearly every other modulus has a wrong norm in a small subfield, which spares the search.
    fn compare_with_conway(&self) -> bool {
        let p = self.0.p;
        let m = self.m();
        if Units::count(p, m).is_none() {
            return known(p, m).is_some_and(|f| f == self.0.modulus);
        }
        let mut degrees = (1..m).filter(|&d| m.is_multiple_of(d));
        degrees.all(|d| conway(p, d).is_ok_and(|g| self.has_norm(&g)))
            && conway(p, m).is_ok_and(|f| f == self.0.modulus)
    }
}
