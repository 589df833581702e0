//! Chinese remaindering and rational reconstruction.

use super::Residues;
use crate::number::{Integer, Number};
use crate::{Ring, parallel};

/// A vector known modulo more and more primes.
///
/// It is held in the mixed radix of the primes, with centred digits: x = d₀ + p₀(d₁ + p₁(…)).
/// A new prime then costs vector operations only, and a small x never becomes a long integer.
#[derive(Debug, Default)]
pub struct Lift {
    digits: Vec<(Residues, Vec<f64>)>,
    /// The number of primes at which reconstruction is next worth its cost.
    next_attempt: usize,
}

impl Lift {
    /// Adds the residues at one more prime. Returns false, and does nothing, if it is not new.
    pub fn push(&mut self, field: Residues, mut residues: Vec<f64>) -> bool {
        let radix = self.subtract_from(&field, &mut residues);
        let Some(inverse) = field.inverse(&radix) else { return false };
        if !self.digits.is_empty() {
            field.scale(&mut residues, &inverse);
        }
        self.digits.push((field, residues));
        true
    }

    /// Forgets the last prime.
    pub fn pop(&mut self) {
        self.digits.pop();
    }

    /// A little less than log₂ of the product of the primes.
    pub(crate) fn bits(&self) -> f64 {
        self.digits.iter().map(|(field, _)| field.p.log2() - 1e-9).sum()
    }

    /// A bound on log₂ of the centred integers.
    pub(crate) fn height(&self) -> f64 {
        let used = self.digits.iter().rposition(|(_, digits)| digits.iter().any(|&d| d != 0.0));
        self.digits[..used.map_or(0, |last| last + 1)].iter().map(|(f, _)| f.p.log2()).sum()
    }

    /// The centred integers modulo another prime.
    pub(crate) fn residues(&self, field: &Residues) -> Vec<f64> {
        let mut residues = vec![0.0; self.len()];
        let mut radix = 1.0;
        for (old, digits) in &self.digits {
            field.sub_scaled(&mut residues, &-radix, digits);
            radix = field.mul(&radix, &field.integer(old.p as i64));
        }
        residues
    }

    /// Subtracts the centred integers, and returns the product of the primes, in `field`.
    fn subtract_from(&self, field: &Residues, residues: &mut [f64]) -> f64 {
        self.digits.iter().fold(1.0, |radix, (old, digits)| {
            field.sub_scaled(residues, &radix, digits);
            field.mul(&radix, &field.integer(old.p as i64))
        })
    }

    fn len(&self) -> usize {
        self.digits.first().map_or(0, |(_, digits)| digits.len())
    }

    /// The centred representative of entry i.
    #[inline]
    fn integer(&self, i: usize) -> Integer {
        if let [(_, digits)] = self.digits.as_slice() {
            return Integer::Small(digits[i] as i64);
        }
        // The first digits are gathered in two machine words, which need no allocation.
        let mut digits =
            self.digits.iter().rev().map(|(field, digits)| (field.p as i64, digits[i] as i64));
        let mut top = 0i128;
        while top.unsigned_abs() < 1 << 74
            && let Some((radix, digit)) = digits.next()
        {
            top = top * i128::from(radix) + i128::from(digit);
        }
        let mut x = Integer::from(top);
        for (radix, digit) in digits {
            x.shift_in(radix, digit);
        }
        x
    }

    /// The centred integers, `width` to a number, over a common denominator.
    pub(crate) fn integers(&self, width: usize, denominator: &Integer) -> Vec<Number> {
        parallel::map(self.len() / width, 16 * width * self.digits.len(), |i| {
            let numerators = (i * width..(i + 1) * width).map(|i| self.integer(i)).collect();
            Number::new(numerators, denominator.clone())
        })
    }

    /// A guess at the rational vector, `width` entries to a number. It is right once there are
    /// enough primes, even if the residues at some of them were wrong.
    ///
    /// After a failure, attempts are skipped until the modulus has grown by an eighth, so that
    /// their total cost stays near that of the last.
    pub fn fractions(&mut self, width: usize) -> Option<Vec<Number>> {
        if self.digits.len() < self.next_attempt {
            return None;
        }
        self.next_attempt = self.digits.len() + self.digits.len() / 8;
        let modulus = self.digits.iter().fold(Integer::ONE, |m, (f, _)| &m * &(f.p as i64).into());
        let guesser = Guesser::new(modulus);
        let guess = |i: usize, denominator: &mut Integer| {
            guesser.number((i * width..(i + 1) * width).map(|i| self.integer(i)), denominator)
        };
        // Most attempts fail at once, and most entries share the denominator of the first.
        let count = self.len() / width;
        let mut first = Integer::ONE;
        if count > 0 {
            guess(0, &mut first)?;
        }
        let run = 4096usize.div_ceil(width);
        let runs = parallel::map(count.div_ceil(run), 1 << 17, |k| {
            let mut denominator = first.clone();
            (k * run..count.min((k + 1) * run)).map(|i| guess(i, &mut denominator)).collect()
        });
        Some(runs.into_iter().collect::<Option<Vec<Vec<_>>>>()?.into_iter().flatten().collect())
    }
}

