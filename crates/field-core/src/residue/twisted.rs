//! Kernels that permute the lanes of an operand on its way into the registers.

use pulp::{Simd, WithSimd, bytemuck};

use super::Residues;
use super::kernel::{DEPTH, Modular, OFFSET};

/// A numbered family of permutations of the lanes: lane l of g(x) is lane `get(g)[l]` of x.
#[derive(Debug)]
pub struct Permutations {
    table: Vec<u16>,
    count: usize,
    /// The table again, if each aligned run of 8 lanes comes from one aligned run of 16: the
    /// number of that run, and a byte for the place in it of each lane.
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
    shuffles: Option<Vec<(u16, [u8; 8])>>,
}

impl Permutations {
    /// Takes the permutations of `count` lanes, one after another.
    pub fn new(mut table: Vec<u16>, count: usize) -> Self {
        let largest = table.iter().fold(0, |largest, &l| largest.max(l));
        assert!(usize::from(largest) < count, "the kernels load these lanes without a check");
        let shuffle = |run: &[u16; 8]| {
            let local = run.iter().fold(0, |bits, l| bits | (l ^ run[0])) < 16;
            local.then(|| (run[0] / 16, run.map(|l| l as u8 % 16)))
        };
        let shuffles =
            count.is_multiple_of(16).then(|| table.as_chunks().0.iter().map(shuffle).collect());
        // The last vector of a permutation may read on into the next one.
        table.extend([0; 8]);
        Permutations { table, count, shuffles: shuffles.flatten() }
    }

    /// Permutation g.
    #[inline]
    pub fn get(&self, g: usize) -> &[u16] {
        &self.table[g * self.count..][..self.count]
    }
}

/// The image g(x), as g and x.
pub(super) type Image<'a> = (usize, &'a [f64]);

/// What a kernel computes.
pub(super) enum Twisted<'a> {
    /// g(x).
    Image(Image<'a>),
    /// y − c·g(x), in the memory of y.
    Difference(Vec<f64>, &'a [f64], Image<'a>),
    /// Σ a·g(b).
    Sum(&'a [(&'a Vec<f64>, usize, &'a Vec<f64>)]),
}

impl Residues {
    pub(super) fn run_twisted(&self, group: &Permutations, task: Twisted<'_>) -> Vec<f64> {
        let call = Call { field: self, group, task };
        #[cfg(target_arch = "x86_64")]
        if let (pulp::Arch::V4(simd), Some(shuffles)) = (self.arch, &group.shuffles) {
            let operands = avx512::Shuffled { simd, shuffles, runs: group.count / 8 };
            return simd.vectorize(
                #[inline(always)]
                || call.run(simd, operands),
            );
        }
        self.arch.dispatch(call)
    }
}

/// A way to load the vectors of operands, by their numbers.
trait Operands<S: Simd>: Copy {
    fn plain(self, x: &[f64]) -> impl Fn(usize) -> S::f64s;

    fn permuted(self, image: Image<'_>) -> impl Fn(usize) -> S::f64s;
}

/// For any permutations of any number of lanes. The last vector is padded with zeros.
#[derive(Clone, Copy)]
struct Gathered<'a, S>(S, &'a Permutations);

impl<S: Simd> Operands<S> for Gathered<'_, S> {
    #[inline(always)]
    fn plain(self, x: &[f64]) -> impl Fn(usize) -> S::f64s {
        let (vectors, rest) = S::as_simd_f64s(x);
        let last = self.0.partial_load_f64s(rest);
        #[inline(always)]
        move |i| vectors.get(i).copied().unwrap_or(last)
    }

    #[inline(always)]
    fn permuted(self, (g, x): Image<'_>) -> impl Fn(usize) -> S::f64s {
        let count = self.1.count;
        let x = &x[..count];
        let from = &self.1.table[g * count..][..count.next_multiple_of(S::F64_LANES)];
        #[inline(always)]
        move |i| {
            let from = &from[i * S::F64_LANES..][..S::F64_LANES];
            // SAFETY: every entry of the table is below `count`, which is the length of x.
            #[expect(unsafe_code, reason = "a check for each lane costs more than its product")]
            let lane = |k: usize| unsafe { *x.get_unchecked(usize::from(from[k])) };
            // An array of the vector's own length is put together in registers.
            match S::F64_LANES {
                8 => bytemuck::cast(std::array::from_fn::<f64, 8, _>(lane)),
                4 => bytemuck::cast(std::array::from_fn::<f64, 4, _>(lane)),
                2 => bytemuck::cast(std::array::from_fn::<f64, 2, _>(lane)),
                _ => bytemuck::cast(lane(0)),
            }
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod avx512 {
    use pulp::x86::V4;
    use pulp::{Simd, cast, f64x8};

    use super::{Image, Operands};

    /// For permutations whose every vector is one shuffle of two.
    #[derive(Clone, Copy)]
    pub(super) struct Shuffled<'a> {
        pub(super) simd: V4,
        pub(super) shuffles: &'a [(u16, [u8; 8])],
        pub(super) runs: usize,
    }

    impl Operands<V4> for Shuffled<'_> {
        #[inline(always)]
        fn plain(self, x: &[f64]) -> impl Fn(usize) -> f64x8 {
            let vectors = &V4::as_simd_f64s(x).0[..self.runs];
            #[inline(always)]
            move |i| vectors[i]
        }

        #[inline(always)]
        fn permuted(self, (g, x): Image<'_>) -> impl Fn(usize) -> f64x8 {
            let shuffles = &self.shuffles[g * self.runs..][..self.runs];
            let pairs = V4::as_simd_f64s(x).0.as_chunks::<2>().0;
            let avx = self.simd.avx512f;
            #[inline(always)]
            move |i| {
                let (pair, places) = shuffles[i];
                let [low, high] = &pairs[usize::from(pair)];
                let places = avx._mm512_cvtepu8_epi64(cast([u64::from_le_bytes(places), 0]));
                cast(avx._mm512_permutex2var_pd(cast(*low), places, cast(*high)))
            }
        }
    }
}

struct Call<'a> {
    field: &'a Residues,
    group: &'a Permutations,
    task: Twisted<'a>,
}

