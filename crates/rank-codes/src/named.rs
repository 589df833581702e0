//! The codes that have a notation.

use std::fmt;

use field_core::internal::normalize;
use field_core::{Extension, Vector};
use galois_group::Galois;

use crate::code::{delegate_code, describe};
use crate::{
    Code, Error, Gabidulin, GeneratorCode, MonomialCode, PuncturedCode, ReedMuller, Result,
    SpanCode,
};

/// A code of one of the families `rm:R`, `hyperbolic:D`, `gabidulin:K` and `span:…`.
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
}

impl<L: Extension> NamedCode<L> {
    /// Reads the notation. A Gabidulin code is on the field's whole basis.
    pub fn parse(galois: &Galois<L>, text: &str) -> Result<Self> {
        let expected = || {
            field_core::Error::syntax(
                text,
                "a code is rm:R, hyperbolic:D, gabidulin:K or span:1,s1,…",
            )
        };
        let normal = normalize(text)?;
        let (family, parameter) = normal.split_once(':').ok_or_else(expected)?;
        if family == "span" {
            return SpanCode::parse(galois, parameter).map(NamedCode::Span);
        }
        let parameter = parameter.parse().map_err(|error| {
            field_core::Error::syntax(
                text,
                format!("its parameter must be a whole number ({error})"),
            )
        })?;
        Ok(match family {
            "rm" => NamedCode::ReedMuller(ReedMuller::new(galois, parameter)?),
            "hyperbolic" => NamedCode::Hyperbolic(MonomialCode::hyperbolic(galois, parameter)?),
            "gabidulin" => {
                NamedCode::Gabidulin(Gabidulin::new(galois, galois.degree(), parameter)?)
            }
            "generator" => {
                return Err(Error::unsuitable("the code generator:K", "its generator matrix"));
            }
            _ => return Err(expected().into()),
        })
    }

    /// The same family on other points. A generator matrix has none.
    pub fn with_points(&self, points: &Vector<L>) -> Result<Self> {
        match self {
            NamedCode::Gabidulin(code) => {
                Gabidulin::with_points(code.galois(), points, code.dimension())
                    .map(NamedCode::Gabidulin)
            }
            NamedCode::Punctured(family, _) => family.with_points(points),
            _ => Ok(self.punctured(PuncturedCode::new(self, points)?)),
        }
    }

    /// The same family on the first elements of the field's basis.
    pub fn with_length(&self, length: usize) -> Result<Self> {
        match self {
            NamedCode::Gabidulin(code) => {
                Gabidulin::new(code.galois(), length, code.dimension()).map(NamedCode::Gabidulin)
            }
            NamedCode::Punctured(family, _) => family.with_length(length),
            _ => Ok(self.punctured(PuncturedCode::with_length(self, length)?)),
        }
    }

    fn punctured(&self, code: PuncturedCode<L>) -> Self {
        let whole = code.is_standard() && code.length() == self.length();
        if whole { self.clone() } else { NamedCode::Punctured(Box::new(self.clone()), code) }
    }

    /// The notation. That of a hyperbolic code gives its true distance.
    pub fn notation(&self) -> String {
        match self {
            NamedCode::ReedMuller(code) => format!("rm:{}", code.order()),
            NamedCode::Hyperbolic(code) => format!("hyperbolic:{}", code.distance()),
            NamedCode::Gabidulin(code) => format!("gabidulin:{}", code.dimension()),
            NamedCode::Span(code) => format!("span:{}", code.words()),
            NamedCode::Punctured(family, _) => family.notation(),
            NamedCode::Generator(code) => format!("generator:{}", code.dimension()),
        }
    }

    fn inner(&self) -> &dyn Code<Field = L> {
        match self {
            NamedCode::ReedMuller(code) => code,
            NamedCode::Hyperbolic(code) => code,
            NamedCode::Gabidulin(code) => code,
            NamedCode::Span(code) => code,
            NamedCode::Punctured(_, code) => code,
            NamedCode::Generator(code) => code,
        }
    }
}

impl<L: Extension> Code for NamedCode<L> {
    type Field = L;

    delegate_code!(this => this.inner());
}

impl<L: Extension> fmt::Display for NamedCode<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, self.notation(), self)
    }
}
