//! The registers of x86-64, chosen at run time.
//!
//! `Xmm` and `Zmm` are private, so other code meets them only as the parameter of a job that
//! [`Detected`] runs. That is what makes their safe methods sound.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::registers::{Job, Register};
use crate::FiniteValue;
use crate::simd::{self, Cap};

/// Proof that the processor has PCLMULQDQ, and these vectors.
#[derive(Clone, Copy, Debug)]
pub(super) struct Detected(Vectors);

#[derive(Clone, Copy, Debug)]
enum Vectors {
    Sse2,
    /// A product is still one lane, but eliminations run on vectors twice as wide.
    Avx2,
    /// With VPCLMULQDQ.
    Avx512,
}

/// What this processor has, the fastest last.
pub(super) fn detect() -> impl Iterator<Item = Detected> {
    let sse2 = simd::cap() > Cap::Scalar && is_x86_feature_detected!("pclmulqdq");
    let avx2 = sse2 && is_x86_feature_detected!("avx2");
    let avx512 = avx2
        && simd::cap() > Cap::Avx2
        && is_x86_feature_detected!("vpclmulqdq")
        && is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vl");
    let all = [(Vectors::Sse2, sse2), (Vectors::Avx2, avx2), (Vectors::Avx512, avx512)];
    all.into_iter().filter_map(|(vectors, found)| found.then_some(Detected(vectors)))
}

impl Detected {
    #[inline]
    pub(super) fn run<J: Job>(self, job: J) -> J::Output {
        match self.0 {
            Vectors::Sse2 => self.run_narrow(job),
            // SAFETY: `detect` gives `Avx2` only if the processor has these features.
            Vectors::Avx2 => unsafe { on_xmm_with_avx2(job) },
            // SAFETY: `detect` gives `Avx512` only if the processor has these features.
            Vectors::Avx512 => unsafe { on_zmm(job) },
        }
    }

    #[inline]
    pub(super) fn run_narrow<J: Job>(self, job: J) -> J::Output {
        // SAFETY: `detect` makes a `Detected` only if the processor has PCLMULQDQ.
        unsafe { on_xmm(job) }
    }
}

#[target_feature(enable = "pclmulqdq")]
fn on_xmm<J: Job>(job: J) -> J::Output {
    job.run::<Xmm>()
}

#[target_feature(enable = "pclmulqdq,avx2")]
fn on_xmm_with_avx2<J: Job>(job: J) -> J::Output {
    job.run::<Xmm>()
}

#[target_feature(enable = "pclmulqdq,vpclmulqdq,avx512f,avx512bw,avx512vl")]
fn on_zmm<J: Job>(job: J) -> J::Output {
    job.run::<Zmm>()
}

#[derive(Clone, Copy)]
#[repr(transparent)]
struct Xmm(__m128i);

#[derive(Clone, Copy)]
struct Zmm(__m512i);

impl Zmm {
    #[inline(always)]
    fn split(self) -> [Xmm; 4] {
        // SAFETY: both types are 64 bytes, and any bits are valid in both.
        unsafe { transmute::<__m512i, [Xmm; 4]>(self.0) }
    }
}

impl Register for Xmm {
    const COUNT: usize = 1;

    #[inline(always)]
    fn splat(bits: u128) -> Self {
        // SAFETY: both types are 16 bytes, and any bits are valid in both.
        Xmm(unsafe { transmute::<u128, __m128i>(bits) })
    }

    #[inline(always)]
    fn load<const HALF: usize>(values: &[FiniteValue]) -> Self {
        let (halves, _) = values[0].inline.as_chunks();
        // SAFETY: both types are 16 bytes, and any bits are valid in both.
        Xmm(unsafe { transmute::<[u64; 2], __m128i>(halves[HALF]) })
    }

    #[inline(always)]
    fn store<const HALF: usize>(self, values: &mut [FiniteValue]) {
        let (halves, _) = values[0].inline.as_chunks_mut();
        // SAFETY: both types are 16 bytes, and any bits are valid in both.
        halves[HALF] = unsafe { transmute::<__m128i, [u64; 2]>(self.0) };
    }

