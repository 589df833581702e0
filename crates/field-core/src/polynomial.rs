//! Dense polynomials in one variable over a field.

use crate::{Field, Ring};

/// The ring F\[x\]. A value lists the coefficients from the constant up, and never ends in 0.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Polynomials<F>(pub(crate) F);

type Polynomial<F> = Vec<<F as Ring>::Value>;

impl<F: Field> Polynomials<F> {
    pub(crate) fn x(&self) -> Polynomial<F> {
        vec![self.0.zero(), self.0.one()]
    }

    /// Drops the zero coefficients at the top.
    pub(crate) fn trim(&self, mut a: Polynomial<F>) -> Polynomial<F> {
        a.truncate(a.iter().rposition(|c| !self.0.is_zero(c)).map_or(0, |top| top + 1));
        a
    }

    /// The monic multiple of a; 0 stays 0.
    pub(crate) fn monic(&self, mut a: Polynomial<F>) -> Polynomial<F> {
        if let Some(inverse) = a.last().and_then(|top| self.0.inverse(top)) {
            self.0.scale(&mut a, &inverse);
        }
        a
    }

    /// a modulo a monic polynomial.
    pub(crate) fn rem(&self, mut a: Polynomial<F>, modulus: &[F::Value]) -> Polynomial<F> {
        let degree = modulus.len() - 1;
        while a.len() > degree {
            let top = a.pop().expect("a is not empty");
            let start = a.len() - degree;
            if !self.0.is_zero(&top) {
                self.0.sub_scaled(&mut a[start..], &top, &modulus[..degree]);
            }
        }
        self.trim(a)
    }

    /// aⁿ modulo a monic polynomial.
    pub(crate) fn pow_mod(&self, a: &Polynomial<F>, n: u64, modulus: &[F::Value]) -> Polynomial<F> {
        (0..u64::BITS - n.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.rem(self.mul(&power, &power), modulus);
            if n >> bit & 1 == 1 { self.rem(self.mul(a, &square), modulus) } else { square }
        })
    }

    /// The monic greatest common divisor.
    pub(crate) fn gcd(&self, mut a: Polynomial<F>, mut b: Polynomial<F>) -> Polynomial<F> {
        while !b.is_empty() {
            let divisor = self.monic(b);
            b = self.rem(a, &divisor);
            a = divisor;
        }
        self.monic(a)
    }

    pub(crate) fn derivative(&self, a: &[F::Value]) -> Polynomial<F> {
        self.trim(
            a.iter().zip(0..).skip(1).map(|(c, i)| self.0.mul(c, &self.0.integer(i))).collect(),
        )
    }

    /// The matrix, row by row, of the multiplication by a modulo a monic polynomial: row j is xʲ·a.
    pub(crate) fn multiplication(&self, a: &[F::Value], modulus: &[F::Value]) -> Vec<F::Value> {
        let n = modulus.len() - 1;
        let mut row = a.to_vec();
        let mut matrix = Vec::with_capacity(n * n);
        for _ in 0..n {
            row = self.rem(row, modulus);
            row.resize(n, self.0.zero());
            matrix.extend_from_slice(&row);
            row.insert(0, self.0.zero());
        }
        matrix
    }

    pub(crate) fn evaluate(&self, a: &[F::Value], x: &F::Value) -> F::Value {
        a.iter().rev().fold(self.0.zero(), |sum, c| self.0.add(&self.0.mul(&sum, x), c))
    }
}

impl<F: Field> Ring for Polynomials<F> {
    type Value = Polynomial<F>;

    fn zero(&self) -> Self::Value {
        vec![]
    }

    fn one(&self) -> Self::Value {
        vec![self.0.one()]
    }

    fn integer(&self, n: i64) -> Self::Value {
        self.trim(vec![self.0.integer(n)])
    }

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        let (mut sum, short) = if a.len() < b.len() { (b.clone(), a) } else { (a.clone(), b) };
        for (sum, c) in sum.iter_mut().zip(short) {
            *sum = self.0.add(sum, c);
        }
        self.trim(sum)
    }

    fn neg(&self, a: &Self::Value) -> Self::Value {
        a.iter().map(|c| self.0.neg(c)).collect()
    }

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        let mut product = vec![self.0.zero(); a.len() + b.len()];
        for (i, c) in a.iter().enumerate().filter(|(_, c)| !self.0.is_zero(c)) {
            self.0.sub_scaled(&mut product[i..i + b.len()], &self.0.neg(c), b);
        }
        self.trim(product)
    }

    fn inverse(&self, a: &Self::Value) -> Option<Self::Value> {
        let [constant] = a.as_slice() else { return None };
        Some(vec![self.0.inverse(constant)?])
    }

    fn size(&self, a: &Self::Value) -> usize {
        a.iter().map(|c| self.0.size(c).max(32)).sum()
    }
}
