//! Galois extensions L/K with a fixed basis and generators of their group.

use rand::RngCore;

use crate::combinations::{Relations, Subsets, plain_relations};
use crate::{Field, Matrix, Ring, Vector, parallel};

/// The data of an element of the base field of `L`.
pub type BaseValue<L> = <<L as Extension>::Base as Ring>::Value;

/// A finite Galois extension L/K of degree N, with a basis over K and generators of Gal(L/K).
///
/// This is all that a field has to supply: groups, L\[G\], codes and decoders are derived from it.
/// The manual's page on extending the library shows a whole implementation.
///
/// As in [`Ring`], the methods trust their arguments, and may panic on an index or a length that
/// is out of range. [`Element`](crate::Element) and [`Vector`] have the checked forms.
pub trait Extension: Field {
    /// The type of K.
    type Base: Field;

    /// K.
    fn base(&self) -> &Self::Base;

    /// N = \[L : K\].
    fn degree(&self) -> usize;

    /// The N coordinates of `a` on the field's basis.
    fn coordinates(&self, a: &Self::Value) -> Vec<BaseValue<Self>>;

    /// The element with these N coordinates.
    fn with_coordinates(&self, coordinates: &[BaseValue<Self>]) -> Self::Value;

    /// How many automorphisms generate the Galois group. They are counted from 0 here, and printed
    /// from θ1, as in the paper.
    fn generator_count(&self) -> usize;

    /// The image of `a` under generator i, for i below [`Extension::generator_count`].
    fn automorphism(&self, i: usize, a: &Self::Value) -> Self::Value;

    /// The orders nᵢ, if it is known that the group is the direct product of the cyclic groups
    /// ⟨θᵢ⟩. Otherwise the group is found by enumeration.
    fn abelian_type(&self) -> Option<Vec<usize>> {
        None
    }

    /// Replaces each of `values` by its image under generator i to the given power.
    fn apply_automorphism(&self, i: usize, power: usize, values: &mut [Self::Value]) {
        for a in values {
            (0..power).for_each(|_| *a = self.automorphism(i, a));
        }
    }

    /// Element j of the basis, for j below N.
    fn basis_value(&self, j: usize) -> Self::Value {
        let mut coordinates = vec![self.base().zero(); self.degree()];
        coordinates[j] = self.base().one();
        self.with_coordinates(&coordinates)
    }

    /// The inclusion of K in L.
    fn embed(&self, c: &BaseValue<Self>) -> Self::Value {
        let mut coordinates = self.coordinates(&self.one());
        self.base().scale(&mut coordinates, c);
        self.with_coordinates(&coordinates)
    }

    /// Tr(a) = Σ g(a).
    fn trace(&self, a: &Self::Value) -> BaseValue<Self> {
        (0..self.degree()).fold(self.base().zero(), |sum, j| {
            self.base().add(&sum, &self.coordinates(&self.mul(a, &self.basis_value(j)))[j])
        })
    }

    /// N(a) = ∏ g(a).
    fn norm(&self, a: &Self::Value) -> BaseValue<Self> {
        self.base().matrix_determinant(&multiplication_matrix(self, a))
    }

    /// The kernel behind [`Vector::to_matrix`].
    #[doc(hidden)]
    fn coordinate_matrix(&self, values: &[Self::Value]) -> Matrix<Self::Base> {
        let columns =
            parallel::map(values.len(), 16 * self.degree(), |j| self.coordinates(&values[j]));
        Matrix::from_fn(self.base(), self.degree(), values.len(), |i, j| columns[j][i].clone())
    }

    /// The relations over K among `keys`, applied to some sequences of as many values.
    #[doc(hidden)]
    fn relations(
        &self,
        keys: &[Self::Value],
        carried: &[Vec<Self::Value>],
    ) -> Relations<Self::Value> {
        plain_relations(self, keys, carried)
    }

    /// The sum of `values` over each subset.
    #[doc(hidden)]
    fn subset_sums(&self, values: &[Self::Value], subsets: &Subsets) -> Vec<Self::Value> {
        subsets.plain_sums(self, values)
    }

    /// The columns of the product of a random N×rank and a random rank×length matrix over K.
    #[doc(hidden)]
    fn random_product(
        &self,
        rank: usize,
        length: usize,
        height: u64,
        rng: &mut dyn RngCore,
    ) -> Vec<Self::Value> {
        plain_random_product(self, rank, length, height, rng)
    }

    /// The dimension over K of the span of `values`.
    fn span_dimension(&self, values: &[Self::Value]) -> usize {
        Vector::from_values(self, values.to_vec()).to_matrix().rank()
    }
}

/// The matrix over K of x ↦ a·x.
pub(crate) fn multiplication_matrix<L: Extension>(field: &L, a: &L::Value) -> Matrix<L::Base> {
    let mut images = Vector::basis(field).into_values();
    field.scale(&mut images, a);
    Vector::from_values(field, images).to_matrix()
}

pub(crate) fn plain_random_product<L: Extension>(
    field: &L,
    rank: usize,
    length: usize,
    height: u64,
    rng: &mut dyn RngCore,
) -> Vec<L::Value> {
    let left = Matrix::random(field.base(), field.degree(), rank, height, rng);
    let right = Matrix::random(field.base(), rank, length, height, rng);
    Vector::from_matrix(field, &(left * right)).expect("it has N rows").into_values()
}
