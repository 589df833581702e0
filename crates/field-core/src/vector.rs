//! Vectors over a field, and their matrices over the base field.

use std::fmt;

use rand::RngCore;

use crate::error::{same_field, same_size};
use crate::{Element, Error, Extension, Field, Matrix, Result, notation, parallel};

/// A vector over a field. Over an extension L/K it is a word of the rank metric: its
/// [matrix](Vector::to_matrix) has the coordinates of entry j in column j.
///
/// ```
/// use field_core::{NumberField, Vector};
///
/// let field: NumberField = "Q(sqrt(2), sqrt(3))".parse()?;
/// let word = Vector::parse(&field, &["1", "sqrt(2)", "3 - sqrt(2)"])?;
/// assert_eq!(word.rank(), 2);
/// assert_eq!(word.to_matrix().to_string(), "1, 0, 3\n0, 1, -1\n0, 0, 0\n0, 0, 0");
/// # Ok::<(), field_core::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Vector<F: Field> {
    field: F,
    values: Vec<F::Value>,
}

impl<F: Field> Vector<F> {
    /// Wraps bare values that came from `field`, as [`Element::from_value`] does.
    pub fn from_values(field: &F, values: Vec<F::Value>) -> Self {
        Vector { field: field.clone(), values }
    }

    /// The zero vector.
    pub fn zero(field: &F, length: usize) -> Self {
        Vector::from_values(field, vec![field.zero(); length])
    }

    /// A vector with entries as in [`Field::random`].
    pub fn random(field: &F, length: usize, height: u64, rng: &mut dyn RngCore) -> Self {
        Vector::from_values(field, (0..length).map(|_| field.random(height, rng)).collect())
    }

    /// The vector of these integers.
    pub fn from_integers(field: &F, integers: &[i64]) -> Self {
        Vector::from_values(field, integers.iter().map(|&n| field.integer(n)).collect())
    }

    /// The vector of these elements.
    pub fn from_elements(
        field: &F,
        elements: impl IntoIterator<Item = Element<F>>,
    ) -> Result<Self> {
        let values = elements.into_iter().map(|element| element.value_in(field).cloned());
        Ok(Vector::from_values(field, values.collect::<Result<_>>()?))
    }

    /// Reads each entry as [`Field::element`] does.
    pub fn parse(field: &F, entries: &[impl AsRef<str>]) -> Result<Self> {
        let reader = notation::ValueReader::new(field);
        let values = entries.iter().map(|text| reader.read(text.as_ref()));
        Ok(Vector::from_values(field, values.collect::<Result<_>>()?))
    }

    /// The field of the entries.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// Whether every entry is 0.
    pub fn is_zero(&self) -> bool {
        self.values.iter().all(|value| self.field.is_zero(value))
    }

    /// Entry j.
    pub fn get(&self, j: usize) -> Option<Element<F>> {
        self.values.get(j).map(|value| Element::from_value(&self.field, value.clone()))
    }

    /// The entries in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Element<F>> + '_ {
        self.values.iter().map(|value| Element::from_value(&self.field, value.clone()))
    }

    /// The bare values.
    pub fn values(&self) -> &[F::Value] {
        &self.values
    }

    /// The bare values, after a check that they belong to `field` and are `length` in number.
    pub fn values_in(&self, field: &F, length: usize) -> Result<&[F::Value]> {
        same_field(field, &self.field)?;
        same_size("length of the vector", length, self.len())?;
        Ok(&self.values)
    }

    pub(crate) fn values_mut(&mut self) -> &mut [F::Value] {
        &mut self.values
    }

    /// Gives up the bare values.
    pub fn into_values(self) -> Vec<F::Value> {
        self.values
    }

    /// The multiple by a scalar.
    pub fn scaled(&self, scalar: &Element<F>) -> Result<Self> {
        let mut values = self.values.clone();
        self.field.scale(&mut values, scalar.value_in(&self.field)?);
        Ok(Vector::from_values(&self.field, values))
    }

    /// The standard inner product Σ uⱼvⱼ.
    pub fn dot(&self, other: &Self) -> Result<Element<F>> {
        let other = other.values_in(&self.field, self.len())?;
        Ok(Element::from_value(&self.field, self.field.dot(&self.values, other)))
    }

    /// The product of this row vector and a matrix.
    pub fn times(&self, matrix: &Matrix<F>) -> Result<Self> {
        let row = Matrix::from_values(&self.field, 1, self.len(), self.values.clone())?;
        Ok(Vector::from_values(&self.field, row.try_mul(matrix)?.into_values()))
    }

    /// The checked twin of `+`.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.zip_with(other, F::add)
    }

    /// The checked twin of `-`.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.zip_with(other, F::sub)
    }

    pub(crate) fn negated(&self) -> Self {
        Vector::from_values(
            &self.field,
            self.values.iter().map(|value| self.field.neg(value)).collect(),
        )
    }

    fn zip_with(
        &self,
        other: &Self,
        operation: impl Fn(&F, &F::Value, &F::Value) -> F::Value + Sync,
    ) -> Result<Self> {
        let left = &self.values;
        let right = other.values_in(&self.field, self.len())?;
        let cost = 1 + left.first().map_or(0, |value| self.field.size(value));
        let values =
            parallel::map(left.len(), cost, |j| operation(&self.field, &left[j], &right[j]));
        Ok(Vector::from_values(&self.field, values))
    }
}

