//! Dense matrices over a field.

use std::fmt;

use rand::RngCore;

use crate::error::{in_range, same_field, same_size};
use crate::{Element, Extension, Field, Result, Vector, parallel};

/// A dense matrix over a field, with exact linear algebra.
///
/// [`Display`](fmt::Display) gives one row to a line, with commas between the entries.
///
/// ```
/// use field_core::{Matrix, NumberField};
///
/// let a = Matrix::from_integers(&NumberField::rationals(), &[[1, 2], [3, 4]])?;
/// assert_eq!(a.inverse()?.to_string(), "-2, 1\n3/2, -1/2");
/// assert_eq!(&a * a.inverse()?, Matrix::identity(a.field(), 2));
/// # Ok::<(), field_core::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Matrix<F: Field> {
    rows: usize,
    columns: usize,
    entries: Vector<F>,
}

impl<F: Field> Matrix<F> {
    /// Wraps bare values that came from `field`, row by row, as [`Element::from_value`] does.
    pub fn from_values(
        field: &F,
        rows: usize,
        columns: usize,
        values: Vec<F::Value>,
    ) -> Result<Self> {
        same_size("entries of the matrix", rows.saturating_mul(columns), values.len())?;
        Ok(Matrix::wrap(field, rows, columns, values))
    }

    pub(crate) fn wrap(field: &F, rows: usize, columns: usize, values: Vec<F::Value>) -> Self {
        debug_assert_eq!(values.len(), rows * columns);
        Matrix { rows, columns, entries: Vector::from_values(field, values) }
    }

    /// The matrix whose entry (i, j) has the value `entry(i, j)`, which came from `field`.
    pub fn from_fn(
        field: &F,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> F::Value + Sync,
    ) -> Self {
        Matrix::wrap(field, rows, columns, parallel::tabulate(rows, columns, field.zero(), entry))
    }

    /// The matrix with these rows, each of `columns` entries.
    pub fn from_rows(field: &F, columns: usize, rows: &[Vector<F>]) -> Result<Self> {
        let mut values = Vec::new();
        for row in rows {
            values.extend_from_slice(row.values_in(field, columns)?);
        }
        Ok(Matrix::wrap(field, rows.len(), columns, values))
    }

    /// The matrix with these rows of integers.
    pub fn from_integers(field: &F, rows: &[impl AsRef<[i64]>]) -> Result<Self> {
        let rows: Vec<_> =
            rows.iter().map(|row| Vector::from_integers(field, row.as_ref())).collect();
        Matrix::from_rows(field, rows.first().map_or(0, Vector::len), &rows)
    }

    /// Reads a matrix in any of the [forms](crate::files) that a file may have.
    ///
    /// ```
    /// let field: field_core::NumberField = "Q(i)".parse()?;
    /// let a = field_core::Matrix::parse(&field, "[1, i; i, 1]")?;
    /// assert_eq!(a.determinant()?.to_string(), "2");
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn parse(field: &F, text: &str) -> Result<Self> {
        crate::files::Document::parse(text)?.matrix(field)
    }

    /// The zero matrix.
    pub fn zero(field: &F, rows: usize, columns: usize) -> Self {
        Matrix { rows, columns, entries: Vector::zero(field, rows.saturating_mul(columns)) }
    }

    /// The identity matrix.
    pub fn identity(field: &F, size: usize) -> Self {
        Matrix::diagonal(&Vector::from_values(field, vec![field.one(); size]))
    }

    /// The diagonal matrix Diag(v).
    pub fn diagonal(v: &Vector<F>) -> Self {
        let entry = |i, j| if i == j { F::Value::clone(&v.values()[i]) } else { v.field().zero() };
        Matrix::from_fn(v.field(), v.len(), v.len(), entry)
    }

    /// A matrix with entries as in [`Field::random`].
    pub fn random(
        field: &F,
        rows: usize,
        columns: usize,
        height: u64,
        rng: &mut dyn RngCore,
    ) -> Self {
        Matrix {
            rows,
            columns,
            entries: Vector::random(field, rows.saturating_mul(columns), height, rng),
        }
    }

