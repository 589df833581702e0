//! Products of packed polynomials, and their remainders modulo f.

use std::hint::black_box;

use super::Packed;
use super::lanes::{LANES, Lanes, SmallPrime, ZERO, add_multiple, combination, window};

/// A polynomial a between zeros, so that the coefficients of each xⁱ·a are a window.
pub(super) struct Factor([u16; 3 * LANES]);

impl Factor {
    #[inline(always)]
    pub(super) fn new(a: &Lanes) -> Self {
        let mut factor = Factor([0; 3 * LANES]);
        factor.set(a);
        factor
    }

    #[inline(always)]
    pub(super) fn set(&mut self, a: &Lanes) {
        self.0[LANES..2 * LANES].copy_from_slice(a);
    }
}

/// An unreduced product low + xᵐ·high. The lanes of `low` from m on are ignored.
#[derive(Clone, Copy)]
pub(super) struct Product {
    low: Lanes,
    high: Lanes,
}

impl Product {
    #[inline(always)]
    pub(super) fn of(a: Lanes) -> Self {
        Product { low: a, high: ZERO }
    }

    #[inline(always)]
    pub(super) fn remainders(self, prime: SmallPrime) -> Self {
        Product { low: prime.remainders(self.low), high: prime.remainders(self.high) }
    }
}

/// The constants of the reduction modulo p and f.
pub(super) struct Reducer {
    prime: SmallPrime,
    m: usize,
    /// How many products can be added to reduced coefficients; at least one.
    pub(super) room: usize,
    /// All ones in the first m lanes.
    mask: Lanes,
    /// xᵐ⁺ʲ modulo f, for j below m − 1.
    powers: Vec<Lanes>,
}

impl Reducer {
    pub(super) fn new(prime: SmallPrime, modulus: &[u16]) -> Self {
        let m = modulus.len() - 1;
        let mut mask = ZERO;
        mask[..m].fill(u16::MAX);
        let mut tail = ZERO;
        tail[..m].copy_from_slice(&modulus[..m]);
        let mut powers = vec![prime.negatives(tail)];
        for j in 0..m - 2 {
            let mut next = ZERO;
            next[1..m].copy_from_slice(&powers[j][..m - 1]);
            add_multiple(&mut next, powers[j][m - 1], &powers[0]);
            powers.push(prime.remainders(next));
        }
        Reducer { prime, m, room: Packed::room(prime.p.into(), m), mask, powers }
    }

    /// sum + a·b, as the sum of the bᵢ·xⁱ·a.
    #[inline(always)]
    pub(super) fn add_product(&self, mut sum: Product, a: &Factor, b: &Lanes) -> Product {
        let m = self.m.min(LANES);
        for (i, &c) in b[..m].iter().enumerate() {
            // Without this the compiler vectorises across the i.
            let Factor(a) = black_box(a);
            add_multiple(&mut sum.low, c, window(a, LANES - i));
            add_multiple(&mut sum.high, c, window(a, LANES - i + m));
        }
        sum
    }

    /// The remainder modulo p and f.
    #[inline(always)]
    pub(super) fn reduce(&self, product: Product) -> Lanes {
        let Product { mut low, high } = product.remainders(self.prime);
        for (lane, mask) in low.iter_mut().zip(&self.mask) {
            *lane &= mask;
        }
        self.prime.remainders(combination(low, &high, &self.powers))
    }
}
