//! The exact rank of a matrix over Q or Q(ζ).
//!
//! Let E be integral, and let P be r of its columns that are independent modulo a prime. The rank
//! is r exactly when E is its own orthogonal projection onto the span of P, that is, when
//!
//! ```text
//! δ = det G · (‖E‖² − Tr(G⁻¹H)) = 0,   where G = P*P and H = (P*E)(P*E)*.
//! ```
//!
//! This δ is the sum of the Gram determinants of P with each further column. So it is an algebraic
//! integer, and by Hadamard's inequality its conjugates are at most ‖E‖²·∏‖Pᵢ‖². It is zero once
//! it vanishes modulo primes whose product is larger. G and H are computed once, so each of those
//! primes costs r³ operations where an elimination would cost rows·columns·r.
//!
//! G and H have long entries if a single entry of E is long. It is then cheaper to eliminate modulo
//! primes whose product is above Hadamard's bound on the minors of size r + 1.

use std::borrow::Cow;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::embeddings::Embeddings;
use crate::echelon::Echelon;
use crate::number::factor::cyclotomic::{Cyclotomic, element_of_order};
use crate::number::value::content;
use crate::number::{Integer, Number};
use crate::residue::{Lift, Residues, descending_primes, likely_pivots, random_primes, transpose};
use crate::{Ring, parallel};

/// A matrix over Z\[ζ\]: each row is the numerators of one number.
pub(in crate::number) struct Integral<'a> {
    root: Option<&'a Cyclotomic>,
    rows: Cow<'a, [Number]>,
    columns: usize,
}

