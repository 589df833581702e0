//! Codes spanned by automorphisms, over any group.

use std::fmt;
use std::sync::{Arc, OnceLock};

use field_core::internal::parallel;
use field_core::{Extension, Matrix, Vector};
use galois_group::internal::Action;
use galois_group::{Galois, Group, GroupElement, Series};
use skew_algebra::internal::{coefficients, evaluate};

use crate::bounds::chains::Chains;
use crate::bounds::distance::support_bound;
use crate::bounds::frame::Frame;
use crate::code::describe;
use crate::{Code, Distance, Error, Result};

/// The code spanned over L by some elements of G. A message lists their coefficients in the order
/// in which they were given.
///
/// Its distance is the best bound that the support gives, by the chains of the manual among others.
///
/// ```
/// use field_core::NumberField;
/// use rank_codes::{Code, Distance, SpanCode};
///
/// let galois: galois_group::Galois<NumberField> = "Q(zeta3, 2^(1/3))".parse()?;
/// let code = SpanCode::new(&galois, &[galois.group().identity(), galois.group().generators()[1].clone()])?;
/// assert_eq!((code.dimension(), code.distance()), (2, Distance::AtLeast(4)));
/// # Ok::<(), rank_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SpanCode<L: Extension> {
    galois: Galois<L>,
    /// The numbers in G of the automorphisms.
    numbers: Vec<usize>,
    distance: Distance,
    /// Its chains, where they show more than a frame does.
    chains: Arc<OnceLock<Option<Arc<Chains>>>>,
    /// Whether it is as the releases knew it that had no chains and no series.
    is_as_first_known: bool,
}

impl<L: Extension> SpanCode<L> {
    /// The span of different elements of G.
    pub fn new(galois: &Galois<L>, automorphisms: &[GroupElement]) -> Result<Self> {
        let group = galois.group();
        let mut numbers = Vec::new();
        let mut seen = vec![false; group.order()];
        for g in automorphisms {
            numbers.push(g.index_in(group)?);
            if std::mem::replace(&mut seen[g.index()], true) {
                return Err(Error::unsuitable(
                    "a span",
                    format!("different automorphisms, but {} comes twice", word(g)),
                ));
            }
        }
        Ok(SpanCode::by_its_support(galois, numbers).with_chains())
    }

    /// The span with what frames and runs say of its distance.
    fn by_its_support(galois: &Galois<L>, numbers: Vec<usize>) -> Self {
        let group = galois.group();
        let distance = match galois.theta().map(|theta| Frame::best(theta, &numbers)) {
            Ok(frame) if frame.closed => Distance::Exact(frame.distance),
            frame => {
                let bound = support_bound(group, None, &numbers)
                    .max(frame.map_or(1, |frame| frame.distance));
                Distance::from_bound(bound, group.order(), numbers.len())
            }
        };
        SpanCode::known(galois, numbers, distance)
    }

    /// The same code, also knowing what its chains say of its distance.
    pub(crate) fn with_chains(mut self) -> Self {
        if self.distance.exact().is_none()
            && let Some(chains) = self.chains()
        {
            let bound = Distance::from_bound(chains.distance, self.length(), self.dimension());
            self.distance = self.distance.or(bound);
        }
        self
    }

    /// The chains of the support, unless a frame shows as much.
    #[doc(hidden)]
    pub fn chains(&self) -> Option<&Arc<Chains>> {
        let find = || {
            let frame = self.galois.theta().ok().map(|theta| Frame::best(theta, &self.numbers));
            if self.is_as_first_known || frame.as_ref().is_some_and(|frame| frame.closed) {
                return None;
            }
            let chains = Chains::find(self.galois.group(), self.series().as_ref(), &self.numbers);
            frame.is_none_or(|frame| chains.distance > frame.distance).then(|| Arc::new(chains))
        };
        parallel::once(&self.chains, find).as_ref()
    }

    /// The series of the group, if it is solvable.
    #[doc(hidden)]
    pub fn series(&self) -> Option<Series> {
        let is_known = !self.is_as_first_known || self.galois.theta().is_ok();
        self.galois.series().ok().filter(|_| is_known)
    }

    pub(crate) fn as_first_known(&self) -> Self {
        SpanCode {
            is_as_first_known: true,
            ..SpanCode::by_its_support(&self.galois, self.numbers.clone())
        }
    }

    /// The automorphisms as the notation has them.
    pub(crate) fn words(&self) -> String {
        self.automorphisms().iter().flatten().map(word).collect::<Vec<_>>().join(",")
    }

