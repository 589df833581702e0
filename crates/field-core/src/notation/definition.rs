//! What other systems put around a field: the assignment to it, and the words of its display.

use super::typeset::typed;
use super::{arguments, normalize};
use crate::Result;

/// How the text of a finite field may begin, in any dialect.
const FINITE: [&str; 9] =
    ["g", "finite", "f_", "f(", "z", "(z", "integer", "residue_ring", "asfield"];

/// The text of a field, normalised.
pub(crate) struct Definition {
    pub(crate) body: String,
    /// The `a` of `K.<a> =`, `K<a> :=` or `K, a =`.
    pub(crate) name: Option<String>,
    /// Whether there was an assignment, which our own notation never has.
    pub(crate) assigned: bool,
}

impl Definition {
    pub(crate) fn new(text: &str) -> Result<Self> {
        let normal = normalize(text)?;
        let normal = typed(normal.trim_end_matches(';').trim_matches('$'));
        let (left, body) = match normal.split_once('=') {
            Some((left, body)) if is_assignable(left) => (left, body),
            _ => ("", normal.as_str()),
        };
        let name = left.split(['<', '>', ',']).nth(1).map(String::from);
        // Macaulay2 has to be told that a quotient ring is a field.
        let body = arguments(body, "tofield").unwrap_or(body);
        let body = from_display(body).unwrap_or_else(|| plain_ideal(body));
        Ok(Definition { body, name, assigned: !left.is_empty() })
    }

    pub(crate) fn is_finite(&self) -> bool {
        let is_f_q = self.body.strip_prefix('f').is_some_and(|q| q.starts_with(char::is_numeric));
        is_f_q || FINITE.iter().any(|start| self.body.starts_with(start))
    }
}

/// Whether a text is meant for a finite field, rather than a number field.
pub fn names_finite_field(text: &str) -> bool {
    Definition::new(text)
        .map_or_else(|_| text.trim_start().starts_with(['G', 'g']), |d| d.is_finite())
}

/// Whether this can stand left of the `=` of an assignment.
fn is_assignable(left: &str) -> bool {
    match left.split_once(',') {
        Some((field, generator)) => is_name(field) && (is_name(generator) || generator == "_"),
        None => left.chars().all(|c| c.is_alphanumeric() || "_.<>:".contains(c)),
    }
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// `R[x]/<f>` and `R[x]/ideal(f)` as `R[x]/(f)`.
fn plain_ideal(text: &str) -> String {
    if text.contains("]/<") {
        return text.replacen("]/<", "]/(", 1).replacen('>', ")", 1);
    }
    text.replacen("]/ideal(", "]/(", 1)
}

/// The constructor behind a display such as `Finite Field in a of size 2^8`.
fn from_display(text: &str) -> Option<String> {
    sage_display(text).or_else(|| oscar_display(text)).or_else(|| gap_display(text))
}

/// What follows `start`, split at `middle`.
fn around<'a>(text: &'a str, start: &str, middle: &str) -> Option<(&'a str, &'a str)> {
    text.strip_prefix(start)?.split_once(middle)
}

fn sage_display(text: &str) -> Option<String> {
    if let Some((a, q)) = around(text, "finitefieldin", "ofsize") {
        return Some(format!("finitefield({q},'{a}')"));
    }
    if let Some(q) = text.strip_prefix("finitefieldofsize") {
        return Some(format!("finitefield({q})"));
    }
    if let Some((c, _)) = around(text, "cyclotomicfieldoforder", "anddegree") {
        return Some(format!("cyclotomicfield({c})"));
    }
    let (a, rest) = around(text, "numberfieldin", "withdefiningpolynomial")?;
    let f = rest.split_once("with").map_or(rest, |(f, _)| f);
    Some(format!("numberfield({f},'{a}')"))
}

fn oscar_display(text: &str) -> Option<String> {
    if let Some((m, p)) = around(text, "finitefieldofdegree", "andcharacteristic") {
        return Some(format!("finite_field({p},{m})"));
    }
    if let Some((m, base)) = around(text, "finitefieldofdegree", "over") {
        return Some(format!("{base}.extension({m},'o')"));
    }
    if let Some(p) = text.strip_prefix("primefieldofcharacteristic") {
        return Some(format!("z/{p}"));
    }
    if let Some(c) = text.strip_prefix("cyclotomicfieldoforder") {
        return Some(format!("cyclotomic_field({c})"));
    }
    let (f, base) = around(text, "numberfieldwithdefiningpolynomial", "over")?;
    ["rationalfield", "qq"].contains(&base).then(|| format!("number_field({f})"))
}

fn gap_display(text: &str) -> Option<String> {
    (text == "gaussianrationals").then(|| "q(i)".into())
}

/// The name in an argument such as `'a'`, `names="a"`, Oscar's `:a` or Macaulay2's `Variable => a`.
pub(crate) fn generator_name(argument: &str) -> Option<&str> {
    let value = without_key(argument, &["name=", "names=", "variable=>"]).unwrap_or(argument);
    let quoted = value.strip_prefix(['\'', '"']).and_then(|rest| rest.strip_suffix(['\'', '"']));
    let name = quoted.or_else(|| without_key(argument, &[":", "variable=>"]))?;
    is_name(name).then_some(name)
}

fn without_key<'a>(argument: &'a str, keys: &[&str]) -> Option<&'a str> {
    keys.iter().find_map(|key| argument.strip_prefix(key))
}
