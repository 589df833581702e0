//! The exact rank of a matrix over Q or Q(ζ).
//!
//! Columns that are independent modulo a prime are independent. That they span the others has three proofs,
//! of which the cheapest is taken by an estimate:
//!
//! - [`cubic`], for a large rank over Q;
//! - [`gram`], whose time grows as the fourth power of the rank;
//! - elimination modulo primes whose product is above Hadamard's bound on the minors of size r + 1, if a few
//!   entries are far longer than the rest.

mod costs;
mod cubic;
mod gram;

use std::borrow::Cow;
use std::collections::BTreeSet;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use self::costs::Costs;
use self::cubic::{Bordered, ENTRY_BITS, Rest};
use super::embeddings::Embeddings;
use crate::echelon::Echelon;
use crate::number::factor::cyclotomic::{Cyclotomic, element_of_order};
use crate::number::value::content;
use crate::number::{Integer, Number};
use crate::parallel;
use crate::residue::{Residues, descending_primes, is_prime, likely_pivots, random_primes};

/// A matrix over Z\[ζ\]: each row is the numerators of one number.
pub(in crate::number) struct Integral<'a> {
    root: Option<&'a Cyclotomic>,
    rows: Cow<'a, [Number]>,
    columns: usize,
    /// Primes to take before any others, with the cubic proof whatever it costs.
    first_primes: Vec<Residues>,
}

impl<'a> Integral<'a> {
    pub(in crate::number) fn new(
        root: Option<&'a Cyclotomic>,
        rows: &'a [Number],
        columns: usize,
    ) -> Self {
        let mut matrix = Integral { root, rows: rows.into(), columns, first_primes: Vec::new() };
        // Clearing a row's denominator multiplies the columns that did not need it.
        if rows.iter().any(|row| !row.denominator().is_one()) {
            let divisors = parallel::map(columns, 50 * rows.len(), |j| {
                content(rows.iter().flat_map(|row| matrix.entry(row, j)), Integer::ZERO)
            });
            let divide = |row: &Number| {
                let divisors = divisors.iter().flat_map(|d| std::iter::repeat_n(d, matrix.width()));
                let quotient = |(x, d): (&Integer, _)| {
                    if x.is_zero() { Integer::ZERO } else { x.exact_quotient(d) }
                };
                Number::new(
                    row.numerators().iter().zip(divisors).map(quotient).collect(),
                    Integer::ONE,
                )
            };
            matrix.rows = rows.iter().map(divide).collect();
        }
        matrix
    }

    /// Makes a proof over Q use those of these numbers that are odd primes, so that tests can make it unlucky.
    pub(in crate::number) fn with_first_primes(mut self, numbers: &[u64]) -> Self {
        if self.root.is_none() {
            let is_usable = |&p: &u64| p > 2 && p < 1 << 32 && is_prime(p);
            let primes: BTreeSet<u64> = numbers.iter().copied().filter(is_usable).collect();
            self.first_primes = primes.into_iter().map(Residues::new).collect();
        }
        self
    }

    /// The rank, unless it exceeds `limit`. Without `proved` the answer comes from random primes,
    /// and is too small with a chance below 2⁻⁶⁴.
    pub(in crate::number) fn rank(&self, limit: usize, proved: bool) -> Option<usize> {
        let chosen = self.first_primes.iter().copied().filter(|_| proved);
        let mut primes = chosen.chain(random_primes(self.step()));
        let mut rank = 0;
        let mut doubt = 0.0;
        let full = self.rows.len().min(self.columns);
        let norms = std::cell::LazyCell::new(|| self.column_norms());
        while rank < full && doubt > -64.0 {
            let field = primes.next().expect("there is no end to random primes");
            let plane = self.planes(&self.embeddings(field)).swap_remove(0);
            let pivots = likely_pivots(&field, &plane, self.columns, limit);
            drop(plane);
            rank = rank.max(pivots.len());
            if rank > limit {
                return None;
            }
            if rank < full
                && proved
                && rank == pivots.len()
                && self.spanned_by(&pivots, field, &norms)
            {
                break;
            }
            if !proved {
                // An unlucky prime divides the norm of a minor. More than 2⁴⁰/φ(c) are drawn from.
                let minor = (rank + 1) as f64 * norms.iter().fold(1.0, |a: f64, &b| a.max(b)) / 2.0;
                doubt +=
                    ((minor / 45.0).max(1.0) * (self.width() * self.width()) as f64).log2() - 39.0;
            }
        }
        Some(rank)
    }

    /// Whether the columns `pivots`, which are independent modulo a prime, span the others.
    fn spanned_by(&self, pivots: &[usize], field: Residues, norms: &[f64]) -> bool {
        let costs = Costs::new([self.rows.len(), self.columns], pivots, norms);
        let otherwise = costs.gram().min(costs.elimination());
        let is_forced = !self.first_primes.is_empty();
        let column_bits = costs.longest / 2.0;
        let applies = self.root.is_none() && !pivots.is_empty() && column_bits <= ENTRY_BITS;
        if applies && (is_forced || costs.cubic() < otherwise) {
            let block = Bordered::new(&self.rows, self.columns, self.entry_bits(), pivots, field);
            // The divisors of a structured matrix may be small, and leave too much.
            if let Rest::Bits(bits) = block.rest()
                && (is_forced || costs.complement(bits) < otherwise)
            {
                let others = block.best_primes().filter(|field| !self.first_primes.contains(field));
                let primes = self.first_primes.iter().copied().chain(others);
                return block.complement_vanishes(bits, primes);
            }
        }
        if costs.elimination() < costs.gram() {
            self.minors_vanish(pivots.len(), costs.minor)
        } else {
            self.delta_vanishes(pivots, norms)
        }
    }

