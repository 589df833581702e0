//! The factor Q\[x\]/(f) with its automorphisms.

use std::sync::OnceLock;

use rand::RngCore;

use super::cyclotomic::powers;
use super::power_basis::Modulus;
use super::substitution::Substitution;
use super::unramified::reduce;
use crate::number::{Integer, Number};
use crate::polynomial::Polynomials;
use crate::residue::{Residues, root};
use crate::{Ring, parallel};

/// Q\[x\]/(f) on the power basis of x. Lane g of a split prime sends x to the image of g(x).
#[derive(Debug)]
pub(in crate::number) struct Quotient {
    pub(in crate::number) modulus: Modulus,
    /// The monic f.
    pub(in crate::number) polynomial: Number,
    pub(in crate::number) generators: Vec<Substitution>,
    conjugate_bound: OnceLock<(f64, Integer)>,
}

impl Quotient {
    /// The ring Q\[x\]/(f) for a monic f of positive degree, as yet without automorphisms.
    pub(in crate::number) fn ring(polynomial: Number) -> Self {
        let modulus = Modulus::new(polynomial.numerators().to_vec());
        Quotient { modulus, polynomial, generators: vec![], conjugate_bound: OnceLock::new() }
    }

    /// The class of x.
    pub(in crate::number) fn x(&self) -> Number {
        match self.polynomial.numerators() {
            [constant, lead] => Number::new(vec![-constant], lead.clone()),
            _ => Number::unit(1),
        }
    }

    /// The same ring on z = a·x, where a is the leading coefficient of the integral f. The
    /// polynomial of z is monic and integral.
    pub(in crate::number) fn integral(&self) -> Quotient {
        let lead = self.polynomial.denominator();
        let scaled = self.on_integral(&self.polynomial);
        Quotient::ring(scaled.times(&lead.pow(self.modulus.degree), &Integer::ONE))
    }

    /// A polynomial in x as one in z.
    pub(in crate::number) fn on_integral(&self, a: &Number) -> Number {
        let lead = self.polynomial.denominator();
        let top = a.numerators().len() - 1;
        let numerators = a.numerators().iter().enumerate().map(|(i, c)| c * &lead.pow(top - i));
        Number::new(numerators.collect(), a.denominator() * &lead.pow(top))
    }

    /// A polynomial in z as one in x.
    pub(in crate::number) fn off_integral(&self, a: &Number) -> Number {
        let lead = self.polynomial.denominator();
        let numerators = a.numerators().iter().enumerate().map(|(i, c)| c * &lead.pow(i));
        Number::new(numerators.collect(), a.denominator().clone())
    }

    pub(in crate::number) fn derivative(&self) -> Number {
        let terms = self.polynomial.numerators().iter().zip(0i64..).skip(1);
        Number::new(
            terms.map(|(c, i)| c * &i.into()).collect(),
            self.polynomial.denominator().clone(),
        )
    }

    pub(in crate::number) fn multiply(&self, a: &Number, b: &Number) -> Number {
        let mut product = vec![Integer::ZERO; 2 * self.modulus.degree];
        for (i, a) in a.numerators().iter().enumerate() {
            for (c, b) in product[i..].iter_mut().zip(b.numerators()) {
                c.add_product(a, b);
            }
        }
        self.modulus.reduce(&mut product[..2 * self.modulus.degree - 1], 1);
        Number::new(product, &(a.denominator() * b.denominator()) * &self.modulus.scale())
    }

    /// The matrix of the basis at each lane, if f splits modulo p into different factors.
    pub(in crate::number) fn moore(
        &self,
        field: &Residues,
        rng: &mut dyn RngCore,
    ) -> Option<Vec<f64>> {
        let ring = Polynomials(*field);
        let n = self.modulus.degree;
        let f = reduce(field, &self.polynomial)?;
        if ring.pow_mod(&ring.x(), field.prime(), &f) != ring.rem(ring.x(), &f) {
            return None;
        }
        let images = self.generators.iter().map(|s| reduce(field, &s.image));
        let images: Vec<_> = images.collect::<Option<_>>()?;
        let mut rows = vec![vec![]; n];
        let mut pending = vec![0];
        rows[0] = powers(field, root(field, f, rng), n);
        while let Some(g) = pending.pop() {
            for (s, image) in self.generators.iter().zip(&images) {
                if rows[s.lanes[g]].is_empty() {
                    let value = field.dot(image, &rows[g][..image.len()]);
                    rows[s.lanes[g]] = powers(field, value, n);
                    pending.push(s.lanes[g]);
                }
            }
        }
        Some(rows.concat())
    }

    /// log₂ of a bound on ‖D·g(xʲ)‖₁ over all g and j below n, and a D that makes them integral.
    ///
    /// Let F be the polynomial of z = a·x. For an algebraic integer y, the coordinates of y·F′(z) on
    /// the powers of z are the integers Σ y(r)·F/(Z − r) over the roots r. No coefficient of
    /// F/(Z − r) is above ‖F‖₁.
    pub(in crate::number) fn conjugate_bound(
        &self,
        product_growth: impl Fn() -> f64,
        inverse: impl Fn(&Number) -> Number,
    ) -> &(f64, Integer) {
        parallel::once(&self.conjugate_bound, || {
            let n = self.modulus.degree;
            let integral = self.integral();
            let log_n = ((n + 1) as f64).log2();
            let lead = self.polynomial.denominator();
            let w = inverse(&self.off_integral(&integral.derivative()));
            // y = a^(n−1)·g(xʲ), and the change from z to x brings a^(n−1) once more.
            let y = (n - 1) as f64 * (integral.root_bits() + lead.log2());
            let u = y
                + integral.polynomial.height() as f64
                + 2.0 * log_n
                + (n - 1) as f64 * lead.log2();
            let bits = u + w.height() as f64 + product_growth() + 2.0 * log_n;
            (bits, &(w.denominator() * &self.modulus.scale()) * &lead.pow(n - 1))
        })
    }

    /// log₂ of Fujiwara's bound, at least 1, on the roots of an integral f.
    pub(in crate::number) fn root_bits(&self) -> f64 {
        let lower = self.polynomial.numerators().iter().rev().zip(0..).skip(1);
        1.0 + lower.map(|(c, k)| c.log2() / f64::from(k)).fold(0.0, f64::max) + 1e-9
    }
}
