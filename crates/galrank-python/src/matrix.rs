//! Matrices over a field.

use galrank::field_core::Vector;
use galrank::internal::At;
use pyo3::prelude::*;

use crate::limits::fits;
use crate::values::{Field, Matrix, Word, each, single};
use crate::worker::run;

#[pymethods]
impl Matrix {
    fn shape(&self) -> (usize, usize) {
        self.0.shape()
    }

    /// The entries, row by row.
    fn flat(&self) -> Word {
        Word(each!(Matrix, &self.0, |a| Vector::from_values(a.field(), a.values().to_vec()).into()))
    }

    fn rank(&self, py: Python<'_>) -> PyResult<usize> {
        let matrix = self.0.clone();
        run(py, move || Ok(matrix.rank()))
    }

    fn determinant(&self, py: Python<'_>) -> PyResult<Word> {
        let matrix = self.0.clone();
        run(py, move || each!(Matrix, &matrix, |a| Ok(Word(single(&a.determinant()?).into()))))
    }

    fn product(&self, py: Python<'_>, other: &Matrix) -> PyResult<Self> {
        let left = self.0.clone();
        let right = other.0.clone();
        run(py, move || {
            fits(&[left.shape().0, right.shape().1])?;
            each!(Matrix, &left, |a| Ok(Matrix(a.try_mul((&right).try_into()?)?.into())))
        })
    }

    fn transpose(&self, py: Python<'_>) -> PyResult<Self> {
        let matrix = self.0.clone();
        run(py, move || each!(Matrix, &matrix, |a| Ok(Matrix(a.transpose().into()))))
    }

    fn echelon(&self, py: Python<'_>) -> PyResult<Self> {
        let matrix = self.0.clone();
        run(py, move || each!(Matrix, &matrix, |a| Ok(Matrix(a.echelon().into()))))
    }

    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        let matrix = self.0.clone();
        run(py, move || each!(Matrix, &matrix, |a| Ok(Matrix(a.inverse()?.into()))))
    }

    fn kernel(&self, py: Python<'_>) -> PyResult<Self> {
        let matrix = self.0.clone();
        run(py, move || {
            let (_, columns) = matrix.shape();
            fits(&[columns, columns])?;
            each!(Matrix, &matrix, |a| Ok(Matrix(a.kernel().into())))
        })
    }

    fn to_word(&self, py: Python<'_>, field: &Field) -> PyResult<Word> {
        let matrix = self.0.clone();
        let field = field.0.clone();
        run(py, move || galrank::Word::from_matrix(&field, &matrix).map(Word))
    }

    fn write(
        &self,
        py: Python<'_>,
        headers: Vec<(String, String)>,
        format: String,
    ) -> PyResult<String> {
        let matrix = self.0.clone();
        run(py, move || {
            let headers: Vec<_> =
                headers.iter().map(|(key, text)| (key.as_str(), text.clone())).collect();
            let mut out = Vec::new();
            matrix.write(&mut out, &headers, format.parse()?).at("cannot write")?;
            String::from_utf8(out).at("cannot write")
        })
    }
}
