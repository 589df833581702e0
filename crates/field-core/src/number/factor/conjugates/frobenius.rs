//! Newton's method in Z\[z\]/(F, pᵏ). It takes z^p to an automorphism if that is central.

use super::Conjugates;
use crate::number::factor::quotient::Quotient;
use crate::number::factor::unramified::Unramified;
use crate::number::{Integer, Number};
use crate::parallel;

/// The ring Z\[z\]/(F, m), with centred coefficients.
struct Truncated<'a> {
    ring: &'a Quotient,
    modulus: Integer,
}

impl Truncated<'_> {
    fn centre(&self, a: &Number) -> Number {
        Number::new(a.numerators().iter().map(|c| c.centred(&self.modulus)).collect(), Integer::ONE)
    }

    fn multiply(&self, a: &Number, b: &Number) -> Number {
        parallel::checkpoint();
        self.centre(&self.ring.multiply(a, b))
    }

    /// The value at s, in 2√n products by the method of Paterson and Stockmeyer.
    fn evaluate(&self, polynomial: &Number, s: &Number) -> Number {
        let step = polynomial.numerators().len().isqrt();
        let mut powers = vec![Number::unit(0)];
        (0..step).for_each(|j| powers.push(self.multiply(&powers[j], s)));
        polynomial.numerators().chunks(step).rev().fold(Number::ZERO, |high, block| {
            let mut sum = self.ring.multiply(&high, &powers[step]).padded(self.ring.modulus.degree);
            for (c, power) in block.iter().zip(&powers) {
                for (sum, x) in sum.iter_mut().zip(power.numerators()) {
                    sum.add_product(c, x);
                }
            }
            self.centre(&Number::new(sum, Integer::ONE))
        })
    }
}

impl Conjugates<'_> {
    /// F′·s for the root s ≡ z^p of F, if that lies in the field.
    pub(super) fn lift_frobenius(&self, at: &Unramified) -> Option<Number> {
        let whole =
            |a: &[f64]| Number::new(a.iter().map(|&c| (c as i64).into()).collect(), Integer::ONE);
        let frobenius = at.frobenius();
        let slope = at.compose(&at.ring.derivative(&at.f), &frobenius);
        // w is 1/F′(s).
        let mut s = whole(&frobenius);
        let mut w = whole(&at.inverse(&slope));
        let p = Integer::from(at.ring.0.prime() as i64);
        let mut precisions = vec![];
        let mut k = ((self.bound + 16.0) / (p.bits() - 1) as f64).ceil() as usize;
        while k > 1 {
            precisions.push(k);
            k = k.div_ceil(2);
        }
        let mut ring = Truncated { ring: &self.ring, modulus: p.clone() };
        loop {
            let t = ring.multiply(&self.derivative, &s);
            if t.height() + 4 < ring.modulus.bits() && self.is_root(&t) {
                return Some(t);
            }
            let k = precisions.pop()?;
            if ring.modulus != p {
                let defect = ring.multiply(&w, &ring.evaluate(&self.derivative, &s));
                w = ring.multiply(&w, &Number::whole(2i64.into()).add_signed(&defect, -1));
            }
            ring.modulus = p.pow(k);
            s = s.add_signed(&ring.multiply(&w, &ring.evaluate(&self.ring.polynomial, &s)), -1);
        }
    }
}
