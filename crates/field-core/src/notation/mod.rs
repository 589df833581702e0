//! The notation of elements and fields.

mod definition;
mod evaluate;
mod expression;
pub(crate) mod greek;
mod typeset;

pub use definition::names_finite_field;
pub(crate) use definition::{Definition, generator_name};
pub(crate) use typeset::plain_subscripts;

pub(crate) use evaluate::Evaluator;
pub use evaluate::ValueReader;
pub(crate) use expression::Expression;

use crate::{Error, Result};

pub(crate) const MISSING_VALUE: &str =
    "a missing or infinite value, where every entry needs a number";

/// The symbol of Magma's `F.1` and `$.1`.
pub(crate) const GENERATOR: &str = "$.1";

/// A field's or a code's notation in lower case and without spaces.
pub fn normalize(text: &str) -> Result<String> {
    let mut normal = String::new();
    for word in text.split_whitespace() {
        let digit = |c: char| c.is_ascii_digit();
        if normal.ends_with(digit) && word.starts_with(digit) {
            return Err(Error::syntax(text, "a space stands between two digits"));
        }
        normal.push_str(&word.to_lowercase().replace('−', "-"));
    }
    Ok(normal)
}

/// Whether a text is a whole number in decimal, without a sign.
pub(crate) fn is_whole(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

/// What stands between the parentheses of `head(…)`.
pub(crate) fn arguments<'a>(text: &'a str, head: &str) -> Option<&'a str> {
    text.strip_prefix(head)?.strip_prefix('(')?.strip_suffix(')')
}

/// Splits at each `separator` that is outside all brackets.
pub fn split_outside(text: &str, separator: char) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    for (end, c) in text.char_indices() {
        depth += isize::from("([".contains(c)) - isize::from(")]".contains(c));
        if depth == 0 && c == separator {
            parts.push(&text[start..end]);
            start = end + c.len_utf8();
        }
    }
    parts.push(&text[start..]);
    parts
}

/// Appends the term `coefficient*monomial` to a sum that began at `out[start..]`. The coefficient
/// is a number, perhaps with a minus sign; the monomial 1 is empty.
pub(crate) fn push_term(out: &mut String, start: usize, coefficient: &str, monomial: &str) {
    let magnitude = coefficient.trim_start_matches('-');
    out.push_str(match (out.len() == start, magnitude.len() < coefficient.len()) {
        (true, true) => "-",
        (true, false) => "",
        (false, true) => " - ",
        (false, false) => " + ",
    });
    if magnitude != "1" || monomial.is_empty() {
        out.push_str(magnitude);
        out.push_str(if monomial.is_empty() { "" } else { "*" });
    }
    out.push_str(monomial);
}

/// `name^exponent`, in its shortest form.
pub(crate) fn power_name(name: &str, exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => name.to_owned(),
        _ => format!("{name}^{exponent}"),
    }
}
