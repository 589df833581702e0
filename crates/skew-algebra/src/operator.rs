//! The ring L\[G\].

use std::fmt;

use field_core::rand::RngCore;
use field_core::{Element, Extension, Vector};
use galois_group::internal::{Action, Modular};
use galois_group::{Galois, GroupElement};

use crate::Result;

/// An element Σ a_g·g of L\[G\]. The operator `*` is composition.
///
/// `+`, `-` and `*` panic on operands over different fields; their `try_` twins return the error.
/// Operands may differ in their choice of θ. The result has that of the left one, which matters
/// for its [degree](Operator::theta_degree) and leading terms only.
#[derive(Clone)]
pub struct Operator<L: Extension> {
    galois: Galois<L>,
    coefficients: Vector<L>,
}

impl<L: Extension> Operator<L> {
    /// The operator with these coefficients, listed by the numbers of the group's elements.
    pub fn new(galois: &Galois<L>, coefficients: Vector<L>) -> Result<Self> {
        coefficients.values_in(galois.field(), galois.degree())?;
        Ok(Operator { galois: galois.clone(), coefficients })
    }

    /// The sum of the terms (g, a_g), given as numbers and bare values.
    #[doc(hidden)]
    pub fn sum(galois: &Galois<L>, terms: impl IntoIterator<Item = (usize, L::Value)>) -> Self {
        let field = galois.field();
        let mut values = vec![field.zero(); galois.degree()];
        for (g, a) in terms {
            values[g] = if field.is_zero(&values[g]) { a } else { field.add(&values[g], &a) };
        }
        Operator { galois: galois.clone(), coefficients: Vector::from_values(field, values) }
    }

    /// 0.
    pub fn zero(galois: &Galois<L>) -> Self {
        Operator::sum(galois, [])
    }

    /// The identity.
    pub fn identity(galois: &Galois<L>) -> Self {
        Operator::sum(galois, [(0, galois.field().one())])
    }

    /// The trace Σ g.
    pub fn trace_map(galois: &Galois<L>) -> Self {
        Operator::sum(galois, (0..galois.degree()).map(|g| (g, galois.field().one())))
    }

    /// The automorphism g. [`Operator::scaled`] makes any monomial of it.
    pub fn automorphism(galois: &Galois<L>, g: &GroupElement) -> Result<Self> {
        Ok(Operator::sum(galois, [(g.index_in(galois.group())?, galois.field().one())]))
    }

    /// The multiplication by λ.
    pub fn scalar(galois: &Galois<L>, lambda: &Element<L>) -> Result<Self> {
        Operator::identity(galois).scaled(lambda)
    }

    /// An operator with coefficients as in [`Field::random`](field_core::Field::random).
    pub fn random(galois: &Galois<L>, height: u64, rng: &mut dyn RngCore) -> Self {
        Operator::sum(galois, (0..galois.degree()).map(|g| (g, galois.field().random(height, rng))))
    }

    /// The extension and its group.
    pub fn galois(&self) -> &Galois<L> {
        &self.galois
    }

    /// All N coefficients, by the numbers of the group's elements.
    pub fn coefficients(&self) -> &Vector<L> {
        &self.coefficients
    }

    /// a_g.
    pub fn coefficient(&self, g: &GroupElement) -> Result<Element<L>> {
        let value = &self.coefficients.values()[g.index_in(self.galois.group())?];
        Ok(Element::from_value(self.galois.field(), value.clone()))
    }

