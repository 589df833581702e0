//! Exact modular arithmetic by fused multiply-add, written once for every instruction set.
//!
//! Residues are below 2⁴⁵ in absolute value, so a product is below 2⁹⁰ and has no place in one
//! `f64`. A sum of products is kept in two. The high part starts at [`OFFSET`], which pins its
//! last bit at 2⁴⁵; what each addition rounds away is recovered exactly and goes to the low part.
//! That is two multiply-adds and two additions for a product, and one reduction for [`DEPTH`].

use std::ops::Range;

use pulp::{Simd, WithSimd};

use super::Residues;
use super::hadamard::butterflies;

/// The most products in one sum: together they stay below 2⁹⁶, and the low parts below 2⁵⁰.
pub(super) const DEPTH: usize = 64;

/// The middle of the binade \[2⁹⁷, 2⁹⁸).
pub(super) const OFFSET: f64 = (3u128 << 96) as f64;

/// Adding this rounds a number below 2⁵¹ to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// One call of a kernel. The slices of an entrywise task have one length.
pub(super) enum Task<'a> {
    /// y ← y mod p.
    Reduce { y: &'a mut [f64] },
    /// y ← c·y.
    Scale { y: &'a mut [f64], c: f64 },
    /// y ← y + c·x.
    AddScaled { y: &'a mut [f64], c: f64, x: &'a [f64] },
    /// y ← a·y, entry by entry.
    Multiply { y: &'a mut [f64], a: &'a [f64] },
    /// y ← y − a·b, entry by entry.
    SubMultiplied { y: &'a mut [f64], a: &'a [f64], b: &'a [f64] },
    /// Sums and differences, without a reduction.
    Butterflies { y: &'a mut [f64], levels: Range<usize> },
    /// sum ← Σ a·b.
    Dot { sum: &'a mut f64, a: &'a [f64], b: &'a [f64] },
    /// C ← A·B, or C ← C − A·B. Entry (i, j) is wanted only if j ≤ i + `above`.
    Product {
        c: &'a mut [f64],
        a: &'a [f64],
        b: &'a [f64],
        columns: usize,
        subtract: bool,
        above: usize,
    },
}

impl Residues {
    pub(super) fn run(&self, task: Task<'_>) {
        self.arch.dispatch(Call(self, task));
    }
}

struct Call<'a>(&'a Residues, Task<'a>);

impl WithSimd for Call<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let m = Modular::new(simd, self.0);
        let zero = simd.splat_f64s(0.0);
        // A closure has the instruction set of its caller only if it is inlined there.
        macro_rules! entrywise {
            ($out:expr, $inputs:expr, $new:pat, $x:pat => $result:expr) => {
                m.entrywise(
                    $out,
                    $inputs,
                    #[inline(always)]
                    |$new, $x| $result,
                )
            };
        }
        match self.1 {
            Task::Reduce { y } => entrywise!([y], [], [y], [] => [m.reduce(y)]),
            Task::Scale { y, c } => {
                entrywise!([y], [], [y], [] => [m.mul_add(simd.splat_f64s(c), y, zero)]);
            }
            Task::AddScaled { y, c, x } => {
                entrywise!([y], [x], [y], [x] => [m.mul_add(simd.splat_f64s(c), x, y)]);
            }
            Task::Multiply { y, a } => entrywise!([y], [a], [y], [a] => [m.mul_add(a, y, zero)]),
            Task::SubMultiplied { y, a, b } => {
                entrywise!([y], [a, b], [y], [a, b] => [m.mul_add(simd.neg_f64s(a), b, y)]);
            }
            Task::Butterflies { y, levels } => butterflies(y, levels),
            Task::Dot { sum, a, b } => *sum = m.dot(a, b),
            Task::Product { c, a, b, columns, subtract, above } if S::REGISTER_COUNT >= 32 => {
                m.product::<4>(c, a, b, columns, subtract, above);
            }
            Task::Product { c, a, b, columns, subtract, above } => {
                m.product::<2>(c, a, b, columns, subtract, above);
            }
        }
    }
}

/// Arithmetic modulo p on one kind of vector.
#[derive(Clone, Copy)]
pub(super) struct Modular<S: Simd> {
    pub(super) simd: S,
    p: S::f64s,
    reciprocal: S::f64s,
}

impl<S: Simd> Modular<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, field: &Residues) -> Self {
        Modular { simd, p: simd.splat_f64s(field.p), reciprocal: simd.splat_f64s(field.reciprocal) }
    }

    /// x − p·round(x/p), exactly, for |x/p| < 2⁵¹. It is the centred residue if |x| < 2⁵².
    #[inline(always)]
    fn reduce(self, x: S::f64s) -> S::f64s {
        let s = self.simd;
        let rounder = s.splat_f64s(ROUNDER);
        let minus_quotient = s.sub_f64s(rounder, s.mul_add_f64s(x, self.reciprocal, rounder));
        s.mul_add_f64s(minus_quotient, self.p, x)
    }

    /// a·b + c mod p.
    #[inline(always)]
    pub(super) fn mul_add(self, a: S::f64s, b: S::f64s, c: S::f64s) -> S::f64s {
        let s = self.simd;
        let high = s.mul_f64s(a, b);
        let low = s.mul_add_f64s(a, b, s.neg_f64s(high));
        self.reduce(s.add_f64s(self.reduce(high), s.add_f64s(low, c)))
    }

    #[inline(always)]
    pub(super) fn accumulate(
        self,
        [high, low]: [S::f64s; 2],
        a: S::f64s,
        b: S::f64s,
    ) -> [S::f64s; 2] {
        let s = self.simd;
        let next = s.mul_add_f64s(a, b, high);
        [next, s.add_f64s(low, s.mul_add_f64s(a, b, s.sub_f64s(high, next)))]
    }

    #[inline(always)]
    pub(super) fn fold(self, [high, low]: [S::f64s; 2]) -> S::f64s {
        let s = self.simd;
        self.reduce(s.add_f64s(self.reduce(s.sub_f64s(high, s.splat_f64s(OFFSET))), low))
    }

    #[inline(always)]
    fn entrywise<const OUT: usize, const IN: usize>(
        self,
        outputs: [&mut [f64]; OUT],
        inputs: [&[f64]; IN],
        f: impl Fn([S::f64s; OUT], [S::f64s; IN]) -> [S::f64s; OUT],
    ) {
        let s = self.simd;
        let length = outputs[0].len();
        let mut outputs = outputs.map(|y| S::as_mut_simd_f64s(&mut y[..length]));
        let inputs = inputs.map(|x| S::as_simd_f64s(&x[..length]));
        let mut y = [self.p; OUT];
        let mut x = [self.p; IN];
        for i in 0..length / S::F64_LANES {
            (0..OUT).for_each(|k| y[k] = outputs[k].0[i]);
            (0..IN).for_each(|k| x[k] = inputs[k].0[i]);
            y = f(y, x);
            (0..OUT).for_each(|k| outputs[k].0[i] = y[k]);
        }
        if !length.is_multiple_of(S::F64_LANES) {
            for k in 0..OUT {
                y[k] = s.partial_load_f64s(outputs[k].1);
            }
            for k in 0..IN {
                x[k] = s.partial_load_f64s(inputs[k].1);
            }
            y = f(y, x);
            for k in 0..OUT {
                s.partial_store_f64s(outputs[k].1, y[k]);
            }
        }
    }

    #[inline(always)]
    fn dot(self, a: &[f64], b: &[f64]) -> f64 {
        let s = self.simd;
        let (a, a_rest) = S::as_simd_f64s(a);
        let (b, b_rest) = S::as_simd_f64s(b);
        let offset = s.splat_f64s(OFFSET);
        let zero = s.splat_f64s(0.0);
        let mut total =
            self.mul_add(s.partial_load_f64s(a_rest), s.partial_load_f64s(b_rest), zero);
        // Four sums at once hide the latency of each.
        for (a, b) in a.chunks(4 * (DEPTH - 3)).zip(b.chunks(4 * (DEPTH - 3))) {
            let mut sums = [[offset, zero]; 4];
            let (a, a_rest) = a.as_chunks::<4>();
            let (b, b_rest) = b.as_chunks::<4>();
            for (a, b) in a.iter().zip(b) {
                for k in 0..4 {
                    sums[k] = self.accumulate(sums[k], a[k], b[k]);
                }
            }
            for (&a, &b) in a_rest.iter().zip(b_rest) {
                sums[0] = self.accumulate(sums[0], a, b);
            }
            for sum in sums {
                total = s.add_f64s(total, self.fold(sum));
            }
            total = self.reduce(total);
        }
        let sum = [self.reduce(s.splat_f64s(s.reduce_sum_f64s(total)))];
        pulp::bytemuck::cast_slice::<_, f64>(&sum)[0]
    }

    /// The two vectors at the start of `row`, padded with zeros.
    #[inline(always)]
    fn load(self, row: &[f64]) -> [S::f64s; 2] {
        if let [first, second, ..] = *S::as_simd_f64s(row).0 {
            return [first, second];
        }
        let (first, second) = row.split_at(S::F64_LANES.min(row.len()));
        [self.simd.partial_load_f64s(first), self.simd.partial_load_f64s(second)]
    }

    #[inline(always)]
    fn store(self, row: &mut [f64], vectors: [S::f64s; 2]) {
        if let [first, second, ..] = S::as_mut_simd_f64s(row).0 {
            [*first, *second] = vectors;
            return;
        }
        let (first, second) = row.split_at_mut(S::F64_LANES.min(row.len()));
        self.simd.partial_store_f64s(first, vectors[0]);
        self.simd.partial_store_f64s(second, vectors[1]);
    }

    /// Copies B a panel at a time, [`DEPTH`] rows by two vectors, and runs all of A against it.
    #[inline(always)]
    fn product<const ROWS: usize>(
        self,
        c: &mut [f64],
        a: &[f64],
        b: &[f64],
        columns: usize,
        subtract: bool,
        above: usize,
    ) {
        let s = self.simd;
        let inner = b.len() / columns;
        let rows = c.len() / columns;
        let sign = s.splat_f64s(if subtract { -1.0 } else { 1.0 });
        let mut panels = vec![[sign; 2]; DEPTH.min(inner)];
        for k in (0..inner).step_by(DEPTH) {
            for j in (0..columns).step_by(2 * S::F64_LANES) {
                let panel = &mut panels[..DEPTH.min(inner - k)];
                for (slot, row) in panel.iter_mut().zip(b[k * columns..].chunks_exact(columns)) {
                    let [x, y] = self.load(&row[j..]);
                    *slot = [s.mul_f64s(sign, x), s.mul_f64s(sign, y)];
                }
                let keep = subtract || k > 0;
                let mut i = j.saturating_sub(above) / ROWS * ROWS;
                while i < rows {
                    let c = &mut c[i * columns..];
                    let a = &a[i * inner + k..];
                    i += if i + ROWS <= rows {
                        self.tile::<ROWS>(c, columns, j, a, inner, panel, keep)
                    } else {
                        self.tile::<1>(c, columns, j, a, inner, panel, keep)
                    };
                }
            }
        }
    }

    /// Works out `ROWS` rows of C by two vectors in registers, and returns `ROWS`.
    #[inline(always)]
    #[expect(clippy::too_many_arguments, reason = "two strided matrices and a panel")]
    fn tile<const ROWS: usize>(
        self,
        c: &mut [f64],
        columns: usize,
        j: usize,
        a: &[f64],
        inner: usize,
        panel: &[[S::f64s; 2]],
        keep: bool,
    ) -> usize {
        let s = self.simd;
        let mut sums = [[[s.splat_f64s(OFFSET), s.splat_f64s(0.0)]; 2]; ROWS];
        // Two steps at a time let the high parts come back to their own registers.
        let (pairs, last) = panel.as_chunks::<2>();
        let rows: [&[[f64; 2]]; ROWS] =
            std::array::from_fn(|i| &a[i * inner..].as_chunks().0[..pairs.len()]);
        for (k, [b, next]) in pairs.iter().enumerate() {
            for (sums, row) in sums.iter_mut().zip(rows) {
                let a = s.splat_f64s(row[k][0]);
                let a_next = s.splat_f64s(row[k][1]);
                sums[0] = self.accumulate(self.accumulate(sums[0], a, b[0]), a_next, next[0]);
                sums[1] = self.accumulate(self.accumulate(sums[1], a, b[1]), a_next, next[1]);
            }
        }
        if let [b] = last {
            for (i, sums) in sums.iter_mut().enumerate() {
                let a = s.splat_f64s(a[i * inner + panel.len() - 1]);
                *sums = [self.accumulate(sums[0], a, b[0]), self.accumulate(sums[1], a, b[1])];
            }
        }
        for (i, [mut x, mut y]) in sums.into_iter().enumerate() {
            let row = &mut c[i * columns + j..(i + 1) * columns];
            if keep {
                let old = self.load(row);
                x[1] = s.add_f64s(x[1], old[0]);
                y[1] = s.add_f64s(y[1], old[1]);
            }
            self.store(row, [self.fold(x), self.fold(y)]);
        }
        ROWS
    }
}
