//! The defining polynomial of a factor that has a power basis.

use std::sync::OnceLock;

use crate::number::{Integer, Number};
use crate::parallel;

/// An integer polynomial lead·xⁿ − Σ cᵢxⁱ with lead > 0, of which the nonzero cᵢ are kept.
#[derive(Debug)]
pub(in crate::number) struct Modulus {
    pub(in crate::number) degree: usize,
    lead: Integer,
    lower: Vec<(usize, Integer)>,
    growth: OnceLock<f64>,
}

impl Modulus {
    /// Takes the coefficients from the constant up; the last is positive.
    pub(in crate::number) fn new(mut coefficients: Vec<Integer>) -> Self {
        let lead = coefficients.pop().expect("a modulus is not zero");
        let lower = coefficients.iter().map(|c| -c).enumerate().filter(|(_, c)| !c.is_zero());
        Modulus {
            degree: coefficients.len(),
            lower: lower.collect(),
            lead,
            growth: OnceLock::new(),
        }
    }

    /// What keeps the remainder of a product integral.
    pub(in crate::number) fn scale(&self) -> Integer {
        self.lead.pow(self.degree - 1)
    }

    /// Replaces a polynomial, whose coefficients are runs of `width` integers, by its remainder
    /// times [`Modulus::scale`]. If that is not 1, the degree is at most that of a product.
    pub(in crate::number) fn reduce(&self, polynomial: &mut [Integer], width: usize) {
        if !self.lead.is_one() {
            let scale = self.scale();
            for c in polynomial.iter_mut() {
                *c = &*c * &scale;
            }
        }
        for at in (self.degree * width..polynomial.len()).rev() {
            let top = std::mem::take(&mut polynomial[at]).exact_quotient(&self.lead);
            for (i, c) in self.lower.iter().take_while(|_| !top.is_zero()) {
                polynomial[at - (self.degree - i) * width].add_product(&top, c);
            }
        }
    }

    /// log₂ of a bound on what [`Modulus::reduce`] does to the largest coefficient of a product.
    pub(in crate::number) fn growth(&self) -> f64 {
        *parallel::once(&self.growth, || {
            let n = self.degree;
            // `power` runs through the remainders of scale·xᵏ.
            let mut power = vec![Integer::ZERO; n];
            let mut largest = self.scale().log2();
            power[n - 1] = self.scale();
            for _ in 1..n {
                let top = std::mem::take(&mut power[n - 1]).exact_quotient(&self.lead);
                power.rotate_right(1);
                for (i, c) in self.lower.iter() {
                    power[*i].add_product(&top, c);
                }
                largest = power.iter().map(Integer::log2).fold(largest, f64::max);
            }
            largest + (n as f64).log2() + 1e-6
        })
    }

    /// The traces of 1, x, …, xⁿ⁻¹ as one vector, by Newton's identities.
    pub(in crate::number) fn traces(&self) -> Number {
        let mut sums = vec![Number::whole((self.degree as i64).into())];
        for k in 1..self.degree {
            let terms = self.lower.iter().filter(|(i, _)| i + k >= self.degree).map(|(i, c)| {
                let earlier = i + k - self.degree;
                let own = Number::whole((k as i64).into());
                if earlier == 0 { &own } else { &sums[earlier] }.times(c, &self.lead)
            });
            sums.push(terms.fold(Number::ZERO, |sum, term| sum.add_signed(&term, 1)));
        }
        Number::concatenate(&sums, 1)
    }
}
