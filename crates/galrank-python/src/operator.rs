//! L\[G\]. An operator crosses as the vector of its coefficients.

use galrank::Error;
use galrank::field_core::Vector;
use galrank::skew_algebra::{Operator, moore_matrix};
use pyo3::prelude::*;

use crate::limits::fits_matrix;
use crate::values::{Field, Matrix, Word, each};
use crate::worker::run;

#[pyclass(frozen, module = "galrank._core")]
pub(crate) struct Algebra(galrank::Field);

#[pymethods]
impl Algebra {
    #[staticmethod]
    fn of(field: &Field) -> Self {
        Algebra(field.0.clone())
    }

    /// An operation on a, or on a and b.
    fn apply(&self, py: Python<'_>, name: String, a: &Word, b: &Word) -> PyResult<Word> {
        let field = self.0.clone();
        let a = a.0.clone();
        let b = b.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let (a, b): (&Vector<_>, &Vector<_>) = ((&a).try_into()?, (&b).try_into()?);
                let operator = |v: &Vector<_>| Operator::new(galois, v.clone());
                let result = match name.as_str() {
                    "interpolate" => Operator::from_vector(galois, a)?.coefficients().clone(),
                    "compose" => operator(a)?.try_mul(&operator(b)?)?.coefficients().clone(),
                    "adjoint" => operator(a)?.adjoint().coefficients().clone(),
                    "evaluate" => operator(a)?.evaluate(b)?,
                    "values" => operator(a)?.to_vector(),
                    "kernel" => operator(a)?.kernel(),
                    _ => return Err(Error::invalid("unknown operation")),
                };
                Ok(Word(result.into()))
            })
        })
    }

    fn dickson(&self, py: Python<'_>, a: &Word) -> PyResult<Matrix> {
        let field = self.0.clone();
        let a = a.0.clone();
        run(py, move || {
            fits_matrix(&field, field.degree(), field.degree())?;
            each!(Field, &field, |galois| {
                Ok(Matrix(
                    Operator::new(galois, <&Vector<_>>::try_from(&a)?.clone())?
                        .dickson_matrix()
                        .into(),
                ))
            })
        })
    }

    fn moore(&self, py: Python<'_>, v: &Word) -> PyResult<Matrix> {
        let field = self.0.clone();
        let v = v.0.clone();
        run(py, move || {
            fits_matrix(&field, field.degree(), v.len())?;
            each!(Field, &field, |galois| Ok(Matrix(
                moore_matrix(galois, (&v).try_into()?)?.into()
            )))
        })
    }
}