impl<'a> Integral<'a> {
    pub(in crate::number) fn new(
        root: Option<&'a Cyclotomic>,
        rows: &'a [Number],
        columns: usize,
    ) -> Self {
        let mut matrix = Integral { root, rows: rows.into(), columns };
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

    /// The rank, unless it exceeds `limit`. Without `proved` the answer comes from random primes,
    /// and is too small with a chance below 2⁻⁶⁴.
    pub(in crate::number) fn rank(&self, limit: usize, proved: bool) -> Option<usize> {
        let mut primes = random_primes(self.step());
        let mut rank = 0;
        let mut doubt = 0.0;
        let full = self.rows.len().min(self.columns);
        let norms = std::cell::LazyCell::new(|| self.column_norms());
        while rank < full && doubt > -64.0 {
            let field = primes.next().expect("there is no end to random primes");
            let plane = self.planes(&self.embeddings(field)).swap_remove(0);
            let pivots = likely_pivots(&field, &plane, self.columns, limit);
            rank = rank.max(pivots.len());
            if rank > limit {
                return None;
            }
            if rank < full && proved && rank == pivots.len() && self.spanned_by(&pivots, &norms) {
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

    /// Whether the independent columns `pivots` span the others, by the cheaper of the two proofs.
    fn spanned_by(&self, pivots: &[usize], norms: &[f64]) -> bool {
        let mut longest = norms.to_vec();
        longest.sort_by(|a, b| b.total_cmp(a));
        let minor = longest[..=pivots.len()].iter().sum::<f64>() / 2.0;
        let delta = longest[0] + pivots.iter().map(|&j| norms[j]).sum::<f64>();
        let r = pivots.len() as f64;
        let entries = (self.rows.len() * self.columns) as f64;
        // For each prime of δ, G and H are reduced from the primes of their own lift.
        let by_gram = delta * r * r * (r + longest[0] / 3.0) + 3.0 * longest[0] * entries * r;
        if minor * entries * (r + 16.0) < by_gram {
            self.minors_vanish(pivots.len(), minor)
        } else {
            self.delta_vanishes(pivots, norms)
        }
    }

    /// Whether all minors of size r + 1, whose conjugates have at most `bits` bits, are zero.
    fn minors_vanish(&self, r: usize, bits: f64) -> bool {
        self.holds_beyond(bits + 1.0, self.rows.len() * self.columns * (r + 16), |embeddings| {
            let rank =
                |plane| Echelon::over_field(&embeddings.field, plane, self.columns).pivots.len();
            Some(self.planes(embeddings).into_iter().all(|plane| rank(plane) <= r))
        })
    }

    /// Whether `verdict` holds at different primes whose product has `bits` bits. It gives `None`
    /// for a prime that does not meet its hypotheses.
    fn holds_beyond(
        &self,
        mut bits: f64,
        cost: usize,
        verdict: impl Fn(&Embeddings) -> Option<bool> + Sync,
    ) -> bool {
        let mut primes = descending_primes(self.step());
        while bits > 0.0 {
            let batch: Vec<_> =
                primes.by_ref().take(((bits / 45.9) as usize + 1).min(256)).collect();
            let verdicts =
                parallel::map(batch.len(), cost + 1, |i| verdict(&self.embeddings(batch[i])));
            for (field, verdict) in batch.iter().zip(verdicts) {
                match verdict {
                    Some(true) => bits -= (field.prime() as f64).log2() - 1e-9,
                    Some(false) => return false,
                    None => {}
                }
            }
        }
        true
    }

    /// Whether δ = 0.
    fn delta_vanishes(&self, pivots: &[usize], norms: &[f64]) -> bool {
        let r = pivots.len();
        let largest = norms.iter().fold(0.0, |a: f64, &b| a.max(b));
        let total = largest + norms.iter().map(|n| (n - largest).exp2()).sum::<f64>().log2();
        let growth = self.root.map_or(0.0, Cyclotomic::growth) + 2.0;
        let projection =
            self.lift(total + growth, |embeddings| self.projection(embeddings, pivots));
        let gram = self.lift(largest + total + growth, |embeddings| {
            self.gram(
                &embeddings.field,
                &embeddings.planes(projection.residues(&embeddings.field)),
                pivots,
            )
        });
        let bits = total + pivots.iter().map(|&j| norms[j]).sum::<f64>() + 1.0;
        self.holds_beyond(bits, r * r * r, |embeddings| {
            let field = &embeddings.field;
            let planes = embeddings.planes(gram.residues(&embeddings.field));
            planes.iter().try_fold(true, |all, plane| Some(all && self.vanishes(field, plane, r)?))
        })
    }

    /// The elements of Z\[ζ\] with the given planes, whose coordinates have fewer than `bits` bits.
    fn lift(&self, bits: f64, planes: impl Fn(&Embeddings) -> Vec<Vec<f64>>) -> Lift {
        let mut lift = Lift::default();
        let mut primes = descending_primes(self.step());
        while lift.bits() < bits {
            let embeddings = self.embeddings(primes.next().expect("primes outlast the memory"));
            lift.push(embeddings.field, embeddings.coordinates(planes(&embeddings)));
        }
        lift
    }

    /// The plane of the complex conjugates of plane e.
    fn conjugate(&self, e: usize) -> usize {
        self.root.map_or(0, |root| root.conjugate_lane(e))
    }

    /// For each embedding, P*E and then ‖E‖².
    fn projection(&self, embeddings: &Embeddings, pivots: &[usize]) -> Vec<Vec<f64>> {
        let field = &embeddings.field;
        let planes = self.planes(embeddings);
        let r = pivots.len();
        let m = self.rows.len();
        let n = self.columns;
        let parts = |e: usize| {
            let bar = &planes[self.conjugate(e)];
            let mut parts = vec![0.0; r * n + 1];
            let adjoint = parallel::tabulate(r, m, 0.0, |i, k| bar[k * n + pivots[i]]);
            field.product_into(&mut parts[..r * n], &adjoint, &planes[e], n);
            parts[r * n] = field.dot(&planes[e], bar);
            parts
        };
        (0..planes.len()).map(parts).collect()
    }

    /// For each embedding, G, −Hᵀ and ‖E‖² one after another.
    fn gram(&self, field: &Residues, projection: &[Vec<f64>], pivots: &[usize]) -> Vec<Vec<f64>> {
        let r = pivots.len();
        let n = self.columns;
        let parts = |e: usize| {
            let w = &projection[e];
            let bar = &projection[self.conjugate(e)][..r * n];
            let g = parallel::tabulate(r, r, 0.0, |i, j| w[i * n + pivots[j]]);
            let update =
                if self.width() == 1 { Residues::sub_symmetric } else { Residues::sub_product };
            let mut minus_h = vec![0.0; r * r];
            update(field, &mut minus_h, bar, &transpose(w, r, n), r);
            [&g, &minus_h, &w[r * n..]].concat()
        };
        (0..projection.len()).map(parts).collect()
    }

    /// Whether Tr(G⁻¹H) = ‖E‖² in one plane; `None` if p divides a leading minor of G.
    fn vanishes(&self, field: &Residues, parts: &[f64], r: usize) -> Option<bool> {
        let inverse = invert(field, &parts[..r * r], r, self.width() == 1)?;
        Some(field.dot(&inverse, &parts[r * r..2 * r * r]) == -parts[2 * r * r])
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

/// The inverse of [A B; C D] through the Schur complement S = D − C·A⁻¹·B, unless p divides one of
/// the leading minors. Symmetry saves two of the six products, and half of two more.
fn invert(field: &Residues, matrix: &[f64], n: usize, symmetric: bool) -> Option<Vec<f64>> {
    if n <= 1 {
        return matrix.iter().map(|x| field.inverse(x)).collect();
    }
    // The leaves are most of the calls, and Cramer's rule serves them with one inversion.
    if let [a, b, c, d] = matrix {
        let scale = field.inverse(&field.sub(&field.mul(a, d), &field.mul(b, c)))?;
        return Some([*d, -b, -c, *a].map(|x| field.mul(&x, &scale)).into());
    }
    // The first part is a whole number of vectors wide, where it can be.
    let h = if n > 12 { (n / 2 + 3) / 8 * 8 } else { (n / 4 * 2).max(1) };
    let update = if symmetric { Residues::sub_symmetric } else { Residues::sub_product };
    let k = n - h;
    let block = |rows: &[f64], from: usize, to: usize| {
        let mut block = Vec::with_capacity(rows.len() / n * (to - from));
        for row in rows.chunks(n) {
            block.extend_from_slice(&row[from..to]);
        }
        block
    };
    let (top, bottom) = matrix.split_at(h * n);
    let mut corner = invert(field, &block(top, 0, h), h, symmetric)?;
    let c = block(bottom, 0, h);
    let x = field.product(&corner, &block(top, h, n), h, k);
    let z = if symmetric { transpose(&x, h, k) } else { field.product(&c, &corner, k, h) };
    let mut schur = block(bottom, h, n);
    update(field, &mut schur, &c, &x, k);
    let last = invert(field, &schur, k, symmetric)?;
    let minus_product = |a: &[f64], b: &[f64], columns: usize| {
        let mut product = vec![0.0; h * k];
        field.sub_product(&mut product, a, b, columns);
        product
    };
    let upper = minus_product(&x, &last, k);
    let lower = if symmetric { transpose(&upper, h, k) } else { minus_product(&last, &z, h) };
    update(field, &mut corner, &upper, &z, h);
    let mut inverse = Vec::with_capacity(n * n);
    let rows = corner.chunks(h).zip(upper.chunks(k)).chain(lower.chunks(h).zip(last.chunks(k)));
    rows.flat_map(|(left, right)| [left, right]).for_each(|part| inverse.extend_from_slice(part));
    Some(inverse)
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
