//! The automorphisms of Q\[x\]/(f), from f alone.
//!
//! The work is on the monic integral polynomial F of z = a·x. An automorphism g is held as the
//! integer vector F′·g(z), which is short even where g(z) has a huge denominator. Nothing here is
//! trusted: [`Quotient::galois`] checks the result exactly.

mod frobenius;
mod lattice;
mod reduction;

use std::cmp::Reverse;

use super::galois::probably_reducible;
use super::irreducible::{Table, close};
use super::quotient::Quotient;
use super::unramified::{Unramified, reduce};
use crate::number::proof::FRUITLESS_PRIMES;
use crate::number::{Integer, Number};
use crate::residue::{Lift, Residues, descending_primes, is_prime, random_primes};
use crate::{Error, Result, Ring, limits};

/// The ring Z\[z\]/(F), and the automorphisms that are known so far.
struct Conjugates<'a> {
    name: &'a str,
    /// Q\[x\]/(f).
    given: &'a Quotient,
    ring: Quotient,
    derivative: Number,
    /// log₂ of a bound on F′·g(z) = Σ g(r)·F/(z − r), a sum over the roots r.
    bound: f64,
    found: Vec<Number>,
    table: Table,
}

impl Quotient {
    /// The images of x under the generators that the manual's rule picks. `name` is the text of f.
    pub(in crate::number) fn find_generators(&self, name: &str) -> Result<Vec<Number>> {
        // This comes first, as F can be n times as long as f.
        self.check_degrees(name, 8)?;
        let ring = self.integral();
        let n = self.modulus.degree;
        let bound =
            ring.root_bits() + ring.polynomial.height() as f64 + 2.0 * (n as f64 + 1.0).log2();
        let derivative = ring.derivative();
        let mut search = Conjugates {
            name,
            given: self,
            ring,
            derivative,
            bound,
            found: vec![],
            table: Table::trivial(),
        };
        search.by_frobenius()?;
        if search.table.order() < n {
            search.by_lattice()?;
        }
        let elements = search.elements();
        let image = |g: usize| self.off_integral(&search.exact_image(&elements[g]));
        let generators = choose_generators(&search.table, &elements).into_iter().map(image);
        Ok(generators.map(|s| s.times(&Integer::ONE, self.polynomial.denominator())).collect())
    }

    /// In a Galois field all factors of f modulo an unramified prime have one degree. This tries
    /// `count` random primes, and blames the least.
    fn check_degrees(&self, name: &str, count: usize) -> Result<()> {
        let is_uneven = |field: &Residues| {
            Unramified::new(*field, &self.polynomial)
                .is_some_and(|at| at.residue_degree().is_none())
        };
        if !random_primes(2).take(count).any(|field| is_uneven(&field)) {
            return Ok(());
        }
        let least = primes_from(3).find(is_uneven).expect("there is such a prime");
        let cause = format!(
            "modulo {} it has simple factors of different degrees, so it is reducible or its field is not Galois",
            least.prime()
        );
        Err(Error::false_field(name, cause))
    }
}

