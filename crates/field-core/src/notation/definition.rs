//! What Sage and Magma put around a field: the assignment to it, and the words of its display.

use super::normalize;
use crate::Result;

/// The text of a field, normalised.
pub(crate) struct Definition {
    pub(crate) body: String,
    /// The `a` of `K.<a> =` or `K<a> :=`.
    pub(crate) name: Option<String>,
    /// Whether there was an assignment, which our own notation never has.
    pub(crate) assigned: bool,
}

impl Definition {
    pub(crate) fn new(text: &str) -> Result<Self> {
        let normal = normalize(text)?;
        let normal = normal.trim_end_matches(';');
        let plain = |c: char| c.is_alphanumeric() || "_.<>:".contains(c);
        let (left, body) = normal
            .split_once('=')
            .filter(|(left, _)| left.chars().all(plain))
            .unwrap_or(("", normal));
        let name = left.split(['<', '>']).nth(1).map(String::from);
        Ok(Definition {
            body: from_display(body).unwrap_or_else(|| body.into()),
            name,
            assigned: !left.is_empty(),
        })
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.body.starts_with('g') || self.body.starts_with("finite")
    }
}

/// Whether a text is meant for a finite field, rather than a number field.
pub fn names_finite_field(text: &str) -> bool {
    Definition::new(text)
        .map_or_else(|_| text.trim_start().starts_with(['G', 'g']), |d| d.is_finite())
}

/// The constructor behind a display such as `Finite Field in a of size 2^8`.
fn from_display(text: &str) -> Option<String> {
    let parts = |start, middle| text.strip_prefix(start)?.split_once(middle);
    let finite = parts("finitefieldin", "ofsize").map(|(a, q)| format!("finitefield({q},'{a}')"));
    let prime = text.strip_prefix("finitefieldofsize").map(|q| format!("finitefield({q})"));
    let cyclotomic =
        parts("cyclotomicfieldoforder", "anddegree").map(|(c, _)| format!("cyclotomicfield({c})"));
    let number = parts("numberfieldin", "withdefiningpolynomial")
        .map(|(a, f)| format!("numberfield({},'{a}')", f.split_once("with").map_or(f, |(f, _)| f)));
    finite.or(prime).or(cyclotomic).or(number)
}

/// The name in an argument such as `'a'` or `names="a"`.
pub(crate) fn generator_name(argument: &str) -> Option<&str> {
    let value =
        ["name=", "names="].iter().find_map(|key| argument.strip_prefix(key)).unwrap_or(argument);
    let name = value.strip_prefix(['\'', '"'])?.strip_suffix(['\'', '"'])?;
    (name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_'))
        .then_some(name)
}
