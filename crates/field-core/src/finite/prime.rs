//! Arithmetic modulo a prime of one word.

/// GF(p), on the numbers below p.
#[derive(Clone, Copy)]
pub(super) struct Prime(pub(super) u64);

impl Prime {
    #[inline]
    pub(super) fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.0 - b)
    }

    #[inline]
    pub(super) fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(std::hint::select_unpredictable(borrow, self.0, 0))
    }

    #[inline]
    pub(super) fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    #[inline]
    fn reduce(self, n: u128) -> u64 {
        (n % u128::from(self.0)) as u64
    }

    /// The map x ↦ c·x, which needs no division once ⌊2⁶⁴·c/p⌋ is known (Shoup).
    #[inline]
    pub(super) fn times(self, c: u64) -> impl Fn(u64) -> u64 {
        let p = u128::from(self.0);
        let c = u128::from(c);
        let ratio = u128::from(((c << 64) / p) as u64);
        move |x| {
            let below_2p = u128::from(x) * c - ((u128::from(x) * ratio) >> 64) * p;
            below_2p.min(below_2p.wrapping_sub(p)) as u64
        }
    }

    /// Σ a·b, reduced once.
    #[inline]
    pub(super) fn dot(self, pairs: impl ExactSizeIterator<Item = (u64, u64)>) -> u64 {
        if self.0 < 1 << 24 && pairs.len() <= 1 << 16 {
            // The sum fits a word, and the casts let the compiler use 32-bit vector products.
            let products = pairs.map(|(a, b)| u64::from(a as u32) * u64::from(b as u32));
            return products.fold(0, u64::wrapping_add) % self.0;
        }
        let (sum, carries) = pairs.fold((0u128, 0u64), |(sum, carries), (a, b)| {
            let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries + u64::from(carry))
        });
        let high = self.reduce(u128::from(carries) << 64 | sum >> 64);
        self.reduce(u128::from(high) << 64 | u128::from(sum as u64))
    }

    /// By Euclid's algorithm. The cofactors alternate in sign, so only their sizes are kept.
    pub(super) fn inverse(self, a: u64) -> Option<u64> {
        let mut r = (self.0, a);
        let mut s = (0, 1);
        let mut negative = false;
        while r.1 > 1 {
            (r, s, negative) = ((r.1, r.0 % r.1), (s.1, s.0 + r.0 / r.1 * s.1), !negative);
        }
        (r.1 == 1).then(|| if negative { self.0 - s.1 } else { s.1 })
    }
}
