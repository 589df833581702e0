//! GF(p)\[x\]/(f) for small odd p and f of degree at most 32, where a coefficient is one byte.
//!
//! Products are summed in 16 bits, and taken modulo p only when the next might not fit.

mod lanes;
mod products;
#[cfg(test)]
mod tests;

use std::slice::from_ref;
use std::sync::OnceLock;

use pulp::Arch;

use self::lanes::{LANES, Lanes, SmallPrime, ZERO};
use self::lanes::{add_multiple, combination, from_bytes, pack, unpack, window};
use self::products::{Factor, Product, Reducer};
use super::FiniteValue;
use super::prime::Prime;
use super::value::INLINE;
use crate::parallel::once;

pub(super) struct Packed {
    arch: Arch,
    prime: SmallPrime,
    modulus: Vec<u16>,
    f: Reducer,
    /// Entry k holds the images of the xʲ under Frobenius to the power k, once it has been asked
    /// for: at most 2 KiB each.
    frobenius: Vec<OnceLock<Vec<Lanes>>>,
}

impl Packed {
    /// How many products of elements can be added to reduced coefficients within 16 bits.
    fn room(p: u64, m: usize) -> usize {
        let largest = p as usize - 1;
        (usize::from(u16::MAX) - largest) / (m * largest * largest)
    }

    /// Whether GF(pᵐ) is packed, for odd p: every m ≤ 32 is if p ≤ 43.
    pub(super) fn holds(p: u64, m: usize) -> bool {
        p < 128 && m <= LANES && Self::room(p, m) > 0
    }

    pub(super) fn new(p: u64, modulus: &[u64], arch: Arch) -> Self {
        let prime = SmallPrime::new(p as u16);
        let modulus: Vec<u16> = modulus.iter().map(|&c| c as u16).collect();
        let f = Reducer::new(prime, &modulus);
        let frobenius = vec![OnceLock::new(); modulus.len() - 1];
        Packed { arch, prime, modulus, f, frobenius }
    }

    /// The value with these coefficients, at most m in number.
    pub(super) fn with_digits(digits: impl Iterator<Item = u64>) -> FiniteValue {
        let mut bytes = [0; LANES];
        for (byte, digit) in bytes.iter_mut().zip(digits) {
            *byte = digit as u8;
        }
        from_bytes(bytes)
    }

    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// Runs `work` on the widest vectors. The bound makes it a closure that is called only once:
    /// any other is called through a shim, which is compiled without those instructions.
    #[inline(always)]
    fn vectorised<T>(&self, work: impl FnOnce() -> T) -> T {
        self.arch.dispatch(work)
    }

    pub(super) fn add(&self, a: &FiniteValue, b: &FiniteValue) -> FiniteValue {
        FiniteValue::from_fn(INLINE, |w| self.prime.add_bytes(a.inline[w], b.inline[w]))
    }

    pub(super) fn sub(&self, a: &FiniteValue, b: &FiniteValue) -> FiniteValue {
        FiniteValue::from_fn(INLINE, |w| self.prime.sub_bytes(a.inline[w], b.inline[w]))
    }

    pub(super) fn mul(&self, a: &FiniteValue, b: &FiniteValue) -> FiniteValue {
        self.dot(from_ref(a), from_ref(b))
    }

    /// Σ aᵢ·bᵢ, divided by f once.
    pub(super) fn dot(&self, a: &[FiniteValue], b: &[FiniteValue]) -> FiniteValue {
        self.vectorised(
            #[inline(always)]
            || {
                let mut sum = Product::of(ZERO);
                let mut factor = Factor::new(&ZERO);
                let mut room = self.f.room;
                for (a, b) in a.iter().zip(b) {
                    if room == 0 {
                        sum = sum.remainders(self.prime);
                        room = self.f.room;
                    }
                    factor.set(&unpack(a));
                    sum = self.f.add_product(sum, &factor, &unpack(b));
                    room -= 1;
                }
                pack(&self.f.reduce(sum))
            },
        )
    }

    /// yᵢ ← c·yᵢ.
    pub(super) fn scale(&self, y: &mut [FiniteValue], c: &FiniteValue) {
        self.vectorised(
            #[inline(always)]
            || {
                let c = Factor::new(&unpack(c));
                for y in y {
                    let product = self.f.add_product(Product::of(ZERO), &c, &unpack(y));
                    *y = pack(&self.f.reduce(product));
                }
            },
        )
    }

