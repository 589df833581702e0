//! L\[G\]. An operator crosses as the vector of its coefficients.

use galrank::galois_group::Galois;
use galrank::skew_algebra::{Operator, moore_matrix};
use pyo3::prelude::*;

use crate::entries::Numbers;
use crate::limits::fits_matrix;
use crate::values::{Field, Matrix, Word, each};
use crate::worker::run;

#[pyclass(frozen, module = "galrank._core")]
pub(crate) struct Algebra(galrank::Field);

fn operator<L: Numbers>(
    galois: &Galois<L>,
    coefficients: &galrank::Word,
) -> galrank::Result<Operator<L>> {
    Ok(Operator::new(galois, L::vector(coefficients)?.clone())?)
}

#[pymethods]
impl Algebra {
    #[staticmethod]
    fn of(field: &Field) -> Self {
        Algebra(field.0.clone())
    }

    /// The operator that has these values on the basis.
    fn interpolate(&self, py: Python<'_>, values: &Word) -> PyResult<Word> {
        let field = self.0.clone();
        let values = values.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let a = Operator::from_vector(galois, (&values).try_into()?)?;
                Ok(Word(a.coefficients().clone().into()))
            })
        })
    }

    /// a∘b.
    fn compose(&self, py: Python<'_>, a: &Word, b: &Word) -> PyResult<Word> {
        let field = self.0.clone();
        let a = a.0.clone();
        let b = b.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let product = operator(galois, &a)?.try_mul(&operator(galois, &b)?)?;
                Ok(Word(product.coefficients().clone().into()))
            })
        })
    }

    fn adjoint(&self, py: Python<'_>, a: &Word) -> PyResult<Word> {
        let field = self.0.clone();
        let a = a.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let adjoint = operator(galois, &a)?.adjoint();
                Ok(Word(adjoint.coefficients().clone().into()))
            })
        })
    }

    fn inverse(&self, py: Python<'_>, a: &Word) -> PyResult<Word> {
        let field = self.0.clone();
        let a = a.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let inverse = operator(galois, &a)?.inverse()?;
                Ok(Word(inverse.coefficients().clone().into()))
            })
        })
    }

    fn evaluate(&self, py: Python<'_>, a: &Word, points: &Word) -> PyResult<Word> {
        let field = self.0.clone();
        let a = a.0.clone();
        let points = points.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let images = operator(galois, &a)?.evaluate((&points).try_into()?)?;
                Ok(Word(images.into()))
            })
        })
    }

    /// The values on the basis.
    fn values(&self, py: Python<'_>, a: &Word) -> PyResult<Word> {
        let field = self.0.clone();
        let a = a.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let values = operator(galois, &a)?.to_vector();
                Ok(Word(values.into()))
            })
        })
    }

    fn kernel(&self, py: Python<'_>, a: &Word) -> PyResult<Word> {
        let field = self.0.clone();
        let a = a.0.clone();
        run(py, move || {
            each!(Field, &field, |galois| {
                let basis = operator(galois, &a)?.kernel();
                Ok(Word(basis.into()))
            })
        })
    }

    fn dickson(&self, py: Python<'_>, a: &Word) -> PyResult<Matrix> {
        let field = self.0.clone();
        let a = a.0.clone();
        run(py, move || {
            fits_matrix(&field, field.degree(), field.degree())?;
            each!(Field, &field, |galois| {
                let matrix = operator(galois, &a)?.dickson_matrix();
                Ok(Matrix(matrix.into()))
            })
        })
    }

    fn moore(&self, py: Python<'_>, v: &Word) -> PyResult<Matrix> {
        let field = self.0.clone();
        let v = v.0.clone();
        run(py, move || {
            fits_matrix(&field, field.degree(), v.len())?;
            each!(Field, &field, |galois| {
                let matrix = moore_matrix(galois, (&v).try_into()?)?;
                Ok(Matrix(matrix.into()))
            })
        })
    }
}
