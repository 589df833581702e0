//! Q\[x\]/(f) modulo a prime.

use crate::Ring;
use crate::number::Number;
use crate::polynomial::Polynomials;
use crate::residue::{Residues, factorize};

/// F_p\[x\]/(f) at a prime that divides neither the discriminant nor a denominator.
pub(in crate::number) struct Unramified {
    pub(in crate::number) ring: Polynomials<Residues>,
    pub(in crate::number) f: Vec<f64>,
}

impl Unramified {
    /// `None` if p divides a denominator of the monic f, or its discriminant.
    pub(in crate::number) fn new(field: Residues, polynomial: &Number) -> Option<Self> {
        let ring = Polynomials(field);
        let f = reduce(&field, polynomial)?;
        (ring.gcd(f.clone(), ring.derivative(&f)).len() == 1).then_some(Unramified { ring, f })
    }

    pub(in crate::number) fn degree(&self) -> usize {
        self.f.len() - 1
    }

    /// The class of x, with all its coefficients.
    pub(in crate::number) fn x(&self) -> Vec<f64> {
        self.padded(self.ring.x())
    }

    /// x^p.
    pub(in crate::number) fn frobenius(&self) -> Vec<f64> {
        self.padded(self.ring.pow_mod(&self.ring.x(), self.ring.0.prime(), &self.f))
    }

    pub(in crate::number) fn padded(&self, a: Vec<f64>) -> Vec<f64> {
        let mut a = self.ring.rem(a, &self.f);
        a.resize(self.degree(), 0.0);
        a
    }

    /// The matrix of x ↦ s, which acts on rows.
    pub(in crate::number) fn substitution(&self, s: &[f64]) -> Vec<f64> {
        progression(&self.ring.0, &self.f, &[1.0], s, self.degree())
    }

    pub(in crate::number) fn apply(&self, matrix: &[f64], a: &[f64]) -> Vec<f64> {
        self.ring.0.product(a, matrix, 1, self.degree())
    }

    /// a(s), for an a of degree at most that of f.
    pub(in crate::number) fn compose(&self, a: &[f64], s: &[f64]) -> Vec<f64> {
        let powers = progression(&self.ring.0, &self.f, &[1.0], s, a.len());
        self.ring.0.product(a, &powers, 1, self.degree())
    }

    /// The inverse of a unit, by Euclid's algorithm.
    pub(in crate::number) fn inverse(&self, a: &[f64]) -> Vec<f64> {
        let ring = &self.ring;
        let field = &ring.0;
        let mut r = [self.f.clone(), ring.trim(a.to_vec())];
        let mut s = [vec![], ring.one()];
        while r[1].len() > 1 {
            let lead = field.inverse(&r[1][r[1].len() - 1]).expect("a polynomial never ends in 0");
            let [(r0, r1), (s0, s1)] = [&mut r, &mut s].map(|[a, b]| (a, &*b));
            while let Some(shift) = r0.len().checked_sub(r1.len()) {
                let c = field.mul(&r0[r0.len() - 1], &lead);
                s0.resize(s0.len().max(shift + s1.len()), 0.0);
                field.sub_scaled(&mut r0[shift..], &c, r1);
                field.sub_scaled(&mut s0[shift..shift + s1.len()], &c, s1);
                *r0 = ring.trim(std::mem::take(r0));
            }
            r.swap(0, 1);
            s.swap(0, 1);
        }
        self.padded(ring.mul(&s[1], &ring.inverse(&r[1]).expect("a is a unit")))
    }

    /// The degree of the factors of f, if all have the same.
    pub(in crate::number) fn residue_degree(&self) -> Option<usize> {
        let x = self.x();
        let matrix = self.substitution(&self.frobenius());
        let mut orbit = vec![x.clone()];
        loop {
            let next = self.apply(&matrix, &orbit[orbit.len() - 1]);
            if next == x {
                let d = orbit.len();
                return factorize(d)
                    .iter()
                    .all(|(q, _)| !self.meet(&orbit[d / q], &x))
                    .then_some(d);
            }
            (orbit.len() < self.degree()).then(|| orbit.push(next))?;
        }
    }

    /// Whether a and b agree modulo some factor of f.
    pub(super) fn meet(&self, a: &Vec<f64>, b: &Vec<f64>) -> bool {
        self.ring.gcd(self.f.clone(), self.ring.sub(a, b)).len() > 1
    }

    pub(super) fn substitutions(&self, images: &[Number]) -> Option<Vec<Vec<f64>>> {
        images.iter().map(|s| Some(self.substitution(&reduce(&self.ring.0, s)?))).collect()
    }
}

/// A vector of coordinates as a polynomial modulo p.
pub(in crate::number) fn reduce(field: &Residues, a: &Number) -> Option<Vec<f64>> {
    let mut coefficients: Vec<f64> = a.numerators().iter().map(|c| c.residue(field)).collect();
    field.scale(&mut coefficients, &field.inverse(&a.denominator().residue(field))?);
    Some(Polynomials(*field).trim(coefficients))
}

/// The rows a, a·s, …, a·s^(count−1) modulo f, each of deg f coefficients. Doubling makes the work
/// a few matrix products.
pub(in crate::number) fn progression(
    field: &Residues,
    f: &[f64],
    a: &[f64],
    s: &[f64],
    count: usize,
) -> Vec<f64> {
    let ring = Polynomials(*field);
    let n = f.len() - 1;
    let mut rows = a.to_vec();
    let mut step = s.to_vec();
    rows.resize(n, 0.0);
    step.resize(n, 0.0);
    while rows.len() < count * n {
        let matrix = ring.multiplication(&step, f);
        let more = rows.len().min(count * n - rows.len());
        rows.extend(field.product(&rows[..more], &matrix, more / n, n));
        step = field.product(&step, &matrix, 1, n);
    }
    rows
}
