//! The three values that every other module takes and returns. Their methods make each from the
//! others, so the types are declared here, below the modules `field`, `word` and `matrix`.

use galrank::Result;
use galrank::field_core::{self, Element, Vector};
use galrank::galois_group::GroupElement;
use pyo3::prelude::*;

use crate::worker::exception;

/// Runs one generic expression on whichever kind of field a value is over.
macro_rules! each {
    ($name:ident, $value:expr, |$inner:ident| $body:expr) => {
        match $value {
            galrank::$name::Number($inner) => $body,
            galrank::$name::Finite($inner) => $body,
            _ => unreachable!("the library has two kinds of field"),
        }
    };
}

pub(crate) use each;

#[pyclass(frozen, eq, module = "galrank._core")]
#[derive(PartialEq)]
pub(crate) struct Field(pub(crate) galrank::Field);

impl Field {
    pub(crate) fn automorphism(&self, py: Python<'_>, g: usize) -> PyResult<GroupElement> {
        self.0.group().element(g).map_err(|error| exception(py, &error.into()))
    }
}

#[pyclass(frozen, eq, module = "galrank._core")]
#[derive(PartialEq)]
pub(crate) struct Matrix(pub(crate) galrank::Matrix);

#[pyclass(frozen, eq, module = "galrank._core")]
#[derive(PartialEq)]
pub(crate) struct Word(pub(crate) galrank::Word);

pub(crate) fn only<F: field_core::Field>(vector: &Vector<F>) -> Result<Element<F>> {
    Ok(Element::from_value(vector.field(), vector.values_in(vector.field(), 1)?[0].clone()))
}

pub(crate) fn single<F: field_core::Field>(element: &Element<F>) -> Vector<F> {
    Vector::from_values(element.field(), vec![element.value().clone()])
}