    #[inline(always)]
    fn sum(self) -> u128 {
        // SAFETY: both types are 16 bytes, and any bits are valid in both.
        unsafe { transmute::<__m128i, u128>(self.0) }
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        // SAFETY: a job is given `Xmm` only after its instructions were detected.
        Xmm(unsafe { _mm_xor_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: a job is given `Xmm` only after its instructions were detected.
        Xmm(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn clmul<const WORDS: i32>(self, other: Self) -> Self {
        // SAFETY: a job is given `Xmm` only after its instructions were detected.
        Xmm(unsafe { _mm_clmulepi64_si128::<WORDS>(self.0, other.0) })
    }

    #[inline(always)]
    fn up(self) -> Self {
        // SAFETY: a job is given `Xmm` only after its instructions were detected.
        Xmm(unsafe { _mm_slli_si128::<8>(self.0) })
    }

    #[inline(always)]
    fn down(self) -> Self {
        // SAFETY: a job is given `Xmm` only after its instructions were detected.
        Xmm(unsafe { _mm_srli_si128::<8>(self.0) })
    }

    #[inline(always)]
    fn shl(self, count: u32) -> Self {
        // SAFETY: a job is given `Xmm` only after its instructions were detected.
        Xmm(unsafe { _mm_sll_epi64(self.0, Xmm::splat(count.into()).0) })
    }

    #[inline(always)]
    fn shr(self, count: u32) -> Self {
        // SAFETY: a job is given `Xmm` only after its instructions were detected.
        Xmm(unsafe { _mm_srl_epi64(self.0, Xmm::splat(count.into()).0) })
    }
}

impl Register for Zmm {
    const COUNT: usize = 4;

    #[inline(always)]
    fn splat(bits: u128) -> Self {
        // SAFETY: a job is given `Zmm` only after its instructions were detected.
        Zmm(unsafe { _mm512_broadcast_i32x4(Xmm::splat(bits).0) })
    }

    #[inline(always)]
    fn load<const HALF: usize>(values: &[FiniteValue]) -> Self {
        // SAFETY: a job is given `Zmm` only after its instructions were detected.
        unsafe {
            let mut lanes = _mm512_zextsi128_si512(Xmm::load::<HALF>(values).0);
            if values.len() > 1 {
                lanes = _mm512_inserti32x4::<1>(lanes, Xmm::load::<HALF>(&values[1..]).0);
            }
            if values.len() > 2 {
                lanes = _mm512_inserti32x4::<2>(lanes, Xmm::load::<HALF>(&values[2..]).0);
            }
            if values.len() > 3 {
                lanes = _mm512_inserti32x4::<3>(lanes, Xmm::load::<HALF>(&values[3..]).0);
            }
            Zmm(lanes)
        }
    }

    #[inline(always)]
    fn store<const HALF: usize>(self, values: &mut [FiniteValue]) {
        for (i, lane) in self.split().into_iter().enumerate() {
            if i < values.len() {
                lane.store::<HALF>(&mut values[i..]);
            }
        }
    }

    #[inline(always)]
    fn sum(self) -> u128 {
        let [a, b, c, d] = self.split();
        a.xor(b).xor(c.xor(d)).sum()
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        // SAFETY: a job is given `Zmm` only after its instructions were detected.
        Zmm(unsafe { _mm512_xor_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: a job is given `Zmm` only after its instructions were detected.
        Zmm(unsafe { _mm512_and_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn clmul<const WORDS: i32>(self, other: Self) -> Self {
        // SAFETY: a job is given `Zmm` only after its instructions were detected.
        Zmm(unsafe { _mm512_clmulepi64_epi128::<WORDS>(self.0, other.0) })
    }

    #[inline(always)]
    fn up(self) -> Self {
        // SAFETY: a job is given `Zmm` only after its instructions were detected.
        Zmm(unsafe { _mm512_bslli_epi128::<8>(self.0) })
    }

    #[inline(always)]
    fn down(self) -> Self {
        // SAFETY: a job is given `Zmm` only after its instructions were detected.
        Zmm(unsafe { _mm512_bsrli_epi128::<8>(self.0) })
    }

    #[inline(always)]
    fn shl(self, count: u32) -> Self {
        // SAFETY: a job is given `Zmm` only after its instructions were detected.
        Zmm(unsafe { _mm512_sll_epi64(self.0, Xmm::splat(count.into()).0) })
    }

    #[inline(always)]
    fn shr(self, count: u32) -> Self {
        // SAFETY: a job is given `Zmm` only after its instructions were detected.
        Zmm(unsafe { _mm512_srl_epi64(self.0, Xmm::splat(count.into()).0) })
    }
}
