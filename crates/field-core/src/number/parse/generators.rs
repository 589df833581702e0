//! The notation Q(a, b, …)/K.

use num_integer::Integer as _;

use super::{GENERATORS, check_degree, count};
use crate::error::within;
use crate::notation::{Expression, ValueReader, arguments, plain_subscripts, split_outside};
use crate::number::NumberField;
use crate::number::factor::cyclotomic::Cyclotomic;
use crate::number::factor::period::Period;
use crate::number::factor::radical::Radical;
use crate::number::tower::{Factor, Kind, Tower};
use crate::{Error, Field, Result, Ring, limits};

pub(super) fn period(p: usize, n: usize) -> Result<Factor> {
    Ok(Factor {
        kind: Kind::Period(Period::new(p, n)?),
        label: format!("period({p},{n})"),
        name: None,
    })
}

fn root(conductor: usize, name: Option<&str>) -> Result<Factor> {
    let kind = Kind::Root(Cyclotomic::new(conductor)?);
    Ok(Factor { kind, label: format!("zeta{conductor}"), name: name.map(String::from) })
}

/// A generator as it was written.
enum Written {
    Root(usize),
    /// ζ_c as a root of ζ_d in K, where every prime of c divides d.
    RootOfRoot(usize, usize),
    Period(usize, usize),
    Radical(Expression, usize),
}

impl Written {
    fn parse(text: &str) -> Result<Self> {
        let number = |e: &Expression| count(&e.to_string());
        let expression = Expression::parse(text)?;
        match &expression {
            Expression::Name(name) if name == "i" => return Ok(Written::Root(4)),
            Expression::Name(name) if name.starts_with("zeta") => {
                return count(name[4..].trim_start_matches('_')).map(Written::Root);
            }
            Expression::Name(name) if name.starts_with('ζ') => {
                let index = plain_subscripts(&name['ζ'.len_utf8()..]);
                return count(index.trim_start_matches('_')).map(Written::Root);
            }
            Expression::Call(name, arguments) => match (name.as_str(), arguments.as_slice()) {
                ("zeta" | "e", [c]) => return Ok(Written::Root(number(c)?)),
                ("period", [p, n]) => return Ok(Written::Period(number(p)?, number(n)?)),
                ("sqrt", [radicand]) => return Ok(Written::Radical(radicand.clone(), 2)),
                _ => {}
            },
            Expression::Power(radicand, exponent) => {
                if let Some((1, n @ 2..)) = exponent.as_fraction() {
                    let n = usize::try_from(n).unwrap_or(usize::MAX);
                    return Ok(Written::Radical((**radicand).clone(), n));
                }
            }
            _ => {}
        }
        Err(Error::syntax(text, "a generator is zetaC, sqrt(a), a^(1/n) or period(p,n)"))
    }
}

fn generators(field: &str) -> Result<Vec<(Option<&str>, Written)>> {
    let expected = || Error::syntax(field, "expected Q(…), Q[x]/(…), type(…) or GF(…)");
    let texts = split_outside(arguments(field, "q").ok_or_else(expected)?, ',');
    within("the number of generators", texts.len(), GENERATORS)?;
    let mut written: Vec<(Option<&str>, Written)> = Vec::new();
    for text in texts {
        let (name, text) =
            text.split_once('=').map_or((None, text), |(name, text)| (Some(name), text));
        if let Some(name) = name {
            let plain =
                name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric);
            let reserved =
                ["zeta", "sqrt"].iter().any(|word| name.starts_with(word) && name.len() > 4);
            if !plain || reserved || written.iter().any(|(other, _)| *other == Some(name)) {
                return Err(Error::syntax(
                    name,
                    "a generator needs a name of its own, in letters and digits",
                ));
            }
        }
        written.push((name, Written::parse(text)?));
    }
    Ok(written)
}

pub(super) fn tower(top: &str, base: Option<&str>) -> Result<NumberField> {
    let mut written = generators(top)?;
    let mut alias = None;
    let base = base.map(|base| move_base_to_front(base, &mut written, &mut alias)).transpose()?;
    let mut factors = Vec::new();
    for (name, generator) in &written {
        let factor = match generator {
            Written::Root(c) => root(*c, None)?,
            Written::RootOfRoot(c, d) => root_of_root(base.as_ref(), *c, *d),
            Written::Period(p, n) => period(*p, *n)?,
            Written::Radical(radicand, n) => radical(base.as_ref(), radicand, *n)?,
        };
        factors.push(Factor { name: name.map(String::from), ..factor });
        check_degree(factors.iter().map(|factor| factor.kind.degree()))?;
    }
    let mut tower = Tower::new(factors, usize::from(base.is_some()));
    for i in 0..tower.factors.len() {
        if tower.unity_order(i).is_some() {
            continue;
        }
        let n = tower.factors[i].kind.degree();
        let unity = (0..written.len()).find_map(|j| Some((j, tower.root(j)?.root_of_order(n)?)));
        if n > 2 && unity.is_none() && matches!(tower.factors[i].kind, Kind::Radical(_)) {
            return Err(tower.without_unity(i));
        }
        if let (Kind::Radical(radical), 3..) = (&mut tower.factors[i].kind, n) {
            radical.unity = unity;
        }
    }
    tower.prove_field()?;
    let field = NumberField::from_tower(tower, base, None);
    alias.map(|alias| field.0.alias.set(alias));
    Ok(field)
}

