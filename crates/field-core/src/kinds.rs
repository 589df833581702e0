//! What the reader and the writer know of the built-in kinds of field. No other file of this
//! crate asks for the type of a field.
//!
//! Each function has a plain answer for any [`Field`], and a better one for a number field or a
//! finite field. The compiler settles the comparisons of types.

use std::any::Any;

use num_bigint::BigUint;

use crate::{Field, FiniteField, Number, NumberField, Result};

#[inline(always)]
fn number<F: Field>(field: &F) -> Option<&NumberField> {
    (field as &dyn Any).downcast_ref()
}

#[inline(always)]
pub(crate) fn finite<F: Field>(field: &F) -> Option<&FiniteField> {
    (field as &dyn Any).downcast_ref()
}

/// A value of the type that it was just seen to have.
pub(crate) fn same<V: 'static>(value: impl Any) -> Option<V> {
    (&mut Some(value) as &mut dyn Any).downcast_mut::<Option<V>>()?.take()
}

/// The value of a text in a common simple form, which needs no tree of expressions.
pub(crate) fn read_plain<F: Field>(field: &F, text: &str) -> Option<F::Value> {
    same(number(field)?.read_plain(text)?)
}

/// Why another program's name for a generator means nothing here, if the modulus is the reason.
pub(crate) fn why_unknown<F: Field>(field: &F, name: &str) -> Option<String> {
    finite(field)?.why_unknown(name)
}

/// The element of a finite field whose digits in base p are those of n.
pub(crate) fn from_digits<F: Field>(field: &F, n: &BigUint) -> Option<Result<F::Value>> {
    finite(field)?.element_from_digits(n).map(|element| same(element.value().clone())).transpose()
}

/// a ← n·1.
#[inline(always)]
pub(crate) fn set_integer<F: Field>(field: &F, a: &mut F::Value, n: i64) {
    match number(field).zip((a as &mut dyn Any).downcast_mut()) {
        Some((field, a)) => field.set_integer(a, n),
        None => *a = field.integer(n),
    }
}

/// n·1, if that is quickly known.
pub(crate) fn long_integer<F: Field>(field: &F, n: i128) -> Option<F::Value> {
    same(number(field)?.long_integer(n)?)
}

/// The integer that [`Field::write`] would write, if that is quickly known.
#[inline(always)]
pub(crate) fn written_integer<F: Field>(field: &F, a: &F::Value) -> Option<i64> {
    match number(field) {
        Some(field) => field.written_integer((a as &dyn Any).downcast_ref()?),
        None => finite(field)?.written_integer((a as &dyn Any).downcast_ref()?),
    }
}

/// How a field is made in another program, with the name in which its elements are written.
pub(crate) enum Presentation {
    Prime,
    /// The name that a user gave ζ may be reserved there, so scripts call it `zetaC`.
    Cyclotomic {
        name: Option<String>,
        conductor: usize,
    },
    Finite {
        name: String,
        degree: usize,
        modulus: String,
    },
}

/// How Sage and PARI make this field, if the writers know it.
pub(crate) fn presentation<F: Field>(field: &F) -> Option<Presentation> {
    if let Some(field) = finite(field) {
        let finite = |(name, degree, modulus)| Presentation::Finite { name, degree, modulus };
        return Some(field.definition().map_or(Presentation::Prime, finite));
    }
    match number(field)?.cyclotomic() {
        Some((conductor, name)) => {
            Some(Presentation::Cyclotomic { name: name.map(String::from), conductor })
        }
        None => number(field)?.is_rationals().then_some(Presentation::Prime),
    }
}

/// Refuses values that would grow by more than `room` bits over a common denominator.
pub(crate) fn check_common_denominator<F: Field>(
    field: &F,
    values: &[F::Value],
    room: usize,
) -> Result<()> {
    let numbers = values.iter().filter_map(|a| (a as &dyn Any).downcast_ref::<Number>());
    number(field).map_or(Ok(()), |_| crate::number::check_common_denominator(numbers, room))
}
