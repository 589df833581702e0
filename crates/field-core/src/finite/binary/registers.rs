//! Vectors of 128-bit lanes, on which each kernel is written once for all instruction sets.

#[cfg(target_arch = "x86_64")]
use super::x86;
use crate::FiniteValue;

/// A vector of lanes, each of two words. Every operation acts lane by lane.
///
/// Code that is generic over this trait is `#[inline(always)]` and calls it outside closures:
/// only so is it compiled with the instructions that the dispatcher enables.
pub(super) trait Register: Copy {
    const COUNT: usize;
    fn splat(bits: u128) -> Self;
    /// The words 2·`HALF` and 2·`HALF` + 1 of 1 to `COUNT` values, and zeros after them.
    fn load<const HALF: usize>(values: &[FiniteValue]) -> Self;
    /// Overwrites those words of 1 to `COUNT` values.
    fn store<const HALF: usize>(self, values: &mut [FiniteValue]);
    /// The sum of the lanes.
    fn sum(self) -> u128;
    fn xor(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    /// The carry-less product of word `WORDS & 1` of this lane and word `WORDS >> 4` of the other.
    fn clmul<const WORDS: i32>(self, other: Self) -> Self;
    /// The low word moved to the high one.
    fn up(self) -> Self;
    /// The high word moved to the low one.
    fn down(self) -> Self;
    /// Each word shifted by at most 64 bits.
    fn shl(self, count: u32) -> Self;
    /// Each word shifted by at most 64 bits.
    fn shr(self, count: u32) -> Self;
}

/// A computation that can run on any instruction set.
pub(super) trait Job {
    type Output;
    fn run<V: Register>(self) -> Self::Output;
}

/// An instruction set that this machine has.
#[derive(Clone, Copy, Debug)]
pub(in crate::finite) struct InstructionSet {
    #[cfg(target_arch = "x86_64")]
    x86: Option<x86::Detected>,
}

impl InstructionSet {
    /// All of them, from the portable one to the fastest.
    pub(super) fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        return std::iter::once(None).chain(x86::detect().map(Some)).map(|x86| Self { x86 });
        #[cfg(not(target_arch = "x86_64"))]
        std::iter::once(Self {})
    }

    pub(in crate::finite) fn fastest() -> Self {
        Self::available().last().expect("the portable set is always there")
    }

    /// Runs on the widest vectors.
    #[inline]
    pub(super) fn run<J: Job>(self, job: J) -> J::Output {
        #[cfg(target_arch = "x86_64")]
        if let Some(x86) = self.x86 {
            return x86.run(job);
        }
        run_portable(job)
    }

    /// Runs on one lane.
    #[inline]
    pub(super) fn run_narrow<J: Job>(self, job: J) -> J::Output {
        #[cfg(target_arch = "x86_64")]
        if let Some(x86) = self.x86 {
            return x86.run_narrow(job);
        }
        run_portable(job)
    }
}

#[inline(never)]
fn run_portable<J: Job>(job: J) -> J::Output {
    job.run::<u128>()
}

fn map_words(lane: u128, map: impl Fn(u64) -> u64) -> u128 {
    u128::from(map((lane >> 64) as u64)) << 64 | u128::from(map(lane as u64))
}

/// The portable lane.
impl Register for u128 {
    const COUNT: usize = 1;

    fn splat(bits: u128) -> Self {
        bits
    }

    fn load<const HALF: usize>(values: &[FiniteValue]) -> Self {
        values[0].half(HALF)
    }

    fn store<const HALF: usize>(self, values: &mut [FiniteValue]) {
        values[0].inline[2 * HALF] = self as u64;
        values[0].inline[2 * HALF + 1] = (self >> 64) as u64;
    }

    fn sum(self) -> u128 {
        self
    }

    fn xor(self, other: Self) -> Self {
        self ^ other
    }

    fn and(self, other: Self) -> Self {
        self & other
    }

    fn clmul<const WORDS: i32>(self, other: Self) -> Self {
        let a = u128::from((self >> (64 * (WORDS & 1))) as u64);
        let b = (other >> (64 * (WORDS >> 4))) as u64;
        let mut multiples = [0, a, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
        (2..16).for_each(|i| multiples[i] = multiples[i / 2] << 1 ^ multiples[i % 2]);
        (0..16).rev().fold(0, |sum, i| sum << 4 ^ multiples[(b >> (4 * i) & 15) as usize])
    }

    fn up(self) -> Self {
        self << 64
    }

    fn down(self) -> Self {
        self >> 64
    }

    fn shl(self, count: u32) -> Self {
        map_words(self, |word| word.unbounded_shl(count))
    }

    fn shr(self, count: u32) -> Self {
        map_words(self, |word| word.unbounded_shr(count))
    }
}
