//! Entries that come back from a pickle.

use galrank::field_core::internal::{parallel, room_for};
use galrank::field_core::num_bigint::BigUint;
use galrank::field_core::{FiniteField, FiniteValue, Vector};
use galrank::galois_group::Galois;
use pyo3::prelude::*;

use crate::values::{Field, Word};
use crate::worker::run;

/// The entries of a finite field that have these digits.
///
/// The limit on the coordinates of a word does not apply: a matrix over L is never taken apart into
/// those, so it may have more, and it has to open again.
#[pyfunction]
pub(crate) fn from_digits(py: Python<'_>, field: &Field, digits: Vec<BigUint>) -> PyResult<Word> {
    let field = field.0.clone();
    run(py, move || {
        let galois: &Galois<FiniteField> = (&field).try_into()?;
        let field = galois.field();
        room_for::<FiniteValue>("the entries of a pickle", digits.len())?;
        let values = parallel::map(digits.len(), 64, |j| {
            field.element_from_digits(&digits[j]).map(|element| element.value().clone())
        });
        Ok(Word(Vector::from_values(field, values.into_iter().collect::<Result<_, _>>()?).into()))
    })
}
