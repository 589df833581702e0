//! The skew polynomial ring L\[x; θ\], and its map onto L\[G\].

use std::collections::BTreeMap;
use std::fmt;

use field_core::internal::{in_range, same_size, within};
use field_core::{Element, Extension, Vector};
use galois_group::Galois;
use galois_group::internal::Action;

use crate::operator::write_sum;
use crate::univariate::{annihilator, interpolate};
use crate::{Error, MonomialOrder, Operator, Result, Term};

/// The largest exponent, far from where sums of exponents would overflow.
const EXPONENT: usize = 1 << 24;

/// A polynomial in commuting variables x₁, …, x_m with xᵢ·λ = θᵢ(λ)·xᵢ for λ in L.
///
/// ```
/// use field_core::{FiniteField, Vector};
/// use galois_group::Galois;
/// use skew_algebra::SkewPolynomial;
///
/// let galois: Galois<FiniteField> = "GF(2^8)".parse()?;
/// let points = Vector::parse(galois.field(), &["1", "x", "x^5"])?;
/// let line = Vector::parse(galois.field(), &["x + 1"])?;
/// let (p, q) = (SkewPolynomial::annihilator(&galois, 0, &points)?, SkewPolynomial::annihilator(&galois, 0, &line)?);
/// assert_eq!(p.to_operator().kernel(), points.span());
///
/// let (quotient, remainder) = p.right_div_rem(&q)?;
/// assert!(remainder.is_zero() && quotient * q == p);
/// # Ok::<(), skew_algebra::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct SkewPolynomial<L: Extension> {
    /// It has generators θ.
    galois: Galois<L>,
    /// The nonzero coefficients. The map's own order is [`MonomialOrder::Lex`].
    terms: BTreeMap<Vec<usize>, L::Value>,
}

impl<L: Extension> SkewPolynomial<L> {
    /// 0, if the extension has generators θ.
    pub fn zero(galois: &Galois<L>) -> Result<Self> {
        galois.theta()?;
        Ok(SkewPolynomial { galois: galois.clone(), terms: BTreeMap::new() })
    }

    /// c·x^w.
    pub fn monomial(galois: &Galois<L>, c: &Element<L>, exponents: &[usize]) -> Result<Self> {
        same_size("number of exponents", galois.theta()?.orders().len(), exponents.len())?;
        let mut monomial = SkewPolynomial::zero(galois)?;
        monomial.add_term(exponents.to_vec(), c.value_in(galois.field())?)?;
        Ok(monomial)
    }

    /// The one polynomial with exponents in Δ that [maps](SkewPolynomial::to_operator) to `a`.
    pub fn from_operator(a: &Operator<L>) -> Result<Self> {
        let mut polynomial = SkewPolynomial::zero(a.galois())?;
        for (g, c) in a.terms() {
            polynomial.add_term(a.galois().theta()?.exponents(&g)?, c.value())?;
        }
        Ok(polynomial)
    }

    /// The monic polynomial in the variable xᵢ alone, of least degree, that vanishes on `points`.
    /// If θᵢ generates G, its degree is the rank of the points and its kernel is their span.
    pub fn annihilator(galois: &Galois<L>, i: usize, points: &Vector<L>) -> Result<Self> {
        let theta = galois.theta()?.generators();
        in_range("variable", i, theta.len())?;
        let points = points.values_in(galois.field(), points.len())?;
        let coefficients = annihilator(galois, theta[i].index(), points).expect("L is a field");
        SkewPolynomial::from_coefficients(
            galois,
            i,
            &Vector::from_values(galois.field(), coefficients),
        )
    }

    /// The polynomial in the variable xᵢ alone, of least degree, that takes `values` at `points`. There is
    /// none if a relation among the points, over the fixed field of θᵢ, does not hold among the values.
    pub fn interpolate(
        galois: &Galois<L>,
        i: usize,
        points: &Vector<L>,
        values: &Vector<L>,
    ) -> Result<Option<Self>> {
        let field = galois.field();
        let theta = galois.theta()?.generators();
        in_range("variable", i, theta.len())?;
        let values = values.values_in(field, points.len())?;
        let points = points.values_in(field, points.len())?;
        let Some(coefficients) = interpolate(galois, theta[i].index(), points, values) else {
            return Ok(None);
        };
        SkewPolynomial::from_coefficients(galois, i, &Vector::from_values(field, coefficients))
            .map(Some)
    }

