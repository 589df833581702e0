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

/// A generator with the name that it was given.
struct Generator<'a> {
    name: Option<&'a str>,
    form: Written,
}

/// K = Q(ζ_c).
struct Base {
    field: NumberField,
    /// The name of a root of unity that was taken apart, and our symbol for that root.
    alias: Option<(String, String)>,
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

fn generators(field: &str) -> Result<Vec<Generator<'_>>> {
    let expected = || Error::syntax(field, "expected Q(…), Q[x]/(…), type(…) or GF(…)");
    let texts = split_outside(arguments(field, "q").ok_or_else(expected)?, ',');
    within("the number of generators", texts.len(), GENERATORS)?;
    let mut written = Vec::new();
    for text in texts {
        let (name, text) =
            text.split_once('=').map_or((None, text), |(name, text)| (Some(name), text));
        if let Some(name) = name {
            check_name(name, &written)?;
        }
        written.push(Generator { name, form: Written::parse(text)? });
    }
    Ok(written)
}

fn check_name(name: &str, earlier: &[Generator]) -> Result<()> {
    let is_plain = name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric);
    let is_reserved = name.len() > 4 && (name.starts_with("zeta") || name.starts_with("sqrt"));
    let is_taken = earlier.iter().any(|generator| generator.name == Some(name));
    if !is_plain || is_reserved || is_taken {
        return Err(Error::syntax(
            name,
            "a generator needs a name of its own, in letters and digits",
        ));
    }
    Ok(())
}

pub(super) fn tower(top: &str, base: Option<&str>) -> Result<NumberField> {
    let mut written = generators(top)?;
    let base = base.map(|base| move_base_to_front(base, &mut written)).transpose()?;
    let k = base.as_ref().map(|base| &base.field);

    let mut factors = Vec::new();
    for generator in &written {
        let factor = match &generator.form {
            Written::Root(c) => root(*c, None)?,
            Written::RootOfRoot(c, d) => root_of_root(k, *c, *d),
            Written::Period(p, n) => period(*p, *n)?,
            Written::Radical(radicand, n) => radical(k, radicand, *n)?,
        };
        factors.push(Factor { name: generator.name.map(String::from), ..factor });
        check_degree(factors.iter().map(|factor| factor.kind.degree()))?;
    }
    let mut tower = Tower::new(factors, usize::from(k.is_some()));
    give_roots_of_unity(&mut tower)?;
    tower.prove_field()?;

    let field = NumberField::from_tower(tower, k.cloned(), None);
    if let Some(alias) = base.and_then(|base| base.alias) {
        field.0.alias.get_or_init(|| alias);
    }
    Ok(field)
}

/// Gives each n-th root with n > 2 the first root of unity of order n that the tower has.
fn give_roots_of_unity(tower: &mut Tower) -> Result<()> {
    let count = tower.factors.len();
    for i in 0..count {
        let n = tower.factors[i].kind.degree();
        if n <= 2 || tower.unity_order(i).is_some() {
            continue;
        }
        let unity = (0..count).find_map(|j| Some((j, tower.root(j)?.root_of_order(n)?)));
        if let Kind::Radical(radical) = &mut tower.factors[i].kind {
            if unity.is_none() {
                return Err(tower.without_unity(i));
            }
            radical.unity = unity;
        }
    }
    Ok(())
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

/// Finds the generator of K among those of L or their powers, puts it first, and builds K.
fn move_base_to_front(base: &str, written: &mut Vec<Generator>) -> Result<Base> {
    let refusal = || {
        let cause = "the base field is Q, or Q(zetaC) for a zetaC that is a power of a generator";
        Error::syntax(base, cause)
    };
    let inside = arguments(base, "q").unwrap_or_default();
    let wanted = match Written::parse(inside.rsplit('=').next().unwrap_or_default()) {
        Ok(Written::Root(c)) => Some(c),
        _ => None,
    };
    let listed = roots_of_unity(written)
        .find(|&(i, c)| written[i].name == Some(inside) || wanted == Some(c));

    let mut alias = None;
    let conductor = if let Some((i, c)) = listed {
        written[..=i].rotate_right(1);
        c
    } else {
        let conductor = wanted.filter(|&c| c > 0).ok_or_else(refusal)?;
        let d = least_conductor(conductor);
        let above = roots_of_unity(written).find(|&(_, c)| c > 0 && c.is_multiple_of(d));
        let (i, c) = above.ok_or_else(refusal)?;
        alias = take_apart(written, i, c, d);
        written.insert(0, Generator { name: None, form: Written::Root(conductor) });
        conductor
    };

    let d = least_conductor(conductor);
    for generator in &mut written[1..] {
        if let Written::Root(c) = generator.form
            && c > d
            && c.is_multiple_of(d)
            && part_prime_to(c, d) == 1
        {
            generator.form = Written::RootOfRoot(c, d);
        }
    }
    let tower = Tower::new(vec![root(conductor, written[0].name)?], 0);
    Ok(Base { field: NumberField::from_tower(tower, None, None), alias })
}

/// The place and the order of each root of unity.
fn roots_of_unity(written: &[Generator]) -> impl Iterator<Item = (usize, usize)> {
    written.iter().enumerate().filter_map(|(i, generator)| match generator.form {
        Written::Root(c) => Some((i, c)),
        _ => None,
    })
}

/// Writes generator i, which is ζ_c, as a root of ζ_d times a root of unity whose order is prime
/// to d. If that leaves no generator for its name, the name is returned as an alias.
fn take_apart(
    written: &mut Vec<Generator>,
    i: usize,
    c: usize,
    d: usize,
) -> Option<(String, String)> {
    let far = part_prime_to(c, d);
    let near = c / far;
    let name = written.remove(i).name;
    if far > 2 {
        written.insert(i, Generator { name: None, form: Written::Root(far) });
    }
    if near > d {
        let name = if near == c { name } else { None };
        written.insert(i, Generator { name, form: Written::Root(near) });
    }
    if near == c {
        return None;
    }
    Some((name?.to_owned(), format!("zeta{c}")))
}

/// The least d with Q(ζ_d) = Q(ζ_c).
fn least_conductor(c: usize) -> usize {
    if c % 4 == 2 { c / 2 } else { c }
}

/// The greatest divisor of a positive c that is prime to d.
fn part_prime_to(mut c: usize, d: usize) -> usize {
    while c.gcd(&d) > 1 {
        c /= c.gcd(&d);
    }
    c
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
    // The d-th root is a power of the n-th, under the radicand as it prints and as it was written.
    let mut symbols = Vec::new();
    for d in (2..=n).filter(|&d| n.is_multiple_of(d)) {
        symbols.push((printed.root_name(d as i64), n / d));
        symbols.push((written.root_name(d as i64), n / d));
    }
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
