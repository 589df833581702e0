//! Any L-linear code in L\[G\].

use std::fmt;

use field_core::{Extension, Matrix, Vector};
use galois_group::{Galois, GroupElement};
use skew_algebra::{Operator, moore_matrix};

use crate::bounds::distance::support_bound;
use crate::code::{describe, solve_for_message};
use crate::{Code, Distance, Result, VectorCode};

/// A subspace of L\[G\] over L, for any G. Its encoder uses the echelon basis, so equal subspaces
/// are equal codes.
///
/// Its distance is exact for a single generator and where it is inherited or meets Singleton's
/// bound. Otherwise it is the best bound that the support gives.
///
/// ```
/// use field_core::NumberField;
/// use galois_group::Galois;
/// use rank_codes::{Code, Distance, LinearCode};
///
/// let galois: Galois<NumberField> = "Q(zeta3, 2^(1/3))".parse()?;
/// let sigma2 = galois.group().generators()[1].clone();
/// let code = LinearCode::from_support(&galois, &[galois.group().identity(), sigma2])?;
/// assert_eq!(code.distance(), Distance::AtLeast(4));
/// assert_eq!((code.dual().dimension(), code.product(&code)?.dimension()), (4, 3));
/// # Ok::<(), rank_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LinearCode<L: Extension> {
    galois: Galois<L>,
    /// The coefficients of the basis, in echelon form.
    basis: Matrix<L>,
    distance: Distance,
}

impl<L: Extension> LinearCode<L> {
    /// The span of `generators`, which may be dependent, or none.
    pub fn new(galois: &Galois<L>, generators: &[Operator<L>]) -> Result<Self> {
        let rows: Vec<_> = generators.iter().map(|a| a.coefficients().clone()).collect();
        Ok(LinearCode::spanned(galois, &Matrix::from_rows(galois.field(), galois.degree(), &rows)?))
    }

    /// The span of some elements of G.
    pub fn from_support(galois: &Galois<L>, support: &[GroupElement]) -> Result<Self> {
        let numbers = support.iter().map(|g| g.index_in(galois.group()));
        Ok(LinearCode::monomials(galois, numbers.collect::<Result<_, _>>()?))
    }

    /// The zero code.
    pub fn zero(galois: &Galois<L>) -> Self {
        LinearCode::monomials(galois, vec![])
    }

    /// All of L\[G\].
    pub fn whole(galois: &Galois<L>) -> Self {
        LinearCode::monomials(galois, (0..galois.degree()).collect())
    }

    /// The same words as any code of length N, with what is known of its distance. The encoder may
    /// differ.
    pub fn of(code: &(impl Code<Field = L> + ?Sized)) -> Result<Self> {
        field_core::internal::same_size(
            "length of a code in L[G]",
            code.galois().degree(),
            code.length(),
        )?;
        Ok(LinearCode::new(code.galois(), &code.generators()?)?.knowing(code.distance()))
    }

    fn monomials(galois: &Galois<L>, mut support: Vec<usize>) -> Self {
        support.sort_unstable();
        support.dedup();
        let field = galois.field();
        let zero = field.zero();
        let one = field.one();
        let entry = |i: usize, g| if support[i] == g { &one } else { &zero }.clone();
        LinearCode::from_echelon(
            galois,
            Matrix::from_fn(field, support.len(), galois.degree(), entry),
        )
    }

    fn spanned(galois: &Galois<L>, rows: &Matrix<L>) -> Self {
        let terms = |row: &[L::Value]| row.iter().filter(|a| !galois.field().is_zero(a)).count();
        if rows.values().chunks(galois.degree()).all(|row| terms(row) <= 1) {
            return LinearCode::monomials(galois, nonzero_columns(rows));
        }
        LinearCode::from_echelon(galois, rows.echelon())
    }

    fn from_echelon(galois: &Galois<L>, basis: Matrix<L>) -> Self {
        let bound = support_bound(galois.group(), galois.theta().ok(), &nonzero_columns(&basis));
        let distance = Distance::from_bound(bound, galois.degree(), basis.rows());
        let code = LinearCode { galois: galois.clone(), basis, distance };
        if code.dimension() == 1 && distance.exact().is_none() {
            let rank = code.basis()[0].rank();
            return code.knowing(Distance::Exact(rank));
        }
        code
    }

    pub(crate) fn knowing(self, distance: Distance) -> Self {
        LinearCode { distance: self.distance.or(distance), ..self }
    }

    pub(crate) fn coefficients(&self) -> &Matrix<L> {
        &self.basis
    }

    /// The echelon basis.
    pub fn basis(&self) -> Vec<Operator<L>> {
        self.basis.iter_rows().filter_map(|row| Operator::new(&self.galois, row).ok()).collect()
    }

