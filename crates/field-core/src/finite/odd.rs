//! GF(p)\[x\]/(f) for odd p, on vectors of coefficients.

use std::sync::OnceLock;

use super::FiniteValue;
use super::prime::Prime;
use super::value::{trim, trimmed};
use crate::parallel::once;

pub(super) struct Odd {
    prime: Prime,
    modulus: Vec<u64>,
    /// xᵐ modulo f, from its highest nonzero coefficient down.
    tail: Vec<u64>,
    /// Entry j is the matrix, row by row, of Frobenius to the power 2ʲ.
    frobenius: Vec<OnceLock<Vec<u64>>>,
}

impl Odd {
    pub(super) fn new(prime: Prime, modulus: &[u64]) -> Self {
        let m = modulus.len() - 1;
        let tail = trimmed(&modulus[..m]).iter().rev().map(|&c| prime.sub(0, c)).collect();
        let frobenius = vec![OnceLock::new(); m.ilog2() as usize + 1];
        Odd { prime, modulus: modulus.to_vec(), tail, frobenius }
    }

    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    fn inner(&self, a: &[u64], b: &[u64]) -> u64 {
        self.prime.dot(a.iter().copied().zip(b.iter().copied()))
    }

    /// Applies `operation` coefficient by coefficient; it has to send (a, 0) to a.
    pub(super) fn combine(
        &self,
        a: &FiniteValue,
        b: &FiniteValue,
        operation: impl Fn(Prime, u64, u64) -> u64,
    ) -> FiniteValue {
        let mut result = a.words().to_vec();
        result.resize(result.len().max(b.words().len()), 0);
        for (a, &b) in result.iter_mut().zip(b.words()) {
            *a = operation(self.prime, *a, b);
        }
        FiniteValue::from_words(result)
    }

    pub(super) fn mul(&self, a: &FiniteValue, b: &FiniteValue) -> FiniteValue {
        self.dot(std::slice::from_ref(a), std::slice::from_ref(b))
    }

    /// Σ aᵢ·bᵢ, divided by f once.
    pub(super) fn dot(&self, a: &[FiniteValue], b: &[FiniteValue]) -> FiniteValue {
        let mut sum = Vec::new();
        let mut reversed = Vec::new();
        for (a, b) in a.iter().zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
            let a = a.words();
            let top = b.words().len() - 1;
            reversed.clear();
            reversed.extend(b.words().iter().rev());
            sum.resize(sum.len().max(a.len() + top), 0);
            for (k, sum) in sum[..a.len() + top].iter_mut().enumerate() {
                let a = &a[k.saturating_sub(top)..];
                let b = &reversed[top.saturating_sub(k)..];
                *sum = self.prime.add(*sum, self.inner(a, b));
            }
        }
        self.reduce(sum)
    }

    /// Long division by columns, so that each coefficient is one inner product. The quotient
    /// takes the place of the coefficients from xᵐ up.
    fn reduce(&self, mut c: Vec<u64>) -> FiniteValue {
        let m = self.degree();
        for i in (0..c.len()).rev() {
            let first = i + m + 1 - self.tail.len();
            let start = first.max(m);
            if start < c.len() {
                c[i] = self.prime.add(c[i], self.inner(&c[start..], &self.tail[start - first..]));
            }
        }
        c.truncate(m);
        FiniteValue::from_words(c)
    }

    /// By Euclid's algorithm, with u ≡ g·a and v ≡ h·a throughout.
    pub(super) fn inverse(&self, a: &FiniteValue) -> Option<FiniteValue> {
        let mut u = self.modulus.clone();
        let mut g = vec![];
        let mut v = a.words().to_vec();
        let mut h = vec![1];
        loop {
            let over_top = self.prime.times(self.prime.inverse(*v.last()?)?);
            if v.len() == 1 {
                return Some(FiniteValue::from_words(h.into_iter().map(over_top).collect()));
            }
            while let Some(shift) = u.len().checked_sub(v.len()) {
                let times = self.prime.times(over_top(u[u.len() - 1]));
                for (y, x) in [(&mut u, &v), (&mut g, &h)] {
                    y.resize(y.len().max(shift + x.len()), 0);
                    for (y, &x) in y[shift..].iter_mut().zip(x) {
                        *y = self.prime.sub(*y, times(x));
                    }
                    trim(y);
                }
            }
            (u, g, v, h) = (v, h, u, g);
        }
    }

    /// a to the power pᵏ, for k below m. `x_to_p` is called if the first matrix is still unknown.
    pub(super) fn frobenius(
        &self,
        k: usize,
        a: &mut FiniteValue,
        x_to_p: &dyn Fn() -> FiniteValue,
    ) {
        for j in (0..self.frobenius.len()).filter(|j| k >> j & 1 == 1) {
            *a = self.apply(self.matrix(j, x_to_p), a);
        }
    }

    fn apply(&self, matrix: &[u64], a: &FiniteValue) -> FiniteValue {
        let rows = matrix.chunks(self.degree());
        FiniteValue::from_words(rows.map(|row| self.inner(row, a.words())).collect())
    }

    fn matrix(&self, j: usize, x_to_p: &dyn Fn() -> FiniteValue) -> &[u64] {
        once::<Vec<u64>>(&self.frobenius[j], || {
            let image = j.checked_sub(1).map_or_else(x_to_p, |previous| {
                let half = self.matrix(previous, x_to_p);
                self.apply(half, &self.apply(half, &FiniteValue::from_words(vec![0, 1])))
            });
            let m = self.degree();
            let mut matrix = vec![0; m * m];
            let mut power = FiniteValue::constant(1);
            for column in 0..m {
                for (i, &c) in power.words().iter().enumerate() {
                    matrix[i * m + column] = c;
                }
                power = self.mul(&power, &image);
            }
            matrix
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// If the cell were held, the inner call would wait for the outer one, as a forked child
    /// would for a thread that it does not have.
    #[test]
    fn a_matrix_can_be_asked_for_while_it_is_being_made() {
        let gf9 = Odd::new(Prime(3), &[1, 0, 1]);
        let x = FiniteValue::from_words(vec![0, 1]);
        let minus_x = FiniteValue::from_words(vec![0, 2]);
        let x_cubed = || {
            let mut image = x.clone();
            gf9.frobenius(1, &mut image, &|| minus_x.clone());
            image
        };
        let mut image = x.clone();
        gf9.frobenius(1, &mut image, &x_cubed);
        assert_eq!(image, minus_x);
    }
}
