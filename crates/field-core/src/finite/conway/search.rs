//! The two searches for C(p, m), given the polynomials of its maximal subfields.

use std::collections::HashMap;

use num_integer::Integer as _;

use crate::finite::modulus::is_irreducible;
use crate::finite::prime::Prime;
use crate::finite::subfield::least_root;
use crate::finite::units::Units;
use crate::finite::{FiniteField, FiniteValue};
use crate::polynomial::Polynomials;
use crate::{Extension, Result, Ring, parallel};

pub(super) struct ConwaySearch {
    pub(super) p: u64,
    pub(super) m: usize,
    pub(super) units: Units,
    /// The polynomials of the maximal subfields.
    pub(super) subfields: Vec<Vec<u64>>,
}

/// The integers that are `first` modulo `step`.
struct Congruence {
    first: u128,
    step: u128,
}

impl ConwaySearch {
    /// Tries the polynomials in order. a₀ is the norm down to GF(p), which is its `generator`.
    pub(super) fn by_polynomials(&self, generator: u64) -> Vec<u64> {
        let mut a = vec![0; self.m + 1];
        a[0] = generator;
        a[self.m] = 1;
        loop {
            parallel::checkpoint();
            if self.may_have_norms(&a) && self.is_candidate(&self.alternate(&a)) {
                return self.alternate(&a);
            }
            let place =
                (1..self.m).find(|&i| a[i] + 1 < self.p).expect("Conway's polynomial exists");
            a[1..place].fill(0);
            a[place] += 1;
        }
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

    /// Whether f is primitive, and its root has the right norms.
    fn is_candidate(&self, f: &[u64]) -> bool {
        if !is_irreducible(self.p, f) {
            return false;
        }
        let field = FiniteField::quotient(self.p, f.to_vec());
        self.subfields.iter().all(|g| field.has_norm(g))
            && self.units.are_generated_by(&field, &field.monomial(1))
    }

    /// Compares the minimal polynomials of the primitive elements that have the right norms.
    pub(super) fn by_elements(&self) -> Result<Vec<u64>> {
        let field = FiniteField::new(self.p, self.m)?;
        let gamma = self.units.generator(&field).value().clone();
        let Congruence { first, step } = self.logarithms_with_norms(&field, &gamma);

        let factor = field.wide_pow(&gamma, step);
        let mut x = field.wide_pow(&gamma, first);
        let mut least = vec![u64::MAX; self.m + 1];
        for j in 0..self.units.order / step {
            parallel::checkpoint();
            let log = first + j * step;
            let is_primitive = self.units.primes.iter().all(|q| !log.is_multiple_of(*q));
            // The trace is a_(m−1), which settles most comparisons.
            if is_primitive && field.trace(&x).inline[0] <= least[1] {
                least = least.min(self.key(&field, &x));
            }
            x = field.mul(&x, &factor);
        }
        least.reverse();
        Ok(self.alternate(&least))
    }

    /// The n for which γⁿ has the right norms, up to conjugation.
    fn logarithms_with_norms(&self, field: &FiniteField, gamma: &FiniteValue) -> Congruence {
        let p = u128::from(self.p);
        let mut known = Congruence { first: 0, step: 1 };
        for g in &self.subfields {
            let d = g.len() - 1;
            let order = p.pow(d as u32) - 1;
            let root = match d {
                1 => field.neg(&FiniteValue::constant(g[0])),
                _ => least_root(field, &FiniteField::quotient(self.p, g.clone())),
            };
            // Some conjugate of the root agrees with those that were chosen in the other subfields.
            let common = known.step.gcd(&order);
            let log = logarithm(field, &field.norm_to(d, gamma), &root, order);
            let mut conjugates = (0..d as u32).map(|i| log * p.pow(i) % order);
            let agreeing = conjugates.find(|log| log % common == known.first % common);
            known = known.and(agreeing.expect("the subfields agree"), order);
        }
        known
    }

    /// (a_m, …, a₀) for the minimal polynomial of x.
    fn key(&self, field: &FiniteField, x: &FiniteValue) -> Vec<u64> {
        let ring = Polynomials(field.clone());
        let mut minimal = ring.one();
        for root in field.conjugates(1, x.clone()) {
            minimal = ring.mul(&vec![field.neg(&root), field.one()], &minimal);
        }
        let coefficients: Vec<u64> = minimal.iter().map(|c| c.inline[0]).collect();
        let mut key = self.alternate(&coefficients);
        key.reverse();
        key
    }

    /// Between the coefficients and the aᵢ, either way.
    fn alternate(&self, f: &[u64]) -> Vec<u64> {
        let mut signed = f.to_vec();
        for i in (0..self.m).rev().step_by(2) {
            signed[i] = Prime(self.p).sub(0, f[i]);
        }
        signed
    }
}

impl Congruence {
    /// Those that are also `residue` modulo `modulus`, by the Chinese remainder theorem.
    fn and(&self, residue: u128, modulus: u128) -> Self {
        let common = self.step.gcd(&modulus);
        let bezout = (self.step as i128).extended_gcd(&(modulus as i128)).x;
        let gap = (residue as i128 - self.first as i128) / common as i128;
        let turns = (gap % modulus as i128 * bezout).rem_euclid((modulus / common) as i128);
        Congruence { first: self.first + self.step * turns as u128, step: self.step.lcm(&modulus) }
    }
}

/// The n below `order` with baseⁿ = a, by baby steps and giant steps.
fn logarithm(field: &FiniteField, base: &FiniteValue, a: &FiniteValue, order: u128) -> u128 {
    let stride = order.isqrt() + 1;
    let mut babies = HashMap::new();
    let mut baby = field.one();
    for j in 0..stride {
        babies.insert(baby.clone(), j);
        baby = field.mul(&baby, base);
    }

    let back = field.wide_pow(base, order - stride % order);
    let mut giant = a.clone();
    for i in 0..stride {
        if let Some(j) = babies.get(&giant) {
            return (i * stride + j) % order;
        }
        giant = field.mul(&giant, &back);
    }
    unreachable!("the base generates the subfield")
}
