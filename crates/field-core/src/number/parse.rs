//! From the notation of a number field to its tower.

use std::str::FromStr;

use num_integer::Integer as _;

use super::factor::cyclotomic::Cyclotomic;
use super::factor::period::Period;
use super::factor::quotient::Quotient;
use super::factor::radical::Radical;
use super::spellings::respell;
use super::tower::{Factor, Kind, Tower};
use super::{Number, NumberField};
use crate::error::within;
use crate::notation::{
    Definition, Evaluator, Expression, ValueReader, power_name, push_term, split_outside,
};
use crate::polynomial::Polynomials;
use crate::residue::is_prime;
use crate::{Element, Error, Field, Result, Ring, limits};

/// The most generators: only those of degree 1 can be more than log₂ of the degree.
const GENERATORS: usize = 32;

impl FromStr for NumberField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (normal, alias) = respell(&Definition::new(text)?)?;
        let field = NumberField::read(&normal, text)?;
        if let Some(alias) = alias.filter(|_| !field.is_rationals()) {
            field.0.alias.get_or_init(|| alias);
        }
        Ok(field)
    }
}

impl NumberField {
    fn read(normal: &str, text: &str) -> Result<Self> {
        if let Some(orders) = arguments(normal, "type") {
            let orders = split_outside(orders, ',').into_iter().map(count);
            return NumberField::of_type(&orders.collect::<Result<Vec<_>>>()?);
        }
        if let Some((variable, rest)) = normal.strip_prefix("q[").and_then(|x| x.split_once("]/")) {
            let inside = arguments(rest, "")
                .ok_or_else(|| Error::syntax(text, "expected Q[x]/(f) or Q[x]/(f; s1, …)"))?;
            return quotient(variable, inside);
        }
        match *split_outside(normal, '/').as_slice() {
            ["q"] => Ok(NumberField::rationals()),
            [top] | [top, "q"] => tower(top, None),
            [top, base] => tower(top, Some(base)),
            _ => Err(Error::syntax(text, "an extension has one base field")),
        }
    }

    /// The field `type(n₁, …, n_m)`, with group Z/n₁ × … × Z/n_m over Q. For each nᵢ in turn it
    /// takes the Gaussian periods of the least unused odd prime p ≡ 1 mod nᵢ.
    ///
    /// ```
    /// let field = field_core::NumberField::of_type(&[7, 7])?;
    /// assert_eq!(field.to_string(), "Q(period(29,7), period(43,7))");
    /// # Ok::<(), field_core::Error>(())
    /// ```
    pub fn of_type(orders: &[usize]) -> Result<Self> {
        check_degree(orders.iter().copied())?;
        let (mut used, mut factors) = (Vec::new(), Vec::new());
        for &n in orders {
            if n == 0 {
                return Err(Error::false_field("type(…)", "an order of 0 cannot exist"));
            }
            let unused = |p: &usize| *p > 2 && is_prime(*p as u64) && !used.contains(p);
            let p = (1..).step_by(n).find(unused).expect("Dirichlet's theorem gives a prime");
            used.push(p);
            factors.push(period(p, n)?);
        }
        // Subfields of Q(ζ_p) for distinct p are independent, so there is nothing to prove.
        Ok(NumberField::from_tower(Tower::new(factors, 0), None, None))
    }
}

/// What stands between the parentheses of `head(…)`.
fn arguments<'a>(text: &'a str, head: &str) -> Option<&'a str> {
    text.strip_prefix(head)?.strip_prefix('(')?.strip_suffix(')')
}

/// A whole number; one too large for the machine is beyond every limit.
fn count(text: &str) -> Result<usize> {
    if text.is_empty() || !text.bytes().all(|c| c.is_ascii_digit()) {
        return Err(Error::syntax(text, "expected a whole number"));
    }
    Ok(text.parse().unwrap_or(usize::MAX))
}

fn check_degree(degrees: impl ExactSizeIterator<Item = usize>) -> Result<()> {
    within("the number of generators", degrees.len(), GENERATORS)?;
    within("the degree of the field", degrees.fold(1, usize::saturating_mul), limits::DEGREE)
}

fn period(p: usize, n: usize) -> Result<Factor> {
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
            Expression::Call(name, arguments) => match (name.as_str(), arguments.as_slice()) {
                ("zeta", [c]) => return Ok(Written::Root(number(c)?)),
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

fn tower(top: &str, base: Option<&str>) -> Result<NumberField> {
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

fn quotient(variable: &str, inside: &str) -> Result<NumberField> {
    let polynomials = Polynomials(NumberField::rationals());
    let read =
        |text| Evaluator::at(&polynomials, variable, &polynomials.x(), &Expression::parse(text)?);
    let (name, images) = inside.split_once(';').unwrap_or((inside, ""));
    let written = read(name)?;
    if written.len() < 2 {
        return Err(Error::false_field(name, "the polynomial is constant"));
    }
    within("the degree of the polynomial", written.len() - 1, limits::POLYNOMIAL_DEGREE)?;
    let f = polynomials.monic(written);
    let remainder = |a| Number::concatenate(&polynomials.rem(a, &f), 1);
    let listed =
        images.trim_end_matches('~').strip_prefix('[').and_then(|list| list.strip_suffix(']'));
    let images = listed.unwrap_or(images);
    let texts: Vec<_> =
        split_outside(images, ',').into_iter().filter(|_| !images.is_empty()).collect();
    within("the number of automorphisms", texts.len(), limits::POLYNOMIAL_DEGREE)?;
    let mut images = Vec::new();
    for text in texts {
        let image = read(text)?;
        within("the degree of an image", image.len().saturating_sub(1), limits::POLYNOMIAL_DEGREE)?;
        images.push((text, remainder(image)));
    }
    let ring = Quotient::ring(Number::concatenate(&f, 1));
    ring.check_separable(name)?;
    if images.is_empty() {
        images = ring.find_generators(name)?.into_iter().map(|image| (name, image)).collect();
    }
    let text = |a: &Number| descending(&a.split(f.len(), 1));
    let listed: Vec<String> = images.iter().map(|(_, image)| text(image)).collect();
    let integral = Number::concatenate(&f, 1);
    let integral = integral.times(integral.denominator(), &super::Integer::ONE);
    let notation = format!("Q[x]/({}; {})", text(&integral), listed.join(", "));
    let kind = Kind::Quotient(ring.galois(name, &images)?);
    let factor = Factor { kind, label: "x".into(), name: None };
    let field = NumberField::from_tower(Tower::new(vec![factor], 0), None, Some(notation));
    if variable != "x" {
        field.0.alias.get_or_init(|| (variable.into(), "x".into()));
    }
    Ok(field)
}

/// A polynomial in x with the highest power first.
fn descending(coefficients: &[Number]) -> String {
    let (rationals, mut text) = (NumberField::rationals(), String::new());
    for (i, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !rationals.is_zero(c)) {
        push_term(
            &mut text,
            0,
            &Element::from_value(&rationals, c.clone()).to_string(),
            &power_name("x", i),
        );
    }
    if text.is_empty() {
        rationals.write(&Number::ZERO, &mut text);
    }
    text
}
