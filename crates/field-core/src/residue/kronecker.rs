//! Kronecker products of small matrices modulo p.

use super::{Residues, transpose};
use crate::echelon::Echelon;
use crate::parallel;

/// Small factors are multiplied out up to this size, where the matrix kernel is efficient.
const BLOCK: usize = 16;

/// A Kronecker product, the index of the first block running fastest.
#[derive(Clone, Debug, Default)]
pub(crate) struct Kronecker {
    blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
struct Block {
    size: usize,
    /// The matrix and its transpose.
    matrix: [Vec<f64>; 2],
}

impl Block {
    fn new(matrix: Vec<f64>) -> Self {
        let size = matrix.len().isqrt();
        let transposed = transpose(&matrix, size, size);
        Block { size, matrix: [matrix, transposed] }
    }
}

impl Kronecker {
    /// Appends a square matrix as the slowest factor.
    pub(crate) fn push(&mut self, field: &Residues, matrix: Vec<f64>) {
        let n = matrix.len().isqrt();
        let Some(last) = self.blocks.pop_if(|last| last.size * n <= BLOCK) else {
            return self.blocks.push(Block::new(matrix));
        };
        let (m, fast) = (last.size, &last.matrix[0]);
        self.blocks.push(Block::new(parallel::tabulate(m * n, m * n, 0.0, |i, j| {
            crate::Ring::mul(field, &matrix[i / m * n + j / m], &fast[i % m * m + j % m])
        })));
    }

    pub(crate) fn inverse(&self, field: &Residues) -> Option<Self> {
        let invert = |block: &Block| inverse(field, &block.matrix[0], block.size).map(Block::new);
        Some(Kronecker { blocks: self.blocks.iter().map(invert).collect::<Option<_>>()? })
    }

    /// Multiplies each of the column vectors that lie one after another in `data` by this matrix,
    /// or by its transpose.
    pub(crate) fn apply(&self, field: &Residues, data: &mut [f64], transposed: bool) {
        let size: usize = self.blocks.iter().map(|block| block.size).product();
        let cost = self.blocks.iter().map(|block| block.size).sum::<usize>().div_ceil(2);
        let batch = self.blocks.first().map_or(1, |first| (64 * first.size).div_ceil(size));
        parallel::chunks(data, batch * size, cost, |_, data| {
            let (mut stride, mut source) = (1, Vec::with_capacity(data.len()));
            for Block { size, matrix } in self.blocks.iter() {
                data.clone_into(&mut source);
                if stride == 1 {
                    field.product_into(data, &source, &matrix[usize::from(!transposed)], *size);
                } else {
                    let runs = data.chunks_mut(stride * size).zip(source.chunks(stride * size));
                    for (data, source) in runs {
                        field.product_into(data, &matrix[usize::from(transposed)], source, stride);
                    }
                }
                stride *= size;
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
