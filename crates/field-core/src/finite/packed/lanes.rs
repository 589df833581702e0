//! Vectors of 32 small numbers, in loops that the compiler turns into vector instructions.
//!
//! What is `#[inline(always)]` here is compiled with the instructions that its caller enables.

use std::hint::black_box;

use crate::FiniteValue;

/// The bytes in a value, and so the greatest degree that is packed.
pub(super) const LANES: usize = 32;

/// Coefficients from the constant up, with room for a sum of products.
pub(super) type Lanes = [u16; LANES];

pub(super) const ZERO: Lanes = [0; LANES];

#[inline(always)]
fn bytes(a: &FiniteValue) -> [u8; LANES] {
    let mut bytes = [0; LANES];
    for (eight, word) in bytes.as_chunks_mut().0.iter_mut().zip(a.inline) {
        *eight = word.to_le_bytes();
    }
    bytes
}

#[inline(always)]
pub(super) fn from_bytes(bytes: [u8; LANES]) -> FiniteValue {
    let mut words = [0; LANES / 8];
    for (word, eight) in words.iter_mut().zip(bytes.as_chunks().0) {
        *word = u64::from_le_bytes(*eight);
    }
    FiniteValue::from_inline(words)
}

#[inline(always)]
pub(super) fn unpack(a: &FiniteValue) -> Lanes {
    let mut lanes = ZERO;
    // Seen as four words, the bytes would be shifted out one by one.
    let bytes = bytes(a);
    for (lane, &byte) in lanes.iter_mut().zip(black_box(&bytes)) {
        *lane = u16::from(byte);
    }
    lanes
}

/// The value with these coefficients, each below p.
#[inline(always)]
pub(super) fn pack(lanes: &Lanes) -> FiniteValue {
    let mut bytes = [0; LANES];
    for (byte, &lane) in bytes.iter_mut().zip(lanes) {
        *byte = lane as u8;
    }
    // Likewise they would be shifted in one by one.
    from_bytes(*black_box(&bytes))
}

/// The 32 numbers from `start` on.
#[inline(always)]
pub(super) fn window(numbers: &[u16], start: usize) -> &Lanes {
    numbers[start..].first_chunk().expect("the numbers are padded")
}

/// y ← y + c·x, which has to fit.
#[inline(always)]
pub(super) fn add_multiple(y: &mut Lanes, c: u16, x: &Lanes) {
    for i in 0..LANES {
        y[i] += c * x[i];
    }
}

/// start + Σ cᵢ·rowᵢ, which has to fit.
#[inline(always)]
pub(super) fn combination(start: Lanes, c: &Lanes, rows: &[Lanes]) -> Lanes {
    let mut sum = start;
    for (&c, row) in c.iter().zip(rows) {
        // Without this the compiler vectorises across rows, with gathers.
        add_multiple(&mut sum, c, black_box(row));
    }
    sum
}

/// A 1 in each byte.
const ONES: u64 = u64::from_le_bytes([1; 8]);

/// An odd prime below 128, so that the sum of two coefficients is a byte.
#[derive(Clone, Copy)]
pub(super) struct SmallPrime {
    pub(super) p: u16,
    /// ⌊2¹⁶/p⌋.
    ratio: u16,
}

impl SmallPrime {
    pub(super) fn new(p: u16) -> Self {
        SmallPrime { p, ratio: u16::MAX / p }
    }

    /// a + b modulo p, byte by byte.
    #[inline]
    pub(super) fn add_bytes(self, a: u64, b: u64) -> u64 {
        let p = u64::from(self.p);
        let below_2p = a + b;
        // A byte is at least p if adding 128 − p sets its top bit.
        let too_large = (below_2p + (128 - p) * ONES) >> 7 & ONES;
        below_2p - too_large * p
    }

    /// a − b modulo p, byte by byte.
    #[inline]
    pub(super) fn sub_bytes(self, a: u64, b: u64) -> u64 {
        self.add_bytes(a, u64::from(self.p) * ONES - b)
    }

    /// n modulo p. The quotient is estimated by a product, and is short by at most 1.
    #[inline(always)]
    pub(super) fn remainder(self, n: u16) -> u16 {
        let quotient = ((u32::from(n) * u32::from(self.ratio)) >> 16) as u16;
        let below_2p = n - quotient * self.p;
        below_2p.min(below_2p.wrapping_sub(self.p))
    }

    #[inline(always)]
    pub(super) fn remainders(self, mut lanes: Lanes) -> Lanes {
        for lane in &mut lanes {
            *lane = self.remainder(*lane);
        }
        lanes
    }

    /// −n modulo p, lane by lane, for n below p.
    #[inline(always)]
    pub(super) fn negatives(self, mut lanes: Lanes) -> Lanes {
        for lane in &mut lanes {
            *lane = (self.p - *lane).min(lane.wrapping_neg());
        }
        lanes
    }
}