    /// yᵢ ← yᵢ − c·xᵢ.
    pub(super) fn sub_scaled(&self, y: &mut [FiniteValue], c: &FiniteValue, x: &[FiniteValue]) {
        self.vectorised(
            #[inline(always)]
            || {
                let minus_c = Factor::new(&self.prime.negatives(unpack(c)));
                for (y, x) in y.iter_mut().zip(x) {
                    let sum = self.f.add_product(Product::of(unpack(y)), &minus_c, &unpack(x));
                    *y = pack(&self.f.reduce(sum));
                }
            },
        )
    }

    /// Raises each value to the power pᵏ, for k below m.
    pub(super) fn frobenius(&self, k: usize, values: &mut [FiniteValue]) {
        if k == 0 {
            return;
        }
        let images = once(&self.frobenius[k], || self.tabulate(k));
        self.vectorised(
            #[inline(always)]
            || {
                for value in values {
                    *value =
                        pack(&self.prime.remainders(combination(ZERO, &unpack(value), images)));
                }
            },
        )
    }

    fn tabulate(&self, k: usize) -> Vec<Lanes> {
        let x = Self::with_digits([0, 1].into_iter());
        let mut image_of_x = [x.clone()];
        if k == 1 {
            for _ in 1..self.prime.p {
                self.scale(&mut image_of_x, &x);
            }
        } else {
            for _ in 0..k {
                self.frobenius(1, &mut image_of_x);
            }
        }
        let mut images = Vec::new();
        let mut power = FiniteValue::constant(1);
        for _ in 0..self.degree() {
            images.push(unpack(&power));
            power = self.mul(&power, &image_of_x[0]);
        }
        images
    }

    /// By Euclid's algorithm, with u ≡ g·a and v ≡ h·a throughout.
    pub(super) fn inverse(&self, a: &FiniteValue) -> Option<FiniteValue> {
        // Twice the lanes, so that a shifted v or h fits. Those two have degree below m.
        let padded = |coefficients: &[u16]| {
            let mut padded = [0; 2 * LANES];
            padded[..coefficients.len()].copy_from_slice(coefficients);
            padded
        };
        let mut u = padded(&self.modulus);
        let mut g = padded(&[]);
        let mut v = padded(&unpack(a));
        let mut h = padded(&[1]);
        let mut degree_of_u = self.degree();
        loop {
            let degree_of_v = v[..degree_of_u].iter().rposition(|&c| c != 0)?;
            let over_top = self.inverse_of_digit(v[degree_of_v]);
            if degree_of_v == 0 {
                let mut inverse = ZERO;
                self.add_reduced(&mut inverse, over_top, window(&h, 0));
                return Some(pack(&inverse));
            }
            for shift in (0..=degree_of_u - degree_of_v).rev() {
                let c = self.cancelling(u[shift + degree_of_v], over_top);
                self.add_reduced(&mut u[shift..], c, window(&v, 0));
                self.add_reduced(&mut g[shift..], c, window(&h, 0));
            }
            (u, g, v, h) = (v, h, u, g);
            degree_of_u = degree_of_v;
        }
    }

    /// The rank over GF(p).
    pub(super) fn rank(&self, values: &[FiniteValue]) -> usize {
        let mut rows: Vec<Lanes> = values.iter().map(unpack).collect();
        let mut rank = 0;
        while let Some(pivot) = rows.pop() {
            let Some(place) = pivot.iter().position(|&c| c != 0) else { continue };
            let over_pivot = self.inverse_of_digit(pivot[place]);
            for row in &mut rows {
                let c = self.cancelling(row[place], over_pivot);
                self.add_reduced(row, c, &pivot);
            }
            rank += 1;
        }
        rank
    }

    fn inverse_of_digit(&self, c: u16) -> u16 {
        Prime(self.prime.p.into()).inverse(c.into()).expect("the digit is not 0") as u16
    }

    /// The c for which entry + c·pivot = 0.
    fn cancelling(&self, entry: u16, over_pivot: u16) -> u16 {
        self.prime.remainder((self.prime.p - entry) * over_pivot)
    }

    /// y ← y + c·x modulo p, on the first 32 numbers of y.
    fn add_reduced(&self, y: &mut [u16], c: u16, x: &Lanes) {
        let mut sum = *window(y, 0);
        add_multiple(&mut sum, c, x);
        y[..LANES].copy_from_slice(&self.prime.remainders(sum));
    }
}
