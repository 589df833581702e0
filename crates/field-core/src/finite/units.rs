//! The elements of a finite field, and its cyclic group of units.

use num_bigint::BigUint;
use num_integer::Integer as _;
use num_prime::nt_funcs::factorize128;

use super::text::field_name;
use super::{FiniteField, FiniteValue};
use crate::{Element, Error, Result, Ring};

/// pᵐ − 1 and its prime factors.
pub(super) struct Units {
    pub(super) order: u128,
    pub(super) primes: Vec<u128>,
}

impl Units {
    /// pᵐ − 1, if it is sure to be factored soon.
    pub(super) fn count(p: u64, m: usize) -> Option<u128> {
        let order = u128::try_from(BigUint::from(p).pow(m as u32) - 1u32).ok()?;
        (p == 2 || m == 2 || order >> 80 == 0).then_some(order)
    }

    /// The parts that the pᵈ − 1 split off are factored one by one.
    pub(super) fn new(p: u64, m: usize) -> Option<Self> {
        let order = Units::count(p, m)?;
        let mut primes = Vec::new();
        let mut rest = order;
        for d in (1..=m).filter(|&d| m.is_multiple_of(d)) {
            let part = if d == m { rest } else { rest.gcd(&(u128::from(p).pow(d as u32) - 1)) };
            for q in factorize128(part).into_keys() {
                while rest.is_multiple_of(q) {
                    rest /= q;
                }
                primes.push(q);
            }
        }
        Some(Units { order, primes })
    }

    pub(super) fn are_generated_by(&self, field: &FiniteField, x: &FiniteValue) -> bool {
        !x.is_zero() && self.primes.iter().all(|q| field.wide_pow(x, self.order / q) != field.one())
    }

    /// The least generator as a number in base p.
    pub(super) fn generator(&self, field: &FiniteField) -> Element<FiniteField> {
        let first = BigUint::from(if field.m() > 1 { field.0.p } else { 1 });
        field
            .elements_from(first)
            .find(|x| self.are_generated_by(field, x.value()))
            .expect("the units are cyclic")
    }
}

impl FiniteField {
    /// All elements, in the order of their [digits](FiniteField::element_from_digits).
    pub fn elements(&self) -> impl Iterator<Item = Element<Self>> + '_ {
        self.elements_from(BigUint::ZERO)
    }

    fn elements_from(&self, first: BigUint) -> impl Iterator<Item = Element<Self>> + '_ {
        std::iter::successors(Some(first), |n| Some(n + 1u32))
            .map_while(|n| self.element_from_digits(&n).ok())
    }

    /// The first of the [elements](FiniteField::elements) that generates the units. Their number has
    /// to be factored, so it is [`Error::Unsupported`] beyond 2¹²⁸, or 2⁸⁰ for an odd p.
    ///
    /// ```
    /// let aes = field_core::FiniteField::new(2, 8)?;
    /// assert_eq!((aes.elements().count(), aes.primitive_element()?.to_string()), (256, "x + 1".into()));
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn primitive_element(&self) -> Result<Element<Self>> {
        let what = || format!("a primitive element of {}", field_name(self.0.p, self.m()));
        let refusal =
            || Error::unsupported(what(), "the number of its units is too large to factor");
        Ok(Units::new(self.0.p, self.m()).ok_or_else(refusal)?.generator(self))
    }

    pub(super) fn wide_pow(&self, a: &FiniteValue, n: u128) -> FiniteValue {
        let high = (0..2).fold(self.pow(a, (n >> 64) as u64), |x, _| self.pow(&x, 1 << 32));
        self.mul(&high, &self.pow(a, n as u64))
    }

    /// 1, x, …, x^(m−1), which span the field over GF(p).
    #[doc(hidden)]
    pub fn prime_basis(&self) -> Vec<FiniteValue> {
        (0..self.m()).map(|j| self.monomial(j)).collect()
    }
}
