//! Gabidulin codes.

use field_core::{Extension, Matrix, Vector};
use galois_group::{Galois, GroupElement};
use skew_algebra::internal::{annihilator, dual_points};
use std::fmt;

use crate::code::describe;
use crate::{Code, Distance, Error, MonomialCode, PuncturedCode, Result};

/// The values at n independent points of the polynomials of degree below k in a generator θ of a
/// cyclic G. Its distance is n − k + 1. A message lists the coefficients from the constant up.
///
/// θ is the product of the extension's generators; [`Galois::with_theta`] chooses another. The
/// code's own [`Code::galois`] has θ as its one generator.
///
/// ```
/// use field_core::FiniteField;
/// use galois_group::Galois;
/// use rank_codes::{Code, Gabidulin};
///
/// let galois: Galois<FiniteField> = "GF(2^8)".parse()?;
/// let cubed = galois.with_theta(&[galois.group().generators()[0].pow(3)])?;
/// let code = Gabidulin::new(&cubed, 6, 2)?;
/// assert_eq!(code.radius(), 2);
/// assert!((code.generator_matrix()? * code.parity_check_matrix()?.transpose()).is_zero());
/// # Ok::<(), rank_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Gabidulin<L: Extension> {
    /// The same polynomials on the whole basis, with θ as the one generator.
    full: MonomialCode<L>,
    theta: GroupElement,
    code: PuncturedCode<L>,
}

impl<L: Extension> Gabidulin<L> {
    /// The code on the first `length` elements of the field's basis.
    pub fn new(galois: &Galois<L>, length: usize, dimension: usize) -> Result<Self> {
        Error::check_range("the length of a Gabidulin code", length, 1, galois.degree())?;
        let points = (0..length).map(|j| galois.field().basis_value(j)).collect();
        Gabidulin::with_points(galois, &Vector::from_values(galois.field(), points), dimension)
    }

    /// The code on any points that are linearly independent over K.
    pub fn with_points(galois: &Galois<L>, points: &Vector<L>, dimension: usize) -> Result<Self> {
        let field = galois.field();
        let n = points.len();
        let theta = galois
            .theta()
            .map_or_else(|_| galois.group().generators(), |theta| theta.generators().to_vec());
        let theta = theta.iter().fold(galois.group().identity(), |product, g| product * g);
        if theta.order() < galois.degree() {
            let needs = format!(
                "a cyclic group that the product of its generators generates, not {}",
                galois.group()
            );
            return Err(Error::unsuitable("a Gabidulin code", needs));
        }
        Error::check_range("the length of a Gabidulin code", n, 1, galois.degree())?;
        Error::check_range("the dimension of a Gabidulin code", dimension, 0, n)?;
        points.values_in(field, n)?;
        let full = MonomialCode::new(&galois.with_theta(std::slice::from_ref(&theta))?, |w| {
            w[0] < dimension
        })?;
        Ok(Gabidulin { code: PuncturedCode::new(&full, points)?, full, theta })
    }

    /// θ.
    pub fn theta(&self) -> &GroupElement {
        &self.theta
    }

    /// The points of evaluation.
    pub fn points(&self) -> &Vector<L> {
        self.code.points()
    }

    /// The dual under the standard inner product: a Gabidulin code of dimension n − k in θ.
    pub fn dual(&self) -> Result<Self> {
        let galois = self.galois();
        let k = self.dimension();
        let points = dual_points(galois, self.theta.index(), self.points().values(), k);
        let points =
            Vector::from_values(galois.field(), points.expect("the points are independent"));
        Gabidulin::with_points(galois, &points, self.length() - k)
    }

    /// An (n − k)×n matrix whose kernel is the code.
    pub fn parity_check_matrix(&self) -> Result<Matrix<L>> {
        self.dual()?.generator_matrix()
    }
}

impl<L: Extension> Code for Gabidulin<L> {
    type Field = L;

    fn galois(&self) -> &Galois<L> {
        self.full.galois()
    }

    fn length(&self) -> usize {
        self.code.length()
    }

    fn dimension(&self) -> usize {
        self.full.dimension()
    }

    fn distance(&self) -> Distance {
        Distance::Exact(self.length() - self.dimension() + 1)
    }

    fn encode(&self, message: &Vector<L>) -> Result<Vector<L>> {
        self.code.encode(message)
    }

    fn message(&self, codeword: &Vector<L>) -> Result<Vector<L>> {
        self.code.message(codeword)
    }

    fn generator_matrix(&self) -> Result<Matrix<L>> {
        self.code.generator_matrix()
    }

    fn minimum_word(&self) -> Option<Vector<L>> {
        let zeros = &self.points().values()[..self.dimension().checked_sub(1)?];
        let message = annihilator(self.galois(), self.theta.index(), zeros)?;
        self.encode(&Vector::from_values(self.galois().field(), message)).ok()
    }

    fn as_monomial(&self) -> Option<&MonomialCode<L>> {
        (self.code.is_standard() && self.length() == self.full.length()).then_some(&self.full)
    }

    fn as_punctured(&self) -> Option<&PuncturedCode<L>> {
        self.as_monomial().is_none().then_some(&self.code)
    }
}

impl<L: Extension> PartialEq for Gabidulin<L> {
    fn eq(&self, other: &Self) -> bool {
        self.code == other.code
    }
}

impl<L: Extension> fmt::Display for Gabidulin<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, "Gabidulin code", self)
    }
}
