//! Moore and Dickson matrices, the left annihilator, and the four forms of the rank.

use field_core::{Extension, Matrix, Vector};
use galois_group::Galois;
use galois_group::internal::Action;

use crate::{Operator, Result};

/// The Moore matrix M_G(v): row g is g(v). Its rank over L is the rank of v over K.
pub fn moore_matrix<L: Extension>(galois: &Galois<L>, v: &Vector<L>) -> Result<Matrix<L>> {
    let rows = galois.orbit(0..galois.degree(), v.values_in(galois.field(), v.len())?);
    Ok(Matrix::from_values(galois.field(), galois.degree(), v.len(), rows.flatten().collect())?)
}

/// A way to find the rank of an operator. All give the same number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RankForm {
    /// The rank over K of its matrix. This is the fast one.
    Matrix,
    /// The rank over L of the Moore matrix of its values on a basis.
    Moore,
    /// The rank over L of its Dickson matrix.
    Dickson,
    /// The codimension of its left annihilator.
    Annihilator,
}

impl<L: Extension> Operator<L> {
    /// The Dickson matrix D_G(a), with the entry h(a_{h⁻¹g}) in row g and column h. It is the
    /// matrix of f ↦ f∘a, and D_G(a)ᵀ = M_G(B)·A(a, B)·M_G(B)⁻¹ for every basis B.
    pub fn dickson_matrix(&self) -> Matrix<L> {
        let galois = self.galois();
        let n = galois.degree();
        let images: Vec<_> = galois.orbit(0..n, self.coefficients().values()).collect();
        let inverses: Vec<usize> = (0..n).map(|h| galois.group().inverse(h)).collect();
        let entry = |g, h: usize| images[h][galois.group().product(inverses[h], g)].clone();
        Matrix::from_fn(galois.field(), n, n, entry)
    }

    /// A basis over L of the left ideal {f : f∘a = 0}.
    pub fn left_annihilator(&self) -> Vec<Self> {
        let operator = |row| Operator::new(self.galois(), row).expect("a row has N entries of L");
        self.dickson_matrix().kernel().iter_rows().map(operator).collect()
    }

    /// The rank, found in the given way.
    pub fn rank_by(&self, form: RankForm) -> usize {
        let moore = || moore_matrix(self.galois(), &self.to_vector()).expect("the values lie in L");
        match form {
            RankForm::Matrix => self.rank(),
            RankForm::Moore => moore().rank(),
            RankForm::Dickson => self.dickson_matrix().rank(),
            RankForm::Annihilator => self.galois().degree() - self.left_annihilator().len(),
        }
    }
}
