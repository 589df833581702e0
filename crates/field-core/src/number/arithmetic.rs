//! A number field as a ring, a field and an extension: which algorithm serves each operation.

use std::ops::Range;

use rand::{Rng, RngCore};

use super::modular::rank::Integral;
use super::tower::Kind;
use super::{Integer, Number, NumberField, SplitPrimes, rationals};
use crate::extension::multiplication_matrix;
use crate::{Extension, Field, Matrix, Ring, Vector, echelon, parallel};

impl Ring for NumberField {
    type Value = Number;

    fn zero(&self) -> Number {
        Number::ZERO
    }

    fn one(&self) -> Number {
        self.0.one.clone()
    }

    fn is_zero(&self, a: &Number) -> bool {
        a.as_whole().is_some_and(Integer::is_zero)
    }

    #[inline]
    fn integer(&self, n: i64) -> Number {
        if self.is_rationals() {
            Number::whole(n.into())
        } else {
            self.0.one.times(&n.into(), &Integer::ONE)
        }
    }

    fn add(&self, a: &Number, b: &Number) -> Number {
        a.add_signed(b, 1)
    }

    fn sub(&self, a: &Number, b: &Number) -> Number {
        a.add_signed(b, -1)
    }

    fn neg(&self, a: &Number) -> Number {
        a.times(&(-1i64).into(), &Integer::ONE)
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        let first_is_one = self.0.one.as_whole().is_some_and(Integer::is_one);
        match (a.numerators(), b.numerators()) {
            ([n], _) if first_is_one => b.times(n, a.denominator()),
            (_, [n]) if first_is_one => a.times(n, b.denominator()),
            _ => self.tower().multiply(a, b),
        }
    }

    fn inverse(&self, a: &Number) -> Option<Number> {
        if self.is_zero(a) {
            None
        } else if let Some(rational) = self.as_rational(a) {
            let n = &rational.numerators()[0];
            let d = rational.denominator();
            Some(if n.is_negative() { self.0.one.times(&-d, &-n) } else { self.0.one.times(d, n) })
        } else if let Some(primes) = SplitPrimes::of(self) {
            Some(primes.inverse(a))
        } else {
            let one = Vector::from_values(self, vec![self.one()]).to_matrix();
            Some(self.with_coordinates(multiplication_matrix(self, a).solve(&one).ok()?.values()))
        }
    }

    fn size(&self, a: &Number) -> usize {
        a.numerators().iter().map(Integer::bits).sum::<usize>() + a.denominator().bits()
    }
}

impl Field for NumberField {
    fn characteristic(&self) -> u64 {
        0
    }

    fn random(&self, height: u64, rng: &mut dyn RngCore) -> Number {
        let height = i64::try_from(height).unwrap_or(i64::MAX);
        let coordinates =
            (0..self.tower().dimension()).map(|_| rng.random_range(-height..=height).into());
        Number::new(coordinates.collect(), Integer::ONE)
    }

    #[inline]
    fn write(&self, a: &Number, out: &mut String) {
        // On a basis of periods, even 1 is a sum.
        match self.0.one.as_whole().is_none().then(|| self.as_rational(a)).flatten() {
            Some(rational) => rationals().write(&rational, out),
            None => self.tower().write(a, true, out),
        }
    }

    fn symbol(&self, name: &str) -> Option<Number> {
        self.named(name)
    }

    fn variable(&self) -> Option<Number> {
        let [factor] = self.tower().factors.as_slice() else { return None };
        self.symbol(&factor.label).filter(|_| !matches!(factor.kind, Kind::Period(_)))
    }

    fn matrix_product(&self, a: &Matrix<Self>, b: &Matrix<Self>) -> Matrix<Self> {
        match self.split_primes(a.values().len() * b.columns()) {
            Some(primes) => Matrix::wrap(self, a.rows(), b.columns(), primes.product(a, b)),
            None => echelon::plain_product(a, b),
        }
    }

    fn matrix_echelon(&self, a: &Matrix<Self>) -> Matrix<Self> {
        match self.split_primes(a.values().len() * a.rows()) {
            Some(primes) => primes.echelon(a),
            None => echelon::plain_echelon(a),
        }
    }

    fn matrix_rank(&self, a: &Matrix<Self>) -> usize {
        let root = self.tower().root(0);
        if self.tower().factors.len() > usize::from(root.is_some()) {
            let tall = if a.rows() < a.columns() { &a.transpose() } else { a };
            return self.matrix_echelon(tall).rows();
        }
        super::matrix_rank_up_to(a, usize::MAX, true, &[]).expect("there is no limit")
    }

    fn matrix_determinant(&self, a: &Matrix<Self>) -> Number {
        match self.split_primes(a.values().len() * a.rows()) {
            Some(primes) => primes.determinant(a),
            None => echelon::plain_determinant(a),
        }
    }
}

impl NumberField {
    /// Some rows of the matrix whose columns are the coordinates of `values`.
    pub(crate) fn coordinate_rows(&self, values: &[Number], rows: Range<usize>) -> Vec<Number> {
        let width = self.tower().width();
        let entry = |i: usize, j: usize| values[j].part(rows.start + i, width);
        parallel::tabulate(rows.len(), values.len(), Number::ZERO, entry)
    }
}

impl Extension for NumberField {
    type Base = NumberField;

    fn base(&self) -> &NumberField {
        self.0.base.as_ref().unwrap_or_else(|| rationals())
    }

    fn degree(&self) -> usize {
        self.tower().dimension() / self.tower().width()
    }

    fn coordinates(&self, a: &Number) -> Vec<Number> {
        a.split(self.degree(), self.tower().width())
    }

    fn with_coordinates(&self, coordinates: &[Number]) -> Number {
        assert_eq!(coordinates.len(), self.degree(), "the number of coordinates");
        Number::concatenate(coordinates, self.tower().width())
    }

    fn coordinate_matrix(&self, values: &[Number]) -> Matrix<NumberField> {
        let entries = self.coordinate_rows(values, 0..self.degree());
        Matrix::wrap(self.base(), self.degree(), values.len(), entries)
    }

    fn generator_count(&self) -> usize {
        self.tower().generators.len()
    }

    fn automorphism(&self, i: usize, a: &Number) -> Number {
        self.tower().automorphism(i, 1, a)
    }

    fn abelian_type(&self) -> Option<Vec<usize>> {
        self.tower().abelian_type()
    }

    fn apply_automorphism(&self, i: usize, power: usize, values: &mut [Number]) {
        for a in values.iter_mut() {
            *a = self.tower().automorphism(i, power, a);
        }
    }

    fn basis_value(&self, j: usize) -> Number {
        assert!(j < self.degree(), "the basis has no element {j}");
        Number::unit(j * self.tower().width())
    }

    fn trace(&self, a: &Number) -> Number {
        let traces = parallel::once(&self.0.traces, || {
            let part =
                |i, kind: &Kind| if i < self.tower().fixed { kind.one() } else { kind.traces() };
            self.coordinates(&self.tower().tensor(part))
        });
        self.base().dot(&self.coordinates(a), traces)
    }

    fn norm(&self, a: &Number) -> Number {
        let modular = SplitPrimes::of(self).and_then(|primes| primes.norm(a));
        modular.unwrap_or_else(|| self.base().matrix_determinant(&multiplication_matrix(self, a)))
    }

    fn span_dimension(&self, values: &[Number]) -> usize {
        let matrix = Integral::new(self.tower().base_root(), values, self.degree());
        matrix.rank(usize::MAX, true).expect("there is no limit")
    }
}
