//! The field and the code, from flags and from a file's headers, which must agree.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use clap::Args;
use field_core::files::Integers;

use super::streams::{Input, warn};
use crate::error::At;
use crate::{Catalogue, Code, Description, Error, Field, Matrix, Result, Word};

#[derive(Args, Clone)]
pub(super) struct FieldFlag {
    /// The extension L/K, such as 'type(7,7)', 'Q(sqrt(2), sqrt(3))' or 'GF(2^8)'
    #[arg(long)]
    field: Option<String>,
    /// What an integer means over a finite field: the element with its digits in base p, or a residue
    #[arg(long, value_name = "digits|residues")]
    integers: Option<Integers>,
}

impl FieldFlag {
    pub(super) fn read(&self, path: Option<&Path>) -> Result<Input> {
        Ok(Input::read(path)?.with_integers(self.integers))
    }

    pub(super) fn read_several(&self, path: &Path) -> Result<Vec<Input>> {
        let inputs = Input::read_several(path)?;
        Ok(inputs.into_iter().map(|input| input.with_integers(self.integers)).collect())
    }

    /// A further file, which must not name another field.
    pub(super) fn read_over(&self, path: &Path, field: &Field) -> Result<Input> {
        let input = self.read(Some(path))?;
        agree_on_field(Some(field.clone()), &input)?;
        Ok(input)
    }

    pub(super) fn resolve(&self, input: Option<&Input>) -> Result<Field> {
        let flag = self.field.as_deref().map(|text| parse_field(text, "--field")).transpose()?;
        match input {
            Some(input) => agree_on_field(flag, input),
            None => flag.ok_or_else(|| missing("field")),
        }
    }

    /// The same, or Q if the field is given nowhere.
    pub(super) fn or_rationals(&self, input: &Input) -> Result<Field> {
        if self.field.is_none() && input.header("field").is_none() {
            return agree_on_field(Some("Q".parse()?), input);
        }
        self.resolve(Some(input))
    }
}

/// It also warns of what is doubtful in the notation.
fn parse_field(text: &str, place: &str) -> Result<Field> {
    let field = text.parse().at(place)?;
    for warning in field_core::internal::notation_warnings(text) {
        warn(format_args!("{place}: {warning}"));
    }
    Ok(field)
}

fn missing(key: &str) -> Error {
    Error::invalid(format!("no {key} is given: pass --{key}, or a file with the line `# {key}: …`"))
}

/// It also warns of what is doubtful in the file over that field.
fn agree_on_field(flag: Option<Field>, input: &Input) -> Result<Field> {
    let header = match (input.header("field"), &flag) {
        (Some(_), Some(field)) if input.admits(field) => None,
        (Some((text, place)), _) => Some(parse_field(text, &place)?),
        (None, _) => None,
    };
    let field = agree(input, "field", flag, header)?.ok_or_else(|| missing("field"))?;
    input.warn(&field);
    Ok(field)
}

/// The value of a flag and of the header of the same name, after a check that they are one.
fn agree<T: PartialEq + Display>(
    input: &Input,
    key: &str,
    flag: Option<T>,
    header: Option<T>,
) -> Result<Option<T>> {
    if let (Some(flag), Some(header), Some((text, place))) = (&flag, &header, input.header(key))
        && header != flag
    {
        let flag = flag.to_string();
        let cause =
            format!("the header `{key}: {text:.200}` contradicts --{key}, which gives {flag:.200}");
        return Err(cause).at(place);
    }
    Ok(header.or(flag))
}

