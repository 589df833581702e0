//! Products and slice kernels modulo a binary polynomial of degree at most 128.

use super::registers::{Job, Register};
use crate::FiniteValue;

/// m ≤ 64.
const ONE_WORD: u8 = 0;
/// m > 64, and the tail and the reciprocal have one word each.
const SPARSE: u8 = 1;
const DENSE: u8 = 2;

/// The constants of Barrett's reduction modulo f = xᵐ + tail.
pub(super) struct Barrett {
    pub(super) m: u32,
    pub(super) tail: u128,
    /// 2ᵐ − 1.
    pub(super) mask: u128,
    /// ⌊xⁿ·tail / f⌋, where n is 64 if m ≤ 64 and otherwise 128.
    pub(super) reciprocal: u128,
}

/// [`Barrett`] in registers.
#[derive(Clone, Copy)]
pub(super) struct Reducer<V, const SHAPE: u8> {
    /// How many bits of the top word are used.
    used: u32,
    tail: V,
    mask: V,
    reciprocal: V,
}

/// An unreduced product: its parts at x⁰, x⁶⁴ and x¹²⁸.
type Product<V> = [V; 3];

impl<V: Register, const SHAPE: u8> Reducer<V, SHAPE> {
    #[inline(always)]
    fn new(f: &Barrett) -> Self {
        let tail = V::splat(f.tail);
        let mask = V::splat(f.mask);
        let reciprocal = V::splat(f.reciprocal);
        Reducer { used: (f.m - 1) % 64 + 1, tail, mask, reciprocal }
    }

    #[inline(always)]
    fn add_product(self, [low, middle, high]: Product<V>, a: V, b: V) -> Product<V> {
        let low = low.xor(a.clmul::<0x00>(b));
        if SHAPE == ONE_WORD {
            return [low, middle, high];
        }
        [low, middle.xor(a.clmul::<0x01>(b)).xor(a.clmul::<0x10>(b)), high.xor(a.clmul::<0x11>(b))]
    }

    /// The quotient is q = h + ⌊h·reciprocal / xⁿ⌋ for h = ⌊product / xᵐ⌋, and the remainder is
    /// the low m bits of product + q·tail.
    #[inline(always)]
    fn reduce(self, [low, middle, high]: Product<V>) -> V {
        let Reducer { used, tail, mask, reciprocal } = self;
        if SHAPE == ONE_WORD {
            let h = low.shr(used).xor(low.down().shl(64 - used));
            let q = h.xor(h.clmul::<0x00>(reciprocal).down());
            return low.xor(q.clmul::<0x00>(tail)).and(mask);
        }
        let straddle = middle.xor(low.down()).xor(high.up());
        let h = straddle.shr(used).xor(high.xor(middle.down()).shl(64 - used));
        let mut q = h.xor(h.clmul::<0x01>(reciprocal).down());
        let mut middle = middle;
        if SHAPE == DENSE {
            q = q.xor(h.clmul::<0x10>(reciprocal).down()).xor(h.clmul::<0x11>(reciprocal));
            middle = middle.xor(q.clmul::<0x10>(tail));
        }
        low.xor(q.clmul::<0x00>(tail)).xor(middle.xor(q.clmul::<0x01>(tail)).up()).and(mask)
    }

    #[inline(always)]
    fn mul(self, a: V, b: V) -> V {
        self.reduce(self.add_product([V::splat(0); 3], a, b))
    }

    #[inline(always)]
    fn square(self, a: V) -> V {
        self.reduce([a.clmul::<0x00>(a), V::splat(0), a.clmul::<0x11>(a)])
    }
}

/// A computation modulo f, compiled for each shape of f.
pub(super) trait Kernel {
    type Output;
    fn run<V: Register, const SHAPE: u8>(self, f: Reducer<V, SHAPE>) -> Self::Output;
}

/// A kernel with its modulus.
pub(super) struct Modulo<'a, K>(pub(super) &'a Barrett, pub(super) K);

impl<K: Kernel> Job for Modulo<'_, K> {
    type Output = K::Output;

    #[inline(always)]
    fn run<V: Register>(self) -> K::Output {
        let Modulo(f, kernel) = self;
        if f.m <= 64 {
            kernel.run(Reducer::<V, ONE_WORD>::new(f))
        } else if (f.tail | f.reciprocal) >> 64 == 0 {
            kernel.run(Reducer::<V, SPARSE>::new(f))
        } else {
            kernel.run(Reducer::<V, DENSE>::new(f))
        }
    }
}

/// Runs `$body` with `$range` as each run of `V::COUNT` indices below `$length`, and then as the
/// rest. The body is repeated so that the whole runs have a constant length.
macro_rules! for_runs {
    ($range:ident in $length:expr => $body:block) => {
        let mut start = 0;
        let length = $length;
        while length - start >= V::COUNT {
            let $range = || start..start + V::COUNT;
            $body
            start += V::COUNT;
        }
        if start < length {
            let $range = || start..length;
            $body
        }
    };
}
pub(super) use for_runs;

/// Σ aᵢ·bᵢ.
pub(super) struct Dot<'a>(pub(super) &'a [FiniteValue], pub(super) &'a [FiniteValue]);

impl Kernel for Dot<'_> {
    type Output = u128;

    #[inline(always)]
    fn run<V: Register, const SHAPE: u8>(self, f: Reducer<V, SHAPE>) -> u128 {
        let length = self.0.len().min(self.1.len());
        let a = &self.0[..length];
        let b = &self.1[..length];
        let mut sum = [V::splat(0); 3];
        for_runs!(run in length => {
            sum = f.add_product(sum, V::load::<0>(&a[run()]), V::load::<0>(&b[run()]));
        });
        f.reduce(sum).sum()
    }
}

/// yᵢ ← c·yᵢ.
pub(super) struct Scale<'a>(pub(super) &'a mut [FiniteValue], pub(super) &'a FiniteValue);

impl Kernel for Scale<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Register, const SHAPE: u8>(self, f: Reducer<V, SHAPE>) {
        let y = self.0;
        let c = V::splat(self.1.bits());
        for_runs!(run in y.len() => {
            f.mul(c, V::load::<0>(&y[run()])).store::<0>(&mut y[run()]);
        });
    }
}

/// yᵢ ← yᵢ + c·xᵢ.
pub(super) struct AddScaled<'a>(
    pub(super) &'a mut [FiniteValue],
    pub(super) &'a FiniteValue,
    pub(super) &'a [FiniteValue],
);

impl Kernel for AddScaled<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Register, const SHAPE: u8>(self, f: Reducer<V, SHAPE>) {
        let length = self.0.len().min(self.2.len());
        let y = &mut self.0[..length];
        let c = V::splat(self.1.bits());
        let x = &self.2[..length];
        for_runs!(run in length => {
            f.mul(c, V::load::<0>(&x[run()])).xor(V::load::<0>(&y[run()])).store::<0>(&mut y[run()]);
        });
    }
}

/// yᵢ ← yᵢ².
pub(super) struct Square<'a>(pub(super) &'a mut [FiniteValue]);

impl Kernel for Square<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Register, const SHAPE: u8>(self, f: Reducer<V, SHAPE>) {
        let y = self.0;
        for_runs!(run in y.len() => {
            f.square(V::load::<0>(&y[run()])).store::<0>(&mut y[run()]);
        });
    }
}
