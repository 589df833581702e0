//! An operator as a vector over L and as a matrix over K, and its subspaces.

use field_core::{Extension, Matrix, Vector};
use galois_group::Galois;

use crate::transform::{coefficients, evaluate};
use crate::{Operator, Result};

impl<L: Extension> Operator<L> {
    /// The operator that takes these values on the field's basis.
    pub fn from_vector(galois: &Galois<L>, values: &Vector<L>) -> Result<Self> {
        values.values_in(galois.field(), galois.degree())?;
        let all: Vec<usize> = (0..galois.degree()).collect();
        Operator::new(galois, coefficients(galois, &all, values).expect("L[G] holds every map"))
    }

    /// The operator that takes these values on `basis`.
    pub fn from_vector_on(
        galois: &Galois<L>,
        values: &Vector<L>,
        basis: &Vector<L>,
    ) -> Result<Self> {
        let change = Vector::basis(galois.field()).to_matrix_on(basis)?;
        Operator::from_vector(galois, &values.combine(&change)?)
    }

    /// The operator with this matrix on the field's basis.
    pub fn from_matrix(galois: &Galois<L>, matrix: &Matrix<L::Base>) -> Result<Self> {
        Operator::from_vector(galois, &Vector::from_matrix(galois.field(), matrix)?)
    }

    /// The operator a with A(a, `source`, `target`) = `matrix`.
    pub fn from_matrix_on(
        galois: &Galois<L>,
        matrix: &Matrix<L::Base>,
        source: &Vector<L>,
        target: &Vector<L>,
    ) -> Result<Self> {
        Operator::from_vector_on(galois, &Vector::from_matrix_on(target, matrix)?, source)
    }

    /// The values on the field's basis.
    pub fn to_vector(&self) -> Vector<L> {
        let (support, values): (Vec<_>, Vec<_>) =
            self.bare_terms().map(|(g, a)| (g, a.clone())).unzip();
        evaluate(self.galois(), &support, &Vector::from_values(self.galois().field(), values))
    }

    /// The values at any points: the paper's ev_b(a).
    pub fn evaluate(&self, points: &Vector<L>) -> Result<Vector<L>> {
        points.values_in(self.galois().field(), points.len())?;
        Ok(self.to_vector().combine(&points.to_matrix())?)
    }

    /// The matrix on the field's basis.
    pub fn to_matrix(&self) -> Matrix<L::Base> {
        self.to_vector().to_matrix()
    }

    /// The paper's A(a, B₁, B₂): column j is the image of element j of `source`, on `target`.
    pub fn to_matrix_on(&self, source: &Vector<L>, target: &Vector<L>) -> Result<Matrix<L::Base>> {
        source.check_basis()?;
        Ok(self.evaluate(source)?.to_matrix_on(target)?)
    }

    /// The rank as a K-linear map.
    pub fn rank(&self) -> usize {
        self.to_vector().rank()
    }

    /// The inverse map, if the rank is N.
    pub fn inverse(&self) -> Result<Self> {
        Operator::from_matrix(self.galois(), &self.to_matrix().inverse()?)
    }

    /// The kernel, by its [echelon basis](Vector::span).
    pub fn kernel(&self) -> Vector<L> {
        let columns = self.to_matrix().kernel().echelon().transpose();
        Vector::from_matrix(self.galois().field(), &columns).expect("the kernel lies in L")
    }

    /// The image, by its [echelon basis](Vector::span).
    pub fn image(&self) -> Vector<L> {
        self.to_vector().span()
    }

    /// The support, by its [echelon basis](Vector::span): the orthogonal of the kernel under the
    /// trace form, which is the image of τ(a).
    pub fn support(&self) -> Vector<L> {
        self.adjoint().image()
    }
}
