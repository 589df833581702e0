//! What the reader and the writer know of the built-in kinds of field.

use std::any::Any;

use crate::{Field, FiniteField};

pub(super) fn finite<F: Field>(field: &F) -> Option<&FiniteField> {
    (field as &dyn Any).downcast_ref()
}

/// The element of a finite field whose digits in base p are those of n.
pub(super) fn from_digits<F: Field>(
    field: &F,
    n: &num_bigint::BigUint,
) -> Option<crate::Result<F::Value>> {
    let value = |element: crate::Element<FiniteField>| {
        (element.value() as &dyn Any).downcast_ref::<F::Value>().cloned()
    };
    finite(field)?.element_from_digits(n).map(value).transpose()
}
