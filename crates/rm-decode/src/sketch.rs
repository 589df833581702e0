//! Exact recovery of a rational matrix of low rank from a syndrome.
//!
//! An n×n matrix is an operator over the cyclic field `type(n)`. Its top 2T coefficients are its
//! syndrome in the Gabidulin code of distance 2T + 1, so they determine it if its rank is at most T.

use std::fmt;
use std::ops::Range;

use field_core::internal::{room_for, same_field, same_size, within};
use field_core::{Matrix, Number, NumberField, Ring, Vector, limits};
use galois_group::Galois;
use rank_codes::Gabidulin;
use skew_algebra::Operator;

use crate::{Decoder, Error, Result, VotingDecoder};

/// At most 2·T·max(rows, columns) linear measurements of a rational matrix, from which it is
/// recovered exactly if its rank is at most T.
///
/// ```
/// use field_core::{Matrix, NumberField};
/// use rm_decode::Sketch;
///
/// let q = NumberField::rationals();
/// let table = |f: fn(i64, i64) -> i64| Matrix::from_integers(&q, &Vec::from_iter((0..9).map(|i| Vec::from_iter((0..12).map(|j| f(i, j))))));
/// let (a, b) = (table(|i, j| i * j)?, table(|i, _| i * i)?);
/// let sum = Sketch::measure(&a, 2)?.try_add(&Sketch::measure(&b, 2)?)?;
/// assert_eq!((sum.numbers().values().len(), sum.recover()?), (48, a + b));
/// # Ok::<(), rm_decode::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Sketch {
    rows: usize,
    columns: usize,
    rank: usize,
    numbers: Matrix<NumberField>,
}

/// A field, and the ranges of rows that are as long as its degree.
type Blocks = (Galois<NumberField>, Vec<Range<usize>>);

impl Sketch {
    /// The sketch of a matrix over Q for ranks up to `rank`.
    pub fn measure(matrix: &Matrix<NumberField>, rank: usize) -> Result<Self> {
        let q = NumberField::rationals();
        same_field(&q, matrix.field())?;
        let mut sketch = Sketch {
            rows: matrix.rows(),
            columns: matrix.columns(),
            rank,
            numbers: Matrix::zero(&q, 0, 0),
        };
        sketch.check_room(sketch.working_entries())?;
        if sketch.is_whole() {
            sketch.numbers = matrix.clone();
            return Ok(sketch);
        }
        let tall = sketch.turned(matrix);
        let mut values = Vec::new();
        for (galois, blocks) in sketch.blocks()? {
            let n = galois.degree();
            for block in blocks {
                let entry = |i, j| {
                    if j < tall.columns() {
                        Clone::clone(&tall[(block.start + i, j)])
                    } else {
                        q.zero()
                    }
                };
                let operator = Operator::from_matrix(&galois, &Matrix::from_fn(&q, n, n, entry))?;
                let syndrome = operator.coefficients().values()[n - 2 * rank..].to_vec();
                values.extend(
                    Vector::from_values(galois.field(), syndrome).to_matrix().into_values(),
                );
            }
        }
        sketch.numbers = Matrix::from_values(&q, tall.rows(), 2 * rank, values)?;
        Ok(sketch)
    }

    /// The sketch with these [numbers](Sketch::numbers), of a matrix of the given shape.
    pub fn from_numbers(
        (rows, columns): (usize, usize),
        rank: usize,
        numbers: Matrix<NumberField>,
    ) -> Result<Self> {
        same_field(&NumberField::rationals(), numbers.field())?;
        within(
            "the number of entries",
            rows.max(1).saturating_mul(columns.max(1)),
            limits::ENTRIES,
        )?;
        let sketch = Sketch { rows, columns, rank, numbers };
        let (height, width) =
            if sketch.is_whole() { (rows, columns) } else { (rows.max(columns), 2 * rank) };
        same_size("rows of the sketch", height, sketch.numbers.rows())?;
        same_size("columns of the sketch", width, sketch.numbers.columns())?;
        Ok(sketch)
    }

    /// The rows and columns of the matrix that was measured.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// T, the greatest rank that can be recovered.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The measurements: max(rows, columns) × 2T of them, or the matrix itself if that is no more.
    pub fn numbers(&self) -> &Matrix<NumberField> {
        &self.numbers
    }

