//! Kronecker products of small matrices modulo p.

use super::hadamard::Hadamard;
use super::{Hankel, Residues, transpose};
use crate::echelon::Echelon;
use crate::parallel;

/// Small factors are multiplied out up to this size, where the matrix kernel is efficient.
const BLOCK: usize = 16;

/// A Kronecker product, the index of the first block running fastest.
#[derive(Clone, Debug, Default)]
pub(crate) struct Kronecker {
    /// The product of all factors, for as long as it has this form.
    hadamard: Option<Hadamard>,
    blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
enum Block {
    /// The size, and the matrix and its transpose.
    Dense(usize, [Vec<f64>; 2]),
    Hankel(Hankel),
    /// Only ever the first.
    Hadamard(Hadamard),
}

impl Block {
    fn dense(matrix: Vec<f64>) -> Self {
        let size = matrix.len().isqrt();
        let transposed = transpose(&matrix, size, size);
        Block::Dense(size, [matrix, transposed])
    }

    fn size(&self) -> usize {
        match self {
            Block::Dense(size, _) | Block::Hankel(Hankel { size, .. }) => *size,
            Block::Hadamard(hadamard) => hadamard.size(),
        }
    }
}

impl Kronecker {
    /// Appends a square matrix as the slowest factor.
    pub(crate) fn push(&mut self, field: &Residues, matrix: Vec<f64>) {
        let factor = Hadamard::of(&matrix);
        if self.blocks.is_empty() {
            self.hadamard = factor;
        } else if let Some(faster) = &self.hadamard {
            self.hadamard = factor.and_then(|slower| faster.times(field, &slower));
        }
        if let Some(hadamard) = self.hadamard.as_ref().filter(|all| all.size() >= BLOCK) {
            self.blocks = vec![Block::Hadamard(hadamard.clone())];
            return;
        }
        let n = matrix.len().isqrt();
        match self.blocks.last_mut() {
            Some(Block::Dense(m, [fast, _])) if *m * n <= BLOCK => {
                let m = *m;
                let product = parallel::tabulate(m * n, m * n, 0.0, |i, j| {
                    crate::Ring::mul(field, &matrix[i / m * n + j / m], &fast[i % m * m + j % m])
                });
                self.blocks.pop();
                self.blocks.push(Block::dense(product));
            }
            _ => self.blocks.push(Block::dense(matrix)),
        }
    }

    /// Appends the matrix (h\[l + j mod n\]). `unity` gives an element of some order, if F_p has one.
    pub(crate) fn push_hankel(
        &mut self,
        field: &Residues,
        h: &[f64],
        mut unity: impl FnMut(usize) -> Option<f64>,
    ) {
        match Hankel::shape(h.len()).and_then(|shape| Some((shape, unity(shape.0)?))) {
            Some((shape, omega)) => {
                self.hadamard = None;
                self.blocks.push(Block::Hankel(Hankel::new(field, h, shape, omega)))
            }
            None => self.push(
                field,
                (0..h.len()).flat_map(|l| h[l..].iter().chain(&h[..l])).copied().collect(),
            ),
        }
    }

    /// Multiplies each of the column vectors that lie one after another in `data` by this matrix,
    /// or by its transpose.
    pub(crate) fn apply(&self, field: &Residues, data: &mut [f64], transposed: bool) {
        let size: usize = self.blocks.iter().map(Block::size).product();
        let mut cost = 1;
        let mut batch = self.blocks.first().map_or(1, |first| (64 * first.size()).div_ceil(size));
        for block in &self.blocks {
            match block {
                Block::Dense(size, _) => cost += size / 2,
                Block::Hadamard(_) => {
                    cost += 3;
                    batch = 1024usize.div_ceil(size);
                }
                Block::Hankel(hankel) => {
                    (cost, batch) = (cost + hankel.cost() / 2, (16 * hankel.size).div_ceil(size))
                }
            }
        }
        parallel::chunks(data, batch * size, cost, |_, data| {
            let mut stride = 1;
            let mut source = Vec::new();
            for block in &self.blocks {
                match block {
                    Block::Hankel(hankel) => hankel.apply(field, data, stride),
                    Block::Hadamard(hadamard) => hadamard.apply(field, data, transposed),
                    Block::Dense(size, matrix) if stride == 1 => {
                        data.clone_into(&mut source);
                        field.product_into(data, &source, &matrix[usize::from(!transposed)], *size);
                    }
                    Block::Dense(size, matrix) => {
                        data.clone_into(&mut source);
                        for (data, source) in
                            data.chunks_mut(stride * size).zip(source.chunks(stride * size))
                        {
                            field.product_into(
                                data,
                                &matrix[usize::from(transposed)],
                                source,
                                stride,
                            );
                        }
                    }
                }
                stride *= block.size();
            }
        });
    }
}

/// The inverse of an n×n matrix modulo p.
pub(crate) fn inverse(field: &Residues, matrix: &[f64], n: usize) -> Option<Vec<f64>> {
    let augmented = parallel::tabulate(n, 2 * n, 0.0, |i, j| {
        if j < n { matrix[i * n + j] } else { f64::from(u8::from(j == n + i)) }
    });
    let echelon = Echelon::over_field(field, augmented, 2 * n);
    let right = echelon.rows.chunks(2 * n).flat_map(|row| &row[n..]);
    (echelon.pivots[n - 1] < n).then(|| right.copied().collect())
}