    /// The elements of G at which some codeword has a nonzero coefficient.
    pub fn support(&self) -> Vec<GroupElement> {
        nonzero_columns(&self.basis)
            .into_iter()
            .filter_map(|g| self.galois.group().element(g).ok())
            .collect()
    }

    /// Whether an operator is a codeword.
    pub fn contains_operator(&self, a: &Operator<L>) -> Result<bool> {
        LinearCode::new(&self.galois, std::slice::from_ref(a))?.is_subcode_of(self)
    }

    /// Whether every codeword lies in `other`.
    pub fn is_subcode_of(&self, other: &Self) -> Result<bool> {
        Ok(self.sum(other)? == *other)
    }

    /// The dual under the form Σ a_g·b_g.
    pub fn dual(&self) -> Self {
        let support = nonzero_columns(&self.basis);
        let dual = if support.len() == self.dimension() {
            let others = (0..self.length()).filter(|g| support.binary_search(g).is_err());
            LinearCode::monomials(&self.galois, others.collect())
        } else {
            LinearCode::spanned(&self.galois, &self.basis.kernel())
        };
        dual.knowing(self.distance.of_dual(self.length(), self.dimension()))
    }

    /// The least code that holds both.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        Ok(LinearCode::spanned(&self.galois, &self.basis.stack(&other.basis)?))
    }

    /// The words that lie in both.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        let code = self.dual().sum(&other.dual())?.dual();
        let distance =
            self.distance.of_intersection(other.distance, code.length(), code.dimension());
        Ok(code.knowing(distance))
    }

    /// The code g∘C, whose words have g applied to their values. It has the same distance.
    pub fn image(&self, g: &GroupElement) -> Result<Self> {
        let g = Operator::automorphism(&self.galois, g)?;
        let translates =
            self.basis().iter().map(|a| g.try_mul(a)).collect::<Result<Vec<_>, _>>()?;
        Ok(LinearCode::new(&self.galois, &translates)?.knowing(self.distance))
    }

    /// The product B∘A for B = `self`: the span of all b∘a.
    ///
    /// Products of two bases do not span it. It is spanned by the g∘a for g in the support of B,
    /// because b∘λ, for λ in L, spans every monomial of b.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.support()
            .iter()
            .try_fold(LinearCode::zero(&self.galois), |product, g| product.sum(&other.image(g)?))
    }

    /// The shortening Short_I: the codewords that vanish on the span I of `points`.
    pub fn shorten(&self, points: &Vector<L>) -> Result<Self> {
        let values = &self.basis * moore_matrix(&self.galois, points)?;
        let code = LinearCode::spanned(&self.galois, &(values.transpose().kernel() * &self.basis));
        Ok(code.knowing(Distance::AtLeast(self.distance.lower_bound())))
    }

    /// The vector code C(B) of the values on a basis.
    pub fn on_basis(&self, basis: &Vector<L>) -> Result<VectorCode<L>> {
        basis.check_basis()?;
        let rows = &self.basis * moore_matrix(&self.galois, basis)?;
        Ok(VectorCode::new(&self.galois, &rows)?.knowing(self.distance))
    }
}

fn nonzero_columns<L: Extension>(matrix: &Matrix<L>) -> Vec<usize> {
    let nonzero = |&j: &usize| (0..matrix.rows()).any(|i| !matrix.field().is_zero(&matrix[(i, j)]));
    (0..matrix.columns()).filter(nonzero).collect()
}

impl<L: Extension> Code for LinearCode<L> {
    type Field = L;

    fn galois(&self) -> &Galois<L> {
        &self.galois
    }

    fn length(&self) -> usize {
        self.galois.degree()
    }

    fn dimension(&self) -> usize {
        self.basis.rows()
    }

    fn distance(&self) -> Distance {
        self.distance
    }

    fn encode(&self, message: &Vector<L>) -> Result<Vector<L>> {
        message.values_in(self.galois.field(), self.dimension())?;
        Ok(Operator::new(&self.galois, message.times(&self.basis)?)?.to_vector())
    }

    fn message(&self, codeword: &Vector<L>) -> Result<Vector<L>> {
        solve_for_message(
            &self.basis,
            Operator::from_vector(&self.galois, codeword)?.coefficients(),
        )
    }

    fn generators(&self) -> Result<Vec<Operator<L>>> {
        Ok(self.basis())
    }

    fn automorphisms(&self) -> Option<Vec<GroupElement>> {
        Some(self.support()).filter(|support| support.len() == self.dimension())
    }
}

impl<L: Extension> PartialEq for LinearCode<L> {
    fn eq(&self, other: &Self) -> bool {
        self.basis == other.basis
    }
}

impl<L: Extension> fmt::Display for LinearCode<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, "code in L[G]", self)
    }
}
