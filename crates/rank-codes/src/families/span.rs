//! Codes spanned by automorphisms, over any group.

use std::fmt;

use field_core::internal::normalize;
use field_core::{Extension, Matrix, Vector};
use galois_group::internal::Action;
use galois_group::{Galois, Group, GroupElement};
use skew_algebra::internal::{coefficients, evaluate};

use crate::bounds::distance::support_bound;
use crate::bounds::frame::Frame;
use crate::code::describe;
use crate::{Code, Distance, Error, Result};

/// The code spanned over L by some elements of G. A message lists their coefficients in the order
/// in which they were given.
///
/// Its distance is the best bound that the support gives.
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
        let distance = match galois.theta().map(|theta| Frame::best(theta, &numbers)) {
            Ok(frame) if frame.closed => Distance::Exact(frame.distance),
            frame => {
                let bound = support_bound(group, None, &numbers)
                    .max(frame.map_or(1, |frame| frame.distance));
                Distance::from_bound(bound, group.order(), numbers.len())
            }
        };
        Ok(SpanCode { galois: galois.clone(), numbers, distance })
    }

    /// Reads words such as `1,s1,s1*s2^2` in the generators of G. In `s1*s2`, s2 acts first.
    pub(crate) fn parse(galois: &Galois<L>, words: &str) -> Result<Self> {
        let normal = normalize(words)?;
        let words = normal.split(',').filter(|_| !normal.is_empty());
        SpanCode::new(
            galois,
            &words.map(|word| element(galois.group(), word)).collect::<Result<Vec<_>>>()?,
        )
    }

    /// Undoes [`SpanCode::parse`].
    pub(crate) fn words(&self) -> String {
        self.automorphisms().iter().flatten().map(word).collect::<Vec<_>>().join(",")
    }

    /// The span of these numbers, whose distance is known.
    pub(crate) fn known(galois: &Galois<L>, numbers: Vec<usize>, distance: Distance) -> Self {
        SpanCode { galois: galois.clone(), numbers, distance }
    }

    /// The same code with the same encoder, if [automorphisms span it](Code::automorphisms).
    pub fn of(code: &(impl Code<Field = L> + ?Sized)) -> Option<Self> {
        let numbers = code.automorphisms()?.iter().map(GroupElement::index).collect();
        Some(SpanCode::known(code.galois(), numbers, code.distance()))
    }

    #[doc(hidden)]
    pub fn numbers(&self) -> &[usize] {
        &self.numbers
    }

    /// The k×n matrix of the automorphisms' values at some points.
    pub(crate) fn values_at(&self, points: &Vector<L>) -> Matrix<L> {
        let rows = self.galois.orbit(self.numbers.iter().copied(), points.values());
        Matrix::from_values(
            self.galois.field(),
            self.dimension(),
            points.len(),
            rows.flatten().collect(),
        )
        .expect("k rows of n")
    }
}

fn word(g: &GroupElement) -> String {
    g.to_string().replace('θ', "s").replace('∘', "*").replace("id", "1")
}

fn element(group: &Group, word: &str) -> Result<GroupElement> {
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
