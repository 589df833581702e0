//! Reading the notation L/K of a finite field.

use std::str::FromStr;

use super::FiniteField;
use super::spellings::respell;
use super::written::{FORMS, Written};
use crate::notation::Definition;
use crate::{Error, Result, Warning};

impl FromStr for FiniteField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match read(text)? {
            (l, None) => l.field(),
            (l, Some(k)) => extension(&l, &k),
        }
    }
}

/// The doubts about the notation of a field. A number field has none, nor has a text that is refused.
pub fn notation_warnings(text: &str) -> Vec<Warning> {
    let Ok((l, k)) = read(text) else { return Vec::new() };
    let mut warnings = Vec::from_iter(l.doubt_of_degree.clone());
    match k {
        Some(k) => warnings.extend(k.doubt_of_degree),
        None => warnings.extend(l.doubt_of_base()),
    }
    warnings
}

/// L, and K if it is given.
fn read(text: &str) -> Result<(Written, Option<Written>)> {
    let Definition { body, name, assigned } = Definition::new(text)?;
    let side = |call| Written::parse(call, text, assigned);
    let calls = respell(&body)?;
    let (mut l, k) = match &calls[..] {
        [l] => (side(l)?, None),
        [l, k] => (side(l)?, Some(side(k)?)),
        _ => return Err(Error::syntax(text, FORMS)),
    };
    if name.is_some() {
        l.variable = name;
    }
    let is_sent_in_vain = |k: &Written| k.root.is_some() && (k.m == 1 || k.m == l.m);
    if l.root.is_some() || k.as_ref().is_some_and(is_sent_in_vain) {
        let cause = "only the generator of a proper subfield can be sent somewhere";
        return Err(Error::syntax(text, cause));
    }
    Ok((l, k))
}

fn extension(l: &Written, k: &Written) -> Result<FiniteField> {
    if k.p != l.p {
        let cause = format!("it is no subfield of {}: the characteristics differ", l.name());
        return Err(Error::false_field(k.name(), cause));
    }
    FiniteField::check_subfield(l.p, l.m, k.m)?;
    if k.m == l.m {
        return over_itself(l, k);
    }
    let field = l.field()?;
    let base = k.field()?;
    Ok(field.extending(&base, k.root_in(&field, &base)?))
}

/// L/L, where either side may give the modulus.
fn over_itself(l: &Written, k: &Written) -> Result<FiniteField> {
    let field = if l.has_modulus() { l.field()? } else { k.field()? };
    if l.has_modulus() && k.has_modulus() && k.field()? != field {
        return Err(Error::false_field(k.name(), "a field over itself has only one modulus"));
    }
    field.over(k.m)
}
