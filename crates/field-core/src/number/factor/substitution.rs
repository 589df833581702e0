//! The map x ↦ s on Q\[x\]/(f), and the proof that it is a homomorphism.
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

use std::sync::OnceLock;

use super::quotient::{Quotient, reduce};
use crate::number::tower::Tower;
use crate::number::value::clear_denominators;
use crate::number::{Integer, Number};
use crate::polynomial::Polynomials;
use crate::residue::{Lift, Residues, descending_primes};

/// The automorphism x ↦ s.
#[derive(Debug)]
pub(in crate::number) struct Substitution {
    pub(in crate::number) image: Number,
    /// The images of the basis, and their one denominator.
    powers: OnceLock<(Vec<Number>, Integer)>,
    /// Lane l of s(a) is lane `lanes[l]` of a.
    pub(in crate::number) lanes: Vec<usize>,
}

impl Substitution {
    pub(in crate::number) fn new(image: Number, lanes: Vec<usize>) -> Self {
        Substitution { image, powers: OnceLock::new(), lanes }
    }

    pub(in crate::number) fn apply(&self, tower: &Tower, a: &Number) -> Number {
        let (images, denominator) = self.powers.get_or_init(|| {
            let powers = std::iter::successors(Some(Number::unit(0)), |x| {
                Some(tower.multiply(x, &self.image))
            });
            clear_denominators(&powers.take(tower.dimension()).collect::<Vec<_>>())
        });
        let mut sum = vec![Integer::ZERO; images.len()];
        for (c, image) in a.numerators().iter().zip(images).filter(|(c, _)| !c.is_zero()) {
            sum.iter_mut().zip(image.numerators()).for_each(|(sum, x)| sum.add_product(c, x));
        }
        Number::new(sum, a.denominator() * denominator)
    }
}

/// The rows a, a·s, …, a·s^(count−1) modulo f, each of deg f coefficients. Doubling makes the work
/// a few matrix products.
pub(in crate::number) fn progression(
    field: &Residues,
    f: &[f64],
    a: &[f64],
    s: &[f64],
    count: usize,
) -> Vec<f64> {
    let (ring, n) = (Polynomials(*field), f.len() - 1);
    let (mut rows, mut step) = (a.to_vec(), s.to_vec());
    rows.resize(n, 0.0);
    step.resize(n, 0.0);
    while rows.len() < count * n {
        let (matrix, more) =
            (ring.multiplication(&step, f), rows.len().min(count * n - rows.len()));
        rows.extend(field.product(&rows[..more], &matrix, more / n, n));
        step = field.product(&step, &matrix, 1, n);
    }
    rows
}

impl Quotient {
    /// Whether f(s) = 0, exactly. f has no repeated factor, and is monic and integral.
    pub(in crate::number) fn has_root(&self, s: &Number) -> bool {
        let (n, derivative) = (self.modulus.degree, self.derivative());
        let first = self.multiply(&derivative, s);
        if !first.denominator().is_one() {
            return false;
        }
        let known = self.polynomial.height().max(derivative.height()).max(first.height()) as f64;
        let slack = self.modulus.growth() + 2.0 * ((n + 1) as f64).log2() + 3.0;
        let (mut lift, mut primes) = (Lift::default(), descending_primes(2));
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