    /// The sketch of the sum of the two matrices.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.combined(other, Matrix::try_add)
    }

    /// The sketch of the difference of the two matrices.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.combined(other, Matrix::try_sub)
    }

    /// The one matrix of rank at most T with this sketch, or [`Error::BeyondRadius`].
    pub fn recover(&self) -> Result<Matrix<NumberField>> {
        if self.numbers.is_zero() {
            self.check_room(self.rows * self.columns)?;
            return Ok(Matrix::zero(self.numbers.field(), self.rows, self.columns));
        }
        self.check_room(self.working_entries())?;
        let beyond = Error::beyond(self.rank);
        let matrix =
            if self.is_whole() { self.numbers.clone() } else { self.turned(&self.solve_blocks()?) };
        // The decoder has proved the rank of a single block.
        let proved =
            !self.is_whole() && self.rows.max(self.columns) < 2 * self.rows.min(self.columns);
        if proved || matrix.rank() <= self.rank { Ok(matrix) } else { Err(beyond) }
    }

    fn solve_blocks(&self) -> Result<Matrix<NumberField>> {
        let q = NumberField::rationals();
        let width = self.rows.min(self.columns);
        let mut values = Vec::new();
        for (galois, blocks) in self.blocks()? {
            let field = galois.field();
            let n = galois.degree();
            let checks = 2 * self.rank;
            let decoder = VotingDecoder::new(&Gabidulin::new(&galois, n, n - checks)?)?;
            for block in blocks {
                let syndrome = Matrix::from_fn(&q, n, checks, |i, j| {
                    self.numbers[(block.start + i, j)].clone()
                });
                let word = Operator::sum(
                    &galois,
                    (n - checks..).zip(Vector::from_matrix(field, &syndrome)?.into_values()),
                );
                let decoded = decoder.decode(&word.to_vector())?;
                let (columns, padding) = decoded.error().values().split_at(width);
                if !padding.iter().all(|column| field.is_zero(column)) {
                    return Err(Error::beyond(self.rank));
                }
                values
                    .extend(Vector::from_values(field, columns.to_vec()).to_matrix().into_values());
            }
        }
        Ok(Matrix::from_values(&q, self.rows.max(self.columns), width, values)?)
    }

    /// The least that measuring or recovering holds at once: two copies of the matrix, and a square
    /// block with its coefficients.
    fn working_entries(&self) -> usize {
        let entries = self.rows * self.columns;
        let side = self.rows.min(self.columns);
        if self.is_whole() { entries } else { 2 * entries + 2 * side * side }
    }

    /// A few numbers can declare a shape that the memory does not hold.
    fn check_room(&self, entries: usize) -> Result<()> {
        Ok(room_for::<Number>("the work on a matrix of this shape", entries)?)
    }

    fn is_whole(&self) -> bool {
        self.rows.min(self.columns) <= self.rank.saturating_mul(2)
    }

    /// The transpose, if the matrix that was measured is wide.
    fn turned(&self, matrix: &Matrix<NumberField>) -> Matrix<NumberField> {
        if self.rows < self.columns { matrix.transpose() } else { matrix.clone() }
    }

    /// The long side is cut into square blocks, and the last takes what is left over, so that the
    /// degree of a field follows the short side.
    fn blocks(&self) -> Result<Vec<Blocks>> {
        let long = self.rows.max(self.columns);
        let short = self.rows.min(self.columns);
        let last = long - short - long % short;
        let squares = (0..last).step_by(short).map(|start| start..start + short);
        let blocks: Vec<_> = squares.chain(std::iter::once(last..long)).collect();
        let with_field = |run: &[Range<usize>]| {
            Ok((Galois::new(&NumberField::of_type(&[run[0].len()])?)?, run.to_vec()))
        };
        blocks.chunk_by(|a, b| a.len() == b.len()).map(with_field).collect()
    }

    fn combined(
        &self,
        other: &Self,
        operation: fn(
            &Matrix<NumberField>,
            &Matrix<NumberField>,
        ) -> field_core::Result<Matrix<NumberField>>,
    ) -> Result<Self> {
        same_size("rows of the matrix that was measured", self.rows, other.rows)?;
        same_size("columns of the matrix that was measured", self.columns, other.columns)?;
        same_size("rank of the sketch", self.rank, other.rank)?;
        Ok(Sketch { numbers: operation(&self.numbers, &other.numbers)?, ..*self })
    }
}

impl fmt::Display for Sketch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.rows;
        let columns = self.columns;
        let count = self.numbers.values().len();
        write!(
            f,
            "sketch of a {rows}×{columns} matrix of rank at most {} in {count} numbers",
            self.rank
        )
    }
}

field_core::stored!(Sketch, |sketch| {
    shape: (usize, usize) = sketch.shape(),
    rank: usize = sketch.rank,
    numbers: Matrix<NumberField> = sketch.numbers.clone(),
} => Sketch::from_numbers(shape, rank, numbers));
