//! Reading the notation of a finite field.

use std::str::FromStr;

use num_bigint::BigUint;
use num_prime::nt_funcs::is_prime64;

use super::modulus::check_order;
use super::text::{field_name, sage_name};
use super::{FiniteField, FiniteValue};
use crate::error::{excerpt, within};
use crate::notation::{Definition, Evaluator, Expression, generator_name, split_outside};
use crate::polynomial::Polynomials;
use crate::{Error, Field, Result, limits};

const FORMS: &str = "expected GF(p), GF(p^m), GF(p^m, modulus) or GF(p^m)/GF(p^d)";

/// One `GF(…)`.
struct Written {
    p: u64,
    m: usize,
    modulus: Option<Vec<u64>>,
    variable: Option<String>,
    conway: bool,
    /// Where the generator goes in the larger field.
    root: Option<String>,
}

impl FromStr for FiniteField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let Definition { body, name, assigned } = Definition::new(text)?;
        let side = |side| Written::parse(side, text, assigned);
        let (mut l, k) = match split_outside(&body, '/')[..] {
            [l] => (side(l)?, None),
            [l, k] => (side(l)?, Some(side(k)?)),
            _ => return Err(Error::syntax(text, FORMS)),
        };
        l.variable = name.or(l.variable);
        if l.root.is_some()
            || k.as_ref().is_some_and(|k| k.root.is_some() && (k.m == 1 || k.m == l.m))
        {
            return Err(Error::syntax(
                text,
                "only the generator of a proper subfield can be sent somewhere",
            ));
        }
        let Some(k) = k else { return l.field() };
        if k.p != l.p {
            let cause = format!("it is no subfield of {}: the characteristics differ", l.name());
            return Err(Error::false_field(k.name(), cause));
        }
        FiniteField::check_subfield(l.p, l.m, k.m)?;
        if k.m < l.m {
            let (field, base) = (l.field()?, k.field()?);
            return Ok(field.extending(&base, k.root_in(&field, &base)?));
        }
        let field = if l.modulus.is_some() { l.field()? } else { k.field()? };
        if l.modulus.is_some() && k.modulus.is_some() && k.field()? != field {
            return Err(Error::false_field(k.name(), "a field over itself has only one modulus"));
        }
        field.over(k.m)
    }
}

impl Written {
    /// Without a modulus, any spelling but our own means Conway's, and so does a `foreign` text.
    fn parse(normal: &str, text: &str, mut foreign: bool) -> Result<Self> {
        let forms = || Error::syntax(text, FORMS);
        let call = normal.strip_suffix(')').and_then(|call| call.split_once('('));
        let (head, inside) = call
            .filter(|(head, _)| ["gf", "finitefield", "galoisfield"].contains(head))
            .ok_or_else(forms)?;
        let arguments = split_outside(inside, ',');
        let (p, mut m) = prime_power(arguments[0].trim_start_matches("order="), text)?;
        let (mut modulus, mut name, mut root) = (None, None, None);
        foreign |= head != "gf" || arguments[0].starts_with("order=");
        for (i, argument) in arguments[1..].iter().enumerate() {
            let repeated = if let (0, Ok(n)) = (i, argument.parse::<usize>()) {
                (m, foreign) = (m.saturating_mul(n), true);
                false
            } else if let Some(given) = generator_name(argument) {
                foreign = true;
                name.replace(given).is_some()
            } else {
                match argument.split_once('=') {
                    Some(("modulus" | "irreducible_poly", f)) => {
                        modulus.replace(f.trim_matches(['\'', '"'])).is_some()
                    }
                    Some(pair) => root.replace(pair).is_some(),
                    None => modulus.replace(argument).is_some(),
                }
            };
            if repeated {
                return Err(forms());
            }
        }
        let modulus = modulus.or((foreign && m > 1).then_some("conway"));
        check_order(p, m)?;
        let mut written = Written {
            p,
            m,
            modulus: None,
            variable: None,
            conway: modulus == Some("conway"),
            root: None,
        };
        match modulus {
            Some(_) if written.conway => {
                written.modulus = Some(FiniteField::conway(p, m)?.0.modulus.clone())
            }
            Some(modulus) => written.read_modulus(modulus)?,
            None => {}
        }
        written.variable = name.map(String::from).or(written.variable);
        if let Some((name, image)) = root {
            if name != sage_name(m) && Some(name) != written.variable.as_deref() {
                return Err(Error::syntax(
                    name,
                    format!("the generator of this subfield is called {}", sage_name(m)),
                ));
            }
            written.root = Some(image.to_owned());
        }
        Ok(written)
    }