impl WithSimd for Call<'_> {
    type Output = Vec<f64>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<f64> {
        let operands = Gathered(simd, self.group);
        self.run(simd, operands)
    }
}

impl Call<'_> {
    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S, operands: impl Operands<S>) -> Vec<f64> {
        let mut lanes = match &mut self.task {
            Twisted::Difference(y, ..) => std::mem::take(y),
            _ => Vec::new(),
        };
        lanes.resize(self.group.count.next_multiple_of(S::F64_LANES), 0.0);
        let m = Modular::new(simd, self.field);
        let out = S::as_mut_simd_f64s(&mut lanes).0;
        match self.task {
            Twisted::Image(x) => {
                let x = operands.permuted(x);
                for (i, out) in out.iter_mut().enumerate() {
                    *out = x(i);
                }
            }
            Twisted::Difference(_, c, x) => {
                let c = operands.plain(c);
                let x = operands.permuted(x);
                for (i, out) in out.iter_mut().enumerate() {
                    *out = m.mul_add(simd.neg_f64s(c(i)), x(i), *out);
                }
            }
            Twisted::Sum(terms) => {
                let mut highs = vec![simd.splat_f64s(OFFSET); out.len()];
                for terms in terms.chunks(DEPTH) {
                    // Two terms share each load and store of the sums.
                    let (pairs, rest) = terms.as_chunks();
                    for &[(a, g, b), (c, h, d)] in pairs {
                        let a = operands.plain(a);
                        let b = operands.permuted((g, b));
                        let c = operands.plain(c);
                        let d = operands.permuted((h, d));
                        for (i, (high, low)) in highs.iter_mut().zip(&mut *out).enumerate() {
                            let sum = m.accumulate([*high, *low], a(i), b(i));
                            [*high, *low] = m.accumulate(sum, c(i), d(i));
                        }
                    }
                    for &(a, g, b) in rest {
                        let a = operands.plain(a);
                        let b = operands.permuted((g, b));
                        for (i, (high, low)) in highs.iter_mut().zip(&mut *out).enumerate() {
                            [*high, *low] = m.accumulate([*high, *low], a(i), b(i));
                        }
                    }
                    for (high, low) in highs.iter_mut().zip(&mut *out) {
                        (*high, *low) = (simd.splat_f64s(OFFSET), m.fold([*high, *low]));
                    }
                }
            }
        }
        lanes.truncate(self.group.count);
        lanes
    }
}
