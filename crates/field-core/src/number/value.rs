//! Rational coordinates over one denominator.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::Integer;

/// The value of an element of a [`NumberField`](crate::NumberField).
///
/// It is opaque: read it through the field or an [`Element`](crate::Element). Integers that fit a
/// machine word do not allocate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number(Coordinates);

/// Coordinates over Q in lowest terms, without the zeros at the end.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Coordinates {
    /// An integer multiple of the first basis element.
    Whole(Integer),
    /// Numerators and a positive denominator.
    General(Arc<(Vec<Integer>, Integer)>),
}

impl Number {
    pub(crate) const ZERO: Number = Number::whole(Integer::ZERO);

    pub(crate) const fn whole(n: Integer) -> Self {
        Number(Coordinates::Whole(n))
    }

    /// The coordinates `numerators`/`denominator`, for a positive denominator.
    pub(crate) fn new(mut numerators: Vec<Integer>, mut denominator: Integer) -> Self {
        numerators.truncate(numerators.iter().rposition(|n| !n.is_zero()).map_or(0, |i| i + 1));
        let common = content(&numerators, denominator.clone());
        if !common.is_one() {
            for n in numerators.iter_mut() {
                *n = n.exact_quotient(&common);
            }
            denominator = denominator.exact_quotient(&common);
        }
        if numerators.len() <= 1 && denominator.is_one() {
            return Number::whole(numerators.pop().unwrap_or_default());
        }
        Number(Coordinates::General(Arc::new((numerators, denominator))))
    }

    /// Basis element i.
    pub(crate) fn unit(i: usize) -> Self {
        Number::new((0..=i).map(|j| i64::from(j == i).into()).collect(), Integer::ONE)
    }

    /// The coordinates of `parts` one after another, each padded to `width`.
    pub(crate) fn concatenate(parts: &[Number], width: usize) -> Self {
        if width == 1 && parts.iter().all(|part| part.as_small().is_some()) {
            let numerators = parts.iter().map(|part| Integer::Small(part.as_small().unwrap_or(0)));
            return Number::new(numerators.collect(), Integer::ONE);
        }
        let denominator = common_denominator(parts);
        let mut numerators = vec![Integer::ZERO; parts.len() * width];
        for (part, slots) in parts.iter().zip(numerators.chunks_mut(width)) {
            let factor = denominator.exact_quotient(part.denominator());
            for (slot, n) in slots.iter_mut().zip(part.numerators()) {
                *slot = n * &factor;
            }
        }
        Number::new(numerators, denominator)
    }

    /// Undoes [`Number::concatenate`].
    pub(crate) fn split(&self, count: usize, width: usize) -> Vec<Number> {
        (0..count).map(|i| self.part(i, width)).collect()
    }

    /// Part i of [`Number::split`].
    #[inline(always)]
    pub(crate) fn part(&self, i: usize, width: usize) -> Number {
        match self.numerators().get(i) {
            Some(&Integer::Small(n)) if width == 1 && self.denominator().is_one() => {
                Number::whole(n.into())
            }
            _ => self.general_part(i, width),
        }
    }

    fn general_part(&self, i: usize, width: usize) -> Number {
        let rest = self.numerators().get(i * width..).unwrap_or_default();
        match &rest[..width.min(rest.len())] {
            [] => Number::ZERO,
            [n] if self.denominator().is_one() => Number::whole(n.clone()),
            part => Number::new(part.to_vec(), self.denominator().clone()),
        }
    }

    #[inline]
    pub(crate) fn numerators(&self) -> &[Integer] {
        match &self.0 {
            Coordinates::Whole(n) => std::slice::from_ref(n),
            Coordinates::General(parts) => &parts.0,
        }
    }

    /// The numerators, padded with zeros.
    pub(crate) fn padded(&self, length: usize) -> Vec<Integer> {
        let mut numerators = Vec::with_capacity(length);
        numerators.extend_from_slice(self.numerators());
        numerators.resize(length, Integer::ZERO);
        numerators
    }

    #[inline]
    pub(crate) fn denominator(&self) -> &Integer {
        match &self.0 {
            Coordinates::Whole(_) => &Integer::ONE,
            Coordinates::General(parts) => &parts.1,
        }
    }

    pub(crate) fn as_whole(&self) -> Option<&Integer> {
        if let Coordinates::Whole(n) = &self.0 { Some(n) } else { None }
    }

