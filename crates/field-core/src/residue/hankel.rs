//! Products with a large matrix (h\[l + j mod n\]), such as the Moore matrix of a period.
//!
//! Cut it into a×a blocks of size b. They depend on the sum of their indices modulo a, so a Fourier
//! transform of length a across the blocks leaves a independent products of size b. That takes
//! 2a + b products for each entry, in place of n. An n without a good divisor is padded to 2n.

use super::Residues;
use crate::{Ring, parallel};

#[derive(Clone, Debug)]
pub(crate) struct Hankel {
    pub(super) size: usize,
    /// a and b.
    shape: (usize, usize),
    /// (ω^(−fs)).
    fourier: Vec<f64>,
    /// For each frequency, its b×b matrix divided by a.
    blocks: Vec<f64>,
}

impl Hankel {
    /// The cheapest a and b, if they beat the plain product.
    pub(crate) fn shape(n: usize) -> Option<(usize, usize)> {
        let shape = |a: usize| (a, if n.is_multiple_of(a) { n / a } else { (2 * n).div_ceil(a) });
        let cost = |&(a, b): &(usize, usize)| a * b * (2 * a + b + 16);
        (2..=64).map(shape).min_by_key(cost).filter(|shape| cost(shape) < n * n / 2)
    }

    /// `omega` has the order a.
    pub(crate) fn new(field: &Residues, h: &[f64], (a, b): (usize, usize), omega: f64) -> Self {
        let powers: Vec<f64> = (0..a).map(|e| field.pow(&omega, e as u64)).collect();
        let mut forward = parallel::tabulate(a, a, 0.0, |f, s| powers[f * s % a]);
        field.scale(&mut forward, &field.inverse(&(a as f64)).expect("a divides p − 1"));
        let runs = parallel::tabulate(a, 2 * b, 0.0, |s, i| h[(s * b + i) % (a * b) % h.len()]);
        let spectra = field.product(&forward, &runs, a, 2 * b);
        let blocks = spectra
            .chunks(2 * b)
            .flat_map(|run| run.windows(b).take(b).flatten())
            .copied()
            .collect();
        let fourier = parallel::tabulate(a, a, 0.0, |f, s| powers[(a - f * s % a) % a]);
        Hankel { size: h.len(), shape: (a, b), fourier, blocks }
    }

    /// About the products for one entry.
    pub(super) fn cost(&self) -> usize {
        2 * self.shape.0 + self.shape.1
    }

    /// Multiplies each vector in `data`, whose entries lie `stride` apart.
    pub(super) fn apply(&self, field: &Residues, data: &mut [f64], stride: usize) {
        let (a, b) = self.shape;
        let n = self.size;
        let count = data.len() / n;
        let mut x = vec![0.0; a * count * b];
        let mut y = vec![0.0; a * count * b];
        // Part s of vector q is the run of b at (s·count + q)·b.
        let parts = (0..n.div_ceil(b)).flat_map(|s| (0..count).map(move |q| (s, q)));
        let parts = parts.map(|(s, q)| {
            let run = (s * count + q) * b;
            let start = q / stride * stride * n + q % stride + s * b * stride;
            (run..run + b.min(n - s * b), start)
        });
        for (run, start) in parts.clone() {
            for (i, x) in x[run].iter_mut().enumerate() {
                *x = data[start + i * stride];
            }
        }
        field.product_into(&mut y, &self.fourier, &x, count * b);
        for ((x, y), block) in
            x.chunks_mut(count * b).zip(y.chunks(count * b)).zip(self.blocks.chunks(b * b))
        {
            field.product_into(x, y, block, b);
        }
        field.product_into(&mut y, &self.fourier, &x, count * b);
        for (run, start) in parts {
            for (i, &y) in y[run].iter().enumerate() {
                data[start + i * stride] = y;
            }
        }
    }
}
