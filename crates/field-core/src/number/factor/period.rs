//! The factor spanned by Gaussian periods.

use rand::RngCore;

use super::cyclotomic::{element_of_order, powers};
use crate::error::within;
use crate::number::Integer;
use crate::residue::kronecker::inverse;
use crate::residue::{Residues, is_prime, primitive_root, root};
use crate::{Error, Field, Result, Ring, limits, parallel};

/// The subfield of degree n of Q(ζ_ℓ), on the basis ηᵢ = Σₑ ζ^(g^(i+ne)). Here 1 = −Σηᵢ.
#[derive(Debug)]
pub(in crate::number) struct Period {
    pub(in crate::number) prime: usize,
    pub(in crate::number) degree: usize,
    /// For each unit a modulo ℓ, the i such that ζᵃ is a term of ηᵢ.
    class: Vec<u16>,
    /// η₀·η_d = Σ c·η_k over the pairs (k, c) of entry d, where k = n stands for 1.
    products: Vec<Vec<(usize, Integer)>>,
}

impl Period {
    pub(in crate::number) fn new(prime: usize, n: usize) -> Result<Self> {
        let refuse = |cause| Err(Error::false_field(format!("period({prime},{n})"), cause));
        within("the prime of a period", prime, limits::PERIOD_PRIME)?;
        if prime == 2 || !is_prime(prime as u64) {
            return refuse(format!("{prime} is not an odd prime"));
        }
        if n == 0 || !(prime - 1).is_multiple_of(n) {
            return refuse(format!("{n} does not divide {prime} - 1 = {}", prime - 1));
        }
        within("the degree of the field", n, limits::DEGREE)?;
        let g = primitive_root(prime, 1);
        let mut a = 1;
        let mut class = vec![0; prime];
        for i in (0..n).cycle().take(prime - 1) {
            (class[a], a) = (i as u16, a * g % prime);
        }
        // η₀·η_d is the sum over the terms ζᵃ of η_d of the period that has the term ζ^(1+a).
        let mut terms = vec![Vec::new(); n];
        (1..prime - 1).for_each(|a| terms[usize::from(class[a])].push(usize::from(class[a + 1])));
        terms[usize::from(class[prime - 1])].extend(vec![n; (prime - 1) / n]);
        let count = |mut terms: Vec<usize>| {
            terms.sort_unstable();
            terms.chunk_by(|a, b| a == b).map(|run| (run[0], (run.len() as i64).into())).collect()
        };
        Ok(Period { prime, degree: n, class, products: terms.into_iter().map(count).collect() })
    }

    /// The terms (k, c) of ηᵢ·ηⱼ, where k = n stands for 1.
    pub(in crate::number) fn product(
        &self,
        i: usize,
        j: usize,
    ) -> impl Iterator<Item = (usize, &Integer)> {
        let n = self.degree;
        let terms = self.products[(n + j - i) % n].iter();
        terms.map(move |(k, c)| (if *k == n { n } else { (k + i) % n }, c))
    }

    /// The i such that the Frobenius element at a prime p ≠ ℓ is θⁱ.
    pub(in crate::number) fn frobenius(&self, p: u64) -> Option<usize> {
        let a = (p % self.prime as u64) as usize;
        (a != 0).then(|| self.class[a].into())
    }

    /// The images of the dual basis, from those of the periods. Each period has f terms, and
    /// Tr(ηᵢ·η̄ⱼ) = ℓ·δᵢⱼ − f, so the dual of ηᵢ is (η̄ᵢ − f)/ℓ.
    pub(in crate::number) fn dual_residues(
        &self,
        field: &Residues,
        images: &[f64],
    ) -> Option<Vec<f64>> {
        let mut duals = images.to_vec();
        let terms = field.integer(((self.prime - 1) / self.degree) as i64);
        duals.rotate_left(self.class[self.prime - 1].into());
        for x in duals.iter_mut() {
            *x = field.sub(x, &terms);
        }
        field.scale(&mut duals, &field.inverse(&field.integer(self.prime as i64))?);
        Some(duals)
    }

    /// The images of the periods modulo a prime that splits.
    pub(in crate::number) fn residues(&self, field: &Residues, rng: &mut dyn RngCore) -> Vec<f64> {
        let n = self.degree;
        if !(field.prime() - 1).is_multiple_of(self.prime as u64) {
            return std::iter::repeat_with(|| self.eigenvalues(field, rng))
                .flatten()
                .next()
                .expect("it never ends");
        }
        let mut periods = vec![0.0; n];
        let omega = element_of_order(field, self.prime, rng);
        for (power, &i) in powers(field, omega, self.prime).iter().zip(&self.class).skip(1) {
            periods[usize::from(i)] = field.add(&periods[usize::from(i)], power);
        }
        periods
    }

    /// The same without ζ, in about n³ steps: the periods are polynomials in a random element a,
    /// unless two of its lanes agree, and a root of its minimal polynomial is an image of it.
    fn eigenvalues(&self, field: &Residues, rng: &mut dyn RngCore) -> Option<Vec<f64>> {
        let n = self.degree;
        let a: Vec<f64> = (0..n).map(|_| field.random(0, rng)).collect();
        // Row d is η₀·η_d, and the rows of the multiplication by ηᵢ are rotations of those.
        let mut table = vec![0.0; n * n];
        for (row, terms) in table.chunks_mut(n).zip(&self.products) {
            for (k, c) in terms {
                match row.get_mut(*k) {
                    Some(x) => *x = field.add(x, &c.residue(field)),
                    None => row.iter_mut().for_each(|x| *x = field.sub(x, &c.residue(field))),
                }
            }
        }
        let shifts = parallel::tabulate(n, n, 0.0, |j, d| a[(j + d) % n]);
        let turned = field.product(&shifts, &table, n, n);
        let times_a = parallel::tabulate(n, n, 0.0, |j, k| turned[j * n + (n + k - j) % n]);
        let mut krylov = vec![-1.0; n];
        for i in 0..n {
            krylov.extend(field.product(&krylov[i * n..], &times_a, 1, n));
        }
        let in_powers = inverse(field, &krylov[..n * n], n)?;
        let lower = field.product(&krylov[n * n..], &in_powers, 1, n);
        let minimal: Vec<f64> = lower.iter().map(|c| -c).chain([1.0]).collect();
        let images = powers(field, root(field, minimal, rng), n);
        Some(in_powers.chunks(n).map(|row| field.dot(row, &images)).collect())
    }
}