    /// The polynomial in the variable xᵢ alone with these coefficients, from the constant up.
    pub fn from_coefficients(
        galois: &Galois<L>,
        i: usize,
        coefficients: &Vector<L>,
    ) -> Result<Self> {
        let variables = galois.theta()?.orders().len();
        in_range("variable", i, variables)?;
        let mut polynomial = SkewPolynomial::zero(galois)?;
        for (e, c) in coefficients.values_in(galois.field(), coefficients.len())?.iter().enumerate()
        {
            polynomial.add_term((0..variables).map(|j| if j == i { e } else { 0 }).collect(), c)?;
        }
        Ok(polynomial)
    }

    /// The ring homomorphism Φ onto L\[G\] that sends xᵢ to θᵢ. The xᵢ^nᵢ − 1 generate its kernel.
    pub fn to_operator(&self) -> Operator<L> {
        Operator::sum(
            &self.galois,
            self.terms.iter().map(|(w, c)| (self.automorphism(w), c.clone())),
        )
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The nonzero terms, rising in [`MonomialOrder::Lex`].
    pub fn terms(&self) -> impl Iterator<Item = Term<L>> + '_ {
        let element = |c: &L::Value| Element::from_value(self.galois.field(), c.clone());
        self.terms.iter().map(move |(w, c)| Term { exponents: w.clone(), coefficient: element(c) })
    }

    /// The total degree. It is `None` for 0.
    pub fn degree(&self) -> Option<usize> {
        self.terms.keys().map(|w| w.iter().sum()).max()
    }

    /// The greatest term in the given order. It is `None` for 0.
    pub fn leading_term(&self, order: &MonomialOrder) -> Option<Term<L>> {
        self.terms().max_by(|a, b| order.compare(&a.exponents, &b.exponents))
    }

