//! Subspaces of L over K.

use std::fmt;

use rand::RngCore;

use crate::error::{same_field, within};
use crate::{Element, Extension, Matrix, Result, Vector};

/// A subspace of L over K, such as the support of an error.
///
/// ```
/// use field_core::rand::{SeedableRng, rngs::StdRng};
/// use field_core::{FiniteField, Subspace, Vector};
///
/// let (field, rng) = (FiniteField::new(2, 31)?, &mut StdRng::seed_from_u64(1));
/// let (e, f) = (Subspace::random(&field, 3, 0, rng)?, Subspace::span(&Vector::parse(&field, &["1", "x"])?));
/// assert_eq!(e.product(&f)?.dimension(), 6);
/// assert_eq!(e.product(&f)?.intersection(&e)?, e);
/// assert_eq!(Subspace::span(&e.random_word(10, 0, rng)?), e);
/// # Ok::<(), field_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Subspace<L: Extension> {
    basis: Vector<L>,
}

impl<L: Extension> Subspace<L> {
    /// The span of the entries of a word, which is its support.
    pub fn span(word: &Vector<L>) -> Self {
        Subspace { basis: word.span() }
    }

    /// A subspace of this dimension, which is uniform over a finite field. Otherwise it is spanned by
    /// elements with coordinates up to `height`, or 1.
    pub fn random(field: &L, dimension: usize, height: u64, rng: &mut dyn RngCore) -> Result<Self> {
        within("the dimension of a subspace", dimension, field.degree())?;
        let coordinates =
            Matrix::random_of_full_rank(field.base(), field.degree(), dimension, height, rng);
        Ok(Subspace::span(&Vector::from_matrix(field, &coordinates)?))
    }

    /// The dimension over K.
    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// The echelon basis.
    pub fn basis(&self) -> &Vector<L> {
        &self.basis
    }

    /// Whether x lies in it.
    pub fn contains(&self, x: &Element<L>) -> Result<bool> {
        let line = Vector::from_elements(self.basis.field(), [x.clone()])?;
        Ok(self.sum(&Subspace::span(&line))?.dimension() == self.dimension())
    }

    /// The least subspace that holds both.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        let both =
            Vector::from_elements(self.basis.field(), self.basis.iter().chain(other.basis.iter()));
        same_field(self.basis.field(), other.basis.field())
            .and(both)
            .map(|both| Subspace::span(&both))
    }

    /// The elements that lie in both.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        same_field(self.basis.field(), other.basis.field())?;
        let [a, b] = [self, other].map(|space| space.basis.to_matrix().transpose());
        Ok(Subspace {
            basis: Vector::from_matrix(self.basis.field(), &a.intersection(&b)?.transpose())?,
        })
    }

    /// The span of the products of an element of each.
    pub fn product(&self, other: &Self) -> Result<Self> {
        same_field(self.basis.field(), other.basis.field())?;
        let products = self.basis.iter().flat_map(|a| other.basis.iter().map(move |b| &a * b));
        Ok(Subspace::span(&Vector::from_elements(self.basis.field(), products)?))
    }

    /// A word whose support is exactly this subspace. It is uniform among those over a finite field,
    /// and otherwise combines the basis with coefficients up to `height`, or 1.
    pub fn random_word(
        &self,
        length: usize,
        height: u64,
        rng: &mut dyn RngCore,
    ) -> Result<Vector<L>> {
        within("the dimension of a word's support", self.dimension(), length)?;
        let base = self.basis.field().base();
        self.basis.combine(&Matrix::random_of_full_rank(
            base,
            self.dimension(),
            length,
            height,
            rng,
        ))
    }

    /// A matrix of full rank over L whose entries span exactly this subspace, which must not be zero. It
    /// is drawn like a [word](Subspace::random_word).
    pub fn random_matrix(
        &self,
        rows: usize,
        columns: usize,
        height: u64,
        rng: &mut dyn RngCore,
    ) -> Result<Matrix<L>> {
        if self.dimension() == 0 {
            return Err(crate::Error::Singular);
        }
        loop {
            let entries =
                self.random_word(rows.saturating_mul(columns), height, rng)?.into_values();
            let matrix = Matrix::from_values(self.basis.field(), rows, columns, entries)?;
            if matrix.rank() == rows.min(columns) {
                return Ok(matrix);
            }
        }
    }
}

impl<F: crate::Field> Matrix<F> {
    #[doc(hidden)]
    pub fn random_of_full_rank(
        field: &F,
        rows: usize,
        columns: usize,
        height: u64,
        rng: &mut dyn RngCore,
    ) -> Self {
        loop {
            let matrix = Matrix::random(field, rows, columns, height.max(1), rng);
            if matrix.rank() == rows.min(columns) {
                return matrix;
            }
        }
    }
}

impl<L: Extension> fmt::Display for Subspace<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the span of {} over {}", self.basis, self.basis.field().base())
    }
}
