//! The reduction of Lenstra, Lenstra and Lovász, for a basis that is not far from reduced, and
//! Babai's rounding. Floats choose the steps, and the vectors stay exact.

use crate::number::Integer;

/// Lovász's constant.
const DELTA: f64 = 0.9;

pub(super) struct Basis {
    pub(super) rows: Vec<Vec<Integer>>,
}

/// v ← v + c·w, for a whole c.
pub(super) fn add_multiple(v: &mut [Integer], c: f64, w: &[Integer]) {
    if c != 0.0 {
        let c = Integer::from(c as i64);
        for (v, w) in v.iter_mut().zip(w) {
            v.add_product(&c, w);
        }
    }
}

impl Basis {
    pub(super) fn standard(n: usize) -> Self {
        Basis { rows: (0..n).map(|i| (0..n).map(|j| i64::from(i == j).into()).collect()).collect() }
    }

    /// Reduces the basis, and then each of `others` modulo the lattice. `None` if the floats failed.
    pub(super) fn reduce(&mut self, others: &mut [Vec<Integer>]) -> Option<()> {
        let n = self.rows.len();
        let shift = self.rows.iter().flatten().map(Integer::bits).max()?.saturating_sub(128);
        // A row has its coordinates in an orthonormal frame, and then those on the old basis.
        let row = |(i, v): (usize, &Vec<Integer>)| {
            v.iter()
                .map(|c| c.approximate(shift))
                .chain((0..n).map(|j| f64::from(i == j)))
                .collect()
        };
        let mut rows: Vec<Vec<f64>> =
            self.rows.iter().chain(&*others).enumerate().map(row).collect();
        for (i, j) in (0..n).flat_map(|i| (i + 1..n).rev().map(move |j| (i, j))) {
            rotate(&mut rows[i..], j - 1);
        }
        let mut k = 1;
        let mut swaps = 0;
        while k < n {
            round(&mut rows, k, k);
            if DELTA * rows[k - 1][k - 1].powi(2) <= rows[k][k - 1].powi(2) + rows[k][k].powi(2) {
                k += 1;
            } else {
                rows.swap(k - 1, k);
                rotate(&mut rows[k - 1..], k - 1);
                k = (k - 1).max(1);
                swaps += 1;
                (swaps < 1000 * n * n).then_some(())?;
            }
        }
        (n..rows.len()).for_each(|k| round(&mut rows, k, n));
        rows.iter().flat_map(|row| &row[n..]).all(|c| c.abs() < 2f64.powi(52)).then_some(())?;
        let old = std::mem::replace(&mut self.rows, vec![vec![Integer::ZERO; n]; n]);
        for (v, row) in self.rows.iter_mut().chain(others).zip(&rows) {
            for (&c, w) in row[n..].iter().zip(&old) {
                add_multiple(v, c, w);
            }
        }
        Some(())
    }
}

/// The Givens rotation of columns j and j + 1 that clears the latter in the first row.
fn rotate(rows: &mut [Vec<f64>], j: usize) {
    let a = rows[0][j];
    let b = rows[0][j + 1];
    if b != 0.0 {
        let cos = a / a.hypot(b);
        let sin = b / a.hypot(b);
        for row in rows.iter_mut() {
            (row[j], row[j + 1]) =
                (cos * row[j] + sin * row[j + 1], cos * row[j + 1] - sin * row[j]);
        }
        rows[0][j + 1] = 0.0;
    }
}

/// Reduces row k by the first `count` rows, which are lower triangular.
fn round(rows: &mut [Vec<f64>], k: usize, count: usize) {
    let (above, below) = rows.split_at_mut(k);
    for (j, row) in above[..count].iter().enumerate().rev() {
        if 2.0 * below[0][j].abs() > 1.02 * row[j].abs() {
            let c = (below[0][j] / row[j]).round();
            for (x, y) in below[0].iter_mut().zip(row) {
                *x -= c * y;
            }
        }
    }
}