    /// (q, r) with self = q·divisor + r, where the divisor's leading monomial in
    /// [`MonomialOrder::Lex`] divides no term of r. In one variable, deg r < deg divisor.
    pub fn right_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.div_rem(divisor, false)
    }

    /// (q, r) with self = divisor·q + r, and r as in [`SkewPolynomial::right_div_rem`].
    pub fn left_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.div_rem(divisor, true)
    }

    /// The monic d of greatest degree with self = a·d and other = b·d. Both are in one variable, the
    /// same. For annihilators it is that of the intersection.
    pub fn right_gcd(&self, other: &Self) -> Result<Self> {
        Ok(self.euclid(other, false)?.0)
    }

    /// The monic m of least degree with m = a·self = b·other. For annihilators it is that of the sum.
    pub fn left_lcm(&self, other: &Self) -> Result<Self> {
        Ok(self.euclid(other, false)?.1)
    }

    /// The monic d of greatest degree with self = d·a and other = d·b.
    pub fn left_gcd(&self, other: &Self) -> Result<Self> {
        Ok(self.euclid(other, true)?.0)
    }

    /// The monic m of least degree with m = self·a = other·b.
    pub fn right_lcm(&self, other: &Self) -> Result<Self> {
        Ok(self.euclid(other, true)?.1)
    }

    /// The last remainder, and the multiple of `self` that the remainder 0 comes from.
    fn euclid(&self, other: &Self, on_the_left: bool) -> Result<(Self, Self)> {
        let galois = self.same_ring(other)?;
        let occurs = |&i: &usize| self.terms.keys().chain(other.terms.keys()).any(|w| w[i] > 0);
        let variables = (0..galois.theta()?.orders().len()).filter(occurs).count();
        within("the number of variables in Euclid's algorithm", variables, 1)?;
        let mut remainders = [self.clone(), other.clone()];
        let mut multiples = [self.clone(), SkewPolynomial::zero(galois)?];
        while !remainders[1].is_zero() {
            let (q, r) = remainders[0].div_rem(&remainders[1], on_the_left)?;
            let product =
                if on_the_left { multiples[1].try_mul(&q)? } else { q.try_mul(&multiples[1])? };
            remainders[0] = r;
            multiples[0] = multiples[0].try_sub(&product)?;
            remainders.swap(0, 1);
            multiples.swap(0, 1);
        }
        Ok((remainders[0].monic(on_the_left)?, multiples[1].monic(on_the_left)?))
    }

    /// The monic multiple by a constant, which stands on the right or else on the left.
    fn monic(&self, on_the_right: bool) -> Result<Self> {
        let Some(Term { exponents, coefficient }) = self.terms().last() else {
            return Ok(self.clone());
        };
        let back = self.galois.theta()?.element(&exponents)?.inverse();
        let lead = if on_the_right { self.galois.act(&back, &coefficient)? } else { coefficient };
        let constant =
            SkewPolynomial::monomial(&self.galois, &lead.inverse()?, &vec![0; exponents.len()])?;
        if on_the_right { self.try_mul(&constant) } else { constant.try_mul(self) }
    }

    fn div_rem(&self, divisor: &Self, on_the_left: bool) -> Result<(Self, Self)> {
        let galois = self.same_ring(divisor)?;
        let field = self.galois.field();
        let (v, lead) = divisor.terms.last_key_value().ok_or(field_core::Error::DivisionByZero)?;
        let inverse = field.inverse(lead).ok_or(field_core::Error::DivisionByZero)?;
        let mut quotient = SkewPolynomial::zero(galois)?;
        let mut rest = self.clone();
        let shift = |w: &[usize]| {
            w.iter().zip(v).map(|(w, v)| w.checked_sub(*v)).collect::<Option<Vec<_>>>()
        };
        while let Some((u, c)) = rest.terms.iter().rev().find_map(|(w, c)| Some((shift(w)?, c))) {
            let q = match on_the_left {
                true => galois
                    .image(galois.group().inverse(self.automorphism(v)), &field.mul(c, &inverse)),
                false => field.mul(c, &galois.image(self.automorphism(&u), &inverse)),
            };
            let step = SkewPolynomial::monomial(galois, &Element::from_value(field, q), &u)?;
            let product =
                if on_the_left { divisor.try_mul(&step)? } else { step.try_mul(divisor)? };
            product.terms.into_iter().try_for_each(|(w, c)| rest.add_term(w, &field.neg(&c)))?;
            quotient.terms.extend(step.terms);
        }
        Ok((quotient, rest))
    }

    /// The checked twin of `+`.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.same_ring(other)?;
        let mut sum = self.clone();
        other.terms.iter().try_for_each(|(w, c)| sum.add_term(w.clone(), c))?;
        Ok(sum)
    }

    /// The checked twin of `-`.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&-other)
    }

    /// The checked twin of `*`.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        let galois = self.same_ring(other)?;
        let mut product = SkewPolynomial::zero(galois)?;
        for (u, a) in &self.terms {
            field_core::internal::parallel::checkpoint();
            for (v, b) in &other.terms {
                let c = galois.field().mul(a, &galois.image(self.automorphism(u), b));
                product.add_term(u.iter().zip(v).map(|(u, v)| u + v).collect(), &c)?;
            }
        }
        Ok(product)
    }

    fn negated(&self) -> Self {
        let terms = self.terms.iter().map(|(w, c)| (w.clone(), self.galois.field().neg(c)));
        SkewPolynomial { galois: self.galois.clone(), terms: terms.collect() }
    }

    fn same_ring(&self, other: &Self) -> Result<&Galois<L>> {
        field_core::internal::same_field(self.galois.field(), other.galois.field())?;
        if self.galois == other.galois { Ok(&self.galois) } else { Err(Error::GroupMismatch) }
    }

    fn add_term(&mut self, w: Vec<usize>, c: &L::Value) -> Result<()> {
        within("an exponent", w.iter().copied().max().unwrap_or(0), EXPONENT)?;
        let field = self.galois.field();
        let sum = self.terms.remove(&w).map_or_else(|| c.clone(), |old| field.add(&old, c));
        if !field.is_zero(&sum) {
            self.terms.insert(w, sum);
        }
        Ok(())
    }

    /// The number of θ^w.
    fn automorphism(&self, w: &[usize]) -> usize {
        let element = self.galois.theta().and_then(|theta| theta.element(w));
        element.expect("there is one exponent for each generator").index()
    }
}

field_core::additive_operators!(SkewPolynomial<Extension>);
field_core::checked_operator!(SkewPolynomial<Extension>, Mul, mul, try_mul);

impl<L: Extension> fmt::Display for SkewPolynomial<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let monomial = |w: &[usize]| {
            let powers = (1..).zip(w).filter(|(_, e)| **e > 0).map(|(i, e)| format!("x{i}^{e}"));
            powers.reduce(|left, right| format!("{left}·{right}")).unwrap_or("1".to_owned())
        };
        write_sum(f, self.terms().map(|term| (monomial(&term.exponents), term.coefficient)))
    }
}

impl<L: Extension> fmt::Debug for SkewPolynomial<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.galois)
    }
}
