//! Plain arithmetic on floats, compiled for the widest vectors.
//!
//! Sums of products are exact if they are of integers and stay below 2⁵³. Otherwise a sum of n products is
//! off by at most n·2⁻⁵² times the sum of their absolute values.

use pulp::{Simd, WithSimd};

use crate::parallel;
use crate::simd::arch;

/// A tile of the product is so many rows by so many columns, which are a whole number of vectors.
const ROWS: usize = 4;
const COLUMNS: usize = 8;

/// A·B for matrices that are stored row by row, where B has `columns` columns and is not empty.
pub(crate) fn float_product(a: &[f64], b: &[f64], columns: usize) -> Vec<f64> {
    const BAND: usize = 16 * ROWS;
    let inner = b.len() / columns;
    let mut c = vec![0.0; a.len() / inner * columns];
    parallel::chunks(&mut c, BAND * columns, inner.div_ceil(8), |band, c| {
        let a = &a[band * BAND * inner..][..c.len() / columns * inner];
        arch().dispatch(Product { c, a, b, columns });
    });
    c
}

/// A closure would not be inlined where the vector instructions are allowed.
struct Product<'a> {
    c: &'a mut [f64],
    a: &'a [f64],
    b: &'a [f64],
    columns: usize,
}

impl WithSimd for Product<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        multiply(simd, self.c, self.a, self.b, self.columns);
    }
}

#[inline(always)]
fn multiply<S: Simd>(simd: S, c: &mut [f64], a: &[f64], b: &[f64], columns: usize) {
    let inner = b.len() / columns;
    let mut panel = vec![[0.0; COLUMNS]; inner];
    for start in (0..columns).step_by(COLUMNS) {
        let width = COLUMNS.min(columns - start);
        for (slot, row) in panel.iter_mut().zip(b.chunks_exact(columns)) {
            match row[start..].first_chunk() {
                Some(whole) => *slot = *whole,
                None => slot[..width].copy_from_slice(&row[start..]),
            }
        }
        for (c, a) in c.chunks_mut(ROWS * columns).zip(a.chunks(ROWS * inner)) {
            for (c, sums) in c.chunks_mut(columns).zip(tile(simd, a, &panel)) {
                match c[start..].first_chunk_mut() {
                    Some(whole) => *whole = sums,
                    None => c[start..].copy_from_slice(&sums[..width]),
                }
            }
        }
    }
}

/// Up to [`ROWS`] rows of A times a panel. The last row stands in for any that are missing.
#[inline(always)]
fn tile<S: Simd>(simd: S, a: &[f64], panel: &[[f64; COLUMNS]]) -> [[f64; COLUMNS]; ROWS] {
    let inner = panel.len();
    let rows: [&[f64]; ROWS] =
        std::array::from_fn(|i| &a[(i * inner).min(a.len() - inner)..][..inner]);
    let mut sums = [[0.0; COLUMNS]; ROWS];
    for (k, b) in panel.iter().enumerate() {
        for i in 0..ROWS {
            let a = simd.splat_f64s(rows[i][k]);
            let b = S::as_simd_f64s(b).0;
            for (sum, &b) in S::as_mut_simd_f64s(&mut sums[i]).0.iter_mut().zip(b) {
                *sum = simd.mul_add_e_f64s(a, b, *sum);
            }
        }
    }
    sums
}

/// A lower triangular T with ones on its diagonal, such that T·G·Tᵀ is about diagonal for the symmetric
/// n×n matrix G. If G is B·Bᵀ, the rows of T·B are about orthogonal.
pub(crate) fn orthogonaliser(mut gram: Vec<f64>, n: usize) -> Vec<f64> {
    let mut t = parallel::tabulate(n, n, 0.0, |i, j| f64::from(u8::from(i == j)));
    for k in 0..n {
        parallel::checkpoint();
        let (above, below) = gram.split_at_mut((k + 1) * n);
        let pivot_row = &above[k * n..];
        // Rounding may have left nothing of a row that nearly depends on those before it.
        if pivot_row[k] <= 0.0 {
            continue;
        }
        let (t_above, t_below) = t.split_at_mut((k + 1) * n);
        for ((row, t_row), i) in below.chunks_mut(n).zip(t_below.chunks_mut(n)).zip(k + 1..) {
            let factor = pivot_row[i] / pivot_row[k];
            sub_scaled(&mut row[i..], factor, &pivot_row[i..]);
            sub_scaled(&mut t_row[..=k], factor, &t_above[k * n..]);
        }
    }
    t
}

fn sub_scaled(y: &mut [f64], factor: f64, x: &[f64]) {
    for (y, x) in y.iter_mut().zip(x) {
        *y -= factor * x;
    }
}
