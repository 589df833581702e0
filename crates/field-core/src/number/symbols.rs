//! The names of a tower's elements, for reading and for writing.

use super::tower::{Factor, Kind, Tower};
use super::{Integer, Number, NumberField};
use crate::notation::{power_name, push_term};
use crate::{Ring, Vector};

impl NumberField {
    /// The elements that are adjoined to Q, one for each factor and in the order of the notation.
    ///
    /// ```
    /// let field: field_core::NumberField = "Q(zeta3, 2^(1/3))/Q(zeta3)".parse()?;
    /// assert_eq!(field.adjoined().to_string(), "(zeta3, 2^(1/3))");
    /// # Ok::<(), field_core::Error>(())
    /// ```
    #[doc(hidden)]
    pub fn adjoined(&self) -> Vector<Self> {
        let tower = self.tower();
        let mut values = Vec::new();
        for (i, factor) in tower.factors.iter().enumerate() {
            values.extend(factor.by_label(&factor.label).map(|part| tower.inject(i, &part)));
        }
        Vector::from_values(self, values)
    }
}

/// Shortcuts for the reader and the writer of files.
impl NumberField {
    pub(crate) fn read_plain(&self, text: &str) -> Option<Number> {
        self.tower().read_plain(text)
    }

    #[inline]
    pub(crate) fn set_integer(&self, a: &mut Number, n: i64) {
        match a.as_small_mut() {
            Some(small) if self.is_rationals() => *small = n,
            _ => *a = self.integer(n),
        }
    }

    #[inline]
    pub(crate) fn written_integer(&self, a: &Number) -> Option<i64> {
        a.as_small().filter(|_| self.is_rationals())
    }

    /// An integer of up to two machine words, if this field is Q.
    pub(crate) fn long_integer(&self, n: i128) -> Option<Number> {
        self.is_rationals().then(|| Number::whole(n.into()))
    }

    /// The element that a name denotes.
    pub(super) fn named(&self, name: &str) -> Option<Number> {
        let alias = self
            .0
            .alias
            .get()
            .filter(|(alias, _)| alias == name || name == crate::notation::GENERATOR);
        let name = alias.map_or(name, |(_, meaning)| meaning);
        match self.tower().factors.as_slice() {
            [only] if name == crate::notation::GENERATOR => self.tower().symbol(&only.label),
            _ => self.tower().symbol(name).or_else(|| self.derived_symbol(name)),
        }
    }

    /// The order of the one root of unity that generates this field, and the name that it was given.
    pub(crate) fn cyclotomic(&self) -> Option<(usize, Option<&str>)> {
        let [factor] = self.tower().factors.as_slice() else { return None };
        Some((self.tower().root(0)?.conductor, factor.name.as_deref()))
    }
}

impl Tower {
    /// The field's notation, with or without the names that the user gave.
    pub(super) fn notation(&self, named: bool) -> String {
        let generator = |factor: &Factor| match &factor.name {
            Some(name) if named => format!("{name} = {}", factor.label),
            _ => factor.label.clone(),
        };
        let generators = self.factors.iter().map(generator).collect::<Vec<_>>().join(", ");
        match (self.factors.first(), self.fixed) {
            (None, _) => "Q".to_owned(),
            (_, 0) => format!("Q({generators})"),
            (Some(base), _) => format!("Q({generators})/Q({})", base.label),
        }
    }

    pub(super) fn write(&self, a: &Number, named: bool, out: &mut String) {
        if self.factors.is_empty()
            && let Some(n) = a.as_whole().and_then(Integer::to_i128)
        {
            return out.push_str(itoa::Buffer::new().format(n));
        }
        let start = out.len();
        let mut digits = itoa::Buffer::new();
        for (index, n) in a.numerators().iter().enumerate().filter(|(_, n)| !n.is_zero()) {
            let coefficient = match (n, a.denominator()) {
                (Integer::Small(n), Integer::Small(1)) => digits.format(*n),
                (n, d) => &fraction(n, d),
            };
            let parts = self
                .factors
                .iter()
                .enumerate()
                .map(|(i, f)| f.basis_name(self.digit(i, index), named));
            let monomial =
                parts.filter(|part| !part.is_empty()).reduce(|left, right| left + "*" + &right);
            push_term(out, start, coefficient, &monomial.unwrap_or_default());
        }
        if out.len() == start {
            out.push('0');
        }
    }