    /// The field of the entries.
    pub fn field(&self) -> &F {
        self.entries.field()
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Whether every entry is 0.
    pub fn is_zero(&self) -> bool {
        self.entries.is_zero()
    }

    /// Entry (i, j).
    pub fn get(&self, i: usize, j: usize) -> Option<Element<F>> {
        (i < self.rows && j < self.columns)
            .then(|| Element::from_value(self.field(), self[(i, j)].clone()))
    }

    /// Replaces entry (i, j).
    pub fn set(&mut self, i: usize, j: usize, entry: &Element<F>) -> Result<()> {
        in_range("row", i, self.rows)?;
        in_range("column", j, self.columns)?;
        self.entries.values_mut()[i * self.columns + j] = entry.value_in(self.field())?.clone();
        Ok(())
    }

    /// The block at some rows and columns, which are ranges or any lists of numbers.
    ///
    /// ```
    /// use field_core::{Field, Matrix, NumberField};
    ///
    /// let mut a = Matrix::from_integers(&NumberField::rationals(), &[[1, 2, 3], [4, 5, 6]])?;
    /// a.set(1, 0, &a.field().element("1/2")?)?;
    /// assert_eq!(a.block(1..2, [2, 0])?.to_string(), "6, 1/2");
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn block(
        &self,
        rows: impl IntoIterator<Item = usize>,
        columns: impl IntoIterator<Item = usize>,
    ) -> Result<Self> {
        let rows = rows.into_iter().map(|i| in_range("row", i, self.rows).map(|()| i));
        let columns = columns.into_iter().map(|j| in_range("column", j, self.columns).map(|()| j));
        let rows = rows.collect::<Result<Vec<_>>>()?;
        let columns = columns.collect::<Result<Vec<_>>>()?;
        Ok(Matrix::from_fn(self.field(), rows.len(), columns.len(), |i, j| {
            self[(rows[i], columns[j])].clone()
        }))
    }

    /// Row i.
    pub fn row(&self, i: usize) -> Option<Vector<F>> {
        (i < self.rows).then(|| Vector::from_values(self.field(), self.row_values(i).to_vec()))
    }

    /// Column j.
    pub fn column(&self, j: usize) -> Option<Vector<F>> {
        let values = (0..self.rows).map(|i| self[(i, j)].clone());
        (j < self.columns).then(|| Vector::from_values(self.field(), values.collect()))
    }

    /// The rows in order.
    pub fn iter_rows(&self) -> impl ExactSizeIterator<Item = Vector<F>> + '_ {
        (0..self.rows).map(|i| Vector::from_values(self.field(), self.row_values(i).to_vec()))
    }

    /// The bare values, row by row.
    pub fn values(&self) -> &[F::Value] {
        self.entries.values()
    }

    /// Gives up the bare values, row by row.
    pub fn into_values(self) -> Vec<F::Value> {
        self.entries.into_values()
    }

    pub(crate) fn row_values(&self, i: usize) -> &[F::Value] {
        &self.values()[i * self.columns..][..self.columns]
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        Matrix::from_fn(self.field(), self.columns, self.rows, |i, j| self[(j, i)].clone())
    }

    /// This matrix with the rows of `lower` beneath it.
    pub fn stack(&self, lower: &Self) -> Result<Self> {
        same_field(self.field(), lower.field())?;
        same_size("columns of the matrix", self.columns, lower.columns)?;
        let values = [self.values(), lower.values()].concat();
        Ok(Matrix::wrap(self.field(), self.rows + lower.rows, self.columns, values))
    }

    /// The multiple by a scalar.
    pub fn scaled(&self, scalar: &Element<F>) -> Result<Self> {
        Ok(self.with(self.entries.scaled(scalar)?))
    }

    /// The standard bilinear form Tr(A·Bᵀ).
    pub fn dot(&self, other: &Self) -> Result<Element<F>> {
        self.entries.dot(self.same_shape(other)?)
    }

    /// The checked twin of `+`.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        Ok(self.with(self.entries.try_add(self.same_shape(other)?)?))
    }

    /// The checked twin of `-`.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        Ok(self.with(self.entries.try_sub(self.same_shape(other)?)?))
    }

    /// The checked twin of `*`.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        same_field(self.field(), other.field())?;
        same_size("rows of the right factor", self.columns, other.rows)?;
        Ok(self.field().matrix_product(self, other))
    }

    fn negated(&self) -> Self {
        self.with(self.entries.negated())
    }

    fn same_shape<'a>(&self, other: &'a Self) -> Result<&'a Vector<F>> {
        same_size("rows of the matrix", self.rows, other.rows)?;
        same_size("columns of the matrix", self.columns, other.columns)?;
        Ok(&other.entries)
    }

    fn with(&self, entries: Vector<F>) -> Self {
        Matrix { rows: self.rows, columns: self.columns, entries }
    }
}

impl<L: Extension> Matrix<L> {
    /// A matrix over K as a matrix over L.
    pub fn embed(field: &L, matrix: &Matrix<L::Base>) -> Result<Self> {
        same_field(field.base(), matrix.field())?;
        let entry = |i, j| field.embed(&matrix[(i, j)]);
        Ok(Matrix::from_fn(field, matrix.rows, matrix.columns, entry))
    }
}

crate::additive_operators!(Matrix<Field>);
crate::checked_operator!(Matrix<Field>, Mul, mul, try_mul);

impl<F: Field> std::ops::Index<(usize, usize)> for Matrix<F> {
    type Output = F::Value;

    /// The bare value of an entry. Panics where [`Matrix::get`] returns `None`.
    fn index(&self, (i, j): (usize, usize)) -> &F::Value {
        &self.row_values(i)[j]
    }
}

impl<F: Field> fmt::Display for Matrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = parallel::map(self.rows, 40 * self.columns, |i| {
            let mut line = String::with_capacity(8 * self.columns);
            for (j, value) in self.row_values(i).iter().enumerate() {
                line.push_str(if j > 0 {
                    ", "
                } else if i > 0 {
                    "\n"
                } else {
                    ""
                });
                self.field().write(value, &mut line);
            }
            line
        });
        lines.iter().try_for_each(|line| f.write_str(line))
    }
}

impl<F: Field> fmt::Debug for Matrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}×{} over {}:\n{self}", self.rows, self.columns, self.field())
    }
}
