//! The square roots and roots of unity that lie in a tower without being its generators.
//!
//! Each is the principal value, where ζ_c is e^(2πi/c) and every radical is principal.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_modular::ModularSymbols;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::tower::{Kind, Tower};
use super::{Integer, Number, NumberField};
use crate::Ring;
use crate::residue::factorize;

impl Tower {
    /// An element of factor i.
    pub(super) fn inject(&self, i: usize, part: &Number) -> Number {
        self.tensor(|j, kind| if i == j { part.clone() } else { kind.one() })
    }
}

impl NumberField {
    /// `i`, `zetaC` or `sqrt(r)` for a rational r.
    pub(super) fn derived_symbol(&self, symbol: &str) -> Option<Number> {
        if let Some(order) = symbol.strip_prefix("zeta") {
            return self.unity(order.trim_start_matches('_').parse().ok()?);
        }
        let radicand =
            if symbol == "i" { "-1" } else { symbol.strip_prefix("sqrt(")?.strip_suffix(')')? };
        self.square_root(&radicand.parse().ok().filter(|_| radicand.len() < 1000)?)
    }

    /// ζ_c as a product over the prime powers of c.
    fn unity(&self, c: usize) -> Option<Number> {
        let tower = self.tower();
        (c > 0 && tower.conductor().is_multiple_of(c as u64)).then_some(())?;
        factorize(c).into_iter().try_fold(self.one(), |product, (q, e)| {
            let part = q.pow(e);
            let holds = |i| Some((i, tower.unity_order(i).filter(|order| order % part == 0)?));
            let root = match (0..tower.factors.len()).find_map(holds) {
                Some((i, order)) if part > 2 => {
                    self.pow(&tower.inject(i, &Number::unit(1)), (order / part) as u64)
                }
                _ => self.integer(-1),
            };
            let exponent = (1..part).find(|k| k * (c / part) % part == 1)?;
            Some(self.mul(&product, &self.pow(&root, exponent as u64)))
        })
    }

    /// The a such that all square roots in the field are products of the √a and a rational number,
    /// each with the factor that it comes from.
    fn radicands(&self) -> Vec<(usize, BigRational)> {
        let tower = self.tower();
        let mut found = Vec::new();
        let signed = |p: usize| if p % 4 == 1 { p as i64 } else { -(p as i64) };
        for (i, factor) in tower.factors.iter().enumerate() {
            let whole = |a: i64| (i, BigRational::from(BigInt::from(a)));
            match (&factor.kind, tower.unity_order(i)) {
                (_, Some(c)) => {
                    found.extend(
                        [(4, -1), (8, 2)]
                            .iter()
                            .filter(|(n, _)| c % n == 0)
                            .map(|&(_, a)| whole(a)),
                    );
                    found.extend(
                        factorize(c).iter().filter(|(p, _)| *p > 2).map(|&(p, _)| whole(signed(p))),
                    );
                }
                (Kind::Period(period), _) if period.degree.is_even() => {
                    found.push(whole(signed(period.prime)))
                }
                (Kind::Radical(radical), _)
                    if radical.degree.is_even() && radical.is_rational() =>
                {
                    let a = &radical.radicand;
                    let [n, d] =
                        [&a.numerators()[0], a.denominator()].map(|n| n.big().into_owned());
                    found.push((i, BigRational::new(n, d)));
                }
                _ => {}
            }
        }
        found
    }

    /// The root of one of [`NumberField::radicands`]; in a cyclotomic field it is a Gauss sum.
    fn basic_root(&self, i: usize, a: &BigRational) -> Option<Number> {
        let tower = self.tower();
        match (&tower.factors[i].kind, tower.unity_order(i)) {
            (Kind::Period(period), _) => {
                let signs = (0..period.degree).map(|j| if j % 2 == 0 { 1i64 } else { -1 }.into());
                Some(tower.inject(i, &Number::new(signs.collect(), Integer::ONE)))
            }
            (kind, None) => Some(tower.inject(i, &Number::unit(kind.degree() / 2))),
            _ => match usize::try_from(a.numer().abs()).ok()? {
                1 => self.unity(4),
                2 => self.unity(8).map(|zeta| self.add(&zeta, &self.pow(&zeta, 7))),
                p => self.unity(p).map(|zeta| {
                    let horner = |sum, k: usize| {
                        self.add(&self.mul(&sum, &zeta), &self.integer(k.jacobi(&p).into()))
                    };
                    (0..p).rev().fold(self.zero(), horner)
                }),
            },
        }
    }

    fn square_root(&self, r: &BigRational) -> Option<Number> {
        let radicands = self.radicands();
        let exact = |n: &BigInt| Some(n.abs().sqrt()).filter(|root| root * root == *n);
        (0..1usize << radicands.len().min(16)).find_map(|subset| {
            let chosen = || {
                radicands.iter().enumerate().filter(|(k, _)| subset >> k & 1 == 1).map(|(_, a)| a)
            };
            let square = r / chosen().fold(BigRational::one(), |product, (_, a)| product * a);
            let n = exact(square.numer())?;
            let d = exact(square.denom())?;
            // Two imaginary roots bring a sign.
            let n = if chosen().filter(|(_, a)| a.is_negative()).count() % 4 < 2 { n } else { -n };
            chosen().try_fold(self.one().times(&n.into(), &d.into()), |product, (i, a)| {
                Some(self.mul(&product, &self.basic_root(*i, a)?))
            })
        })
    }
}
