//! One `GF(…)`, as it is written.

use num_bigint::BigUint;

use super::conventions::digits;
use super::modulus::{check_order, is_irreducible};
use super::order::Order;
use super::text::{field_name, sage_name, write_polynomial};
use super::{FiniteField, FiniteValue};
use crate::error::within;
use crate::notation::{Evaluator, Expression, generator_name, is_whole, split_outside};
use crate::polynomial::Polynomials;
use crate::{Error, Field, Result, Warning, limits};

pub(super) const FORMS: &str = "expected GF(p), GF(p^m), GF(p^m, modulus) or GF(p^m)/GF(p^d)";

/// GF(pᵐ) before it is built, so that no modulus has been searched for.
pub(super) struct Written {
    pub(super) p: u64,
    pub(super) m: usize,
    /// The degree of GF(q), where the order is written as a power of q.
    d: usize,
    modulus: Modulus,
    /// Another name of the generator.
    pub(super) variable: Option<String>,
    /// Where the generator goes in the larger field.
    pub(super) root: Option<String>,
    /// The doubt about the n of `GF(q, n)`.
    pub(super) doubt_of_degree: Option<Warning>,
}

#[derive(PartialEq)]
enum Modulus {
    Default,
    Conway,
    /// The coefficients from the constant up.
    Given(Vec<u64>),
}

/// The arguments after the order.
#[derive(Default)]
struct Arguments<'a> {
    /// The n of `GF(q, n)`.
    degree: Option<usize>,
    name: Option<&'a str>,
    modulus: Option<&'a str>,
    /// The two sides of `z2 = x^91`.
    root: Option<(&'a str, &'a str)>,
}

impl<'a> Arguments<'a> {
    /// `None` if something is given twice.
    fn sort(texts: &[&'a str]) -> Option<Self> {
        let mut sorted = Arguments::default();
        for (i, &text) in texts.iter().enumerate() {
            let repeated = if let (0, Ok(n)) = (i, text.parse()) {
                sorted.degree.replace(n).is_some()
            } else if let Some(name) = generator_name(text) {
                sorted.name.replace(name).is_some()
            } else {
                match text.split_once('=') {
                    Some(("modulus" | "irreducible_poly", f)) => {
                        sorted.modulus.replace(f.trim_matches(['\'', '"'])).is_some()
                    }
                    Some(sides) => sorted.root.replace(sides).is_some(),
                    None => sorted.modulus.replace(text).is_some(),
                }
            };
            if repeated {
                return None;
            }
        }
        Some(sorted)
    }
}

impl Written {
    /// Reads a normalised call; `text` is what an error quotes. Without a modulus, any spelling but
    /// our own means Conway's, and so does a field that is `assigned` to a name.
    pub(super) fn parse(call: &str, text: &str, assigned: bool) -> Result<Self> {
        let forms = || Error::syntax(text, FORMS);
        let (head, inside) =
            call.strip_suffix(')').and_then(|call| call.split_once('(')).ok_or_else(forms)?;
        if !["gf", "finitefield", "galoisfield"].contains(&head) {
            return Err(forms());
        }
        let texts = split_outside(inside, ',');
        let order = Order::parse(texts[0].trim_start_matches("order="), text)?;
        let given = Arguments::sort(&texts[1..]).ok_or_else(forms)?;
        let is_foreign = assigned
            || head != "gf"
            || texts[0].starts_with("order=")
            || given.degree.is_some()
            || given.name.is_some();

        let mut written = Written::of_order(order, given.degree);
        check_order(written.p, written.m).map_err(|error| written.explain(error))?;
        match given.modulus {
            Some("conway") => written.modulus = Modulus::Conway,
            Some(modulus) => written.read_modulus(modulus)?,
            None if is_foreign && written.m > 1 => written.modulus = Modulus::Conway,
            None => {}
        }
        if let Some(name) = given.name {
            written.variable = Some(name.to_owned());
        }
        if let Some((name, image)) = given.root {
            written.check_generator_name(name)?;
            written.root = Some(image.to_owned());
        }
        Ok(written)
    }

    /// `GF(q)` or `GF(q, degree)`.
    fn of_order(order: Order, degree: Option<usize>) -> Self {
        Written {
            p: order.p,
            m: order.degree().saturating_mul(degree.unwrap_or(1)),
            d: if degree.is_some() { order.degree() } else { order.d },
            modulus: Modulus::Default,
            variable: None,
            root: None,
            doubt_of_degree: degree.and_then(|n| doubt_of_degree(order, n)),
        }
    }

    fn read_modulus(&mut self, text: &str) -> Result<()> {
        let (coefficients, variable) = match as_integer(text)? {
            Some(n) => (digits(n, self.p), None),
            None => polynomial(self.p, text)?,
        };
        if coefficients.len() != self.m + 1 {
            let cause = format!("the modulus of {} must have degree {}", self.name(), self.m);
            return Err(Error::false_field(text, cause));
        }
        self.modulus = Modulus::Given(coefficients);
        self.variable = variable.filter(|name| name != "x" && *name != sage_name(self.m));
        Ok(())
    }