    /// The pairs (g, a_g) with a_g ≠ 0.
    pub fn terms(&self) -> impl Iterator<Item = (GroupElement, Element<L>)> + '_ {
        self.galois.group().elements().zip(self.coefficients.iter()).filter(|(_, a)| !a.is_zero())
    }

    /// [`Operator::terms`] as numbers and bare values.
    #[doc(hidden)]
    pub fn bare_terms(&self) -> impl Iterator<Item = (usize, &L::Value)> + Clone {
        self.coefficients
            .values()
            .iter()
            .enumerate()
            .filter(|(_, a)| !self.galois.field().is_zero(a))
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_zero()
    }

    /// λ·a, the product that makes L\[G\] a vector space over L.
    pub fn scaled(&self, lambda: &Element<L>) -> Result<Self> {
        Operator::new(&self.galois, self.coefficients.scaled(lambda)?)
    }

    /// a(x).
    pub fn apply(&self, x: &Element<L>) -> Result<Element<L>> {
        let x = x.value_in(self.galois.field())?;
        let terms: Vec<_> = self.bare_terms().map(|(g, a)| (a, g, x)).collect();
        Ok(Element::from_value(self.galois.field(), self.galois.twisted_dot(&terms)))
    }

    /// The standard bilinear form Σ a_g·b_g.
    pub fn dot(&self, other: &Self) -> Result<Element<L>> {
        Ok(self.coefficients.dot(&other.coefficients)?)
    }

    /// The adjoint τ(a) = Σ g⁻¹(a_g)·g⁻¹ under the trace form: Tr(a(x)·y) = Tr(x·τ(a)(y)).
    #[doc(alias = "tau")]
    pub fn adjoint(&self) -> Self {
        let inverses = self.bare_terms().map(|(g, a)| (self.galois.group().inverse(g), a));
        Operator::sum(&self.galois, inverses.map(|(g, a)| (g, self.galois.image(g, a))))
    }

    /// The checked twin of `+`.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        Operator::new(&self.galois, self.coefficients.try_add(&other.coefficients)?)
    }

    /// The checked twin of `-`.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        Operator::new(&self.galois, self.coefficients.try_sub(&other.coefficients)?)
    }

    /// The checked twin of `*`: this operator after `other`.
    #[doc(alias = "compose")]
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        let galois = &self.galois;
        let field = galois.field();
        other.coefficients.values_in(field, galois.degree())?;
        // Over a number field one product of matrices beats many products in L.
        let products = self.bare_terms().count() * other.bare_terms().count();
        if Modular::of(galois).is_some() && products > (4 * galois.degree()).max(256) {
            return Operator::from_matrix(galois, &(self.to_matrix() * other.to_matrix()));
        }
        let terms = self.bare_terms().flat_map(|(g, a)| {
            let term =
                move |(h, b)| (galois.group().product(g, h), field.mul(a, &galois.image(g, b)));
            other.bare_terms().map(term)
        });
        Ok(Operator::sum(galois, terms))
    }

    fn negated(&self) -> Self {
        Operator { galois: self.galois.clone(), coefficients: -&self.coefficients }
    }
}

field_core::additive_operators!(Operator<Extension>);
field_core::checked_operator!(Operator<Extension>, Mul, mul, try_mul);

/// Equal maps; the choice of θ plays no part.
impl<L: Extension> PartialEq for Operator<L> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients
    }
}

/// Writes Σ (coefficient)·monomial.
pub(crate) fn write_sum<L: Extension>(
    f: &mut fmt::Formatter<'_>,
    terms: impl Iterator<Item = (impl fmt::Display, Element<L>)>,
) -> fmt::Result {
    let term = |(monomial, a): (_, Element<L>)| match *a.value() == a.field().one() {
        true => format!("{monomial}"),
        false => format!("({a})·{monomial}"),
    };
    let terms: Vec<String> = terms.map(term).collect();
    f.write_str(&if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") })
}

impl<L: Extension> fmt::Display for Operator<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_sum(f, self.terms())
    }
}

impl<L: Extension> fmt::Debug for Operator<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.galois)
    }
}

field_core::stored!(Operator<L: Extension>, |operator| {
    galois: Galois<L> = operator.galois.clone(),
    coefficients: Vector<L> = operator.coefficients.clone(),
} => Operator::new(&galois, coefficients));
