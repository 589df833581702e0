//! A subfield K of L that is neither GF(p) nor L, and the coordinates over it.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::{FiniteField, FiniteValue};
use crate::polynomial::Polynomials;
use crate::{Field, Matrix, Ring};

pub(super) struct Subfield {
    pub(super) field: FiniteField,
    /// Whether K's generator goes to the least root of its modulus.
    pub(super) least: bool,
    /// The images in L of the powers of K's generator.
    powers: Vec<FiniteValue>,
    /// d places whose digits determine an element of L that lies in K, in increasing order.
    places: Vec<usize>,
    /// For each place, the element of K whose image has 1 there and 0 at the other places.
    units: Vec<FiniteValue>,
    /// The minimal polynomial of x over K.
    pub(super) minimal: Vec<FiniteValue>,
}

impl Subfield {
    /// K's generator goes to `root`, which is a root of its modulus, or else to the least one.
    pub(super) fn new(l: &FiniteField, k: FiniteField, root: Option<FiniteValue>) -> Self {
        let m = l.m();
        let d = k.m();
        let root = root.unwrap_or_else(|| least_root(l, &k));
        let least = l.conjugates(1, root.clone()).take(d).all(|other| root.compare(&other).is_le());
        let powers = std::iter::successors(Some(l.one()), |power| Some(l.mul(power, &root)));
        let powers: Vec<FiniteValue> = powers.take(d).collect();

        let rows = powers.iter().enumerate().flat_map(|(i, power)| {
            l.digits(power).chain((0..d).map(move |j| u64::from(i == j))).map(FiniteValue::constant)
        });
        let echelon = Matrix::wrap(&FiniteField::prime(l.0.p), d, m + d, rows.collect()).echelon();
        let (places, units) = (echelon.values().chunks(m + d))
            .map(|row| {
                let place = row.iter().take_while(|c| c.is_zero()).count();
                (place, k.with_digits(row[m..].iter().map(|c| c.inline[0])))
            })
            .unzip();

        let mut subfield = Subfield { field: k, least, powers, places, units, minimal: vec![] };
        let ring = Polynomials(l.clone());
        let minimal = (l.conjugates(d, l.monomial(1))).fold(ring.one(), |product, root| {
            crate::parallel::checkpoint();
            ring.mul(&vec![l.neg(&root), l.one()], &product)
        });
        subfield.minimal = minimal.iter().map(|c| subfield.restrict(l, c)).collect();
        subfield
    }

    /// The image of K's generator.
    pub(super) fn root(&self) -> &FiniteValue {
        &self.powers[1]
    }

    pub(super) fn embed(&self, l: &FiniteField, c: &FiniteValue) -> FiniteValue {
        l.dot(&self.field.constants(c), &self.powers)
    }

    /// The element of K whose image is `a`; there has to be one.
    pub(super) fn restrict(&self, l: &FiniteField, a: &FiniteValue) -> FiniteValue {
        let digits: Vec<u64> = l.digits(a).collect();
        let chosen: Vec<_> =
            self.places.iter().map(|&i| FiniteValue::constant(digits[i])).collect();
        self.field.dot(&chosen, &self.units)
    }

    /// L is K\[x\] modulo the minimal polynomial, so the coordinates are a remainder.
    pub(super) fn coordinates(&self, l: &FiniteField, a: &FiniteValue) -> Vec<FiniteValue> {
        let mut remainder = Polynomials(self.field.clone()).rem(l.constants(a), &self.minimal);
        remainder.resize(self.minimal.len() - 1, l.zero());
        remainder
    }

    pub(super) fn with_coordinates(
        &self,
        l: &FiniteField,
        coordinates: &[FiniteValue],
    ) -> FiniteValue {
        let coefficients: Vec<FiniteValue> = coordinates.iter().map(|c| self.embed(l, c)).collect();
        Polynomials(l.clone()).evaluate(&coefficients, &l.monomial(1))
    }
}

/// The least root in L of the modulus g of K.
///
/// For β in K, T = Σ (β·Y)^(pⁱ) has a value in GF(p) at each root of g, so that T, or the
/// quadratic character of T + c, splits g. The random choices decide only which root is found
/// first; all the roots are its conjugates.
pub(super) fn least_root(l: &FiniteField, k: &FiniteField) -> FiniteValue {
    let p = l.0.p;
    let d = k.m();
    let ring = Polynomials(l.clone());
    let prime = FiniteField::prime(p);
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    let y_powers: Vec<_> = k.conjugates(1, k.monomial(1)).map(|y| k.constants(&y)).collect();
    let mut factor: Vec<FiniteValue> =
        k.0.modulus.iter().map(|&c| FiniteValue::constant(c)).collect();
    while factor.len() > 2 {
        crate::parallel::checkpoint();
        let beta = l.conjugates(d, l.random(0, rng)).fold(l.zero(), |sum, a| l.add(&sum, &a));
        let mut t = vec![l.zero(); d];
        t[0] = prime.random(0, rng);
        for (beta, y) in l.conjugates(1, beta).zip(&y_powers) {
            l.sub_scaled(&mut t, &beta, y);
        }
        let mut t = ring.rem(t, &factor);
        if p > 2 {
            t = ring.sub(&ring.pow_mod(&t, p / 2, &factor), &ring.one());
        }
        let divisor = ring.gcd(factor.clone(), t);
        if divisor.len() > 1 {
            factor = divisor;
        }
    }
    let roots = l.conjugates(1, l.neg(&factor[0])).take(d);
    roots.min_by(FiniteValue::compare).expect("the degree is positive")
}