    /// The span of these numbers, whose distance is known.
    pub(crate) fn known(galois: &Galois<L>, numbers: Vec<usize>, distance: Distance) -> Self {
        SpanCode {
            galois: galois.clone(),
            numbers,
            distance,
            chains: Arc::default(),
            is_as_first_known: false,
        }
    }

    /// The same code with the same encoder, if [automorphisms span it](Code::automorphisms).
    pub fn of(code: &(impl Code<Field = L> + ?Sized)) -> Option<Self> {
        if let Some(span) = code.as_span() {
            return Some(span.clone());
        }
        let numbers = code.automorphisms()?.iter().map(GroupElement::index).collect();
        Some(SpanCode::known(code.galois(), numbers, code.distance()))
    }

    #[doc(hidden)]
    pub fn numbers(&self) -> &[usize] {
        &self.numbers
    }

    /// The k×n matrix of the automorphisms' values at some points.
    pub(crate) fn values_at(&self, points: &Vector<L>) -> Matrix<L> {
        SpanCode::values_of(&self.galois, &self.numbers, points)
    }

    /// The same for the automorphisms with these numbers.
    pub(crate) fn values_of(
        galois: &Galois<L>,
        numbers: &[usize],
        points: &Vector<L>,
    ) -> Matrix<L> {
        let rows = galois.orbit(numbers.iter().copied(), points.values());
        Matrix::from_values(galois.field(), numbers.len(), points.len(), rows.flatten().collect())
            .expect("k rows of n")
    }
}

pub(super) fn word(g: &GroupElement) -> String {
    g.to_string().replace('θ', "s").replace('∘', "*").replace("id", "1")
}

/// Reads a word such as `s1*s2^2` in the generators of G. There s2 acts first.
pub(super) fn element(group: &Group, word: &str) -> Result<GroupElement> {
    let generators = group.generators();
    let factor = |text: &str| {
        let (name, exponent) = text.split_once('^').unwrap_or((text, "1"));
        let exponent =
            exponent.strip_prefix('(').and_then(|e| e.strip_suffix(')')).unwrap_or(exponent);
        let base = match name {
            "1" | "id" => group.identity(),
            _ => generators
                .get(name.strip_prefix('s')?.parse::<usize>().ok()?.checked_sub(1)?)?
                .clone(),
        };
        Some(base.pow(exponent.parse().ok()?))
    };
    let product =
        word.split('*').try_fold(group.identity(), |product, text| Some(product * factor(text)?));
    let cause = match generators.len() {
        0 => "the only automorphism is 1".to_owned(),
        1 => "an automorphism is 1 or a power of s1".to_owned(),
        count => format!(
            "an automorphism is 1, or a product of powers of s1 to s{count} such as s1*s2^2"
        ),
    };
    Ok(product.ok_or_else(|| field_core::Error::syntax(word, cause))?)
}

impl<L: Extension> Code for SpanCode<L> {
    type Field = L;

    fn galois(&self) -> &Galois<L> {
        &self.galois
    }

    fn length(&self) -> usize {
        self.galois.degree()
    }

    fn dimension(&self) -> usize {
        self.numbers.len()
    }

    fn distance(&self) -> Distance {
        self.distance
    }

    fn encode(&self, message: &Vector<L>) -> Result<Vector<L>> {
        message.values_in(self.galois.field(), self.dimension())?;
        Ok(evaluate(&self.galois, &self.numbers, message))
    }

    fn message(&self, codeword: &Vector<L>) -> Result<Vector<L>> {
        codeword.values_in(self.galois.field(), self.length())?;
        coefficients(&self.galois, &self.numbers, codeword).ok_or(Error::NotInCode)
    }

    fn generator_matrix(&self) -> Result<Matrix<L>> {
        Ok(self.values_at(&Vector::basis(self.galois.field())))
    }

    fn as_span(&self) -> Option<&Self> {
        Some(self)
    }

    fn automorphisms(&self) -> Option<Vec<GroupElement>> {
        self.numbers.iter().map(|&g| self.galois.group().element(g).ok()).collect()
    }
}

impl<L: Extension> PartialEq for SpanCode<L> {
    fn eq(&self, other: &Self) -> bool {
        self.galois == other.galois && self.numbers == other.numbers
    }
}

impl<L: Extension> fmt::Display for SpanCode<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, "span of automorphisms", self)
    }
}
