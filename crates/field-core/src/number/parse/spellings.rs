//! Number fields as Sage, Magma, Oscar, Macaulay2 and GAP spell them.

use crate::notation::{Definition, Expression, arguments, generator_name, split_outside};
use crate::{Error, Result};

const RATIONALS: [&str; 7] =
    ["q", "qq", "rationals", "rationals()", "rationalfield", "rationalfield()", "rational_field()"];

/// What stands before and after a list of generators.
const ADJUNCTIONS: [(&str, &str); 5] =
    [("q[", "]"), ("qq[", "]"), ("qq(", ")"), ("field([", "])"), ("field(", ")")];

/// A field in our notation.
pub(super) struct Respelled {
    pub(super) notation: String,
    /// The name that the generator was given.
    name: Option<String>,
    /// Our symbol for the generator, if the spelling has just one.
    symbol: Option<String>,
}

impl Respelled {
    fn plain(notation: impl Into<String>) -> Self {
        Respelled { notation: notation.into(), name: None, symbol: None }
    }

    /// The name of the generator, and our symbol for it.
    pub(super) fn alias(self) -> Option<(String, String)> {
        self.name.zip(self.symbol)
    }
}

pub(super) fn respell(definition: &Definition) -> Result<Respelled> {
    let body = definition.body.as_str();
    let body = body.strip_suffix("/q").or(body.strip_suffix("/qq")).unwrap_or(body);
    if body.contains("]/(") {
        let start = if body.starts_with("qq") { 1 } else { 0 };
        return Ok(Respelled::plain(&body[start..]));
    }
    let sides = split_outside(body, '/');
    let mut field = one_field(sides[0])?;
    if definition.name.is_some() {
        field.name = definition.name.clone();
    }
    for base in &sides[1..] {
        field.notation.push('/');
        field.notation.push_str(&one_field(base)?.notation);
    }
    Ok(field)
}

fn one_field(text: &str) -> Result<Respelled> {
    if RATIONALS.contains(&text) {
        return Ok(Respelled::plain("q"));
    }
    for (before, after) in ADJUNCTIONS {
        if let Some(list) = text.strip_prefix(before).and_then(|rest| rest.strip_suffix(after)) {
            return Ok(Respelled::plain(format!("q({list})")));
        }
    }
    if let Some(rest) = text.strip_prefix("algebraicextension(rationals,") {
        return constructor(&format!("numberfield({rest}"));
    }
    constructor(text)
}

/// A call such as `CyclotomicField(7, 'z')`. Any other text is left as it is.
fn constructor(text: &str) -> Result<Respelled> {
    let head = text.split('(').next().unwrap_or_default();
    let is_constructor = head.ends_with("field") || head == "cf";
    let Some(inside) = arguments(text, head).filter(|_| is_constructor) else {
        return Ok(Respelled::plain(text));
    };
    let given = split_outside(inside, ',');
    let argument = given[0];
    let mut name = match given[1..] {
        [] => None,
        [name] if generator_name(name).is_some() => generator_name(name).map(String::from),
        _ => return Err(Error::syntax(text, "only a name can follow the first argument")),
    };
    let (notation, symbol) = match head {
        "cyclotomicfield" | "cf" => (format!("q(zeta{argument})"), format!("zeta{argument}")),
        "cyclotomic_field" => {
            name.get_or_insert(format!("z_{argument}"));
            (format!("q(zeta{argument})"), format!("zeta{argument}"))
        }
        "quadraticfield" | "quadratic_field" => {
            name.get_or_insert("a".into());
            let root = Expression::parse(argument)?.root_name(2);
            (format!("q({root})"), root)
        }
        "numberfield" | "number_field" => {
            let f = Expression::parse(argument)?;
            (format!("q[{}]/({argument})", f.first_name().unwrap_or("x")), "x".into())
        }
        _ => return Ok(Respelled::plain(text)),
    };
    Ok(Respelled { notation, name, symbol: Some(symbol) })
}
