//! A code of matrices that is linear over the field of their entries, of either kind.

use field_core::internal::room_for;
use field_core::{Field, FiniteValue};
use rank_codes::{Bounds, Distance, Search, Weights};

use crate::kinds::{by_kind, display, each};
use crate::{Error, Matrix, Result};

by_kind! {
    /// The span of some matrices of one shape, over the field K of their entries. No extension of K plays
    /// a part, so it has no encoder and no decoder.
    ///
    /// ```
    /// use galrank::field_core::files::Document;
    /// use galrank::{Matrix, MatrixCode};
    ///
    /// let read = |text| Matrix::read(&"GF(2)".parse()?, &Document::parse(text)?);
    /// let code = MatrixCode::new(&[read("[[1, 0], [0, 1]]")?, read("[[0, 1], [1, 1]]")?])?;
    /// assert_eq!(code.weights(&Default::default())?.to_string(), "0, 1\n1, 0\n2, 3");
    /// # Ok::<(), galrank::Error>(())
    /// ```
    MatrixCode(rank_codes::MatrixCode)
}

display!(MatrixCode);

impl MatrixCode {
    /// The span of one matrix or more, which may be dependent.
    pub fn new(matrices: &[Matrix]) -> Result<Self> {
        let first = matrices.first().ok_or_else(|| Error::invalid("a code needs a matrix"))?;
        if let Some(i) = matrices.iter().position(|matrix| matrix.shape() != first.shape()) {
            let [(rows, columns), (found_rows, found_columns)] =
                [first.shape(), matrices[i].shape()];
            return Err(Error::invalid(format!(
                "matrix {} is {found_rows}×{found_columns}, but the first is {rows}×{columns}",
                i + 1
            )));
        }
        each!(Matrix, first, |first| Ok(span(first, matrices)?.into()))
    }

    /// The numbers of rows and of columns of a word.
    pub fn shape(&self) -> (usize, usize) {
        each!(MatrixCode, self, |code| code.shape())
    }

    /// The dimension over K.
    pub fn dimension(&self) -> usize {
        each!(MatrixCode, self, |code| code.dimension())
    }

    /// The echelon basis.
    pub fn basis(&self) -> Vec<Matrix> {
        each!(MatrixCode, self, |code| code.basis().into_iter().map(Matrix::from).collect())
    }

    /// Whether a matrix of the right field and shape is a codeword.
    pub fn contains(&self, matrix: &Matrix) -> Result<bool> {
        each!(MatrixCode, self, |code| Ok(code.contains(matrix.try_into()?)?))
    }

    /// The dual under the form Tr(A·Bᵀ).
    pub fn dual(&self) -> Result<Self> {
        let (rows, columns) = self.shape();
        let entries = (rows * columns - self.dimension()).saturating_mul(rows * columns);
        // The kernel is made, and then brought to echelon form.
        room_for::<FiniteValue>("a basis of the dual", entries.saturating_mul(2))?;
        Ok(each!(MatrixCode, self, |code| code.dual().into()))
    }

    /// What is known of the distance without a search.
    pub fn distance(&self) -> Distance {
        each!(MatrixCode, self, |code| code.distance())
    }

    /// The true distance over a finite field, and bounds on it over a number field, with a codeword of
    /// the least rank that was found.
    pub fn bounds(&self, search: &Search<'_>) -> Result<Bounds<Matrix>> {
        Ok(match self {
            MatrixCode::Number(code) => Bounds::by_basis(code).map(Matrix::from),
            MatrixCode::Finite(code) => search.matrix_distance(code)?.map(Matrix::from),
        })
    }

    /// How many codewords have each rank, over a finite field.
    pub fn weights(&self, search: &Search<'_>) -> Result<Weights> {
        let MatrixCode::Finite(code) = self else {
            return Err(Error::invalid("words are counted over a finite field only"));
        };
        Ok(search.matrix_weights(code)?)
    }
}

fn span<K: Field>(
    first: &field_core::Matrix<K>,
    matrices: &[Matrix],
) -> Result<rank_codes::MatrixCode<K>>
where
    for<'a> &'a field_core::Matrix<K>: TryFrom<&'a Matrix, Error = Error>,
{
    let mut generators = Vec::new();
    for matrix in matrices {
        generators.push(<&field_core::Matrix<K>>::try_from(matrix)?.clone());
    }
    Ok(rank_codes::MatrixCode::new(first.field(), first.rows(), first.columns(), &generators)?)
}
