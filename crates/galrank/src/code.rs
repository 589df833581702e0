//! A code over a field of either kind, and its description in flags or headers.

use field_core::files::Document;
use field_core::rand::RngCore;
use field_core::{Extension, Vector};
use galois_group::Galois;
use rank_codes::{Code as _, Distance, Gabidulin, NamedCode, RankChannel};
use rm_decode::{NearestDecoder, Pair};

use crate::error::At;
use crate::kinds::{by_kind, display, each};
use crate::{Error, Field, Result, Word};

by_kind! {
    /// A code with its encoder. The [crate's front page](crate) has an example.
    Code(NamedCode)
}

display!(Code);

impl Code {
    /// The code of a notation such as `rm:4`, on the field's whole basis. A [`Description`] can say more.
    pub fn new(field: &Field, notation: &str) -> Result<Self> {
        each!(Field, field, |galois| Ok(NamedCode::parse(galois, notation)?.into()))
    }

    /// The extension.
    pub fn field(&self) -> Field {
        each!(Code, self, |code| code.galois().clone().into())
    }

    /// The notation of its family and parameter.
    pub fn notation(&self) -> String {
        each!(Code, self, |code| code.notation())
    }

    /// n.
    pub fn length(&self) -> usize {
        each!(Code, self, |code| code.length())
    }

    /// k.
    pub fn dimension(&self) -> usize {
        each!(Code, self, |code| code.dimension())
    }

    /// What is known of the distance without a search.
    pub fn distance(&self) -> Distance {
        each!(Code, self, |code| code.distance())
    }

    /// ⌊(d − 1)/2⌋ for the distance d that is known.
    pub fn radius(&self) -> usize {
        each!(Code, self, |code| code.radius())
    }

    /// The greatest rank of a dense error that [`Method::Nearest`](crate::Method::Nearest) corrects
    /// by completion, for a code that automorphisms span.
    pub fn reach(&self) -> Option<usize> {
        each!(Code, self, |code| NearestDecoder::new(code).ok().map(|decoder| decoder.reach()))
    }

    /// The radius of the best error-correcting pair, for a Reed–Muller code.
    pub fn pair_radius(&self) -> Option<usize> {
        each!(Code, self, |code| match code {
            NamedCode::ReedMuller(code) => Pair::best_radius(code).ok(),
            _ => None,
        })
    }

    /// The codeword of a message of k elements of L.
    pub fn encode(&self, message: &Word) -> Result<Word> {
        each!(Code, self, |code| Ok(code.encode(message.try_into()?)?.into()))
    }

    /// A message that is uniform over a finite field, and otherwise has coordinates up to 99.
    pub fn random_message(&self, rng: &mut dyn RngCore) -> Word {
        each!(Code, self, |code| code.random_message(rng).into())
    }

    /// A word of the code's length plus an error of any shape.
    pub fn transmit(
        &self,
        channel: &RankChannel,
        word: &Word,
        rng: &mut dyn RngCore,
    ) -> Result<Word> {
        each!(Code, self, |code| Ok(channel.transmit_in(code, word.try_into()?, rng)?.into()))
    }

    /// The headers of a file, from which the field and the [`Description`] are read back.
    pub fn headers(&self) -> Vec<(&'static str, String)> {
        each!(Code, self, |code| headers(code))
    }
}

fn headers<L: Extension>(code: &NamedCode<L>) -> Vec<(&'static str, String)> {
    let field = code.galois().field();
    let mut headers = vec![("field", field.to_string()), ("code", code.notation())];
    if let (NamedCode::Gabidulin(code), None) = (code, code.as_monomial()) {
        headers.push(("length", code.length().to_string()));
        if code.points().values().iter().enumerate().any(|(j, x)| *x != field.basis_value(j)) {
            headers.push(("points", code.points().to_string()));
        }
    }
    headers
}

/// What the flags of the command, or the headers of a file, say of a code.
///
/// ```
/// use galrank::{Description, Field};
///
/// let field: Field = "GF(2^8)".parse()?;
/// let mut description = Description::default();
/// (description.code, description.length) = (Some("gabidulin:2".into()), Some(6));
/// assert_eq!(description.build(&field)?.unwrap().radius(), 2);
/// # Ok::<(), galrank::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Description {
    /// The notation, such as `rm:4`.
    pub code: Option<String>,
    /// The code is evaluated at so many elements of the basis.
    pub length: Option<usize>,
    /// The code is evaluated at the entries of this word.
    pub points: Option<Word>,
}

impl Description {
    /// What the headers of a document say.
    pub fn read(field: &Field, document: &Document) -> Result<Self> {
        fn header<T>(
            document: &Document,
            key: &str,
            read: impl Fn(&str) -> Result<T>,
        ) -> Result<Option<T>> {
            let read = |header: field_core::files::Header<'_>| {
                read(header.text()).at(format_args!("line {}", header.line()))
            };
            document.header(key).map(read).transpose()
        }
        Ok(Description {
            code: header(document, "code", |text| Ok(text.to_owned()))?,
            length: header(document, "length", |text| text.parse().at("the length"))?,
            points: header(document, "points", |text| Word::read(field, &Document::parse(text)?))?,
        })
    }

    /// The code, unless nothing is said at all.
    pub fn build(&self, field: &Field) -> Result<Option<Code>> {
        each!(Field, field, |galois| {
            let points = self.points.as_ref().map(TryInto::try_into).transpose()?;
            Ok(self.build_over(galois, points)?.map(Code::from))
        })
    }

    fn build_over<L: Extension>(
        &self,
        galois: &Galois<L>,
        points: Option<&Vector<L>>,
    ) -> Result<Option<NamedCode<L>>> {
        let code = self.code.as_deref().map(|text| NamedCode::parse(galois, text)).transpose()?;
        match (code, points, self.length) {
            (_, Some(points), Some(n)) if n != points.len() => Err(Error::invalid(format!(
                "the length is {n}, but there are {} points",
                points.len()
            ))),
            (Some(code), Some(points), _) => code.with_points(points).at("the points").map(Some),
            (Some(NamedCode::Gabidulin(code)), None, Some(n)) => {
                Ok(Some(NamedCode::Gabidulin(Gabidulin::new(galois, n, code.dimension())?)))
            }
            (code, None, n) if n.is_none() || n == code.as_ref().map(|code| code.length()) => {
                Ok(code)
            }
            _ => Err(Error::invalid("a length or points can be given for a Gabidulin code only")),
        }
    }
}