impl Conjugates<'_> {
    fn degree(&self) -> usize {
        self.ring.modulus.degree
    }

    fn unramified(
        &self,
        primes: impl Iterator<Item = Residues>,
    ) -> impl Iterator<Item = Unramified> {
        primes.filter_map(|field| Unramified::new(field, &self.ring.polynomial))
    }

    fn random_prime(&self) -> Unramified {
        self.unramified(random_primes(2)).next().expect("few primes ramify")
    }

    /// Lifts Frobenius elements until they generate G, or one is no automorphism of the field.
    fn by_frobenius(&mut self) -> Result<()> {
        let mut fruitless = 0;
        while self.table.order() < self.degree() {
            let at = self.random_prime();
            if !self.conjugates(&at).contains(&at.frobenius()) {
                let Some(t) = self.lift_frobenius(&at) else { break };
                self.insert(t)?;
                fruitless = 0;
            } else if fruitless == FRUITLESS_PRIMES {
                return Err(probably_reducible(self.name));
            }
            fruitless += 1;
        }
        Ok(())
    }

    /// Finds all roots of F in the field, whatever the group.
    fn by_lattice(&mut self) -> Result<()> {
        let n = self.degree();
        let name = self.name;
        let give_up = |cause: String| {
            let remedy = "if the field is Galois, write Q[x]/(f; s1, …) with what nfgaloisconj(f) gives in PARI";
            Err(Error::unsupported(name, format!("{cause}; {remedy}")))
        };
        self.given.check_degrees(name, n.min(64))?;
        if n > limits::SEARCH_DEGREE {
            let limit = limits::SEARCH_DEGREE;
            return give_up(format!(
                "it defines no abelian field, and other groups are searched up to degree {limit}"
            ));
        }
        let roots = self.roots_in_field();
        let at = self.random_prime();
        let mut known = self.conjugates(&at);
        for t in roots {
            if !known.contains(&self.image(&at, &t)) && self.is_root(&t) {
                self.insert(t)?;
                known = self.conjugates(&at);
            }
        }
        if self.table.order() < n {
            self.given.check_degrees(name, 64 * n)?;
            let count = self.table.order();
            return give_up(format!(
                "{count} of {n} automorphisms were found, so it may be reducible"
            ));
        }
        Ok(())
    }

    fn insert(&mut self, t: Number) -> Result<()> {
        self.found.push(t);
        let at = self.random_prime();
        self.table =
            Table::at(&at, &self.matrices(&at)).ok_or_else(|| probably_reducible(self.name))?;
        Ok(())
    }

    /// t/F′ modulo a prime.
    fn image(&self, at: &Unramified, t: &Number) -> Vec<f64> {
        let t = reduce(&at.ring.0, t).expect("t is integral");
        at.padded(at.ring.mul(&t, &at.inverse(&at.ring.derivative(&at.f))))
    }

    fn matrices(&self, at: &Unramified) -> Vec<Vec<f64>> {
        self.found.iter().map(|t| at.substitution(&self.image(at, t))).collect()
    }

    fn conjugates(&self, at: &Unramified) -> Vec<Vec<f64>> {
        self.table.conjugates(at, &self.matrices(at))
    }

    /// Whether t/F′ is a root of F modulo a random prime.
    fn is_root(&self, t: &Number) -> bool {
        let at = self.random_prime();
        at.compose(&at.f, &self.image(&at, t)).iter().all(|&c| c == 0.0)
    }

    /// F′·g(z) for every g.
    fn elements(&self) -> Vec<Number> {
        let n = self.degree();
        let mut lift = Lift::default();
        for at in self.unramified(descending_primes(2)) {
            if lift.bits() > self.bound + 1.0 {
                break;
            }
            let derivative = at.ring.multiplication(&at.ring.derivative(&at.f), &at.f);
            lift.push(
                at.ring.0,
                at.ring.0.product(&self.conjugates(&at).concat(), &derivative, n, n),
            );
        }
        lift.integers(n, &Integer::ONE)
    }

    /// t/F′ over Q.
    fn exact_image(&self, t: &Number) -> Number {
        let mut lift = Lift::default();
        let attempt = |at: Unramified| {
            lift.push(at.ring.0, self.image(&at, t));
            lift.fractions(self.degree())?
                .pop()
                .filter(|s| self.ring.multiply(&self.derivative, s) == *t)
        };
        self.unramified(descending_primes(2)).find_map(attempt).expect("primes outlast the memory")
    }
}

fn primes_from(odd: u64) -> impl Iterator<Item = Residues> {
    (odd..).step_by(2).filter(|&p| is_prime(p)).map(Residues::new)
}

/// Each generator has the greatest order modulo those before it; then the least order; then the least
/// vector, read from the top. In an abelian group the orders are the invariant factors.
fn choose_generators(table: &Table, elements: &[Number]) -> Vec<usize> {
    let n = table.order();
    let right: Vec<_> = (0..n).map(|h| table.right_translation(h)).collect();
    let powers = |g: usize| {
        std::iter::successors(Some(g), |&h| Some(right[g][h])).take(n).collect::<Vec<_>>()
    };
    let vector = |g: usize| {
        elements[g].padded(n).iter().rev().map(|c| c.big().into_owned()).collect::<Vec<_>>()
    };
    let mut chosen = Vec::new();
    let mut members = vec![0];
    while members.len() < n {
        let key = |&g: &usize| {
            let powers = powers(g);
            let relative = powers.iter().position(|h| members.contains(h));
            (Reverse(relative), powers.iter().position(|&h| h == 0), vector(g))
        };
        chosen.extend((0..n).min_by_key(key));
        close(&mut members, &chosen, &right);
    }
    chosen
}
