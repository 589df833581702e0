//! Integers that allocate only when they outgrow a machine word.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::residue::Residues;

/// An integer. `Big` never holds a value that fits `Small`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Integer {
    Small(i64),
    Big(Box<BigInt>),
}

use Integer::{Big, Small};

impl Integer {
    pub(crate) const ZERO: Integer = Small(0);
    pub(crate) const ONE: Integer = Small(1);

    pub(crate) fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    pub(crate) fn to_i128(&self) -> Option<i128> {
        match self {
            Small(n) => Some((*n).into()),
            Big(n) => n.to_i128(),
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self, Small(1))
    }

    pub(crate) fn is_negative(&self) -> bool {
        match self {
            Small(n) => *n < 0,
            Big(n) => n.is_negative(),
        }
    }

    /// The least b with |n| < 2ᵇ.
    #[inline]
    pub(crate) fn bits(&self) -> usize {
        match self {
            Small(n) => (u64::BITS - n.unsigned_abs().leading_zeros()) as usize,
            Big(n) => n.bits() as usize,
        }
    }

    /// An upper bound on |n|/2^shift, up to the rounding of one `f64`.
    #[inline]
    pub(crate) fn magnitude(&self, shift: usize) -> f64 {
        match self {
            Small(n) if shift == 0 => n.unsigned_abs() as f64,
            _ => self.shifted_magnitude(shift),
        }
    }

    #[cold]
    fn shifted_magnitude(&self, shift: usize) -> f64 {
        (self.big().magnitude() >> shift).to_f64().map_or(f64::INFINITY, |x| x + 1.0)
    }

    /// An upper bound on log₂ max(|n|, 1), up to the rounding of one `f64`.
    pub(crate) fn log2(&self) -> f64 {
        let shift = self.bits().saturating_sub(64);
        self.magnitude(shift).max(1.0).log2() + shift as f64
    }

    /// About n/2^shift.
    #[inline]
    pub(crate) fn approximate(&self, shift: usize) -> f64 {
        match self {
            Small(n) if shift == 0 => *n as f64,
            _ => self.approximate_shifted(shift),
        }
    }

    /// Kept apart, as [`Self::remainder`] is.
    #[inline(never)]
    fn approximate_shifted(&self, shift: usize) -> f64 {
        (&*self.big() >> shift).to_f64().unwrap_or(f64::NAN)
    }

    /// Writes the digits of |n| in base 2^radix from the lowest, each with the sign of n. They have to fit.
    #[inline]
    pub(crate) fn write_digits(&self, radix: usize, digits: &mut [f64]) {
        match (self, digits) {
            (Small(n), [digit]) if n.unsigned_abs() >> radix == 0 => *digit = *n as f64,
            (_, digits) => self.write_digits_in_general(radix, digits),
        }
    }

    /// Kept apart, as [`Self::remainder`] is.
    #[inline(never)]
    fn write_digits_in_general(&self, radix: usize, digits: &mut [f64]) {
        assert!(self.bits() <= radix * digits.len(), "the digits do not fit");
        match self {
            Small(n) => spread(std::iter::once(n.unsigned_abs()), *n < 0, radix, digits),
            Big(n) => spread(n.iter_u64_digits(), n.is_negative(), radix, digits),
        }
    }

    /// The residue of least absolute value.
    pub(crate) fn centred(&self, modulus: &Self) -> Self {
        let m = modulus.big();
        let r = self.big().mod_floor(&m);
        if r > &*m >> 1 { r - &*m } else { r }.into()
    }

    /// An integer below 2⁵² that is congruent to this one.
    #[inline]
    pub(crate) fn partly_reduced(&self, field: &Residues) -> f64 {
        match self {
            Small(n) if n.unsigned_abs() < 1 << 52 => *n as f64,
            _ => self.remainder(field),
        }
    }

    /// Kept apart, so that the loops over short integers have no call in them.
    #[inline(never)]
    fn remainder(&self, field: &Residues) -> f64 {
        match self {
            Small(n) => (n % field.prime() as i64) as f64,
            Big(n) => {
                let p = field.prime();
                let mut digits = n.iter_u64_digits().rev();
                let top = digits.next().map_or(0, |top| if top < p { top } else { top % p });
                let step = |r: u64, digit: u64| {
                    ((u128::from(r) << 64 | u128::from(digit)) % u128::from(p)) as u64
                };
                let residue = digits.fold(top, step) as i64 as f64;
                if n.is_negative() { -residue } else { residue }
            }
        }
    }

    pub(crate) fn residue(&self, field: &Residues) -> f64 {
        crate::Ring::integer(field, self.partly_reduced(field) as i64)
    }

    /// self ← self + a·b.
    #[inline]
    pub(crate) fn add_product(&mut self, a: &Self, b: &Self) {
        if let (Small(sum), Small(a), Small(b)) = (&mut *self, a, b)
            && let Some(next) = a.checked_mul(*b).and_then(|ab| sum.checked_add(ab))
        {
            *sum = next;
        } else {
            self.add_wide_product(a, b);
        }
    }

    #[inline(never)]
    fn add_wide_product(&mut self, a: &Self, b: &Self) {
        if let Big(sum) = self {
            match (a, b) {
                (&Small(a), &Small(b)) => **sum += i128::from(a) * i128::from(b),
                (&Small(a), Big(b)) | (Big(b), &Small(a)) => **sum += &**b * a,
                (Big(a), Big(b)) => **sum += &**a * &**b,
            }
            if let Some(n) = sum.to_i64() {
                *self = Small(n);
            }
        } else {
            *self = &*self + &(a * b);
        }
    }