#[derive(Args)]
pub(super) struct CodeFlags {
    #[command(flatten)]
    pub(super) field: FieldFlag,
    // The catalogue gives the help of this flag.
    #[arg(long)]
    code: Option<String>,
    /// The code that the rows of this k×n matrix over L span
    #[arg(long, value_name = "FILE", conflicts_with_all = ["code", "points", "twist"])]
    generator: Option<PathBuf>,
    /// The code of the words c with H·c = 0, for this matrix H over L
    #[arg(long, value_name = "FILE", conflicts_with_all = ["code", "points", "twist", "generator"])]
    parity_check: Option<PathBuf>,
    /// Take as θ the S-th power of the usual generator of a cyclic group
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    twist: Option<i64>,
    /// Evaluate the code at the first N elements of the basis, and at zeros once those run out
    #[arg(long, value_name = "N")]
    length: Option<usize>,
    /// Evaluate the code at the entries of the word in this file, which may be dependent
    #[arg(long, value_name = "FILE")]
    points: Option<PathBuf>,
    /// Put S words of the code side by side
    #[arg(long, value_name = "S")]
    interleave: Option<usize>,
}

impl CodeFlags {
    /// The field of the flag and of the input. If neither names one, a file that describes the code may.
    pub(super) fn resolve_field(&self, input: Option<&Input>) -> Result<Field> {
        let is_named = self.field.field.is_some()
            || input.is_some_and(|input| input.header("field").is_some());
        let files = [&self.generator, &self.parity_check, &self.points];
        // A pipe could not be read again.
        let file = files.into_iter().flatten().find(|path| path.is_file());
        let Some(path) = file.filter(|_| !is_named) else { return self.field.resolve(input) };

        let described = self.field.read(Some(path))?;
        let (text, place) = described.header("field").ok_or_else(|| missing("field"))?;
        let field = parse_field(text, &place)?;
        match input {
            Some(input) => agree_on_field(Some(field), input),
            None => Ok(field),
        }
    }

    pub(super) fn required(
        &self,
        catalogue: &Catalogue,
        field: &Field,
        input: Option<&Input>,
    ) -> Result<Code> {
        self.optional(catalogue, field, input)?.ok_or_else(|| missing("code"))
    }

    pub(super) fn optional(
        &self,
        catalogue: &Catalogue,
        field: &Field,
        input: Option<&Input>,
    ) -> Result<Option<Code>> {
        let setting = Setting { catalogue, field };
        let mut description = self.description(field)?;
        if let Some(input) = input {
            description = setting.join(description, input)?;
        }
        let code = match catalogue.build(field, &description) {
            Ok(code) => code,
            Err(failure) => {
                // If the notation alone is to blame, the message names its place.
                setting.notation(&description, &place_of_notation(input))?;
                return Err(failure);
            }
        };
        if let Some(code) = &code {
            description.warnings(code).into_iter().for_each(warn);
        }
        Ok(code)
    }

    /// What the flags alone say.
    fn description(&self, field: &Field) -> Result<Description> {
        let word = |path: &PathBuf| self.field.read_over(path, field)?.word(field);
        let matrix = |path: &PathBuf| self.field.read_over(path, field)?.matrix(field);
        Ok(Description {
            code: self.code.clone(),
            length: self.length,
            points: self.points.as_ref().map(word).transpose()?,
            twist: self.twist,
            generator: self.generator.as_ref().map(matrix).transpose()?,
            parity_check: self.parity_check.as_ref().map(matrix).transpose()?,
            interleave: self.interleave,
        })
    }
}

fn place_of_notation(input: Option<&Input>) -> String {
    match input.and_then(|input| input.header("code")) {
        Some((_, place)) => place,
        None => "--code".to_owned(),
    }
}

/// Where codes are built.
struct Setting<'a> {
    catalogue: &'a Catalogue,
    field: &'a Field,
}

