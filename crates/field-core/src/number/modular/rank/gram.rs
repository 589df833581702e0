//! The proof of a rank by Gram determinants.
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

use super::super::embeddings::Embeddings;
use super::Integral;
use crate::number::factor::cyclotomic::Cyclotomic;
use crate::residue::{Lift, Residues, descending_primes, transpose};
use crate::{Ring, parallel};

impl Integral<'_> {
    /// Whether δ = 0.
    pub(super) fn delta_vanishes(&self, pivots: &[usize], norms: &[f64]) -> bool {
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
            let planes = embeddings.planes(gram.residues(field));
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