    /// A number of bits that no entry over Z exceeds.
    fn entry_bits(&self) -> f64 {
        let heights = parallel::map(self.rows.len(), self.columns, |i| self.rows[i].height());
        heights.into_iter().max().unwrap_or(0) as f64
    }

    /// Whether all minors of size r + 1, whose conjugates have at most `bits` bits, are zero.
    fn minors_vanish(&self, r: usize, bits: f64) -> bool {
        self.holds_beyond(bits + 1.0, self.rows.len() * self.columns * (r + 16), |embeddings| {
            let rank =
                |plane| Echelon::over_field(&embeddings.field, plane, self.columns).pivots.len();
            Some(self.planes(embeddings).into_iter().all(|plane| rank(plane) <= r))
        })
    }

    /// [`holds_at_primes`] for those that split K.
    fn holds_beyond(
        &self,
        bits: f64,
        cost: usize,
        verdict: impl Fn(&Embeddings) -> Option<bool> + Sync,
    ) -> bool {
        let primes = descending_primes(self.step());
        holds_at_primes(primes, bits, cost, |field| verdict(&self.embeddings(field)))
    }

    /// For each column, log₂ of a bound, at least 1, on its squared length under any embedding.
    fn column_norms(&self) -> Vec<f64> {
        let squares = |shifts: &[usize]| {
            let mut sums = vec![1.0; self.columns];
            parallel::chunks(&mut sums, 64, 8 * self.rows.len(), |stripe, sums| {
                for row in self.rows.iter() {
                    let rest =
                        row.numerators().get(64 * stripe * self.width()..).unwrap_or_default();
                    let entries = rest.chunks(self.width()).zip(&shifts[64 * stripe..]);
                    for (sum, (entry, &shift)) in sums.iter_mut().zip(entries) {
                        *sum += entry.iter().map(|x| x.magnitude(shift)).sum::<f64>().powi(2);
                    }
                }
            });
            let bits = |(sum, &shift): (&f64, &usize)| sum.log2() + 2.0 * shift as f64 + 1e-6;
            sums.iter().zip(shifts).map(bits).collect::<Vec<_>>()
        };
        let norms = squares(&vec![0; self.columns]);
        if norms.iter().all(|bits| bits.is_finite()) {
            return norms;
        }
        // Long integers are scaled into the range of an f64, each column by itself.
        let shift = |j| {
            let entries = self.rows.iter().flat_map(|row| self.entry(row, j));
            entries.map(Integer::bits).max().unwrap_or(0).saturating_sub(400)
        };
        squares(&(0..self.columns).map(shift).collect::<Vec<_>>())
    }

    fn width(&self) -> usize {
        self.root.map_or(1, |root| root.modulus.degree)
    }

    /// Primes are 1 modulo this.
    fn step(&self) -> u64 {
        2 * self.root.map_or(1, |root| root.conductor as u64)
    }

    fn entry<'r>(&self, row: &'r Number, j: usize) -> impl Iterator<Item = &'r Integer> + use<'r> {
        row.numerators().iter().skip(j * self.width()).take(self.width())
    }

    fn embeddings(&self, field: Residues) -> Embeddings {
        let omega = |root: &Cyclotomic| {
            element_of_order(&field, root.conductor, &mut ChaCha8Rng::seed_from_u64(0))
        };
        let omega = self.root.map_or(1.0, omega);
        Embeddings::new(field, self.root, omega)
    }

    fn planes(&self, embeddings: &Embeddings) -> Vec<Vec<f64>> {
        embeddings.planes(embeddings.numerators(&self.rows, self.columns))
    }
}

/// Whether `verdict` holds at some of these primes, which must be different, whose product is above 2^`bits`.
/// It gives `None` for a prime that does not meet its hypotheses.
fn holds_at_primes(
    mut primes: impl Iterator<Item = Residues>,
    mut bits: f64,
    cost: usize,
    verdict: impl Fn(Residues) -> Option<bool> + Sync,
) -> bool {
    const BATCH: usize = 256;
    let bits_of = |field: &Residues| (field.prime() as f64).log2() - 1e-9;
    while bits >= 0.0 {
        let mut batch = Vec::new();
        let mut missing = bits;
        while missing >= 0.0 && batch.len() < BATCH {
            let Some(field) = primes.next() else { return false };
            missing -= bits_of(&field);
            batch.push(field);
        }
        let verdicts = parallel::map(batch.len(), cost + 1, |i| verdict(batch[i]));
        for (field, verdict) in batch.iter().zip(verdicts) {
            match verdict {
                Some(true) => bits -= bits_of(field),
                Some(false) => return false,
                None => {}
            }
        }
    }
    bits < 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The last pivot is a multiple of the first primes of the proof, so it must not stop early.
    #[test]
    fn the_proof_refutes_a_rank_that_is_too_small() {
        let zeta5 = Cyclotomic::new(5).unwrap();
        for (root, step, width) in [(None, 2, 1), (Some(&zeta5), 10, 4)] {
            for count in [0, 1, 7] {
                let primes = descending_primes(step).take(count).map(|f| f.prime() as i64);
                let hidden = primes.fold(Integer::ONE, |product, p| &product * &p.into());
                let row =
                    |entries: [Integer; 2]| Number::concatenate(&entries.map(Number::whole), width);
                for (last, spanned) in [(Integer::ZERO, true), (hidden, false)] {
                    let rows = [row([Integer::ONE, Integer::ZERO]), row([Integer::ZERO, last])];
                    let matrix = Integral::new(root, &rows, 2);
                    let norms = matrix.column_norms();
                    assert_eq!(matrix.delta_vanishes(&[0], &norms), spanned);
                    assert_eq!(matrix.minors_vanish(1, (norms[0] + norms[1]) / 2.0), spanned);
                }
            }
        }
    }
}
