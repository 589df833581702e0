//! Codes of matrices.

use std::sync::Arc;

use galrank::field_core::num_bigint::BigUint;
use pyo3::prelude::*;

use crate::code::search;
use crate::values::Matrix;
use crate::worker::run;

#[pyclass(frozen, eq, module = "galrank._core")]
#[derive(PartialEq)]
pub(crate) struct MatrixCode(Arc<galrank::MatrixCode>);

#[derive(IntoPyObject)]
struct Bounds {
    at_least: usize,
    at_most: usize,
    word: Option<Matrix>,
}

#[pymethods]
impl MatrixCode {
    #[staticmethod]
    fn span(py: Python<'_>, matrices: Vec<Py<Matrix>>) -> PyResult<Self> {
        let matrices: Vec<_> = matrices.iter().map(|matrix| matrix.get().0.clone()).collect();
        run(py, move || Ok(MatrixCode(Arc::new(galrank::MatrixCode::new(&matrices)?))))
    }

    fn shape(&self) -> (usize, usize) {
        self.0.shape()
    }

    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn basis(&self, py: Python<'_>) -> PyResult<Vec<Matrix>> {
        let code = Arc::clone(&self.0);
        run(py, move || Ok(code.basis().into_iter().map(Matrix).collect()))
    }

    fn contains(&self, py: Python<'_>, matrix: &Matrix) -> PyResult<bool> {
        let code = Arc::clone(&self.0);
        let matrix = matrix.0.clone();
        run(py, move || code.contains(&matrix))
    }

    fn dual(&self, py: Python<'_>) -> PyResult<Self> {
        let code = Arc::clone(&self.0);
        run(py, move || Ok(MatrixCode(Arc::new(code.dual()?))))
    }

    fn bounds(&self, py: Python<'_>, seconds: Option<f64>) -> PyResult<Bounds> {
        let code = Arc::clone(&self.0);
        let bounds = run(py, move || code.bounds(&search(seconds)))?;
        Ok(Bounds {
            at_least: bounds.at_least,
            at_most: bounds.at_most,
            word: bounds.word.map(Matrix),
        })
    }

    fn weights(&self, py: Python<'_>, seconds: Option<f64>) -> PyResult<Vec<BigUint>> {
        let code = Arc::clone(&self.0);
        run(py, move || Ok(code.weights(&search(seconds))?.counts().to_vec()))
    }
}