    /// Reads an element of Z\[ζ\] that is written as `write` would, but for spaces and the order of
    /// its terms. Files over Q(ζ) are made of these, and they need no tree of expressions.
    pub(super) fn read_plain(&self, text: &str) -> Option<Number> {
        let [Factor { kind: Kind::Root(_), label, name }] = self.factors.as_slice() else {
            return None;
        };
        let mut numerators = vec![Integer::ZERO; self.dimension()];
        let mut rest = text;
        let number = |digits: &str| digits.parse::<u64>().ok();
        loop {
            let sign = if rest.starts_with('-') { -1i64 } else { 1 };
            rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
            let term;
            (term, rest) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
            let (coefficient, exponent) = match term.trim_ascii().split_once('*') {
                None => (term.trim_ascii(), 0),
                Some((coefficient, power)) => {
                    match power.strip_prefix(name.as_ref().unwrap_or(label).as_str())? {
                        "" => (coefficient, 1),
                        exponent => (coefficient, number(exponent.strip_prefix('^')?)?),
                    }
                }
            };
            let slot = numerators.get_mut(usize::try_from(exponent).ok()?)?;
            slot.add_product(&i128::from(number(coefficient)?).into(), &sign.into());
            if rest.is_empty() {
                return Some(Number::new(numerators, Integer::ONE));
            }
        }
    }

    /// The element that a symbol denotes. Names that the user gave come first.
    pub(super) fn symbol(&self, symbol: &str) -> Option<Number> {
        let find = |meaning: fn(&Factor, &str) -> Option<Number>| {
            self.factors
                .iter()
                .enumerate()
                .find_map(|(i, factor)| Some((i, meaning(factor, symbol)?)))
        };
        let (i, part) = find(Factor::by_name).or_else(|| find(Factor::by_label))?;
        Some(self.inject(i, &part))
    }
}

impl Factor {
    /// The name of element j of this factor's basis; empty for 1.
    fn basis_name(&self, j: usize, named: bool) -> String {
        match (&self.kind, self.name.as_ref().filter(|_| named)) {
            (Kind::Period(_), Some(name)) => format!("{name}_{j}"),
            (Kind::Period(period), None) => {
                format!("period({},{},{j})", period.prime, period.degree)
            }
            (Kind::Radical(radical), None) if j > 1 && radical.order.is_none() => {
                let radicand = self.label.rsplit_once('^').map_or("", |(radicand, _)| radicand);
                format!("{radicand}^({j}/{})", radical.degree)
            }
            (_, name) => power_name(name.unwrap_or(&self.label), j),
        }
    }

    fn by_name(&self, symbol: &str) -> Option<Number> {
        match (symbol.strip_prefix(self.name.as_ref()?)?, &self.kind) {
            ("", _) => self.by_label(&self.label),
            (index, Kind::Period(period)) => unit(index.strip_prefix('_')?, period.degree),
            _ => None,
        }
    }

    fn by_label(&self, symbol: &str) -> Option<Number> {
        match &self.kind {
            Kind::Root(root) => {
                let order =
                    if symbol == "i" { 4 } else { symbol.strip_prefix("zeta")?.parse().ok()? };
                let zeta = root.root_of_order(order)?;
                let sign = if zeta.negative { -1i64 } else { 1 };
                Some(Number::new(
                    root.substitute(vec![sign.into()], 1, zeta.exponent),
                    Integer::ONE,
                ))
            }
            Kind::Period(period) => match symbol.strip_prefix(self.label.strip_suffix(')')?)? {
                ")" => Some(Number::unit(0)),
                index => unit(index.strip_prefix(',')?.strip_suffix(')')?, period.degree),
            },
            Kind::Radical(radical) => radical
                .symbols
                .iter()
                .find(|(name, _)| name == symbol)
                .map(|(_, j)| Number::unit(*j)),
            Kind::Quotient(quotient) => (symbol == "x").then(|| quotient.x()),
        }
    }
}

/// n/d in lowest terms.
fn fraction(n: &Integer, d: &Integer) -> String {
    let common = n.gcd(d);
    let n = n.exact_quotient(&common);
    let d = d.exact_quotient(&common);
    if d.is_one() { n.to_string() } else { format!("{n}/{d}") }
}

fn unit(index: &str, degree: usize) -> Option<Number> {
    index.parse().ok().filter(|&j| j < degree).map(Number::unit)
}