    fn check_generator_name(&self, name: &str) -> Result<()> {
        let usual = sage_name(self.m);
        if name == usual || Some(name) == self.variable.as_deref() {
            return Ok(());
        }
        Err(Error::syntax(name, format!("the generator of this subfield is called {usual}")))
    }

    pub(super) fn name(&self) -> String {
        field_name(self.p, self.m)
    }

    pub(super) fn has_modulus(&self) -> bool {
        self.modulus != Modulus::Default
    }

    /// The field over GF(p).
    pub(super) fn field(&self) -> Result<FiniteField> {
        let field = match &self.modulus {
            Modulus::Default => FiniteField::new(self.p, self.m),
            Modulus::Conway => FiniteField::conway(self.p, self.m).map_err(|e| self.explain(e)),
            Modulus::Given(coefficients) => FiniteField::with_modulus(self.p, coefficients),
        };
        Ok(field?.with_alias(self.variable.clone()))
    }

    /// Where the generator of this subfield `k` goes in `l`, unless that is left to the default.
    pub(super) fn root_in(&self, l: &FiniteField, k: &FiniteField) -> Result<Option<FiniteValue>> {
        let Some(text) = &self.root else {
            return Ok(if self.modulus == Modulus::Conway { l.norm_root(k) } else { None });
        };
        let root = l.element(text)?.value().clone();
        if !l.is_root(&k.0.modulus, &root) {
            let cause = format!("it is no root of the modulus of {}", self.name());
            return Err(Error::false_field(text, cause));
        }
        Ok(Some(root))
    }

    /// The doubt about GF(qⁿ) without a base, where q is not prime.
    pub(super) fn doubt_of_base(&self) -> Option<Warning> {
        if self.d == 1 || self.d == self.m {
            return None;
        }
        let p = self.p;
        let small = field_name(p, self.d);
        let remedy = match &self.modulus {
            Modulus::Default => format!("{}/{small}", self.name()),
            Modulus::Conway => format!("GF({p}^{}, conway)/GF({p}^{}, conway)", self.m, self.d),
            Modulus::Given(coefficients) => format!("{}/{small}", notation(p, coefficients)),
        };
        Some(Warning::PrimeBase { characteristic: p, subfield: small, remedy })
    }

    /// The refusal of a field that is so large because a modulus was taken for a degree.
    fn explain(&self, error: Error) -> Error {
        match &self.doubt_of_degree {
            Some(doubt) => Error::unsupported(self.name(), doubt.to_string()),
            None => error,
        }
    }
}

/// The doubt about `GF(q, n)`, if the digits of n are a modulus of GF(q).
fn doubt_of_degree(order: Order, n: usize) -> Option<Warning> {
    let m = order.degree();
    let f = digits(n.into(), order.p);
    let is_modulus = m > 1 && f.len().checked_sub(1) == Some(m) && f[m] == 1;
    (is_modulus && is_irreducible(order.p, &f))
        .then(|| Warning::DegreeOrModulus { integer: n, remedy: notation(order.p, &f) })
}

/// `GF(p^m, f)`.
fn notation(p: u64, modulus: &[u64]) -> String {
    let mut f = String::new();
    write_polynomial(modulus, "x", &mut f);
    format!("GF({p}^{}, {f})", modulus.len() - 1)
}

/// The value of `285`, `0x11d` or `0b100011101`.
fn as_integer(text: &str) -> Result<Option<BigUint>> {
    let (radix, figures) = match text.split_at_checked(2) {
        Some(("0x", figures)) => (16, figures),
        Some(("0b", figures)) => (2, figures),
        _ if is_whole(text) => (10, text),
        _ => return Ok(None),
    };
    if !figures.chars().all(|c| c.is_digit(radix) || c == '_') {
        return Ok(None);
    }
    // Even in base 2, with a `_` after each figure, a longer number is beyond the limit.
    within("the degree of the modulus", figures.len() / 2, limits::DEGREE)?;
    Ok(BigUint::parse_bytes(figures.as_bytes(), radix))
}

/// The coefficients of a polynomial over GF(p) from the constant up, and its variable.
pub(super) fn polynomial(p: u64, text: &str) -> Result<(Vec<u64>, Option<String>)> {
    let expression = match text.strip_prefix('[').and_then(|list| list.strip_suffix(']')) {
        Some(list) => Expression::parse(&from_list(list))?,
        None => Expression::parse(text)?,
    };
    within("the degree of the modulus", degree_bound(&expression), limits::DEGREE)?;
    let ring = Polynomials(FiniteField::prime(p));
    let variable = expression.first_name();
    let f = Evaluator::at(&ring, variable.unwrap_or("x"), &ring.x(), &expression)?;
    Ok((f.iter().map(|c| c.inline[0]).collect(), variable.map(String::from)))
}

/// Sage's list of coefficients, which begins with the constant, as a sum.
fn from_list(list: &str) -> String {
    let terms: Vec<_> = list.split(',').enumerate().map(|(i, c)| format!("({c})*x^{i}")).collect();
    terms.join("+")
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
