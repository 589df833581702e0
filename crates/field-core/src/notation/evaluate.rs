//! The value of an expression in a ring, within the limits.

use std::sync::atomic::{AtomicUsize, Ordering};

use num_bigint::BigUint;

use super::{Expression, greek};
use crate::error::within;
use crate::{Error, Field, Result, Ring, kinds, limits};

/// Reads the entries of one text, which share [`limits::EXPANSION_BITS`].
#[derive(Debug)]
pub struct ValueReader<'a, F: Field> {
    field: &'a F,
    expanded: AtomicUsize,
    literals: Option<Literals<F>>,
}

/// Another meaning of the whole numbers in a text, where it gives one.
pub(crate) type Literals<R> = fn(&R, &BigUint) -> Option<Result<<R as Ring>::Value>>;

impl<'a, F: Field> ValueReader<'a, F> {
    /// A reader that has read nothing yet.
    pub fn new(field: &'a F) -> Self {
        ValueReader { field, expanded: AtomicUsize::new(0), literals: None }
    }

    pub(crate) fn with_literals(self, literals: Option<Literals<F>>) -> Self {
        ValueReader { literals, ..self }
    }

    /// Reads one entry.
    pub fn read(&self, text: &str) -> Result<F::Value> {
        match text.parse() {
            _ if self.literals.is_some() => self.evaluate(&Expression::parse(text)?),
            Ok(n) => Ok(self.field.integer(n)),
            Err(_) => self.evaluate(&Expression::parse(text)?),
        }
    }

    pub(crate) fn evaluate(&self, expression: &Expression) -> Result<F::Value> {
        let evaluator = Evaluator {
            ring: self.field,
            symbol: &|name| self.field.symbol(name),
            variable: &|| self.field.variable(),
            unknown: &|name| unknown_in(self.field, name),
            expanded: &self.expanded,
            literals: self.literals,
        };
        evaluator.value(expression)
    }
}

/// Why a field has no element of this name.
fn unknown_in<F: Field>(field: &F, name: &str) -> String {
    const MISSING: [&str; 9] =
        ["nan", "na", "inf", "infinity", "null", "none", "missing", "nothing", "undefined"];
    let text = crate::error::excerpt(field);
    match kinds::why_unknown(field, name) {
        _ if MISSING.contains(&name) => super::MISSING_VALUE.into(),
        _ if ["true", "false"].contains(&name) => "a truth value: write 1 or 0".into(),
        Some(cause) => cause,
        None => format!("the entry is read over {text}, which has no element of this name"),
    }
}

/// A ring and the meaning of names in it.
pub(crate) struct Evaluator<'a, R: Ring> {
    ring: &'a R,
    symbol: &'a dyn Fn(&str) -> Option<R::Value>,
    variable: &'a dyn Fn() -> Option<R::Value>,
    unknown: &'a dyn Fn(&str) -> String,
    expanded: &'a AtomicUsize,
    literals: Option<Literals<R>>,
}

