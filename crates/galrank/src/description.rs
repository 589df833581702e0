//! A code as flags and headers describe it.

use field_core::files::{Document, Header};
use field_core::{Extension, FiniteField};
use galois_group::Galois;
use rank_codes::{Code as _, GeneratorCode, NamedCode, Search};

use crate::error::At;
use crate::kinds::each;
use crate::{Code, Error, Field, Matrix, Result, Word};

/// The estimated seconds that are spent on the true distance of a generator matrix without being asked.
const GLANCE: f64 = 0.2;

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
    /// θ is this power of the usual generator of a cyclic group.
    pub twist: Option<i64>,
    /// The code is spanned by the rows of this matrix over L. A row that depends on those above it is
    /// left out.
    pub generator: Option<Matrix>,
}

impl Description {
    /// What the headers of a document say.
    pub fn read(field: &Field, document: &Document) -> Result<Self> {
        fn header<T>(
            document: &Document,
            key: &str,
            read: impl Fn(&str) -> Result<T>,
        ) -> Result<Option<T>> {
            let read =
                |header: Header<'_>| read(header.text()).at(format_args!("line {}", header.line()));
            document.header(key).map(read).transpose()
        }
        Ok(Description {
            code: header(document, "code", |text| Ok(text.to_owned()))?,
            length: header(document, "length", |text| text.parse().at("the length"))?,
            points: header(document, "points", |text| Word::read(field, &Document::parse(text)?))?,
            twist: header(document, "twist", |text| text.parse().at("the twist"))?,
            generator: header(document, "generator", |text| {
                Matrix::read(field, &Document::parse(text)?)
            })?,
        })
    }

    /// The code, unless nothing is said at all. A generator matrix over a finite field gets its true
    /// distance, if that is found in a moment.
    pub fn build(&self, field: &Field) -> Result<Option<Code>> {
        let code = each!(Field, field, |galois| {
            let points = self.points.as_ref().map(TryInto::try_into).transpose()?;
            let generator = self.generator.as_ref().map(TryInto::try_into).transpose()?;
            self.build_over(galois, points, generator)?.map(Code::from)
        });
        Ok(code.map(|code| match &code {
            Code::Finite(NamedCode::Generator(plain)) => (plain
                .with_true_distance(&Search::new().with_limit(GLANCE)))
            .map_or(code, |known| NamedCode::<FiniteField>::Generator(known).into()),
            _ => code,
        }))
    }

    /// What this description says in vain of the code that was built from it.
    pub fn warnings(&self, code: &Code) -> Vec<String> {
        let mut warnings = Vec::new();
        let rows = self.generator.as_ref().map_or(0, |generator| generator.shape().0);
        if rows > code.dimension() {
            warnings.push(format!(
                "the {rows} rows of the generator matrix have rank {}; each row that depends on \
                 those above it is left out",
                code.dimension()
            ));
        }
        if self.twist.is_some() && code.notation().starts_with("span:") {
            warnings.push(
                "the twist does nothing: a span is written in the generators s1, s2, …, not in θ"
                    .to_owned(),
            );
        }
        warnings
    }

    fn build_over<L: Extension>(
        &self,
        galois: &Galois<L>,
        points: Option<&field_core::Vector<L>>,
        generator: Option<&field_core::Matrix<L>>,
    ) -> Result<Option<NamedCode<L>>> {
        let cyclic = |power| {
            galois
                .twisted(power)
                .at(format_args!("the twist {power} gives no generator of the group"))
        };
        let galois = &self.twist.map_or_else(|| Ok(galois.clone()), cyclic)?;
        let code = match (generator, self.code.as_deref()) {
            (Some(generator), notation) => {
                let code = NamedCode::Generator(GeneratorCode::spanned_by(galois, generator)?);
                if self.twist.is_some()
                    || notation.is_some_and(|notation| notation != code.notation())
                {
                    return Err(Error::invalid(
                        "a generator matrix is the whole code, and takes no other code or twist",
                    ));
                }
                code
            }
            (None, Some(notation)) => NamedCode::parse(galois, notation)?,
            (None, None) if *self == Description::default() => return Ok(None),
            (None, None) => return Err(Error::invalid("a length, points or a twist need a code")),
        };
        match (points, self.length) {
            (Some(points), Some(n)) if n != points.len() => Err(Error::invalid(format!(
                "the length is {n}, but there are {} points",
                points.len()
            ))),
            (Some(points), _) => code.with_points(points).at("the points").map(Some),
            (None, Some(n)) if n != code.length() => Ok(Some(code.with_length(n)?)),
            (None, _) => Ok(Some(code)),
        }
    }
}

impl Code {
    /// The headers of a file, from which the field and the [`Description`] are read back. There are
    /// none for a θ that is neither the usual one nor a twist.
    pub fn headers(&self) -> Result<Vec<(&'static str, String)>> {
        each!(Code, self, |code| headers(code))
    }
}

fn headers<L: Extension>(code: &NamedCode<L>) -> Result<Vec<(&'static str, String)>> {
    let galois = code.galois();
    let mut headers = vec![("field", galois.to_string()), ("code", code.notation())];
    if let Some(code) = code.as_punctured() {
        headers.push(("length", code.length().to_string()));
        headers.extend((!code.is_standard()).then(|| ("points", code.points().to_string())));
    }
    match (code, galois.twist()) {
        (NamedCode::Generator(code), _) => {
            headers.push((
                "generator",
                format!("[[{}]]", code.generator_matrix()?.to_string().replace('\n', "], [")),
            ));
        }
        (NamedCode::Gabidulin(_), Some(1)) => {}
        _ if *galois == galois.with_usual_theta() => {}
        (_, Some(twist)) => headers.push(("twist", twist.to_string())),
        (_, None) => return Err(Error::invalid("no header describes this choice of θ")),
    }
    Ok(headers)
}