    /// self ← self·radix + digit.
    #[inline]
    pub(crate) fn shift_in(&mut self, radix: i64, digit: i64) {
        match self {
            Small(n) => *self = (i128::from(*n) * i128::from(radix) + i128::from(digit)).into(),
            Big(n) => {
                **n *= radix;
                **n += digit;
            }
        }
    }

    /// The quotient toward zero, and its remainder.
    pub(crate) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let (Small(a), Small(b)) = (self, divisor)
            && let Some(q) = a.checked_div(*b)
        {
            return (Small(q), Small(a % b));
        }
        let (q, r) = self.big().div_rem(&divisor.big());
        (q.into(), r.into())
    }

    pub(crate) fn exact_quotient(&self, divisor: &Self) -> Self {
        if divisor.is_one() { self.clone() } else { self.div_rem(divisor).0 }
    }

    /// The centred residue of self·factor, where self is centred already.
    #[inline]
    pub(crate) fn centred_product(&self, factor: &Self, modulus: &Self) -> Self {
        match (self, factor, modulus) {
            (_, Small(1), _) | (Small(0), ..) => self.clone(),
            (&Small(a), &Small(b), &Small(m)) => {
                let r = (i128::from(a) * i128::from(b)).rem_euclid(m.into()) as i64;
                Small(if r > m / 2 { r - m } else { r })
            }
            _ => (self * factor).centred(modulus),
        }
    }

    /// The greatest common divisor, which is not negative.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(1), _) | (_, Small(1)) => Integer::ONE,
            (Small(a), Small(b)) => i128::from(a.unsigned_abs().gcd(&b.unsigned_abs())).into(),
            _ => lehmer(self.big().abs(), other.big().abs()).into(),
        }
    }

    pub(crate) fn lcm(&self, other: &Self) -> Self {
        if other.is_one() || self == other {
            return self.clone();
        }
        self * &other.exact_quotient(&self.gcd(other))
    }

    pub(crate) fn pow(&self, n: usize) -> Self {
        num_traits::pow(self.big().into_owned(), n).into()
    }
}

/// Cuts words of 64 bits into digits of fewer.
fn spread(
    mut words: impl Iterator<Item = u64>,
    is_negative: bool,
    radix: usize,
    digits: &mut [f64],
) {
    let sign = if is_negative { -1.0 } else { 1.0 };
    let mut buffer = 0u128;
    let mut filled = 0;
    for digit in digits {
        if filled < radix {
            buffer |= u128::from(words.next().unwrap_or(0)) << filled;
            filled += 64;
        }
        *digit = sign * (buffer as i64 & ((1 << radix) - 1)) as f64;
        buffer >>= radix;
        filled -= radix;
    }
}

/// Lehmer's gcd, which takes a word's worth of Euclid's steps at a time; num-bigint takes a bit.
fn lehmer(mut a: BigInt, mut b: BigInt) -> BigInt {
    while b.bits() > 62 {
        let shift = a.bits().max(b.bits()) - 62;
        let top = |n: &BigInt| (n >> shift).to_i64().expect("62 bits are left");
        let mut x = top(&a);
        let mut y = top(&b);
        let mut u = [1, 0];
        let mut v = [0, 1];
        while y + v[0] > 0 && y + v[1] > 0 && (x + u[0]) / (y + v[0]) == (x + u[1]) / (y + v[1]) {
            let q = (x + u[0]) / (y + v[0]);
            (x, y, u, v) = (y, x - q * y, v, [u[0] - q * v[0], u[1] - q * v[1]]);
        }
        (a, b) = match u[1] {
            0 => (b.clone(), a % b),
            _ => (&a * u[0] + &b * u[1], &a * v[0] + &b * v[1]),
        };
    }
    if b.is_zero() { a } else { (a % &b).gcd(&b) }
}

impl Default for Integer {
    fn default() -> Self {
        Integer::ZERO
    }
}

impl From<i64> for Integer {
    fn from(n: i64) -> Self {
        Small(n)
    }
}

impl From<i128> for Integer {
    #[inline]
    fn from(n: i128) -> Self {
        i64::try_from(n).map_or_else(|_| Big(Box::new(n.into())), Small)
    }
}

impl From<BigInt> for Integer {
    fn from(n: BigInt) -> Self {
        n.to_i64().map_or_else(|| Big(Box::new(n)), Small)
    }
}

macro_rules! operator {
    ($operator:ident, $method:ident, $checked:ident) => {
        impl $operator for &Integer {
            type Output = Integer;

            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                if let (Small(a), Small(b)) = (self, other)
                    && let Some(result) = a.$checked(*b)
                {
                    return Small(result);
                }
                #[inline(never)]
                fn wide(a: &Integer, b: &Integer) -> Integer {
                    match (a, b) {
                        (&Small(a), &Small(b)) => i128::from(a).$method(i128::from(b)).into(),
                        (&Small(a), Big(b)) => a.$method(&**b).into(),
                        (Big(a), &Small(b)) => (&**a).$method(b).into(),
                        (Big(a), Big(b)) => (&**a).$method(&**b).into(),
                    }
                }
                wide(self, other)
            }
        }
    };
}

operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);

impl Neg for &Integer {
    type Output = Integer;

    fn neg(self) -> Integer {
        &Integer::ZERO - self
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Small(n) => n.fmt(f),
            Big(n) => n.fmt(f),
        }
    }
}
