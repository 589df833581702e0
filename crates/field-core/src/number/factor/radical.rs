//! The factor K(α) with αⁿ in K.

use num_integer::Integer as _;
use num_modular::ModularSymbols;
use rand::RngCore;

use super::cyclotomic::{UnityRoot, element_of_order, powers};
use crate::Ring;
use crate::number::{Integer, Number};
use crate::residue::Residues;

/// The power basis of an n-th root α of an element of K. Its generator multiplies α by ζ_n.
#[derive(Debug)]
pub(in crate::number) struct Radical {
    pub(in crate::number) degree: usize,
    pub(in crate::number) radicand: Number,
    /// The factor of the tower that holds ζ_n, and ζ_n in it. A square root needs none.
    pub(in crate::number) unity: Option<(usize, UnityRoot)>,
    /// The symbols that denote powers of α, with their exponents.
    pub(in crate::number) symbols: Vec<(String, usize)>,
    /// The order c of α, if it is ζ_c and its radicand is a root of unity of order d. Its generator
    /// then raises it to the power 1 + d.
    pub(in crate::number) order: Option<usize>,
}

impl Radical {
    pub(in crate::number) fn is_rational(&self) -> bool {
        self.radicand.numerators().len() == 1
    }

    /// Whether α lies in F_p at few primes, even among those that have all roots of unity.
    pub(in crate::number) fn is_rare(&self) -> bool {
        !self.is_rational() && self.order.is_none()
    }

    /// The matrix of the basis at each lane where α is a root of unity. `zeta` has its order.
    pub(in crate::number) fn unity_moore(
        &self,
        field: &Residues,
        radicand: f64,
        zeta: f64,
    ) -> Option<Vec<f64>> {
        let n = self.degree;
        let d = self.order? / n;
        let first =
            powers(field, zeta, d).into_iter().find(|root| field.pow(root, n as u64) == radicand);
        let roots = std::iter::successors(first, |root| Some(field.pow(root, 1 + d as u64)));
        Some(roots.take(n).flat_map(|root| powers(field, root, n)).collect())
    }

    /// The radicand modulo p, where K's root of unity goes to ω, unless it is 0 or infinite.
    pub(in crate::number) fn residue(&self, field: &Residues, omega: f64) -> Option<f64> {
        let horner = |sum: f64, c| field.add(&field.mul(&sum, &omega), &c);
        let numerator = self.radicand.numerators().iter().rev().map(|c| c.residue(field));
        let numerator = numerator.fold(0.0, horner);
        let inverse = field.inverse(&self.radicand.denominator().residue(field))?;
        (numerator != 0.0).then(|| field.mul(&numerator, &inverse))
    }

    /// The n-th root of unity by which the Frobenius element multiplies α.
    pub(in crate::number) fn power_residue(&self, field: &Residues, omega: f64) -> Option<f64> {
        Some(field.pow(&self.residue(field, omega)?, (field.prime() - 1) / self.degree as u64))
    }

    /// Whether a rational radicand may be an n-th power modulo a p that may be prime.
    pub(in crate::number) fn may_split(&self, field: &Residues) -> bool {
        // Reciprocity answers for squares at a fraction of the cost of a power.
        if let (Some(&Integer::Small(a)), 0) = (self.radicand.as_whole(), self.degree % 2) {
            let symbol = a.jacobi(&(field.prime() as i64));
            if symbol < 1 || self.degree == 2 {
                return symbol == 1;
            }
        }
        self.power_residue(field, 1.0) == Some(1.0)
    }

    /// The matrix ((ρ·zˡ)ʲ) of the basis at each lane, for an n-th root ρ of the residue a and
    /// the image z of ζ_n.
    pub(in crate::number) fn moore(
        &self,
        field: &Residues,
        a: f64,
        z: f64,
        rng: &mut dyn RngCore,
    ) -> Option<Vec<f64>> {
        let n = self.degree;
        let root = nth_root(field, a, n as u64, rng)?;
        let row = |twist: &f64| powers(field, field.mul(&root, twist), n);
        Some(powers(field, z, n).iter().flat_map(row).collect())
    }
}

/// A root of xⁿ = a for n dividing p − 1. Write p − 1 = s·m, where m is the part prime to n. One
/// power gives a root up to the subgroup of order s, which is searched; a prime is given up if
/// that would take long.
fn nth_root(field: &Residues, a: f64, n: u64, rng: &mut dyn RngCore) -> Option<f64> {
    let mut m = field.prime() - 1;
    while m.gcd(&n) > 1 {
        m /= m.gcd(&n);
    }
    let s = (field.prime() - 1) / m;
    if s / n > 1 << 18 {
        return None;
    }
    let exponent = (n as i64).extended_gcd(&(m as i64)).x.rem_euclid(m as i64);
    let root = field.pow(&a, exponent as u64);
    let generator = element_of_order(field, s as usize, rng);
    let step = field.pow(&generator, n);
    let candidates =
        std::iter::successors(Some(field.pow(&root, n)), |x| Some(field.mul(x, &step)));
    let found = candidates.take((s / n) as usize).position(|power| power == a)?;
    Some(field.mul(&root, &field.pow(&generator, found as u64)))
}