    fn read_modulus(&mut self, modulus: &str) -> Result<()> {
        // Sage's list of coefficients begins with the constant.
        let listed =
            modulus.strip_prefix('[').and_then(|list| list.strip_suffix(']')).map(|list| {
                list.split(',')
                    .enumerate()
                    .map(|(i, c)| format!("({c})*x^{i}"))
                    .collect::<Vec<_>>()
                    .join("+")
            });
        let (p, m, expression) =
            (self.p, self.m, Expression::parse(listed.as_deref().unwrap_or(modulus))?);
        within("the degree of the modulus", degree_bound(&expression), limits::DEGREE)?;
        let (ring, name) = (Polynomials(FiniteField::prime(p)), expression.first_name());
        let polynomial = Evaluator::at(&ring, name.unwrap_or("x"), &ring.x(), &expression)?;
        if polynomial.len() != m + 1 {
            let cause = format!("the modulus of {} must have degree {m}", field_name(p, m));
            return Err(Error::false_field(modulus, cause));
        }
        self.modulus = Some(polynomial.iter().map(|c| c.inline[0]).collect());
        self.variable = name.filter(|&name| name != "x" && name != sage_name(m)).map(str::to_owned);
        Ok(())
    }

    /// Where the generator of this subfield `k` goes in `l`, unless that is left to the default.
    fn root_in(&self, l: &FiniteField, k: &FiniteField) -> Result<Option<FiniteValue>> {
        let Some(text) = &self.root else {
            return Ok(self.conway.then(|| l.norm_root(k)).flatten());
        };
        let root = l.element(text)?.value().clone();
        if !l.is_root(&k.0.modulus, &root) {
            return Err(Error::false_field(
                text,
                format!("it is no root of the modulus of {}", self.name()),
            ));
        }
        Ok(Some(root))
    }

    fn name(&self) -> String {
        field_name(self.p, self.m)
    }

    fn field(&self) -> Result<FiniteField> {
        let field = match &self.modulus {
            Some(modulus) => FiniteField::with_modulus(self.p, modulus)?,
            None => FiniteField::new(self.p, self.m)?,
        };
        Ok(field.with_alias(self.variable.clone()))
    }
}

/// At least the degree of every part of a polynomial, so that none is expanded in vain.
fn degree_bound(expression: &Expression) -> usize {
    match expression {
        Expression::Number(..) => 0,
        Expression::Name(_) => 1,
        Expression::Sum(terms) => terms.iter().map(|(_, a)| degree_bound(a)).fold(0, usize::max),
        Expression::Product(factors) => {
            factors.iter().map(|(_, a)| degree_bound(a)).fold(0, usize::saturating_add)
        }
        Expression::Call(_, parts) => parts.iter().map(degree_bound).fold(0, usize::saturating_add),
        Expression::Power(base, exponent) => {
            let n = exponent.as_integer().map_or(1, |n| n.unsigned_abs().max(1));
            degree_bound(base).saturating_mul(n.try_into().unwrap_or(usize::MAX))
        }
    }
}

/// Reads `q` or `q^e`, where q is a power of a prime p, as p and the whole exponent.
pub(crate) fn prime_power(order: &str, text: &str) -> Result<(u64, usize)> {
    let power = order.split_once('^').or_else(|| order.split_once("**"));
    let (base, exponent) = power.unwrap_or((order, "1"));
    if [base, exponent].iter().any(|n| n.is_empty() || !n.bytes().all(|b| b.is_ascii_digit())) {
        return Err(Error::syntax(text, "the order is a prime power such as 256 or 2^8"));
    }
    within("the count of digits", base.len(), limits::DIGITS)?;
    let mut q: BigUint = base.parse().map_err(|cause| Error::syntax(text, cause))?;
    within(
        "the base 2 logarithm of the order",
        q.bits().saturating_sub(1) as usize,
        limits::DEGREE,
    )?;
    let (mut m, mut n) = (exponent.parse().unwrap_or(usize::MAX), 2);
    while u64::from(n) < q.bits() {
        match is_prime64(n.into()).then(|| q.nth_root(n)).filter(|root| root.pow(n) == q) {
            Some(root) => (q, m) = (root, m.saturating_mul(n as usize)),
            None => n += 1,
        }
    }
    let blame = |cause: &str| Error::false_field(format!("GF({order})"), cause);
    match u64::try_from(q) {
        Ok(p) if is_prime64(p) => Ok((p, m)),
        Ok(_) => Err(blame(&format!("{} is not prime, nor a power of a prime", excerpt(base)))),
        Err(_) => Err(Error::Limit { what: "the count of bits of the characteristic", limit: 64 }),
    }
}
