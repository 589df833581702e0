//! Entries between Python's numbers and a field's values. No integer passes through decimal text.

use galrank::field_core::files::{Integers, entry_warning};
use galrank::field_core::internal::{largest_plain_integer, small_integer};
use galrank::field_core::num_bigint::{BigInt, BigUint, Sign};
use galrank::field_core::num_rational::BigRational;
use galrank::field_core::{
    Element, Extension, Field, FiniteField, Number, NumberField, Ring, Vector,
};
use galrank::{Error, Result};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString, PyTuple};

use crate::size::Size;
use crate::values::{Word, each};

const SHORT_BITS: u64 = 256;

pub(crate) enum Entry {
    Small(i64),
    Whole(BigInt),
    Fraction(BigInt, BigInt),
    Text(String),
    /// A word of length 1.
    Element(galrank::Word),
}

impl Entry {
    pub(crate) fn new(item: &Bound<'_, PyAny>) -> PyResult<Self> {
        if item.is_instance_of::<PyInt>() {
            item.extract().map(Entry::Small).or_else(|_| item.extract().map(Entry::Whole))
        } else if item.is_instance_of::<PyTuple>() {
            item.extract().map(|(n, d)| Entry::Fraction(n, d))
        } else if item.is_instance_of::<PyString>() {
            item.extract().map(Entry::Text)
        } else {
            Ok(Entry::Element(item.cast::<Word>()?.get().0.clone()))
        }
    }

    /// Whether it is read at once. A short text may still ask for a large power.
    pub(crate) fn is_short(&self) -> bool {
        match self {
            Entry::Small(_) => true,
            Entry::Whole(n) => n.bits() <= SHORT_BITS,
            Entry::Fraction(n, d) => n.bits() + d.bits() <= SHORT_BITS,
            Entry::Text(_) => false,
            Entry::Element(word) => each!(Word, word, |v| Size::of_each(v, 1)) == Size::Small,
        }
    }

    pub(crate) fn into_python(self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        match self {
            Entry::Small(n) => n.into_py_any(py),
            Entry::Whole(n) => n.into_py_any(py),
            Entry::Fraction(n, d) => (n, d).into_py_any(py),
            Entry::Text(text) => text.into_py_any(py),
            Entry::Element(word) => Word(word).into_py_any(py),
        }
    }

    pub(crate) fn value<F: Numbers>(
        &self,
        field: &F,
        integers: Option<Integers>,
    ) -> Result<F::Value> {
        Ok(match self {
            Entry::Small(n) => field.small(*n, integers)?,
            Entry::Whole(n) => field.whole(n, integers)?,
            Entry::Fraction(n, d) => {
                let residue = Some(Integers::Residues);
                let numerator = Element::from_value(field, field.whole(n, residue)?);
                let denominator = Element::from_value(field, field.whole(d, residue)?);
                numerator.try_div(&denominator)?.value().clone()
            }
            Entry::Text(text) if entry_warning(field, text).is_some() => {
                field.whole(&text.trim().parse().map_err(|_| ambiguous(text))?, integers)?
            }
            Entry::Text(text) => field.element(text)?.value().clone(),
            Entry::Element(word) => F::vector(word)?.values_in(field, 1)?[0].clone(),
        })
    }
}

fn ambiguous(n: impl std::fmt::Display) -> Error {
    Error::invalid(format!(
        "{n} may be a residue or the digits of an element: pass integers=\"digits\" or integers=\"residues\""
    ))
}

/// How a kind of field meets Python's integers.
pub(crate) trait Numbers: Extension<Base = Self> {
    fn whole(&self, n: &BigInt, integers: Option<Integers>) -> Result<Self::Value>;

    fn small(&self, n: i64, integers: Option<Integers>) -> Result<Self::Value>;

    /// Appends the digits of `a` as one integer, or its coordinates over Q.
    fn export(&self, a: &Self::Value, out: &mut Vec<Entry>);

    fn vector(word: &galrank::Word) -> Result<&Vector<Self>>;
}

impl Numbers for NumberField {
    fn whole(&self, n: &BigInt, _: Option<Integers>) -> Result<Number> {
        Ok(Element::from_rational(self, &BigRational::from(n.clone()))?.value().clone())
    }

    #[inline]
    fn small(&self, n: i64, _: Option<Integers>) -> Result<Number> {
        Ok(self.integer(n))
    }

    fn export(&self, a: &Number, out: &mut Vec<Entry>) {
        if self.degree() * self.base().degree() > 1 {
            for coordinate in self.coordinates(a).iter() {
                self.base().export(coordinate, out);
            }
            return;
        }
        out.push(match small_integer(a).filter(|_| self == self.base()) {
            Some(n) => Entry::Small(n),
            None => {
                let rational = Element::from_value(self, a.clone()).to_rational();
                match rational.expect("the field has degree 1").into_raw() {
                    (n, d) if d == 1.into() => Entry::Whole(n),
                    (n, d) => Entry::Fraction(n, d),
                }
            }
        });
    }

    fn vector(word: &galrank::Word) -> Result<&Vector<Self>> {
        word.try_into()
    }
}

impl Numbers for FiniteField {
    fn whole(&self, n: &BigInt, integers: Option<Integers>) -> Result<Self::Value> {
        let p = BigUint::from(self.characteristic());
        let size = n.magnitude();
        let digits = match integers {
            Some(Integers::Digits) => size.clone(),
            None if largest_plain_integer(self).is_some_and(|largest| *size > largest.into()) => {
                return Err(if size.bits() < 200 {
                    ambiguous(n)
                } else {
                    ambiguous("a long integer")
                });
            }
            _ => size % p,
        };
        let element = self.element_from_digits(&digits)?;
        Ok(if n.sign() == Sign::Minus {
            self.neg(element.value())
        } else {
            element.value().clone()
        })
    }

    fn small(&self, n: i64, integers: Option<Integers>) -> Result<Self::Value> {
        if n.unsigned_abs() < self.characteristic() {
            Ok(self.integer(n))
        } else {
            self.whole(&n.into(), integers)
        }
    }

    fn export(&self, a: &Self::Value, out: &mut Vec<Entry>) {
        let digits = BigInt::from(Element::from_value(self, a.clone()).to_digits());
        out.push(i64::try_from(&digits).map_or(Entry::Whole(digits), Entry::Small));
    }

    fn vector(word: &galrank::Word) -> Result<&Vector<Self>> {
        word.try_into()
    }
}
