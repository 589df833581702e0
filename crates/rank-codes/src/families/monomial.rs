//! Codes spanned by monomials θ^w.

use std::fmt;

use field_core::{Extension, Matrix, Vector};
use galois_group::{Galois, GroupElement};
use skew_algebra::{Operator, SkewPolynomial};

use crate::bounds::frame::weight;
use crate::code::describe;
use crate::{Code, Distance, Error, Result, SpanCode};

/// The code spanned over L by some monomials θ^w, for a solvable G with its [series](Galois::series). A message lists their
/// coefficients, with w₁ running fastest.
///
/// Its *designed distance* is the least weight ∏(nᵢ − wᵢ) among them. The distance is no less.
/// Over an abelian group it is just that, if with each w the code has all smaller exponents.
#[derive(Clone, Debug, PartialEq)]
pub struct MonomialCode<L: Extension> {
    span: SpanCode<L>,
    orders: Vec<usize>,
    exponents: Vec<Vec<usize>>,
}

impl<L: Extension> MonomialCode<L> {
    /// The span of the θ^w for the w in Δ that `keep` accepts.
    pub fn new(galois: &Galois<L>, keep: impl Fn(&[usize]) -> bool) -> Result<Self> {
        let series = galois.series()?;
        let n = galois.degree();
        let monomials =
            series.monomials().into_iter().filter(|(w, _)| keep(w)).map(|(w, g)| (w, g.index()));
        let (exponents, numbers): (Vec<_>, Vec<_>) = monomials.unzip();
        let has_lower = |w: &Vec<usize>, i: usize| {
            let mut lower = w.clone();
            lower[i] = lower[i].saturating_sub(1);
            keep(&lower)
        };
        let closed = exponents.iter().all(|w| (0..w.len()).all(|i| has_lower(w, i)));
        let d = exponents.iter().map(|w| weight(series.orders(), w)).min().unwrap_or(n + 1);
        let distance = if closed && galois.theta().is_ok() {
            Distance::Exact(d)
        } else {
            Distance::from_bound(d, n, numbers.len())
        };
        let span = SpanCode::known(galois, numbers, distance).with_chains();
        Ok(MonomialCode { span, orders: series.orders().to_vec(), exponents })
    }

    /// The hyperbolic code: all monomials of weight `distance` or more. No monomial code of that
    /// designed distance is larger.
    ///
    /// ```
    /// use field_core::NumberField;
    /// use rank_codes::{Code, MonomialCode, ReedMuller};
    ///
    /// let galois: galois_group::Galois<NumberField> = "type(7,7)".parse()?;
    /// let (hyperbolic, rm) = (MonomialCode::hyperbolic(&galois, 7)?, ReedMuller::new(&galois, 6)?);
    /// assert_eq!(hyperbolic.distance(), rm.distance());
    /// assert_eq!((hyperbolic.dimension(), rm.dimension()), (35, 28));
    /// # Ok::<(), rank_codes::Error>(())
    /// ```
    pub fn hyperbolic(galois: &Galois<L>, distance: usize) -> Result<Self> {
        let series = galois.series()?;
        Error::check_range("the distance of a hyperbolic code", distance, 1, galois.degree())?;
        MonomialCode::new(galois, |w| weight(series.orders(), w) >= distance)
    }

    /// The exponents w, in the order of a message.
    pub fn exponents(&self) -> &[Vec<usize>] {
        &self.exponents
    }

    /// The monomials θ^w, in the order of a message.
    pub fn support(&self) -> Vec<GroupElement> {
        self.span.automorphisms().unwrap_or_default()
    }

    pub(crate) fn span(&self) -> &SpanCode<L> {
        &self.span
    }

    pub(crate) fn designed_distance(&self) -> usize {
        self.exponents.iter().map(|w| weight(&self.orders, w)).min().unwrap_or(self.length() + 1)
    }

    /// The annihilator of wᵢ elements of the fixed field Lᵢ of the other generators has the rank
    /// nᵢ − wᵢ on Lᵢ. L is the tensor product of the Lᵢ, so the ranks multiply.
    fn word_of_weight(&self, w: &[usize]) -> Result<Vector<L>> {
        let galois = self.galois();
        let theta = galois.theta()?.generators();
        let mut word = Operator::identity(galois);
        for (i, &degree) in w.iter().enumerate().filter(|(_, degree)| **degree > 0) {
            let others = galois.group().subgroup(&[&theta[..i], &theta[i + 1..]].concat())?;
            let points = Vector::from_elements(
                galois.field(),
                galois.fixed_field(&others)?.basis().iter().take(degree),
            )?;
            word = word * SkewPolynomial::annihilator(galois, i, &points)?.to_operator();
        }
        Ok(word.to_vector())
    }
}

impl<L: Extension> Code for MonomialCode<L> {
    type Field = L;

    fn galois(&self) -> &Galois<L> {
        self.span.galois()
    }

    fn length(&self) -> usize {
        self.span.length()
    }

    fn dimension(&self) -> usize {
        self.span.dimension()
    }

    fn distance(&self) -> Distance {
        self.span.distance()
    }

    fn encode(&self, message: &Vector<L>) -> Result<Vector<L>> {
        self.span.encode(message)
    }

    fn message(&self, codeword: &Vector<L>) -> Result<Vector<L>> {
        self.span.message(codeword)
    }

    fn generator_matrix(&self) -> Result<Matrix<L>> {
        self.span.generator_matrix()
    }

    fn minimum_word(&self) -> Option<Vector<L>> {
        let w = self.exponents.iter().min_by_key(|w| weight(&self.orders, w))?;
        let below = self.exponents.iter().filter(|u| u.iter().zip(w).all(|(u, w)| u <= w));
        let has_all_below = below.count() == w.iter().map(|w| w + 1).product::<usize>();
        has_all_below.then(|| self.word_of_weight(w).ok())?
    }

    fn as_monomial(&self) -> Option<&Self> {
        Some(self)
    }
}

impl<L: Extension> fmt::Display for MonomialCode<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, "monomial code", self)
    }
}