    #[inline]
    pub(crate) fn as_small(&self) -> Option<i64> {
        if let Coordinates::Whole(Integer::Small(n)) = self.0 { Some(n) } else { None }
    }

    #[inline]
    pub(crate) fn as_small_mut(&mut self) -> Option<&mut i64> {
        if let Coordinates::Whole(Integer::Small(n)) = &mut self.0 { Some(n) } else { None }
    }

    /// A bound in bits on the largest numerator.
    pub(crate) fn height(&self) -> usize {
        self.numerators().iter().map(Integer::bits).max().unwrap_or(0)
    }

    /// The multiple by a/b, for a positive b.
    pub(crate) fn times(&self, a: &Integer, b: &Integer) -> Self {
        match &self.0 {
            _ if a.is_one() && b.is_one() => self.clone(),
            Coordinates::Whole(n) if b.is_one() => Number::whole(n * a),
            _ => Number::new(
                self.numerators().iter().map(|n| n * a).collect(),
                self.denominator() * b,
            ),
        }
    }

    /// self + sign·other.
    pub(crate) fn add_signed(&self, other: &Self, sign: i64) -> Self {
        if let (Some(a), Some(b)) = (self.as_whole(), other.as_whole()) {
            return Number::whole(if sign < 0 { a - b } else { a + b });
        }
        let a = self.numerators();
        let b = other.numerators();
        if a.len() == b.len() && self.denominator() == other.denominator() {
            let sum = a.iter().zip(b).map(|(a, b)| if sign < 0 { a - b } else { a + b });
            return Number::new(sum.collect(), self.denominator().clone());
        }
        let denominator = self.denominator().lcm(other.denominator());
        let mut sum = self.padded(self.numerators().len().max(other.numerators().len()));
        let factor = denominator.exact_quotient(self.denominator());
        if !factor.is_one() {
            for n in sum.iter_mut() {
                *n = &*n * &factor;
            }
        }
        let factor = &denominator.exact_quotient(other.denominator()) * &sign.into();
        for (sum, n) in sum.iter_mut().zip(other.numerators()) {
            sum.add_product(n, &factor);
        }
        Number::new(sum, denominator)
    }
}

impl Hash for Number {
    /// Hashers are much faster on a block than on its words one by one.
    fn hash<H: Hasher>(&self, state: &mut H) {
        for run in self.numerators().chunks(64).chain([std::slice::from_ref(self.denominator())]) {
            let mut words = [0; 64];
            for (place, (word, n)) in words.iter_mut().zip(run).enumerate() {
                match n {
                    Integer::Small(n) => *word = *n,
                    Integer::Big(n) => (place, n).hash(state),
                }
            }
            i64::hash_slice(&words[..run.len()], state);
        }
    }
}

/// The greatest common divisor of `start` and all of `integers`.
pub(super) fn content<'a>(
    integers: impl IntoIterator<Item = &'a Integer>,
    start: Integer,
) -> Integer {
    let step = |common: Integer, n| (!common.is_one()).then(|| common.gcd(n));
    integers.into_iter().try_fold(start, step).unwrap_or(Integer::ONE)
}

pub(super) fn common_denominator(numbers: &[Number]) -> Integer {
    let denominators = numbers.iter().map(Number::denominator).filter(|d| !d.is_one());
    denominators.fold(Integer::ONE, |common, denominator| common.lcm(denominator))
}

/// Stops as soon as the common denominator, once for each numerator, is beyond `room` bits.
pub(crate) fn check_common_denominator<'a>(
    numbers: impl Iterator<Item = &'a Number> + Clone,
    room: usize,
) -> crate::Result<()> {
    let mut denominators = numbers.clone().map(Number::denominator).filter(|d| !d.is_one());
    let Some(mut common) = denominators.next().cloned() else { return Ok(()) };
    let count = numbers.flat_map(Number::numerators).filter(|n| !n.is_zero()).count();
    let limit = (room / count.max(1)).min(crate::limits::POWER_BITS);
    loop {
        crate::error::within(
            "the size of a column's common denominator in bits",
            common.bits(),
            limit,
        )?;
        let Some(next) = denominators.next() else { return Ok(()) };
        common = common.lcm(next);
    }
}

/// The numbers times their common denominator, and that denominator.
pub(super) fn clear_denominators(numbers: &[Number]) -> (Vec<Number>, Integer) {
    let denominator = common_denominator(numbers);
    (numbers.iter().map(|x| x.times(&denominator, &Integer::ONE)).collect(), denominator)
}