/// How many bits shorter than the modulus the two parts of a fraction have to be, in [`fraction_of`].
pub(crate) const DIGITS_MARGIN: usize = 24;

/// A guess at the rational vector with these digits in base p, which are given from the lowest. Its
/// numerators should be about as long as its denominator.
pub(crate) fn fraction_of(digits: &[Vec<f64>], p: u64) -> Option<Number> {
    let power = |digits: &[Vec<f64>]| Integer::from(p as i64).pow(digits.len());
    let entry = |i: usize, digits: &[Vec<f64>]| {
        let mut x = Integer::ZERO;
        for digit in digits.iter().rev() {
            x.shift_in(p as i64, digit[i] as i64);
        }
        x
    };
    let guesser = Guesser { modulus: power(digits), margin: DIGITS_MARGIN };
    // Once the denominator is known, half the digits and a few more give a numerator.
    let spare = (2 * DIGITS_MARGIN).div_ceil(p.ilog2() as usize);
    let lower = &digits[..digits.len().min(digits.len() / 2 + spare)];
    let lower_modulus = power(lower);

    let mut denominator = Integer::ONE;
    let mut numerators = Vec::new();
    for i in 0..digits.first()?.len() {
        let mut numerator = entry(i, lower).centred_product(&denominator, &lower_modulus);
        if numerator.bits() + DIGITS_MARGIN > lower_modulus.bits() {
            let scaled = entry(i, digits).centred_product(&denominator, &guesser.modulus);
            let (top, more) = guesser.fraction(scaled)?;
            for n in numerators.iter_mut() {
                *n = &*n * &more;
            }
            denominator = &denominator * &more;
            numerator = top;
        }
        numerators.push(numerator);
    }
    Some(Number::new(numerators, denominator))
}

/// Finds fractions whose two parts together are `margin` bits shorter than the modulus. The
/// margin grows with the modulus, so that chance fits die out.
struct Guesser {
    modulus: Integer,
    margin: usize,
}

impl Guesser {
    fn new(modulus: Integer) -> Self {
        Guesser { margin: 10 + modulus.bits() / 8, modulus }
    }

    /// Tries each entry over the running denominator first, and enlarges that when it must.
    fn number(
        &self,
        entries: impl ExactSizeIterator<Item = Integer>,
        denominator: &mut Integer,
    ) -> Option<Number> {
        if denominator.bits() + self.margin > self.modulus.bits() {
            *denominator = Integer::ONE;
        }
        let mut numerators = Vec::with_capacity(entries.len());
        for x in entries {
            let mut numerator = x.centred_product(denominator, &self.modulus);
            if numerator.bits() + self.margin > self.modulus.bits() {
                let (a, b) = self.fraction(x)?;
                let more = b.exact_quotient(&b.gcd(denominator));
                for n in numerators.iter_mut() {
                    *n = &*n * &more;
                }
                *denominator = &*denominator * &more;
                numerator = &a * &denominator.exact_quotient(&b);
            }
            numerators.push(numerator);
        }
        Some(Number::new(numerators, denominator.clone()))
    }

    /// A short (a, b) with a ≡ b·x. It is not asked to be prime to the modulus: where residues
    /// are wrong, a and b both come out multiplied by those primes, and a/b is right.
    fn fraction(&self, x: Integer) -> Option<(Integer, Integer)> {
        let mut r = [self.modulus.clone(), x];
        let mut s = [Integer::ZERO, Integer::ONE];
        while r[1].bits() + s[1].bits() + self.margin > self.modulus.bits() {
            if r[1].is_zero() {
                return None;
            }
            let (q, remainder) = r[0].div_rem(&r[1]);
            r[0] = remainder;
            s[0] = &s[0] - &(&q * &s[1]);
            r.swap(0, 1);
            s.swap(0, 1);
        }
        let [_, a] = r;
        let [_, b] = s;
        Some(if b.is_negative() { (-&a, -&b) } else { (a, b) })
    }
}
