//! The comment by which GAP's package QDistRnd extends Matrix Market to finite fields:
//!
//! ```text
//! % Field: GF(9) PrimitiveP(x): x^2-x-1 Format: PowerInt
//! ```
//!
//! It says how an integer stands for an element, in terms of a root α of the polynomial. Without
//! a polynomial, Conway's is meant.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::finite::prime_power;
use crate::notation::{Evaluator, Expression};
use crate::{Error, Extension, Field, FiniteField, FiniteValue, Result, Ring, Warning, kinds};

#[derive(Clone, Copy, PartialEq)]
enum Coding {
    /// n is αⁿ, and −1 is zero.
    Powers,
    /// The digits of n in base p are the coefficients of a polynomial in α. A negative n is a residue.
    Digits,
    /// n is a residue modulo p.
    Residues,
}

const CODINGS: [(&str, Coding); 3] = [
    ("powerint", Coding::Powers),
    ("vectorint", Coding::Digits),
    ("additiveint", Coding::Residues),
];

const POLYNOMIAL: &str = "primitivep(x):";
const FORMAT: &str = "format:";

/// What the comment says of a field of order pᵐ.
#[derive(Clone)]
pub(super) struct FieldLine {
    pub(super) line: usize,
    /// The order as it is written.
    order: String,
    p: u64,
    m: usize,
    polynomial: Option<String>,
    /// None if the line has only the field. Other programs write that too, so integers are then
    /// read as in any file.
    coding: Option<Coding>,
}

impl FieldLine {
    /// Looks through the comments of a file, which come with their lines.
    pub(super) fn find(comments: &[(&str, usize)]) -> Result<Option<Self>> {
        let mut field = None;
        let mut records = String::new();
        for &(comment, line) in comments {
            let comment = comment.to_lowercase();
            let names_coding = CODINGS.iter().any(|(name, _)| comment.contains(name));
            if let (None, Some(rest)) = (&field, comment.strip_prefix("field:")) {
                field = Some((rest.trim().to_owned(), line));
            } else if comment.starts_with(POLYNOMIAL) || comment.starts_with(FORMAT) && names_coding
            {
                records.push(' ');
                records.push_str(&comment);
            }
        }
        match field {
            Some((text, line)) => {
                Self::parse(&(text + &records), line).map_err(|error| error.at(line, None))
            }
            None if records.is_empty() => Ok(None),
            None => Err(Error::syntax(records.trim(), "the line `% Field: GF(q)` is missing")),
        }
    }

    /// Reads what follows `Field:`, unless that is a field in our own notation.
    fn parse(text: &str, line: usize) -> Result<Option<Self>> {
        let has_records = text.contains("primitivep") || text.contains(FORMAT);
        let parts = text.strip_prefix("gf(").and_then(|rest| rest.split_once(')'));
        let (order, records) = parts.unwrap_or_default();
        let power = prime_power(order.trim(), text);
        if !has_records && (power.is_err() || !records.is_empty()) {
            return Ok(None);
        }
        let (p, m) = power?;
        let polynomial = read_polynomial(records)?;
        let coding = match records.split_once(FORMAT) {
            Some((_, rest)) => Some(read_coding(rest)?),
            None if !has_records => None,
            None if m == 1 => Some(Coding::Residues),
            None => Some(Coding::Powers),
        };
        Ok(Some(FieldLine { line, order: order.trim().to_owned(), p, m, polynomial, coding }))
    }

    /// The field in our notation.
    pub(super) fn notation(&self) -> String {
        if self.m == 1 || self.coding.is_none() {
            return format!("GF({})", self.order);
        }
        format!("GF({}^{}, {})", self.p, self.m, self.polynomial.as_deref().unwrap_or("conway"))
    }

    /// Whether the line says what the integers mean.
    pub(super) fn is_explicit(&self) -> bool {
        self.coding.is_some()
    }

    pub(super) fn doubt(&self) -> Option<Warning> {
        (self.m > 1 && !self.is_explicit()).then_some(Warning::Exponents { line: self.line })
    }

    /// Whether `field` has the order that the line names, or its base has.
    pub(super) fn fits(&self, field: &FiniteField) -> bool {
        self.has_order_of(field) || self.has_order_of(field.base())
    }

    fn has_order_of(&self, field: &FiniteField) -> bool {
        let degree = field.definition().map_or(1, |(_, degree, _)| degree);
        field.characteristic() == self.p && degree == self.m
    }

