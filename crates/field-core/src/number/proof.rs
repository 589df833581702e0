//! The proof that a tower is a field of its apparent degree.
//!
//! Roots of unity are independent exactly when the degrees of their compositum multiply. Over that
//! compositum the other factors are cyclic, so the true group is a subgroup of ∏ Z/nᵢ. Frobenius
//! elements lie in it, and the tower is a field as soon as they generate the whole product.

use num_integer::Integer as _;
use rand::RngCore;

use super::factor::cyclotomic::powers;
use super::factor::radical::Radical;
use super::tower::{Kind, Tower};
use crate::residue::{Residues, factorize, is_prime, random_candidate, unforeseeable};
use crate::{Error, Result};

/// In a field each prime enlarges a proper subgroup with chance 1/2 or more.
pub(super) const FRUITLESS_PRIMES: usize = 128;

impl Tower {
    /// The least even number that every root of unity's order divides.
    pub(super) fn conductor(&self) -> u64 {
        let orders = (0..self.factors.len()).filter_map(|i| self.unity_order(i));
        orders.fold(2, |c, order| c.lcm(&(order as u64)))
    }

    pub(super) fn prove_field(&self) -> Result<()> {
        let totient =
            |c| factorize(c).iter().map(|(q, e)| (q - 1) * q.pow(e - 1)).product::<usize>();
        let mut added = vec![0; self.factors.len()];
        let mut conductor = 1;
        let mut cyclic = Vec::new();
        for (i, added) in added.iter_mut().enumerate() {
            if let Some(order) = self.unity_order(i) {
                let before = totient(conductor);
                conductor = conductor.lcm(&order);
                *added = totient(conductor) / before;
            } else {
                cyclic.push(i);
            }
        }
        let subgroup = self.frobenius_subgroup(&cyclic);
        for (k, &i) in cyclic.iter().enumerate() {
            added[i] = subgroup.reached(k);
        }
        let short = |&i: &usize| added[i] < self.factors[i].kind.degree();
        let Some(i) = (0..added.len()).find(short) else { return Ok(()) };
        let degree = added[self.fixed..].iter().product::<usize>();
        let apparent = self.dimension() / self.width();
        let kind = &self.factors[i].kind;
        let alone = added.len() == self.fixed + 1;
        let cause = match (kind, added[i]) {
            (Kind::Radical(radical), 1) if alone && radical.degree == 2 => {
                "its radicand is a square, so it lies in the base field".to_owned()
            }
            (_, 1) if alone => "it lies in the base field".to_owned(),
            (_, 1) => "it already lies in the field of the other generators".to_owned(),
            (_, added) => format!("it adds degree {added}, not {}", kind.degree()),
        };
        let doubt = match subgroup.is_everything() {
            true => "",
            false => " (found at random primes, and wrong with a chance below 2^-64)",
        };
        let cause = format!("{cause}; the field has degree {degree}, not {apparent}{doubt}");
        Err(Error::false_field(&self.factors[i].label, cause))
    }

    /// The refusal of factor i, an n-th root of a, when no root of unity has the order n.
    ///
    /// If all generators can be real, then a Galois field would have only real conjugates of the
    /// root, and a² would be an n-th power. Otherwise the field may be Galois.
    pub(super) fn without_unity(&self, i: usize) -> Error {
        let real = self.factors.iter().all(|factor| match &factor.kind {
            Kind::Root(root) => root.conductor <= 2,
            Kind::Period(period) => (period.prime - 1) / period.degree % 2 == 0,
            Kind::Radical(radical) => {
                radical.degree % 2 == 1 || !radical.radicand.numerators()[0].is_negative()
            }
            Kind::Quotient(_) => false,
        });
        let label = &self.factors[i].label;
        let n = self.factors[i].kind.degree();
        let is_power = |a: &super::Integer| {
            let square = (a * a).big().into_owned();
            square.nth_root(n as u32).pow(n as u32) == square
        };
        match &self.factors[i].kind {
            Kind::Radical(Radical { radicand: a, .. })
                if real && !(is_power(&a.numerators()[0]) && is_power(a.denominator())) =>
            {
                let cause =
                    format!("the field is not Galois: zeta{n} is missing from its generators");
                Error::false_field(label, cause)
            }
            _ => Error::unsupported(
                label,
                format!(
                    "this root needs zeta{n}, or a root of unity that has it as a power, among the \
                     generators (in K, or of an order prime to K's); write zeta3 for sqrt(-3), zeta4 for sqrt(-1), zeta8 for (-1)^(1/4), \
                     and so on"
                ),
            ),
        }
    }

    fn frobenius_subgroup(&self, cyclic: &[usize]) -> Subgroup {
        let mut subgroup = Subgroup::new(cyclic.iter().map(|&i| self.factors[i].kind.degree()));
        let mut rng = unforeseeable();
        let mut fruitless = 0;
        while !subgroup.is_everything() && fruitless < FRUITLESS_PRIMES {
            let p = random_candidate(self.conductor(), &mut rng);
            if let Some(element) = self.frobenius(cyclic, p, &mut rng) {
                fruitless = if subgroup.insert(element) { 0 } else { fruitless + 1 };
            }
        }
        subgroup
    }

    /// The exponents of the Frobenius element at a prime above p, if p is an unramified prime.
    fn frobenius(&self, cyclic: &[usize], p: u64, rng: &mut dyn RngCore) -> Option<Vec<i64>> {
        let field = is_prime(p).then(|| Residues::new(p))?;
        let omegas = self.unity_residues(&field, rng);
        let exponent = |&i: &usize| match &self.factors[i].kind {
            Kind::Period(period) => period.frobenius(p),
            Kind::Radical(radical) => {
                let symbol = radical.power_residue(&field, omegas[0])?;
                let zeta = radical.unity.map_or(-1.0, |(i, zeta)| zeta.residue(&field, omegas[i]));
                powers(&field, zeta, radical.degree).iter().position(|&power| power == symbol)
            }
            _ => None,
        };
        cyclic.iter().map(|i| exponent(i).map(|e| e as i64)).collect()
    }
}

/// A subgroup of ∏ Z/nᵢ, as the triangular basis of its lattice.
struct Subgroup {
    orders: Vec<i64>,
    rows: Vec<Vec<i64>>,
}

impl Subgroup {
    fn new(orders: impl Iterator<Item = usize>) -> Self {
        let orders: Vec<i64> = orders.map(|n| n as i64).collect();
        let row = |i| (0..orders.len()).map(|j| if i == j { orders[j] } else { 0 }).collect();
        Subgroup { rows: (0..orders.len()).map(row).collect(), orders }
    }

    /// The order of the action on factor i of the elements that fix the earlier factors.
    fn reached(&self, i: usize) -> usize {
        (self.orders[i] / self.rows[i][i]) as usize
    }

    fn is_everything(&self) -> bool {
        self.rows.iter().enumerate().all(|(i, row)| row[i] == 1)
    }

    /// Adds a generator, and tells whether the subgroup grew.
    fn insert(&mut self, mut element: Vec<i64>) -> bool {
        let mut grew = false;
        for (i, row) in self.rows.iter_mut().enumerate() {
            let before = row[i];
            while element[i] != 0 {
                let q = row[i] / element[i];
                (i..row.len())
                    .for_each(|j| row[j] = (row[j] - q * element[j]).rem_euclid(self.orders[j]));
                std::mem::swap(row, &mut element);
            }
            grew |= row[i] < before;
        }
        grew
    }
}
