//! Any code that describes itself.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use field_core::{Extension, Vector};
use galois_group::Galois;

use crate::code::{check_length, delegate_code, describe};
use crate::derived::Evaluation;
use crate::description::usual_points;
use crate::families::SumsCode;
use crate::{
    Code, Description, Error, ExtendedCode, Gabidulin, GeneratorCode, MonomialCode,
    ParityCheckCode, PuncturedCode, ReedMuller, Result, SpanCode, families,
};

/// A code that can say how it is built again. With [`NamedCode::new`] it is then encoded, decoded,
/// stored and simulated like ours.
pub trait Described: Code + fmt::Debug + Any {
    /// Its notation, such as `twisted:2,x`, which its [`Family`](crate::Family) reads back.
    fn notation(&self) -> String;

    /// All that builds it again. Unless it has points or a matrix, that is the notation and the twist.
    fn description(&self) -> Description<Self::Field> {
        Description::of_family(self.galois(), self.notation())
    }

    /// The same family on other points, which are independent over K. A code that
    /// [automorphisms span](Code::automorphisms) has that without this method.
    fn with_points(&self, _points: &Vector<Self::Field>) -> Result<NamedCode<Self::Field>> {
        Err(Error::unsuitable("a choice of length or points", "a code that is evaluated at points"))
    }
}

/// A shared handle to any [`Described`] code. Two are equal if their fields and descriptions are.
#[derive(Clone, Debug)]
pub struct OtherCode<L: Extension>(Arc<dyn Described<Field = L>>);

impl<L: Extension> PartialEq for OtherCode<L> {
    fn eq(&self, other: &Self) -> bool {
        self.0.galois() == other.0.galois() && self.0.description() == other.0.description()
    }
}

/// A code of any family, with its [`Description`].
///
/// ```
/// use field_core::NumberField;
/// use rank_codes::{Code, NamedCode};
///
/// let galois: galois_group::Galois<NumberField> = "type(7,7)".parse()?;
/// let code = NamedCode::parse(&galois, "hyperbolic:11")?;
/// assert_eq!((code.distance().exact(), code.notation().as_str()), (Some(12), "hyperbolic:12"));
/// # Ok::<(), rank_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum NamedCode<L: Extension> {
    /// `rm:R`.
    ReedMuller(ReedMuller<L>),
    /// `hyperbolic:D`.
    #[non_exhaustive]
    Hyperbolic(MonomialCode<L>),
    /// `gabidulin:K`. Its length and points are no part of the notation.
    Gabidulin(Gabidulin<L>),
    /// `span:1,s1,s1*s2^2`, with words in the generators of any G.
    Span(SpanCode<L>),
    /// One of the families other than Gabidulin's, on other points than the whole basis.
    #[non_exhaustive]
    Punctured(Box<NamedCode<L>>, PuncturedCode<L>),
    /// `generator:K`, the code of a matrix of K rows. The matrix is no part of the notation.
    Generator(GeneratorCode<L>),
    /// Any other code, ours or yours. [`NamedCode::downcast`] gives it back.
    #[non_exhaustive]
    Other(OtherCode<L>),
}

impl<L: Extension> NamedCode<L> {
    /// Takes a code of any further family.
    pub fn new(code: impl Described<Field = L>) -> Self {
        NamedCode::Other(OtherCode(Arc::new(code)))
    }

    /// The code that [`NamedCode::new`] took, if it has this type.
    pub fn downcast<C: Described>(&self) -> Option<&C> {
        let NamedCode::Other(OtherCode(code)) = self else { return None };
        (&**code as &dyn Any).downcast_ref()
    }

    /// Reads the notation of one of our families. The code is on the field's whole basis.
    pub fn parse(galois: &Galois<L>, text: &str) -> Result<Self> {
        families::parse(&families::standard(), galois, text)
    }

    /// The same family on other points, which may be [dependent](ExtendedCode). A generator matrix has
    /// none. Those of an interleaved code are the points of one part.
    pub fn with_points(&self, points: &Vector<L>) -> Result<Self> {
        let (part, parts) = self.interleaving();
        if parts > 1 {
            return part.with_points(points)?.interleaved(parts);
        }
        if points.rank() < points.len() {
            check_length(self.galois(), points.len())?;
            return ExtendedCode::new(self, points).map(NamedCode::new);
        }
        match self {
            NamedCode::Gabidulin(code) => {
                Gabidulin::with_points(code.galois(), points, code.dimension())
                    .map(NamedCode::Gabidulin)
            }
            NamedCode::Punctured(family, _) => family.with_points(points),
            NamedCode::Other(OtherCode(code)) if code.automorphisms().is_none() => {
                code.with_points(points)
            }
            _ => {
                let code = PuncturedCode::new(self, points)?;
                if code.is_standard() && code.length() == self.length() {
                    return Ok(self.clone());
                }
                Ok(NamedCode::Punctured(Box::new(self.clone()), code))
            }
        }
    }

