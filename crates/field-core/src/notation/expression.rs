//! The grammar of arithmetic expressions.

use std::fmt;

use crate::error::within;
use crate::{Error, Result, limits};

/// An expression. Sums and products are flat, so that only brackets make it deep.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expression {
    /// The decimal digits times 10 to the exponent.
    Number(String, i64),
    /// A name in lower case.
    Name(String),
    Call(String, Vec<Expression>),
    /// Terms, each with whether it is subtracted.
    Sum(Vec<(bool, Expression)>),
    /// Factors, each with whether it divides.
    Product(Vec<(bool, Expression)>),
    Power(Box<Expression>, Box<Expression>),
}

impl Expression {
    pub(crate) fn parse(text: &str) -> Result<Self> {
        let mut parser = Parser { text, rest: text, depth: 0 };
        let expression = parser.sum()?;
        match parser.peek() {
            None => Ok(expression),
            Some(_) => Err(parser.expected("an operator")),
        }
    }

    /// The value of an integer literal with an optional sign.
    pub(crate) fn as_integer(&self) -> Option<i64> {
        match self {
            Expression::Number(digits, 0) => digits.parse().ok(),
            Expression::Sum(terms) if terms.len() == 1 => terms[0].1.as_integer().map(|n| -n),
            _ => None,
        }
    }

    /// The numerator and denominator of a quotient of two integer literals.
    pub(crate) fn as_fraction(&self) -> Option<(i64, i64)> {
        match self {
            Expression::Product(factors) if factors.len() == 2 && factors[1].0 => {
                Some((factors[0].1.as_integer()?, factors[1].1.as_integer()?))
            }
            Expression::Sum(terms) if terms.len() == 1 => {
                terms[0].1.as_fraction().map(|(p, q)| (-p, q))
            }
            _ => None,
        }
    }

    /// The first name that occurs.
    pub(crate) fn first_name(&self) -> Option<&str> {
        match self {
            Expression::Name(name) => Some(name),
            Expression::Sum(parts) | Expression::Product(parts) => {
                parts.iter().find_map(|(_, part)| part.first_name())
            }
            Expression::Power(base, _) => base.first_name(),
            _ => None,
        }
    }

    /// The symbol of this expression's n-th root.
    pub(crate) fn root_name(&self, n: i64) -> String {
        match (n, self.precedence()) {
            (2, _) => format!("sqrt({self})"),
            (_, 3) => format!("{self}^(1/{n})"),
            _ => format!("({self})^(1/{n})"),
        }
    }

    fn precedence(&self) -> u8 {
        match self {
            Expression::Sum(_) => 0,
            Expression::Product(_) => 1,
            Expression::Power(..) => 2,
            _ => 3,
        }
    }

    fn write_operand(&self, f: &mut fmt::Formatter<'_>, sign: &str, of: &Self) -> fmt::Result {
        if self.precedence() > of.precedence() {
            write!(f, "{sign}{self}")
        } else {
            write!(f, "{sign}({self})")
        }
    }
}

/// The form in which symbols are looked up: no spaces, and no needless brackets.
impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expression::Number(digits, 0) | Expression::Name(digits) => f.write_str(digits),
            Expression::Number(digits, exponent) => write!(f, "{digits}e{exponent}"),
            Expression::Call(name, arguments) => {
                let arguments: Vec<String> = arguments.iter().map(Self::to_string).collect();
                write!(f, "{name}({})", arguments.join(","))
            }
            Expression::Sum(parts) | Expression::Product(parts) => {
                let signs = if self.precedence() == 0 { ["+", "-"] } else { ["*", "/"] };
                parts.iter().enumerate().try_for_each(|(i, (inverted, part))| {
                    let sign = if i > 0 || *inverted { signs[usize::from(*inverted)] } else { "" };
                    part.write_operand(f, sign, self)
                })
            }
            Expression::Power(base, exponent) => {
                base.write_operand(f, "", self)?;
                exponent.write_operand(f, "^", self)
            }
        }
    }
}