impl<R: Ring> Evaluator<'_, R> {
    /// The value of an expression in which the one name `name` stands for `x`.
    pub(crate) fn at(ring: &R, name: &str, x: &R::Value, text: &Expression) -> Result<R::Value> {
        let symbol = &|other: &str| (other == name).then(|| x.clone());
        Evaluator {
            ring,
            symbol,
            variable: &|| None,
            unknown: &|_| format!("the variable of the polynomial is {name}"),
            expanded: &AtomicUsize::new(0),
            literals: None,
        }
        .value(text)
    }

    fn value(&self, expression: &Expression) -> Result<R::Value> {
        let ring = self.ring;
        match expression {
            Expression::Number(digits, exponent) if self.literals.is_some() => {
                let whole = u32::try_from(*exponent).ok().zip(digits.parse::<BigUint>().ok());
                let n = whole.map(|(exponent, n)| n * BigUint::from(10u32).pow(exponent));
                let value = n.zip(self.literals).and_then(|(n, literals)| literals(ring, &n));
                value
                    .unwrap_or_else(|| Err(Error::syntax(expression, "digits need a whole number")))
            }
            Expression::Number(digits, 0) => Ok(self.digits(digits)),
            Expression::Number(digits, exponent) => {
                Ok(ring.mul(&self.digits(digits), &self.power(&ring.integer(10), *exponent)?))
            }
            Expression::Name(name) => self.lookup(name),
            Expression::Call(name, arguments) => match (name.as_str(), arguments.as_slice()) {
                ("mod" | "zmodpzobj" | "zmodnzobj", [residue, modulus]) => {
                    self.residue(residue, modulus)
                }
                ("rational" | "fraction", [p, q]) => {
                    self.quotient(&self.value(p)?, &self.value(q)?)
                }
                ("e", [order]) => self.lookup(&format!("zeta{order}")),
                _ => self.lookup(&expression.to_string()),
            },
            Expression::Sum(terms) => self.sum(terms),
            Expression::Product(factors) => match self.imaginary_root(factors) {
                Some(factors) => self.product(&factors),
                None => self.product(factors),
            },
            Expression::Power(base, exponent) => self.raise(base, exponent),
        }
    }

    /// By halves, so that a long sum of fractions reduces few large ones.
    fn sum(&self, terms: &[(bool, Expression)]) -> Result<R::Value> {
        match terms {
            [] => Ok(self.ring.zero()),
            [(false, term)] => self.value(term),
            [(true, term)] => Ok(self.ring.neg(&self.value(term)?)),
            _ => {
                let (left, right) = terms.split_at(terms.len() / 2);
                self.bounded(self.ring.add(&self.sum(left)?, &self.sum(right)?))
            }
        }
    }

    /// SymPy writes √−3 as `sqrt(3)*I`, even in a field that has neither factor.
    fn imaginary_root(&self, factors: &[(bool, Expression)]) -> Option<Vec<(bool, Expression)>> {
        let root = |factor: &(bool, Expression)| match factor {
            (false, Expression::Call(name, a)) if name == "sqrt" && a.len() == 1 => {
                a[0].as_integer().filter(|&a| a > 0)
            }
            (false, Expression::Power(a, exponent)) if exponent.as_fraction() == Some((1, 2)) => {
                a.as_integer().filter(|&a| a > 0)
            }
            _ => None,
        };
        let is_i = |factor: &(bool, Expression)| matches!(factor, (false, Expression::Name(name)) if name == "i");
        let (j, a) = factors.iter().enumerate().find_map(|(j, factor)| Some((j, root(factor)?)))?;
        let i = factors.iter().position(is_i).filter(|_| (self.symbol)("i").is_none())?;
        let mut factors = factors.to_vec();
        factors[j].1 = Expression::Name(format!("sqrt(-{a})"));
        factors.remove(i);
        Some(factors)
    }

    /// The partial products are bounded together, since their total is the time that it takes.
    fn product(&self, factors: &[(bool, Expression)]) -> Result<R::Value> {
        let mut total = 0;
        factors[1..].iter().try_fold(self.value(&factors[0].1)?, |a, (divides, b)| {
            total += self.ring.size(&a);
            within("the size of the partial products in bits", total, limits::EXPANSION_BITS)?;
            let b = self.value(b)?;
            self.bounded(if *divides { self.quotient(&a, &b)? } else { self.ring.mul(&a, &b) })
        })
    }

    fn lookup(&self, name: &str) -> Result<R::Value> {
        let value = (self.symbol)(name).or_else(|| self.respelled(name));
        value.ok_or_else(|| Error::syntax(name, (self.unknown)(name)))
    }

    /// A paper has `ζ_3` for `zeta3`, and `ω` for `omega`.
    fn respelled(&self, name: &str) -> Option<R::Value> {
        let spelled = greek::spelled_out(name);
        let without_mark = |name: &str| {
            let (stem, index) = name.rsplit_once('_')?;
            (self.symbol)(&format!("{stem}{index}"))
        };
        without_mark(name).or_else(|| (self.symbol)(&spelled)).or_else(|| without_mark(&spelled))
    }

    /// By halves, so that long numbers cost a few large products.
    fn digits(&self, digits: &str) -> R::Value {
        let ring = self.ring;
        if let Ok(n) = digits.parse() {
            return ring.integer(n);
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        let shift = ring.pow(&ring.integer(10), low.len() as u64);
        ring.add(&ring.mul(&self.digits(high), &shift), &self.digits(low))
    }

    fn quotient(&self, a: &R::Value, b: &R::Value) -> Result<R::Value> {
        match self.ring.inverse(b) {
            Some(inverse) => Ok(self.ring.mul(a, &inverse)),
            None if self.ring.is_zero(b) => Err(Error::DivisionByZero),
            None => Err(Error::syntax("/", "a polynomial can be divided by constants only")),
        }
    }

    fn bounded(&self, value: R::Value) -> Result<R::Value> {
        within("the size of an entry in bits", self.ring.size(&value), limits::EXPANSION_BITS)?;
        Ok(value)
    }

    /// PARI's `Mod(residue, modulus)`. The modulus must be zero here, so that the two agree.
    fn residue(&self, residue: &Expression, modulus: &Expression) -> Result<R::Value> {
        let name = modulus.first_name();
        let symbol = &|other: &str| match name == Some(other) {
            true => (self.variable)(),
            false => (self.symbol)(other),
        };
        let inner = Evaluator { symbol, literals: None, ..*self };
        match inner.value(modulus) {
            Ok(zero) if self.ring.is_zero(&zero) && modulus.as_integer() != Some(0) => {
                inner.value(residue)
            }
            Err(limit @ Error::Limit { .. }) => Err(limit),
            _ => Err(Error::syntax(modulus, "this is not the modulus of the field")),
        }
    }

    fn raise(&self, base: &Expression, exponent: &Expression) -> Result<R::Value> {
        if let Some(n) = exponent.as_integer() {
            return self.power(&self.value(base)?, n);
        }
        match (exponent, exponent.as_fraction()) {
            (_, Some((p, q))) => self.power(&self.lookup(&base.root_name(q))?, p),
            (Expression::Number(_, 0) | Expression::Power(..), _) => Err(Error::syntax(
                exponent,
                "beyond the limit: an exponent is one integer of 64 bits",
            )),
            _ => Err(Error::syntax(exponent, "an exponent is an integer or a fraction")),
        }
    }

    fn power(&self, base: &R::Value, exponent: i64) -> Result<R::Value> {
        const LARGE: usize = 1 << 12;
        let ring = self.ring;
        let n = exponent.unsigned_abs();
        let mut power = ring.one();
        for bit in (0..u64::BITS - n.leading_zeros()).rev() {
            power = ring.mul(&power, &power);
            if n >> bit & 1 == 1 {
                power = ring.mul(&power, base);
            }
            within("the size of a power in bits", ring.size(&power), limits::POWER_BITS)?;
        }
        if ring.size(&power) > LARGE {
            let before = self.expanded.fetch_add(ring.size(&power), Ordering::Relaxed);
            within("the size of all powers in bits", before, limits::EXPANSION_BITS)?;
        }
        if exponent < 0 { self.quotient(&ring.one(), &power) } else { Ok(power) }
    }
}