    /// The same family on the first elements of the field's basis, and on zeros once those run out.
    pub fn with_length(&self, length: usize) -> Result<Self> {
        check_length(self.galois(), length)?;
        self.with_points(&usual_points(self.galois().field(), length))
    }

    /// The notation. That of a hyperbolic code gives its designed distance.
    pub fn notation(&self) -> String {
        match self {
            NamedCode::ReedMuller(code) => format!("rm:{}", code.order()),
            NamedCode::Hyperbolic(code) => format!("hyperbolic:{}", code.designed_distance()),
            NamedCode::Gabidulin(code) => format!("gabidulin:{}", code.dimension()),
            NamedCode::Span(code) => format!("span:{}", code.words()),
            NamedCode::Punctured(family, _) => family.notation(),
            NamedCode::Generator(code) => format!("generator:{}", code.dimension()),
            NamedCode::Other(OtherCode(code)) => code.notation(),
        }
    }

    /// All that builds this code again over its field, unless its θ is neither the usual one nor a twist.
    pub fn description(&self) -> Description<L> {
        let mut description = Description::of_family(self.galois(), self.notation());
        match self {
            NamedCode::Other(OtherCode(code)) => return code.description(),
            NamedCode::Generator(code) => {
                description.twist = None;
                description.generator = Some(code.matrix().clone());
                if let Some(span) = code.span() {
                    description.code = Some(span.notation());
                    description.points = Evaluation::of(span).map(|span| span.points().clone());
                }
            }
            // It takes the product of the generators as θ without being told.
            NamedCode::Gabidulin(_) if description.twist == Some(1) => description.twist = None,
            _ => {}
        }
        match self.as_punctured() {
            Some(code) => description.on_points(code.points()),
            None => description,
        }
    }

    /// A code of one of the families that holds all words of this one, and has a faster decoder.
    ///
    /// For a generator or parity-check matrix that is recognised, it is the Gabidulin code with just those
    /// words. For a span of sums it is the span of all automorphisms in them. A [dual](NamedCode::dual), a
    /// conjugate, a sum or an intersection may know a span too.
    pub fn ambient(&self) -> Option<&Self> {
        if let NamedCode::Generator(code) = self {
            return code.as_gabidulin().or(code.span());
        }
        let of_checks =
            self.downcast::<ParityCheckCode<L>>().and_then(ParityCheckCode::as_gabidulin);
        of_checks.or_else(|| self.downcast().map(SumsCode::ambient))
    }

    /// The same code as it was known before chains and before Gabidulin codes were recognised. A journal of
    /// that time goes on with the radii that it began with.
    #[doc(hidden)]
    pub fn as_first_known(&self) -> Result<Self> {
        Ok(match self {
            NamedCode::Span(code) => NamedCode::Span(code.as_first_known()),
            NamedCode::Punctured(family, code) => {
                family.as_first_known()?.with_points(code.points())?
            }
            NamedCode::Generator(code) if code.as_gabidulin().is_some() => NamedCode::Generator(
                GeneratorCode::new(code.galois(), code.matrix())?.with_short_search(),
            ),
            _ => self.clone(),
        })
    }

    fn inner(&self) -> &dyn Code<Field = L> {
        match self {
            NamedCode::ReedMuller(code) => code,
            NamedCode::Hyperbolic(code) => code,
            NamedCode::Gabidulin(code) => code,
            NamedCode::Span(code) => code,
            NamedCode::Punctured(_, code) => code,
            NamedCode::Generator(code) => code,
            NamedCode::Other(OtherCode(code)) => &**code,
        }
    }
}

impl<L: Extension> Code for NamedCode<L> {
    type Field = L;

    delegate_code!(this => this.inner());
}

impl<L: Extension> fmt::Display for NamedCode<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.interleaving() {
            (_, 1) => describe(f, self.notation(), self),
            (_, parts) => describe(f, format_args!("{parts} words of {}", self.notation()), self),
        }
    }
}
