//! Documents and sketches.

use std::sync::Arc;

use galrank::field_core::{self, NumberField, files};
use galrank::internal::{read_sketch, sketch_headers};
use galrank::{Description, rm_decode};
use pyo3::prelude::*;

use crate::code::Code;
use crate::limits::fits;
use crate::values::{Field, Matrix, Word};
use crate::worker::run;

#[pyclass(frozen, module = "galrank._core")]
pub(crate) struct Document(Arc<files::Document>);

impl Document {
    fn over<T: Send + 'static>(
        &self,
        py: Python<'_>,
        field: &Field,
        read: fn(&galrank::Field, &files::Document) -> galrank::Result<T>,
    ) -> PyResult<T> {
        let document = Arc::clone(&self.0);
        let field = field.0.clone();
        run(py, move || read(&field, &document))
    }
}

#[pymethods]
impl Document {
    #[staticmethod]
    fn parse(
        py: Python<'_>,
        data: pyo3::pybacked::PyBackedBytes,
        integers: Option<String>,
    ) -> PyResult<Self> {
        run(py, move || {
            let mut document = galrank::read_document(&*data)?;
            if let Some(integers) = integers {
                document = document.with_integers(integers.parse()?);
            }
            Ok(Document(Arc::new(document)))
        })
    }

    fn header(&self, key: &str) -> Option<String> {
        self.0.header(key).map(|header| header.text().to_owned())
    }

    fn warnings(&self, py: Python<'_>, field: &Field) -> PyResult<Vec<String>> {
        self.over(py, field, |field, document| {
            Ok(field.warnings(document).iter().map(ToString::to_string).collect())
        })
    }

    fn word(&self, py: Python<'_>, field: &Field) -> PyResult<Word> {
        self.over(py, field, galrank::Word::read).map(Word)
    }

    fn matrix(&self, py: Python<'_>, field: &Field) -> PyResult<Matrix> {
        self.over(py, field, galrank::Matrix::read).map(Matrix)
    }

    fn code(&self, py: Python<'_>, field: &Field) -> PyResult<Option<Code>> {
        self.over(py, field, |field, document| {
            Ok(Description::read(field, document)?.build(field)?.map(Code))
        })
    }

    fn sketch(&self, py: Python<'_>) -> PyResult<Sketch> {
        let document = Arc::clone(&self.0);
        run(py, move || read_sketch(&document).map(Sketch))
    }
}

#[pyclass(frozen, module = "galrank._core")]
pub(crate) struct Sketch(rm_decode::Sketch);

#[pymethods]
impl Sketch {
    #[staticmethod]
    fn measure(py: Python<'_>, matrix: &Matrix, rank: usize) -> PyResult<Self> {
        let matrix = matrix.0.clone();
        run(py, move || Ok(Sketch(rm_decode::Sketch::measure((&matrix).try_into()?, rank)?)))
    }

    #[staticmethod]
    fn from_numbers(
        py: Python<'_>,
        shape: (usize, usize),
        rank: usize,
        numbers: &Matrix,
    ) -> PyResult<Self> {
        let numbers = numbers.0.clone();
        run(py, move || {
            fits(&[shape.0, shape.1])?;
            let numbers: &field_core::Matrix<NumberField> = (&numbers).try_into()?;
            Ok(Sketch(rm_decode::Sketch::from_numbers(shape, rank, numbers.clone())?))
        })
    }

    fn shape(&self) -> (usize, usize) {
        self.0.shape()
    }

    fn rank(&self) -> usize {
        self.0.rank()
    }

    fn numbers(&self) -> Matrix {
        Matrix(self.0.numbers().clone().into())
    }

    fn headers(&self) -> Vec<(&'static str, String)> {
        sketch_headers(&self.0)
    }

    fn recover(&self, py: Python<'_>) -> PyResult<Matrix> {
        let sketch = self.0.clone();
        run(py, move || Ok(Matrix(sketch.recover()?.into())))
    }
}
