//! Sylvester's Hadamard matrix H times a diagonal one, modulo p.
//!
//! The Moore matrix of a square root s is \[1 s; 1 −s\] = H·diag(1, s). Kronecker products of those, and their
//! inverses, have the same form. So they take one product for each entry, and otherwise only sums.

use std::ops::Range;

use super::{Residues, Task};
use crate::Ring;

/// Sums of so many levels stay below 2⁵², where they can be reduced.
const LEVELS: usize = 6;

/// H·D or D·H.
#[derive(Clone, Debug)]
pub(super) struct Hadamard {
    diagonal: Vec<f64>,
    /// Whether it is H·D, in which D acts first.
    scales_first: bool,
}

impl Hadamard {
    /// A 2×2 matrix, if it has this form.
    pub(super) fn of(matrix: &[f64]) -> Option<Self> {
        let &[a, b, c, d] = matrix else { return None };
        if a == c && b == -d {
            return Some(Hadamard { diagonal: vec![a, b], scales_first: true });
        }
        (a == b && c == -d).then(|| Hadamard { diagonal: vec![a, c], scales_first: false })
    }

    pub(super) fn size(&self) -> usize {
        self.diagonal.len()
    }

    /// The Kronecker product with a slower factor, if both have D on the same side.
    pub(super) fn times(&self, field: &Residues, slower: &Hadamard) -> Option<Self> {
        if self.scales_first != slower.scales_first {
            return None;
        }
        let mut diagonal = self.diagonal.repeat(slower.size());
        for (part, factor) in diagonal.chunks_mut(self.size()).zip(&slower.diagonal) {
            field.scale(part, factor);
        }
        Some(Hadamard { diagonal, scales_first: self.scales_first })
    }

    /// Multiplies each of the vectors that lie one after another by this matrix, or by its transpose. The
    /// size is at least 4.
    pub(super) fn apply(&self, field: &Residues, vectors: &mut [f64], transposed: bool) {
        let scale = |vectors: &mut [f64]| {
            for y in vectors.chunks_mut(self.size()) {
                field.run(Task::Multiply { y, a: &self.diagonal });
            }
        };
        let scales_first = self.scales_first != transposed;
        if scales_first {
            scale(vectors);
        }
        let levels = self.size().ilog2() as usize;
        for first in (0..levels).step_by(LEVELS) {
            field.run(Task::Butterflies { y: vectors, levels: first..levels.min(first + LEVELS) });
            field.reduce(vectors);
        }
        if !scales_first {
            scale(vectors);
        }
    }
}

/// (x, y) ← (x + y, x − y) for the entries that lie 2ˡ apart, at each of these levels l.
#[inline(always)]
pub(super) fn butterflies(vectors: &mut [f64], levels: Range<usize>) {
    let fours = vectors.as_chunks_mut::<4>().0;
    if levels.start == 0 {
        // The two lowest levels.
        for four in fours.iter_mut() {
            let [a, b, c, d] = *four;
            *four = [(a + b) + (c + d), (a - b) + (c - d), (a + b) - (c + d), (a - b) - (c - d)];
        }
    }
    for level in levels.start.max(2)..levels.end {
        let distance = (1 << level) / 4;
        for pair in fours.chunks_exact_mut(2 * distance) {
            let (low, high) = pair.split_at_mut(distance);
            for (low, high) in low.iter_mut().zip(high) {
                let [x, y] = [*low, *high];
                *low = std::array::from_fn(|i| x[i] + y[i]);
                *high = std::array::from_fn(|i| x[i] - y[i]);
            }
        }
    }
}