    /// The way from integers to elements of `field`, if the line gives one.
    pub(super) fn elements<'a, F: Field>(&self, field: &'a F) -> Result<Option<Elements<'a, F>>> {
        let Some(coding) = self.coding else { return Ok(None) };
        let alpha = match kinds::finite(field).filter(|field| field.characteristic() == self.p) {
            None => None,
            Some(_) if coding == Coding::Residues => Some(field.one()),
            Some(finite) => self.root(finite)?.and_then(kinds::same),
        };
        let Some(alpha) = alpha else {
            let own = self.notation();
            let cause = format!(
                "the integers stand for elements of {own}, not of {field}; give that as the field, or \
                 as its base field, as in {own}/{own}"
            );
            return Err(Error::form(cause).at(self.line, None));
        };
        Ok(Some(Elements { field, coding, alpha, degree: self.m }))
    }

    /// α, if it is the generator of `field` or of its base. Under another modulus each root of the
    /// polynomial would give another matrix, so none is chosen.
    fn root(&self, field: &FiniteField) -> Result<Option<FiniteValue>> {
        if !self.has_order_of(field) {
            if field.base() == field {
                return Ok(None);
            }
            return Ok(self.root(field.base())?.map(|alpha| field.embed(&alpha)));
        }
        let Some(polynomial) = &self.polynomial else {
            return Ok(field.symbol(&format!("z({})", self.order)));
        };
        let f = Expression::parse(polynomial)?;
        let value_at = |x: &FiniteValue| {
            Evaluator::at(field, "x", x, &f).map_err(|error| error.at(self.line, None))
        };
        let candidate = match field.variable() {
            Some(x) => x,
            // Over a prime field the polynomial is x − α.
            None => field.neg(&value_at(&field.zero())?),
        };
        Ok(field.is_zero(&value_at(&candidate)?).then_some(candidate))
    }
}

/// The polynomial should have no spaces, but is not cut off at one.
fn read_polynomial(records: &str) -> Result<Option<String>> {
    let Some((_, rest)) = records.split_once(POLYNOMIAL) else {
        if records.contains("primitivep") {
            return Err(Error::syntax(records.trim(), "expected `PrimitiveP(x):`"));
        }
        return Ok(None);
    };
    let rest = rest.split_once(FORMAT).map_or(rest, |(before, _)| before);
    let words: Vec<&str> =
        rest.split_whitespace().take_while(|word| !word.ends_with(':')).collect();
    let polynomial = words.join(" ");
    Expression::parse(&polynomial)?;
    Ok(Some(polynomial))
}

fn read_coding(text: &str) -> Result<Coding> {
    let word = text.split_whitespace().next().unwrap_or_default();
    match CODINGS.iter().find(|(name, _)| *name == word) {
        Some((_, coding)) => Ok(*coding),
        None => Err(Error::syntax(word, "the formats are PowerInt, VectorInt and AdditiveInt")),
    }
}

/// The elements of a field that the integers of a file stand for.
pub(super) struct Elements<'a, F: Field> {
    field: &'a F,
    coding: Coding,
    alpha: F::Value,
    /// The degree of α over the prime field.
    degree: usize,
}

impl<F: Field> Elements<'_, F> {
    pub(super) fn read(&self, entry: &str) -> Result<F::Value> {
        let n: BigInt =
            entry.parse().map_err(|_| Error::syntax(entry, "expected a whole number"))?;
        match self.coding {
            Coding::Powers => self.power(&n),
            Coding::Digits if !n.is_negative() => self.with_digits(n),
            Coding::Digits | Coding::Residues => self.residue(&n),
        }
    }

    fn residue(&self, n: &BigInt) -> Result<F::Value> {
        Ok(self.field.element(&n.to_string())?.value().clone())
    }

    fn power(&self, n: &BigInt) -> Result<F::Value> {
        let field = self.field;
        if *n == BigInt::from(-1) {
            return Ok(field.zero());
        }
        let mut power = field.one();
        for bit in (0..n.bits()).rev() {
            power = field.mul(&power, &power);
            if n.magnitude().bit(bit) {
                power = field.mul(&power, &self.alpha);
            }
        }
        if n.is_negative() { field.inverse(&power).ok_or(Error::DivisionByZero) } else { Ok(power) }
    }

    fn with_digits(&self, n: BigInt) -> Result<F::Value> {
        let field = self.field;
        let p = field.characteristic();
        let mut rest = n.clone();
        let mut sum = field.zero();
        let mut power = field.one();
        for _ in 0..self.degree {
            sum = field.add(&sum, &field.mul(&self.residue(&(&rest % p))?, &power));
            power = field.mul(&power, &self.alpha);
            rest /= p;
            if rest.is_zero() {
                return Ok(sum);
            }
        }
        Err(Error::syntax(n, format!("an element has at most {} digits in base {p}", self.degree)))
    }
}
