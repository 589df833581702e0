//! Number fields as Sage and Magma spell them.

use crate::notation::{Definition, Expression, generator_name, split_outside};
use crate::{Error, Result};

/// Our notation for a field, and the name of its generator with our symbol for that.
pub(super) fn respell(definition: &Definition) -> Result<(String, Option<(String, String)>)> {
    let body = definition.body.as_str();
    let body = ["/q", "/qq"].iter().find_map(|base| body.strip_suffix(base)).unwrap_or(body);
    if body.contains("]/(") {
        return Ok((
            body.strip_prefix('q').filter(|rest| rest.starts_with('q')).unwrap_or(body).into(),
            None,
        ));
    }
    let (mut sides, mut alias) = (Vec::new(), None);
    for side in split_outside(body, '/') {
        let (text, name, symbol) = one_field(side)?;
        if sides.is_empty() {
            alias = definition.name.clone().or(name).zip(symbol);
        }
        sides.push(text);
    }
    Ok((sides.join("/"), alias))
}

fn one_field(text: &str) -> Result<(String, Option<String>, Option<String>)> {
    let own = |text: String| Ok((text, None, None));
    if ["q", "qq", "rationals", "rationals()", "rationalfield", "rationalfield()"].contains(&text) {
        return own("q".into());
    }
    if let Some(inside) = ["q[", "qq[", "qq("]
        .iter()
        .find_map(|open| text.strip_prefix(open)?.strip_suffix([']', ')']))
    {
        return own(format!("q({inside})"));
    }
    let Some((head, inside)) = text.strip_suffix(')').and_then(|text| text.split_once("field("))
    else {
        return own(text.into());
    };
    let arguments = split_outside(inside, ',');
    let name = match arguments[1..] {
        [] => None,
        [name] if generator_name(name).is_some() => generator_name(name).map(String::from),
        _ => return Err(Error::syntax(text, "only a name can follow the first argument")),
    };
    let argument = arguments[0];
    match head {
        "cyclotomic" => Ok((format!("q(zeta{argument})"), name, Some(format!("zeta{argument}")))),
        "quadratic" => {
            let root = Expression::parse(argument)?.root_name(2);
            Ok((format!("q({root})"), name.or(Some("a".into())), Some(root)))
        }
        "number" => {
            let variable = Expression::parse(argument)?.first_name().unwrap_or("x").to_owned();
            Ok((format!("q[{variable}]/({argument})"), name, Some("x".into())))
        }
        _ => own(text.into()),
    }
}