/// The radical signs and their degrees.
const ROOTS: [(char, u8); 3] = [('√', 2), ('∛', 3), ('∜', 4)];

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|c| !accept(c)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    fn expected(&mut self, what: &str) -> Error {
        match self.peek() {
            Some(found) => Error::syntax(self.text, format!("expected {what}, found `{found}`")),
            None => Error::syntax(self.text, format!("expected {what}, found nothing")),
        }
    }

    /// `Some(true)` after a minus and `Some(false)` after a plus.
    fn sign(&mut self) -> Option<bool> {
        if self.eat("-") || self.eat("−") { Some(true) } else { self.eat("+").then_some(false) }
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Result<Expression>) -> Result<Expression> {
        self.depth += 1;
        within("the depth of nesting", self.depth, limits::NESTING)?;
        let expression = parse(self);
        self.depth -= 1;
        expression
    }

    fn sum(&mut self) -> Result<Expression> {
        let mut terms = vec![(self.sign() == Some(true), self.product()?)];
        while let Some(negative) = self.sign() {
            terms.push((negative, self.product()?));
        }
        Ok(if terms.len() == 1 && !terms[0].0 { terms.remove(0).1 } else { Expression::Sum(terms) })
    }

    fn product(&mut self) -> Result<Expression> {
        let mut factors = vec![(false, self.signed_power()?)];
        loop {
            let joined = self.joins(&factors[factors.len() - 1].1);
            if joined && factors[factors.len() - 1].0 {
                return Err(Error::syntax(
                    self.text,
                    "a name after a denominator may multiply or divide: write `*` or brackets",
                ));
            }
            let divides = self.eat("//") || self.eat("/");
            if !divides && !self.eat("*") && !joined {
                break;
            }
            factors.push((divides, self.signed_power()?));
        }
        Ok(if factors.len() == 1 { factors.remove(0).1 } else { Expression::Product(factors) })
    }

    /// Whether a factor follows `last` without a star: a name at once after a number, as in 8x^3,
    /// or a root after anything, as in `2 Sqrt[2]` and `√2√3`.
    fn joins(&self, last: &Expression) -> bool {
        let next = self.rest.trim_start();
        let is_root =
            |start: &str| ["sqrt(", "sqrt["].iter().any(|s| s.eq_ignore_ascii_case(start));
        if next.starts_with(ROOTS.map(|(sign, _)| sign)) || next.get(..5).is_some_and(is_root) {
            return true;
        }
        let before = &self.text[..self.text.len() - self.rest.len()];
        before.ends_with(|c: char| c.is_ascii_digit())
            && self.rest.starts_with(char::is_alphabetic)
            && matches!(last, Expression::Number(..))
    }

    /// The root of what follows a radical sign: one number, name or bracket, perhaps negative.
    fn root(&mut self, degree: u8) -> Result<Expression> {
        let negative = self.sign() == Some(true);
        let mut radicand = self.nested(Self::atom)?;
        if negative {
            radicand = Expression::Sum(vec![(true, radicand)]);
        }
        if degree == 2 {
            return Ok(Expression::Call("sqrt".into(), vec![radicand]));
        }
        let number = |n: u8| Expression::Number(n.to_string(), 0);
        let exponent = Expression::Product(vec![(false, number(1)), (true, number(degree))]);
        Ok(Expression::Power(radicand.into(), exponent.into()))
    }

    fn signed_power(&mut self) -> Result<Expression> {
        let negative = self.sign() == Some(true);
        let mut power = self.atom()?;
        if self.eat("^") || self.eat("**") {
            power = Expression::Power(power.into(), self.nested(Self::signed_power)?.into());
        }
        Ok(if negative { Expression::Sum(vec![(true, power)]) } else { power })
    }

    fn atom(&mut self) -> Result<Expression> {
        let next = self.peek();
        if let Some((sign, degree)) = ROOTS.into_iter().find(|&(sign, _)| Some(sign) == next) {
            self.rest = &self.rest[sign.len_utf8()..];
            return self.root(degree);
        }
        match next {
            Some('0'..='9' | '.') => self.number(),
            _ if self.eat(super::GENERATOR) => Ok(Expression::Name(super::GENERATOR.into())),
            Some(c) if c.is_alphabetic() => {
                let name = self.take_while(|c| c.is_alphanumeric() || c == '_').to_lowercase();
                if let Some(rest) = self.rest.strip_prefix(".1") {
                    self.rest = rest;
                    return Ok(Expression::Name(super::GENERATOR.into()));
                }
                if name == "sqrt" && self.eat("[") {
                    let root = Expression::Call(name, vec![self.nested(Self::sum)?]);
                    return if self.eat("]") { Ok(root) } else { Err(self.expected("`]`")) };
                }
                if !self.eat("(") {
                    return Ok(Expression::Name(name));
                }
                let mut arguments = vec![self.nested(Self::sum)?];
                while self.eat(",") {
                    arguments.push(self.nested(Self::sum)?);
                }
                self.close(Expression::Call(name, arguments))
            }
            _ if self.eat("(") => {
                let inner = self.nested(Self::sum)?;
                self.close(inner)
            }
            _ => Err(self.expected("a number, a name or `(`")),
        }
    }

    fn close(&mut self, inner: Expression) -> Result<Expression> {
        if self.eat(")") { Ok(inner) } else { Err(self.expected("`)`")) }
    }

    fn number(&mut self) -> Result<Expression> {
        let digit = |c: char| c.is_ascii_digit();
        let whole = self.take_while(digit);
        let point = self.rest.strip_prefix('.').map(|rest| self.rest = rest).is_some();
        let fraction = if point { self.take_while(digit) } else { "" };
        if whole.is_empty() && fraction.is_empty() {
            return Err(self.expected("a digit"));
        }
        within("the count of digits", whole.len() + fraction.len(), limits::DIGITS)?;
        let fraction = fraction.trim_end_matches('0');
        let mut exponent = -(fraction.len() as i64);
        if let Some(rest) = self.rest.strip_prefix(['e', 'E']) {
            self.rest = rest;
            let sign = if self.sign() == Some(true) { -1 } else { 1 };
            let digits = self.take_while(digit);
            if digits.is_empty() {
                return Err(self.expected("a decimal exponent"));
            }
            let magnitude = digits.parse().unwrap_or(usize::MAX);
            within("a decimal exponent", magnitude, limits::DIGITS)?;
            exponent += sign * magnitude as i64;
        }
        let mut digits = format!("0{whole}{fraction}");
        digits.drain(..digits.find(|c| c != '0').unwrap_or(digits.len() - 1));
        Ok(Expression::Number(digits, exponent))
    }
}
