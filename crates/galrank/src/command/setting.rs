//! The field and the code, from flags and from a file's headers, which must agree.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use clap::Args;
use field_core::files::Integers;
use galrank::internal::At;
use galrank::{Code, Description, Error, Field, Result, Word};

use crate::streams::{Input, report};

#[derive(Args, Clone)]
pub(crate) struct FieldFlag {
    /// The extension L/K, such as 'type(7,7)', 'Q(sqrt(2), sqrt(3))' or 'GF(2^8)'
    #[arg(long)]
    field: Option<String>,
    /// What an integer means over a finite field: the element with its digits in base p, or a residue
    #[arg(long, value_name = "digits|residues")]
    pub(crate) integers: Option<Integers>,
}

impl FieldFlag {
    pub(crate) fn read(&self, path: Option<&Path>) -> Result<Input> {
        Ok(Input::read(path)?.with_integers(self.integers))
    }

    /// A further file, which must not name another field.
    pub(crate) fn read_over(&self, path: &Path, field: &Field) -> Result<Input> {
        let input = self.read(Some(path))?;
        agree_on_field(Some(field.clone()), Some(&input))?;
        Ok(input)
    }

    pub(crate) fn resolve(&self, input: Option<&Input>) -> Result<Field> {
        let flag = self.field.as_deref().map(|text| parse_field(text, "--field")).transpose()?;
        agree_on_field(flag, input)?.ok_or_else(|| missing("field"))
    }

    /// The same, or Q if the field is given nowhere.
    pub(crate) fn or_rationals(&self, input: &Input) -> Result<Field> {
        let fallback = input.header("field").is_none().then(|| "Q".to_owned());
        FieldFlag { field: self.field.clone().or(fallback), ..*self }.resolve(Some(input))
    }
}

/// It also warns of what is doubtful in the notation.
fn parse_field(text: &str, place: &str) -> Result<Field> {
    let field = text.parse().at(place)?;
    for warning in field_core::internal::notation_warnings(text) {
        report(format_args!("galrank: warning: {place}: {warning}"));
    }
    Ok(field)
}

fn missing(key: &str) -> Error {
    Error::invalid(format!("no {key} is given: pass --{key}, or a file with the line `# {key}: …`"))
}

/// It also warns of what is doubtful in the file over that field.
fn agree_on_field(flag: Option<Field>, input: Option<&Input>) -> Result<Option<Field>> {
    let header = input.and_then(|input| input.header("field"));
    let header = header.map(|(text, place)| parse_field(text, &place)).transpose()?;
    let field = agree("field", flag, header, input)?;
    input.zip(field.as_ref()).inspect(|(input, field)| input.warn(field));
    Ok(field)
}

/// The value of a flag and of the header of the same name, after a check that they are one.
fn agree<T: PartialEq + Display>(
    key: &str,
    flag: Option<T>,
    header: Option<T>,
    input: Option<&Input>,
) -> Result<Option<T>> {
    match (flag, header, input.and_then(|input| input.header(key))) {
        (Some(flag), Some(header), Some((text, place))) if header != flag => Err(format!(
            "the header `{key}: {text:.200}` contradicts --{key}, which gives {:.200}",
            flag.to_string()
        ))
        .at(place),
        (flag, header, _) => Ok(header.or(flag)),
    }
}

#[derive(Args)]
pub(crate) struct CodeFlags {
    #[command(flatten)]
    pub(crate) field: FieldFlag,
    /// The code: rm:R, hyperbolic:D, gabidulin:K, or span:1,s1,s1*s2^2 over any group
    #[arg(long)]
    code: Option<String>,
    /// The code that the rows of this k×n matrix over L span
    #[arg(long, value_name = "FILE", conflicts_with_all = ["code", "points", "twist"])]
    generator: Option<PathBuf>,
    /// Take as θ the S-th power of the usual generator of a cyclic group
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    twist: Option<i64>,
    /// Evaluate the code at the first N elements of the basis
    #[arg(long, value_name = "N")]
    length: Option<usize>,
    /// Evaluate the code at the entries of the word in this file
    #[arg(long, value_name = "FILE")]
    points: Option<PathBuf>,
}

impl CodeFlags {
    pub(crate) fn required(&self, field: &Field, input: Option<&Input>) -> Result<Code> {
        self.optional(field, input)?.ok_or_else(|| missing("code"))
    }

    pub(crate) fn optional(&self, field: &Field, input: Option<&Input>) -> Result<Option<Code>> {
        let headers = input.map(|input| Description::read(field, &input.document).at(&input.name));
        let mut description = headers.transpose()?.unwrap_or_default();
        let turns = |twist: Option<i64>| twist.map(|twist| twist.rem_euclid(field.degree() as i64));
        let own = input.and_then(|input| input.header("format-version").and(input.header("code")));
        // A file of ours that names its code without a twist has the usual θ.
        let usual = own.filter(|_| {
            description.twist.is_none()
                && turns(self.twist).is_some_and(|twist| Some(twist) != turns(Some(1)))
        });
        if let Some((text, place)) = usual {
            return Err(format!(
                "the header `code: {text:.200}` has no twist, which contradicts --twist"
            ))
            .at(place);
        }
        description.twist = agree("twist", turns(self.twist), turns(description.twist), input)?;
        let generator =
            self.generator.as_deref().map(|path| self.field.read_over(path, field)?.matrix(field));
        let generator = generator.transpose()?;
        // A header has the rows that were kept, so it is the codes that have to agree.
        let kept = |rows: &Option<galrank::Matrix>| {
            let mut alone = Description::default();
            alone.generator = rows.clone();
            alone.build(field)
        };
        if generator.is_none()
            || description.generator.is_none()
            || kept(&generator)? != kept(&description.generator)?
        {
            description.generator = agree("generator", generator, description.generator, input)?;
        }
        let notation = |text: &str, place: &str| {
            let mut family = Description::default();
            family.code = Some(text.to_owned());
            family.twist = description.twist;
            match description.generator {
                Some(_) => Ok(text.to_owned()),
                None => family
                    .build(field)
                    .at(place)
                    .map(|code| code.iter().map(Code::notation).collect()),
            }
        };
        let flag = self.code.as_deref().map(|text| notation(text, "--code")).transpose()?;
        let header = input
            .and_then(|input| input.header("code"))
            .map(|(text, place)| notation(text, &place));
        description.code = agree("code", flag, header.transpose()?, input)?;
        description.length = agree("length", self.length, description.length, input)?;
        let points =
            self.points.as_deref().map(|path| self.field.read_over(path, field)?.word(field));
        description.points = agree("points", points.transpose()?, description.points, input)?;
        let code = description.build(field)?;
        for warning in code.iter().flat_map(|code| description.warnings(code)) {
            report(format_args!("galrank: warning: {warning}"));
        }
        Ok(code)
    }
}

/// The word in a file, which has the length of the code if there is one.
pub(crate) fn read_word(input: &Input, field: &Field, code: Option<&Code>) -> Result<Word> {
    input.refuse_content(&["message", "sketch"])?;
    let word = input.word(field)?;
    match code {
        Some(code) if code.length() != word.len() => {
            let found = word.len();
            let length = code.length();
            let hint = if found < length { "; --length sets it" } else { "" };
            Err(format!("the word has {found} columns, but the code has the length {length}{hint}"))
                .at(&input.name)
        }
        _ => Ok(word),
    }
}

/// The headers from which the field and the code are read back.
pub(crate) fn headers(field: &Field, code: Option<&Code>) -> Result<Vec<(&'static str, String)>> {
    code.map_or_else(|| Ok(vec![("field", field.to_string())]), Code::headers)
}
