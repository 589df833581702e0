//! Matrices over a field.

use galrank::Result;
use galrank::field_core::internal::{parallel, within};
use galrank::field_core::limits::EXPANSION_BITS;
use galrank::field_core::num_bigint::BigUint;
use galrank::field_core::{self, Vector};
use galrank::internal::{At, Stream};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use crate::limits::fits;
use crate::size::Size;
use crate::values::{Field, Matrix, Word, each, single};
use crate::worker::{exception, run, run_sized};

/// Aⁿ by squaring, which can be interrupted and refuses entries that are too long.
fn power<F: field_core::Field>(
    a: &field_core::Matrix<F>,
    n: &BigUint,
) -> Result<field_core::Matrix<F>> {
    let field = a.field();
    let mut power = field_core::Matrix::identity(field, a.rows());
    for bit in (0..n.bits()).rev() {
        parallel::checkpoint();
        let size = power.values().iter().map(|entry| field.size(entry)).sum();
        within("the size of a power in bits", size, EXPANSION_BITS)?;
        power = power.try_mul(&power)?;
        if n.bit(bit) {
            power = power.try_mul(a)?;
        }
    }
    Ok(power)
}

impl Matrix {
    fn size_of_copy(&self) -> Size {
        each!(Matrix, &self.0, |a| Size::of(a.field(), a.values(), a.values().len()))
    }

    fn size_of_elimination(&self) -> Size {
        each!(Matrix, &self.0, |a| Size::of_elimination(a))
    }
}

#[pymethods]
impl Matrix {
    #[staticmethod]
    fn random(
        py: Python<'_>,
        field: &Field,
        shape: (usize, usize),
        weight: Option<usize>,
        seed: u64,
    ) -> PyResult<Self> {
        let field = field.0.clone();
        run(py, move || {
            let rng = &mut Stream::Matrix.seeded(seed);
            galrank::Matrix::random(&field, shape, weight, rng).map(Matrix)
        })
    }

    fn is_zero(&self) -> bool {
        each!(Matrix, &self.0, |a| a.is_zero())
    }

    /// The block at these rows and columns. It borrows the matrix, so that a row costs no copy of all.
    fn block(&self, py: Python<'_>, rows: Vec<usize>, columns: Vec<usize>) -> PyResult<Self> {
        let (_, width) = self.0.shape();
        fits(&[rows.len(), columns.len()]).map_err(|error| exception(py, &error))?;
        each!(Matrix, &self.0, |a| {
            let mut values = Vec::with_capacity(rows.len() * columns.len());
            for &i in &rows {
                for &j in &columns {
                    let entry = a.values().get(i * width + j).filter(|_| j < width);
                    values.push(
                        entry.ok_or_else(|| PyIndexError::new_err("index out of range"))?.clone(),
                    );
                }
            }
            let block =
                field_core::Matrix::from_values(a.field(), rows.len(), columns.len(), values);
            Ok(Matrix(block.map_err(|error| exception(py, &error.into()))?.into()))
        })
    }

    fn stack(&self, py: Python<'_>, lower: &Matrix) -> PyResult<Self> {
        let size = self.size_of_copy().and(lower.size_of_copy());
        let upper = self.0.clone();
        let lower = lower.0.clone();
        run_sized(py, size, move || {
            let (rows, columns) = upper.shape();
            fits(&[rows + lower.shape().0, columns])?;
            each!(Matrix, &upper, |a| Ok(Matrix(a.stack((&lower).try_into()?)?.into())))
        })
    }

    fn solve(&self, py: Python<'_>, b: &Matrix) -> PyResult<Self> {
        let size = self.size_of_elimination().and(b.size_of_elimination());
        let matrix = self.0.clone();
        let b = b.0.clone();
        run_sized(py, size, move || {
            fits(&[matrix.shape().1, b.shape().1])?;
            each!(Matrix, &matrix, |a| Ok(Matrix(a.solve((&b).try_into()?)?.into())))
        })
    }

    fn power(&self, py: Python<'_>, n: BigUint) -> PyResult<Self> {
        let size = if n.bits() <= 8 { self.size_of_elimination() } else { Size::Large };
        let matrix = self.0.clone();
        run_sized(py, size, move || each!(Matrix, &matrix, |a| Ok(Matrix(power(a, &n)?.into()))))
    }

    fn shape(&self) -> (usize, usize) {
        self.0.shape()
    }

    /// The entries, row by row.
    fn flat(&self) -> Word {
        Word(each!(Matrix, &self.0, |a| Vector::from_values(a.field(), a.values().to_vec()).into()))
    }

    fn rank(&self, py: Python<'_>) -> PyResult<usize> {
        let matrix = self.0.clone();
        run_sized(py, self.size_of_elimination(), move || Ok(matrix.rank()))
    }

    fn determinant(&self, py: Python<'_>) -> PyResult<Word> {
        let matrix = self.0.clone();
        run_sized(py, self.size_of_elimination(), move || {
            each!(Matrix, &matrix, |a| Ok(Word(single(&a.determinant()?).into())))
        })
    }

    fn product(&self, py: Python<'_>, other: &Matrix) -> PyResult<Self> {
        let left = self.0.clone();
        let right = other.0.clone();
        run_sized(py, self.size_of_elimination().and(other.size_of_elimination()), move || {
            fits(&[left.shape().0, right.shape().1])?;
            each!(Matrix, &left, |a| Ok(Matrix(a.try_mul((&right).try_into()?)?.into())))
        })
    }

    fn transpose(&self, py: Python<'_>) -> PyResult<Self> {
        let matrix = self.0.clone();
        run_sized(py, self.size_of_copy(), move || {
            each!(Matrix, &matrix, |a| Ok(Matrix(a.transpose().into())))
        })
    }

    fn echelon(&self, py: Python<'_>) -> PyResult<Self> {
        let matrix = self.0.clone();
        run_sized(py, self.size_of_elimination(), move || {
            each!(Matrix, &matrix, |a| Ok(Matrix(a.echelon().into())))
        })
    }

    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        let matrix = self.0.clone();
        run_sized(py, self.size_of_elimination(), move || {
            each!(Matrix, &matrix, |a| Ok(Matrix(a.inverse()?.into())))
        })
    }

    fn kernel(&self, py: Python<'_>) -> PyResult<Self> {
        let matrix = self.0.clone();
        run_sized(py, self.size_of_elimination(), move || {
            let (_, columns) = matrix.shape();
            fits(&[columns, columns])?;
            each!(Matrix, &matrix, |a| Ok(Matrix(a.kernel().into())))
        })
    }

    fn to_word(&self, py: Python<'_>, field: &Field) -> PyResult<Word> {
        let matrix = self.0.clone();
        let field = field.0.clone();
        let (_, length) = matrix.shape();
        let in_top = each!(Field, &field, |galois| Size::of(galois.field(), &[], length));
        run_sized(py, self.size_of_copy().and(in_top), move || {
            galrank::Word::from_matrix(&field, &matrix).map(Word)
        })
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
