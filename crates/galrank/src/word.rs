//! Words and matrices over a field of either kind.

use std::io;

use field_core::files::{self, Document, Format};
use field_core::internal::{room_for, write_word};
use field_core::rand::RngCore;
use field_core::{FiniteValue, Subspace, Vector, limits};
use rank_codes::RankChannel;
use rank_codes::internal::KEYS;

use crate::kinds::{by_kind, display, each};
use crate::{Field, Result};

by_kind! {
    /// A vector over L, or equally its N×n matrix over K. Messages are words too.
    ///
    /// ```
    /// use galrank::{Word, field_core::files::Document};
    ///
    /// let word = Word::read(&"GF(8)".parse()?, &Document::parse("(1, x, x + 1)")?)?;
    /// assert_eq!((word.len(), word.rank()), (3, 2));
    /// assert_eq!(word.to_matrix().to_string(), "1, 0, 1\n0, 1, 1\n0, 0, 0");
    /// # Ok::<(), galrank::Error>(())
    /// ```
    Word(Vector)
}

by_kind! {
    /// A matrix over a field.
    Matrix(field_core::Matrix)
}

display!(Word, Matrix);

impl Word {
    /// The word in a document, as its matrix over K or as a vector over L.
    pub fn read(field: &Field, document: &Document) -> Result<Self> {
        each!(Field, field, |galois| Ok(document.vector(galois.field())?.into()))
    }

    /// The word whose entry j has the coordinates in column j of a matrix over K.
    pub fn from_matrix(field: &Field, matrix: &Matrix) -> Result<Self> {
        each!(Field, field, |galois| Ok(
            Vector::from_matrix(galois.field(), matrix.try_into()?)?.into()
        ))
    }

    /// A word that is uniform over a finite field, and otherwise has coordinates up to `height`.
    pub fn random(field: &Field, length: usize, height: u64, rng: &mut dyn RngCore) -> Self {
        each!(Field, field, |galois| Vector::random(galois.field(), length, height, rng).into())
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        each!(Word, self, |vector| vector.len())
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The exact rank over K.
    pub fn rank(&self) -> usize {
        each!(Word, self, |vector| vector.rank())
    }

    /// The matrix over K.
    pub fn to_matrix(&self) -> Matrix {
        each!(Word, self, |vector| vector.to_matrix().into())
    }

    /// Writes the headers and the matrix over K, as [`Matrix::write`] does.
    pub(crate) fn write(
        &self,
        out: &mut dyn io::Write,
        headers: &[(&str, String)],
        format: Format,
    ) -> io::Result<()> {
        match self {
            Word::Number(vector) => write_word(out, vector, &borrowed(headers), format, KEYS),
            Word::Finite(_) => self.to_matrix().write(out, headers, format),
        }
    }

    /// This word plus an error. The shape `codeword` needs [`Code::transmit`](crate::Code::transmit).
    pub fn transmit(&self, channel: &RankChannel, rng: &mut dyn RngCore) -> Result<Self> {
        each!(Word, self, |vector| Ok(channel.transmit(vector, rng)?.into()))
    }
}

impl Matrix {
    /// The matrix in a document, with entries in L. For one over K, pass [`Field::base`].
    pub fn read(field: &Field, document: &Document) -> Result<Self> {
        each!(Field, field, |galois| Ok(document.matrix(galois.field())?.into()))
    }

    /// A random matrix over L of full rank. With a `weight`, its entries span a random subspace of that
    /// dimension over K. Over a number field the random integers are up to 9.
    pub fn random(
        field: &Field,
        (rows, columns): (usize, usize),
        weight: Option<usize>,
        rng: &mut dyn RngCore,
    ) -> Result<Self> {
        let n = field.degree();
        rank_codes::Error::check_range("the number of rows", rows, 1, limits::ENTRIES / n)?;
        rank_codes::Error::check_range(
            "the number of columns",
            columns,
            1,
            limits::ENTRIES / n / rows,
        )?;
        if let Some(weight) = weight {
            rank_codes::Error::check_range("the weight", weight, 1, n.min(rows * columns))?;
        }
        // It is eliminated in, and with a weight it is first made over K.
        let copies = if weight.is_some() || field.characteristic() == 0 { 3 * n } else { 3 };
        room_for::<FiniteValue>("a random matrix", copies * rows * columns)?;
        each!(Field, field, |galois| {
            let field = galois.field();
            let matrix = match weight {
                Some(weight) => {
                    Subspace::random(field, weight, 9, rng)?.random_matrix(rows, columns, 9, rng)?
                }
                None => field_core::Matrix::random_of_full_rank(field, rows, columns, 9, rng),
            };
            Ok(matrix.into())
        })
    }

    /// Writes the headers and the matrix, as [`files::write`] does.
    pub fn write(
        &self,
        out: &mut dyn io::Write,
        headers: &[(&str, String)],
        format: Format,
    ) -> io::Result<()> {
        let headers = borrowed(headers);
        each!(Matrix, self, |matrix| files::write_with_keys(out, matrix, &headers, format, KEYS))
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        each!(Matrix, self, |matrix| (matrix.rows(), matrix.columns()))
    }

    /// The exact rank over the field of its entries.
    pub fn rank(&self) -> usize {
        each!(Matrix, self, |matrix| matrix.rank())
    }
}

fn borrowed<'a>(headers: &'a [(&str, String)]) -> Vec<(&'a str, &'a str)> {
    headers.iter().map(|(key, text)| (*key, text.as_str())).collect()
}