impl Setting<'_> {
    /// What the flags and the headers of a file say together.
    fn join(&self, mut flags: Description, input: &Input) -> Result<Description> {
        let mut headers = Description::read(self.field, &input.document).at(&input.name)?;
        let twist = self.agree_on_twist(flags.twist, headers.twist, input)?;
        flags.twist = twist;
        headers.twist = twist;

        // One code has several spellings, and a header has the one that we write.
        if flags.code.is_some() && headers.code.is_some() && flags.code != headers.code {
            flags.code = self.notation(&flags, "--code")?;
            headers.code = self.notation(&headers, &place_of_notation(Some(input)))?;
        }
        if headers.generator.is_some() && flags.generator != headers.generator {
            flags.generator = self.independent_rows(flags.generator)?;
        }
        Ok(Description {
            code: agree(input, "code", flags.code, headers.code)?,
            length: agree(input, "length", flags.length, headers.length)?,
            points: agree(input, "points", flags.points, headers.points)?,
            twist,
            generator: agree(input, "generator", flags.generator, headers.generator)?,
            parity_check: agree(input, "parity-check", flags.parity_check, headers.parity_check)?,
            interleave: agree(input, "interleave", flags.interleave, headers.interleave)?,
        })
    }

    fn agree_on_twist(
        &self,
        flag: Option<i64>,
        header: Option<i64>,
        input: &Input,
    ) -> Result<Option<i64>> {
        let reduced = |twist: i64| twist.rem_euclid(self.field.degree() as i64);
        let flag_twists = flag.is_some_and(|twist| reduced(twist) != reduced(1));
        // A file of ours that names its code without a twist has the usual θ.
        let says_usual = header.is_none() && input.header("format-version").is_some();
        if let Some((text, place)) = input.header("code")
            && flag_twists
            && says_usual
        {
            let cause =
                format!("the header `code: {text:.200}` has no twist, which contradicts --twist");
            return Err(cause).at(place);
        }
        agree(input, "twist", flag.map(reduced), header.map(reduced))
    }

    /// The notation of a family's member as we write it.
    fn notation(&self, description: &Description, place: &str) -> Result<Option<String>> {
        let has_matrix = description.generator.is_some() || description.parity_check.is_some();
        if description.code.is_none() || has_matrix {
            return Ok(description.code.clone());
        }
        let member = Description {
            code: description.code.clone(),
            twist: description.twist,
            ..Description::default()
        };
        Ok(self.catalogue.build(self.field, &member).at(place)?.map(|code| code.notation()))
    }

    fn independent_rows(&self, generator: Option<Matrix>) -> Result<Option<Matrix>> {
        let code = Description { generator, ..Description::default() }.build(self.field)?;
        Ok(code.and_then(|code| code.description().generator))
    }
}

/// The word in a file, which has the length of the code if there is one.
pub(super) fn read_word(input: &Input, field: &Field, code: Option<&Code>) -> Result<Word> {
    input.refuse_content(&["message", "sketch"])?;
    let word = input.word(field)?;
    let found = word.len();
    let length = code.map_or(found, Code::length);
    if found == length {
        return Ok(word);
    }
    let parts = code.map_or(1, Code::parts);
    let hint = if !found.is_multiple_of(parts) {
        format!("; {found} is no multiple of the {parts} words that are interleaved")
    } else if parts > 1 || (found > length && found.is_multiple_of(length)) {
        "; --length or --interleave sets it".to_owned()
    } else {
        "; --length sets it".to_owned()
    };
    Err(format!("the word has {found} columns, but the code has the length {length}{hint}"))
        .at(&input.name)
}

/// The headers from which the field and the code are read back.
pub(super) fn headers(field: &Field, code: Option<&Code>) -> Result<Vec<(&'static str, String)>> {
    match code {
        Some(code) => code.headers(),
        None => Ok(vec![("field", field.to_string())]),
    }
}

/// Asks for the memory of so many words, written out over K, before any work on them.
pub(super) fn check_room(field: &Field, length: usize, words: usize) -> Result<()> {
    // An entry takes two machine words over a number field, and more over a finite one.
    let entries = field.degree().saturating_mul(length).saturating_mul(words);
    Ok(field_core::internal::room_for::<[u64; 2]>("the work on a word of this size", entries)?)
}