impl<L: Extension> Vector<L> {
    /// The field's own basis over K.
    pub fn basis(field: &L) -> Self {
        Vector::from_values(field, (0..field.degree()).map(|j| field.basis_value(j)).collect())
    }

    /// The vector whose entry j has the coordinates in column j of `matrix`.
    pub fn from_matrix(field: &L, matrix: &Matrix<L::Base>) -> Result<Self> {
        same_field(field.base(), matrix.field())?;
        same_size("rows of the matrix (the degree of the field)", field.degree(), matrix.rows())?;
        let columns = matrix.transpose();
        let entry = |j| field.with_coordinates(columns.row_values(j));
        Ok(Vector::from_values(field, parallel::map(matrix.columns(), 16 * field.degree(), entry)))
    }

    /// The N×n matrix over K with the coordinates of entry j in column j.
    pub fn to_matrix(&self) -> Matrix<L::Base> {
        self.field.coordinate_matrix(&self.values)
    }

    /// The vector whose entry j has the coordinates on `basis` in column j of `matrix`.
    pub fn from_matrix_on(basis: &Self, matrix: &Matrix<L::Base>) -> Result<Self> {
        basis.check_basis()?;
        basis.combine(matrix)
    }

    /// The matrix of coordinates on any basis: the paper's Ext_B.
    pub fn to_matrix_on(&self, basis: &Self) -> Result<Matrix<L::Base>> {
        same_field(&self.field, &basis.field)?;
        basis.check_basis()?;
        basis.to_matrix().solve(&self.to_matrix())
    }

    /// The product v·X with a matrix X over K.
    pub fn combine(&self, matrix: &Matrix<L::Base>) -> Result<Self> {
        Vector::from_matrix(&self.field, &self.to_matrix().try_mul(matrix)?)
    }

    /// The rank over K: the dimension of the span of the entries. It is exact.
    pub fn rank(&self) -> usize {
        self.field.span_dimension(&self.values)
    }

    /// The echelon basis of the span of the entries over K. Equal spans have equal bases.
    pub fn span(&self) -> Self {
        let rows = self.to_matrix().transpose().echelon();
        let entries = (0..rows.rows()).map(|i| self.field.with_coordinates(rows.row_values(i)));
        Vector::from_values(&self.field, entries.collect())
    }

    /// Checks that the entries are linearly independent over K.
    pub fn check_independent(&self) -> Result<()> {
        match self.rank() {
            rank if rank == self.len() => Ok(()),
            rank => Err(Error::Dependent { count: self.len(), rank }),
        }
    }

    /// Checks that the entries are a basis of L over K.
    pub fn check_basis(&self) -> Result<()> {
        same_size("elements of a basis", self.field.degree(), self.len())?;
        self.check_independent()
    }

    /// The matrix (Tr(vᵢvⱼ)) of the trace form.
    pub fn gram_matrix(&self) -> Matrix<L::Base> {
        let field = &self.field;
        let v = &self.values;
        let lower = parallel::map(v.len(), 100 * v.len() * field.degree(), |i| {
            v[..=i].iter().map(|x| field.trace(&field.mul(&v[i], x))).collect::<Vec<_>>()
        });
        Matrix::from_fn(field.base(), v.len(), v.len(), |i, j| lower[i.max(j)][i.min(j)].clone())
    }

    /// The basis B* with Tr(bᵢ·bⱼ*) = δᵢⱼ.
    ///
    /// ```
    /// use field_core::{NumberField, Vector};
    ///
    /// let field: NumberField = "Q(sqrt(5))".parse()?;
    /// assert_eq!(Vector::basis(&field).dual_basis()?.to_string(), "(1/2, 1/10*sqrt(5))");
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn dual_basis(&self) -> Result<Self> {
        self.check_basis()?;
        self.combine(&self.gram_matrix().inverse()?)
    }
}

crate::additive_operators!(Vector<Field>);

impl<F: Field> fmt::Display for Vector<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries: Vec<String> = self.iter().map(|entry| entry.to_string()).collect();
        write!(f, "({})", entries.join(", "))
    }
}

impl<F: Field> fmt::Debug for Vector<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.field)
    }
}
