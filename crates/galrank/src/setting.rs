//! The field and the code, from flags and from a file's headers, which must agree.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use field_core::files::{Document, Integers};
use field_core::{Extension, Vector};
use galois_group::Galois;
use rank_codes::{Code, Gabidulin, NamedCode};

use crate::failure::{At, Failure, Result};
use crate::streams::{Headers, Input};

/// One of the kinds of field that have a notation.
pub(crate) trait Kind: Extension + FromStr<Err = field_core::Error> {}

impl<L: Extension + FromStr<Err = field_core::Error>> Kind for L {}

/// Reads the field, matches on its kind once, and runs generic code with it.
macro_rules! with_field {
    ($flag:expr, $input:expr, |$field:ident| $body:expr) => {
        if $flag.is_finite($input) {
            let $field: field_core::FiniteField = $flag.resolve($input)?;
            $body
        } else {
            let $field: field_core::NumberField = $flag.resolve($input)?;
            $body
        }
    };
}

pub(crate) use with_field;

#[derive(Args, Clone)]
pub(crate) struct FieldFlag {
    /// The extension L/K, such as 'type(7,7)', 'Q(sqrt(2), sqrt(3))' or 'GF(2^8)'
    #[arg(long)]
    field: Option<String>,
    /// What an integer means over a finite field: the element with its digits in base p, or a residue
    #[arg(long, value_name = "digits|residues")]
    integers: Option<Integers>,
}

fn is_finite(notation: &str) -> bool {
    notation.trim_start().starts_with(['G', 'g'])
}

impl FieldFlag {
    /// This flag, or Q if the field is given nowhere.
    pub(crate) fn or_rationals(&self, input: &Input) -> Self {
        let fallback = input.header("field").is_none().then(|| "Q".to_owned());
        FieldFlag { field: self.field.clone().or(fallback), ..*self }
    }

    pub(crate) fn read(&self, path: Option<&Path>) -> Result<Input> {
        Ok(Input::read(path)?.with_integers(self.integers))
    }

    pub(crate) fn has_digits(&self) -> bool {
        self.integers == Some(Integers::Digits)
    }

    pub(crate) fn is_finite(&self, input: Option<&Input>) -> bool {
        self.field.as_deref().or_else(|| Some(input?.header("field")?.0)).is_some_and(is_finite)
    }

    pub(crate) fn resolve<L: Kind>(&self, input: Option<&Input>) -> Result<L> {
        let flag = self.field.as_deref().map(|text| text.parse().at("--field")).transpose()?;
        let read = |text: &str| match is_finite(text) == self.is_finite(input) {
            true => Ok(text.parse()?),
            false => Err(Failure::new(format!("the header `field: {text}` contradicts --field"))),
        };
        let field = agree("field", flag, input, read)?.ok_or_else(|| missing("field"))?;
        input.inspect(|input| input.warn(&field));
        Ok(field)
    }
}

fn missing(key: &str) -> Failure {
    Failure::new(format!("no {key} is given: pass --{key}, or a file with the line `# {key}: …`"))
}

/// The value of a flag and of the header of the same name, after a check that they are one.
fn agree<T: PartialEq + Display>(
    key: &str,
    flag: Option<T>,
    input: Option<&Input>,
    read: impl Fn(&str) -> Result<T>,
) -> Result<Option<T>> {
    let Some((text, place)) = input.and_then(|input| input.header(key)) else { return Ok(flag) };
    match (read(text).at(&place)?, flag) {
        (header, Some(flag)) if header != flag => Err(format!(
            "the header `{key}: {text:.200}` contradicts --{key}, which gives {:.200}",
            flag.to_string()
        ))
        .at(place),
        (header, _) => Ok(Some(header)),
    }
}

#[derive(Args)]
pub(crate) struct CodeFlags {
    #[command(flatten)]
    pub(crate) field: FieldFlag,
    /// The code: rm:R, hyperbolic:D or gabidulin:K
    #[arg(long)]
    code: Option<String>,
    /// Evaluate a Gabidulin code at the first N elements of the basis
    #[arg(long, value_name = "N")]
    length: Option<usize>,
    /// Evaluate a Gabidulin code at the entries of the word in this file
    #[arg(long, value_name = "FILE")]
    points: Option<PathBuf>,
}

impl CodeFlags {
    pub(crate) fn required<L: Kind>(
        &self,
        field: &L,
        input: Option<&Input>,
    ) -> Result<NamedCode<L>> {
        self.optional(field, input)?.ok_or_else(|| missing("code"))
    }

    pub(crate) fn optional<L: Kind>(
        &self,
        field: &L,
        input: Option<&Input>,
    ) -> Result<Option<NamedCode<L>>> {
        let galois = Galois::new(field)?;
        let flag = self
            .code
            .as_deref()
            .map(|text| NamedCode::parse(&galois, text).at("--code"))
            .transpose()?;
        let code = agree("code", flag, input, |text| Ok(NamedCode::parse(&galois, text)?))?;
        let length = agree("length", self.length, input, |text| text.parse().at("the length"))?;
        let flag = self
            .points
            .as_deref()
            .map(|path| read_vector(&self.field.read(Some(path))?, field))
            .transpose()?;
        let points =
            agree("points", flag, input, |text| Ok(Document::parse(text)?.vector(field)?))?;
        match (code, points, length) {
            (_, Some(points), Some(n)) if n != points.len() => Err(Failure::new(format!(
                "the length is {n}, but there are {} points",
                points.len()
            ))),
            (Some(code), Some(points), _) => code.with_points(&points).at("the points").map(Some),
            (Some(NamedCode::Gabidulin(code)), None, Some(n)) => {
                Ok(Some(NamedCode::Gabidulin(Gabidulin::new(&galois, n, code.dimension())?)))
            }
            (code, None, n) if n.is_none() || n == code.as_ref().map(Code::length) => Ok(code),
            _ => Err(Failure::new("a length or points can be given for a Gabidulin code only")),
        }
    }
}

/// A further vector, whose file must not name another field.
fn read_vector<L: Kind>(input: &Input, field: &L) -> Result<Vector<L>> {
    agree("field", Some(field.clone()), Some(input), |text| Ok(text.parse()?))?;
    input.warn(field);
    input.vector(field)
}

/// The word in a file, which has the length of the code if there is one.
pub(crate) fn read_word<L: Kind>(
    input: &Input,
    field: &L,
    code: Option<&NamedCode<L>>,
) -> Result<Vector<L>> {
    input.refuse_content(&["message", "sketch"])?;
    let word = input.vector(field)?;
    match code {
        Some(code) if code.length() != word.len() => {
            let hint =
                if matches!(code, NamedCode::Gabidulin(_)) { "; --length sets it" } else { "" };
            let (found, length) = (word.len(), code.length());
            Err(format!("the word has {found} columns, but the code has the length {length}{hint}"))
                .at(&input.name)
        }
        _ => Ok(word),
    }
}

/// The headers from which the field and the code are read back.
pub(crate) fn headers<L: Kind>(field: &L, code: Option<&NamedCode<L>>) -> Headers {
    let mut headers = vec![("field", field.to_string())];
    headers.extend(code.map(|code| ("code", code.notation())));
    if let Some(NamedCode::Gabidulin(code)) = code.filter(|code| code.as_monomial().is_none()) {
        headers.push(("length", code.length().to_string()));
        if code.points().values().iter().enumerate().any(|(j, x)| *x != field.basis_value(j)) {
            headers.push(("points", code.points().to_string()));
        }
    }
    headers
}
