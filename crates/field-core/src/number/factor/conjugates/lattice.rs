//! The roots of F in its own field, by Pohst's method.
//!
//! Let f be integral with the leading coefficient a. The vector t = a·f′·g(x) is integral, and on the
//! powers of x it is about as short as f. On those of z = a·x it would be longer by up to aⁿ⁻².
//!
//! At a prime p that splits, F has the p-adic roots r₀, r₁, …. If g(r₀) = rⱼ, then t solves
//! aⁿ⁻¹·t(r₀/a) ≡ a·F′(r₀)·rⱼ modulo pᵏ, and for a large k it is the shortest solution. The lattice of
//! the v with v(r₀/a) ≡ 0 gains one power of p at a time, so that floating point can keep it reduced.

use super::reduction::{Basis, add_multiple};
use super::{Conjugates, primes_from};
use crate::number::factor::unramified::Unramified;
use crate::number::{Integer, Number};
use crate::residue::Residues;
use crate::{Ring, parallel};

/// A step costs about this many of the 53 bits of a float.
const PRIME_BITS: u32 = 15;

/// The roots of F modulo a power of p.
struct Roots {
    modulus: Integer,
    /// Each root with the inverse of F′ there.
    roots: Vec<(Integer, Integer)>,
    /// aⁿ⁻¹, aⁿ⁻²·r₀, …, r₀ⁿ⁻¹.
    powers: Vec<Integer>,
    /// a·F′(r₀)·rⱼ.
    targets: Vec<Integer>,
}

impl Conjugates<'_> {
    /// Candidates for all the F′·g(z).
    pub(super) fn roots_in_field(&self) -> Vec<Number> {
        let n = self.degree();
        let splits =
            |at: &Unramified| self.lead().residue(&at.ring.0) != 0.0 && at.frobenius() == at.x();
        let Some(at) =
            self.unramified(primes_from((1 << PRIME_BITS) + 1).take(64 * n)).find(splits)
        else {
            return vec![];
        };
        let field = at.ring.0;
        let p = Integer::from(field.prime() as i64);
        let mut roots = self.first_roots(&at);
        let mut basis = Basis::standard(n);
        let mut solutions = vec![vec![Integer::ZERO; n]; n];
        let mut modulus = Integer::ONE;
        // t = Σ a·g(r)·f/(x − r) over the roots r of f, and no coefficient of f/(x − r) is above ‖f‖₁.
        let bound = self.ring.root_bits()
            + self.given.polynomial.height() as f64
            + 2.0 * (n as f64 + 1.0).log2();
        // Rounding is sure once the lattice is this coarse, with a wide margin for the slack of LLL.
        while modulus.log2() < n as f64 * (bound + n as f64 / 4.0 + 8.0) {
            parallel::checkpoint();
            if modulus == roots.modulus {
                self.refine(&mut roots);
            }
            let next = &modulus * &p;
            let powers: Vec<_> = roots.powers.iter().map(|r| r.centred(&next)).collect();
            let digit = |v: &[Integer], target: &Integer| {
                let mut value = -target;
                for (c, r) in v.iter().zip(&powers) {
                    value.add_product(c, r);
                }
                value.exact_quotient(&modulus).residue(&field)
            };
            let digits: Vec<f64> = basis.rows.iter().map(|v| digit(v, &Integer::ZERO)).collect();
            let defects: Vec<f64> =
                solutions.iter().zip(&roots.targets).map(|(t, c)| digit(t, c)).collect();
            // All digits of a wrong solution are as good as random.
            if defects.iter().all(|&d| d == 0.0)
                && modulus.bits() > 2 * PRIME_BITS as usize
                && self.on_powers_of_z(&solutions[n - 1]).is_some_and(|t| self.is_root(&t))
            {
                break;
            }
            let pivot = (0..n).find(|&i| digits[i] != 0.0).expect("the index grows by p");
            let step = basis.rows[pivot].clone();
            clear(&field, solutions.iter_mut().zip(defects), &step, digits[pivot]);
            clear(&field, basis.rows.iter_mut().zip(digits.iter().copied()), &step, digits[pivot]);
            basis.rows[pivot] = step.iter().map(|c| c * &p).collect();
            if basis.reduce(&mut solutions).is_none() {
                break;
            }
            modulus = next;
        }
        solutions.iter().filter_map(|t| self.on_powers_of_z(t)).collect()
    }

    /// a.
    fn lead(&self) -> &Integer {
        self.given.polynomial.denominator()
    }

    /// F′·g(z) = aⁿ⁻²·t(z/a). If that is not integral, t comes from no automorphism.
    fn on_powers_of_z(&self, t: &[Integer]) -> Option<Number> {
        let scaled = Number::new(self.weighted(t), self.lead().clone());
        scaled.denominator().is_one().then_some(scaled)
    }

    /// The aⁿ⁻¹⁻ⁱ·vᵢ.
    fn weighted(&self, v: &[Integer]) -> Vec<Integer> {
        let top = self.degree() - 1;
        v.iter().enumerate().map(|(i, c)| c * &self.lead().pow(top - i)).collect()
    }

    fn first_roots(&self, at: &Unramified) -> Roots {
        let field = at.ring.0;
        let derivative = at.ring.derivative(&at.f);
        let p = field.prime() as i64;
        let roots = (0..p)
            .map(|r| field.integer(r))
            .filter(|r| at.ring.evaluate(&at.f, r) == 0.0)
            .map(|r| {
                let w = field
                    .inverse(&at.ring.evaluate(&derivative, &r))
                    .expect("the roots are simple");
                ((r as i64).into(), (w as i64).into())
            });
        let mut roots =
            Roots { modulus: p.into(), roots: roots.collect(), powers: vec![], targets: vec![] };
        self.refine(&mut roots);
        roots
    }

    /// One step of Newton's method, which squares the modulus.
    fn refine(&self, known: &mut Roots) {
        let m = &known.modulus * &known.modulus;
        let value = |a: &Number, r: &Integer| {
            a.numerators().iter().rev().fold(Integer::ZERO, |sum, c| (&(&sum * r) + c).centred(&m))
        };
        for (r, w) in &mut known.roots {
            *r = (&*r - &(&*w * &value(&self.ring.polynomial, r))).centred(&m);
            *w = (&*w * &(&2i64.into() - &(&*w * &value(&self.derivative, r)))).centred(&m);
        }
        let first = &known.roots[0].0;
        let powers =
            std::iter::successors(Some(Integer::ONE), |power| Some((power * first).centred(&m)));
        let powers: Vec<Integer> = powers.take(self.degree()).collect();
        known.powers = self.weighted(&powers).iter().map(|c| c.centred(&m)).collect();
        let slope = self.lead() * &value(&self.derivative, first);
        known.targets = known.roots.iter().map(|(r, _)| (&slope * r).centred(&m)).collect();
        known.modulus = m;
    }
}

/// Subtracts from each vector the multiple of `step` that makes its digit 0.
fn clear<'a>(
    field: &Residues,
    vectors: impl Iterator<Item = (&'a mut Vec<Integer>, f64)>,
    step: &[Integer],
    pivot: f64,
) {
    let inverse = field.inverse(&pivot).expect("a pivot is not 0");
    for (v, digit) in vectors {
        add_multiple(v, -field.mul(&digit, &inverse), step);
    }
}
