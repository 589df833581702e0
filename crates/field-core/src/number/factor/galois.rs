//! The proof that some maps x ↦ s make Q\[x\]/(f) a Galois field.
//!
//! The powers of s have huge denominators, but those of an algebraic integer times f′ are integral
//! and short. So for a monic f put uⱼ = f′·sʲ, and lift the uⱼ from their residues. The identities
//!
//! ```text
//! uⱼ₊₁·f′ = uⱼ·u₁   and   Σ fⱼ·uⱼ = 0
//! ```
//!
//! hold modulo all primes that were used. Once their product is above both sides, they hold in
//! Z\[x\]/(f), and f(s) = 0, as f′ is a unit. For another f, x is first scaled to be integral.

use super::irreducible::Table;
use super::quotient::Quotient;
use super::substitution::Substitution;
use super::unramified::{Unramified, progression, reduce};
use crate::number::{Integer, Number};
use crate::residue::{Lift, descending_primes, random_primes};
use crate::{Error, Result, parallel};

impl Quotient {
    /// Refuses an f with a repeated factor. `name` is its text.
    pub(in crate::number) fn check_separable(&self, name: &str) -> Result<()> {
        let mut primes = random_primes(2).take(64);
        let separable = primes.any(|field| Unramified::new(field, &self.polynomial).is_some());
        if separable { Ok(()) } else { Err(probably_reducible(name)) }
    }

    /// Adds the automorphisms x ↦ s, each with its text, and proves that they make a Galois field.
    /// f has no repeated factor, and `name` is its text.
    pub(in crate::number) fn galois(
        mut self,
        name: &str,
        images: &[(&str, Number)],
    ) -> Result<Self> {
        let n = self.modulus.degree;
        let integral = self.integral();
        let roots = parallel::map(images.len(), n * n * n, |i| {
            let image = self.on_integral(&images[i].1);
            integral.has_root(&image.times(self.polynomial.denominator(), &Integer::ONE))
        });
        if let Some(i) = roots.iter().position(|&root| !root) {
            return Err(Error::false_field(
                images[i].0,
                "it is not an automorphism: f(s) is not 0",
            ));
        }
        let images: Vec<Number> = images.iter().map(|(_, s)| s.clone()).collect();
        let table = Table::new(&self.polynomial, &images)
            .ok_or_else(|| Error::false_field(name, "the polynomial is reducible"))?;
        if table.order() < n {
            let remedy = format!(
                "the given automorphisms generate a group of order {}, not {n}; if the field is \
                 Galois, list generators of its whole group (nfgaloisconj in PARI), or none to have them found",
                table.order()
            );
            return Err(Error::unsupported(name, remedy));
        }
        // The proof needs only those generators that the ones before do not generate.
        let needed: Vec<Number> = table.independent().map(|i| images[i].clone()).collect();
        let short = Table::new(&self.polynomial, &needed);
        if !short.is_some_and(|table| table.proves_irreducible(&self.polynomial, &needed)) {
            return Err(probably_reducible(name));
        }
        let generator = |(i, s)| Substitution::new(s, table.right_translation(table.generator(i)));
        self.generators = images.into_iter().enumerate().map(generator).collect();
        Ok(self)
    }

    /// Whether f(s) = 0, exactly. f has no repeated factor, and is monic and integral.
    fn has_root(&self, s: &Number) -> bool {
        let n = self.modulus.degree;
        let derivative = self.derivative();
        let first = self.multiply(&derivative, s);
        if !first.denominator().is_one() {
            return false;
        }
        let known = self.polynomial.height().max(derivative.height()).max(first.height()) as f64;
        let slack = self.modulus.growth() + 2.0 * ((n + 1) as f64).log2() + 3.0;
        let mut lift = Lift::default();
        let mut primes = descending_primes(2);
        while lift.bits() < known + lift.height().max(known) + slack {
            let field = primes.next().expect("primes outlast the memory");
            let [Some(f), Some(derivative), Some(s)] =
                [&self.polynomial, &derivative, s].map(|a| reduce(&field, a))
            else {
                continue;
            };
            let rows = progression(&field, &f, &derivative, &s, n + 1);
            if field.product(&f, &rows, 1, n).iter().any(|&c| c != 0.0) {
                return false;
            }
            lift.push(field, rows);
        }
        true
    }
}

pub(in crate::number) fn probably_reducible(name: &str) -> Error {
    let cause =
        "the polynomial is reducible (found at random primes, and wrong with a chance below 2^-64)";
    Error::false_field(name, cause)
}