fn root_of_root(base: Option<&NumberField>, c: usize, d: usize) -> Factor {
    let radicand = base.and_then(|base| base.symbol(&format!("zeta{d}"))).expect("K has this root");
    let label = format!("zeta{c}");
    let radical = Radical {
        degree: c / d,
        radicand,
        unity: None,
        symbols: vec![(label.clone(), 1)],
        order: Some(c),
    };
    Factor { kind: Kind::Radical(radical), label, name: None }
}

/// Finds the generator of K among those of L or their powers, puts it first, and builds K. A name
/// whose generator is taken apart becomes an alias.
fn move_base_to_front(
    base: &str,
    written: &mut Vec<(Option<&str>, Written)>,
    alias: &mut Option<(String, String)>,
) -> Result<NumberField> {
    let inside = arguments(base, "q").unwrap_or_default();
    let unnamed = Written::parse(inside.rsplit('=').next().unwrap_or_default());
    let found = written.iter().enumerate().find_map(|(i, generator)| match (generator, &unnamed) {
        ((name, Written::Root(c)), _) if *name == Some(inside) => Some((i, *c)),
        ((_, Written::Root(c)), Ok(Written::Root(wanted))) if c == wanted => Some((i, *c)),
        _ => None,
    });
    let refusal = || {
        Error::syntax(
            base,
            "the base field is Q, or Q(zetaC) for a zetaC that is a power of a generator",
        )
    };
    let conductor = match (found, unnamed) {
        (Some((_, c)), _) | (None, Ok(Written::Root(c @ 1..))) => c,
        _ => return Err(refusal()),
    };
    let d = if conductor % 4 == 2 { conductor / 2 } else { conductor };
    // ζ_c is a root of ζ_d times a root of unity whose order is prime to d.
    let parts = |c: usize| {
        let mut prime_to_d = c;
        while prime_to_d > 0 && prime_to_d.gcd(&d) > 1 {
            prime_to_d /= prime_to_d.gcd(&d);
        }
        (c > 0 && c.is_multiple_of(d)).then(|| (c / prime_to_d, prime_to_d))
    };
    if let Some((i, _)) = found {
        written[..=i].rotate_right(1);
    } else {
        let above = |(i, (_, generator)): (usize, &(_, Written))| match generator {
            Written::Root(c) => Some((i, *c, parts(*c)?)),
            _ => None,
        };
        let (i, c, (near, far)) = written.iter().enumerate().find_map(above).ok_or_else(refusal)?;
        let name = written[i].0;
        *alias = name.filter(|_| near < c).map(|name| (name.to_owned(), format!("zeta{c}")));
        let pieces = [(name.filter(|_| near == c), near, d), (None, far, 2)];
        let pieces = pieces.into_iter().filter(|(_, order, least)| order > least);
        written.splice(i..=i, pieces.map(|(name, order, _)| (name, Written::Root(order))));
        written.insert(0, (None, Written::Root(conductor)));
    }
    for (_, generator) in &mut written[1..] {
        if let Written::Root(c) = *generator
            && c > d
            && parts(c) == Some((c, 1))
        {
            *generator = Written::RootOfRoot(c, d);
        }
    }
    Ok(NumberField::from_tower(Tower::new(vec![root(conductor, written[0].0)?], 0), None, None))
}

fn radical(base: Option<&NumberField>, written: &Expression, n: usize) -> Result<Factor> {
    let base = base.cloned().unwrap_or_else(NumberField::rationals);
    let blame = |cause: String| Error::false_field(written.root_name(n as i64), cause);
    let radicand = ValueReader::new(&base).evaluate(written).map_err(|error| match error {
        Error::Syntax { .. } => Error::unsupported(
            written.root_name(n as i64),
            format!("its radicand must lie in {base} ({error}); write the field as Q[x]/(f; …)"),
        ),
        error => error,
    })?;
    if base.is_zero(&radicand) {
        return Err(blame("its radicand is zero".into()));
    }
    within("the degree of the field", n, limits::DEGREE)?;
    let mut text = String::new();
    base.tower().write(&radicand, false, &mut text);
    let printed = Expression::parse(&text)?;
    let divisors = (2..=n).filter(|d| n.is_multiple_of(*d));
    let mut symbols: Vec<_> = divisors
        .flat_map(|d| [&printed, written].map(|a| (a.root_name(d as i64), n / d)))
        .collect();
    if n == 2 {
        symbols.push((format!("sqrt{printed}"), 1));
    }
    let label = printed.root_name(n as i64);
    Ok(Factor {
        kind: Kind::Radical(Radical { degree: n, radicand, unity: None, symbols, order: None }),
        label,
        name: None,
    })
}
