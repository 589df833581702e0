//! A finite field as a cyclic extension of its base.

use rand::RngCore;

use super::arithmetic::Arithmetic;
use super::binary::linear;
use super::{Base, FiniteField, FiniteValue};
use crate::combinations::{Relations, Subsets, plain_relations};
use crate::extension::plain_random_product;
use crate::parallel::once;
use crate::{Extension, Ring, Vector};

/// Tr(xʲ) for each j below N.
pub(super) struct Traces {
    values: Vec<FiniteValue>,
    /// The same as the bits of one value, if K = GF(2).
    packed: Option<FiniteValue>,
}

impl FiniteField {
    /// The m coefficients of `a`, as values of any field of this characteristic.
    pub(super) fn constants(&self, a: &FiniteValue) -> Vec<FiniteValue> {
        self.digits(a).map(FiniteValue::constant).collect()
    }

    fn is_over_gf2(&self) -> bool {
        self.0.p == 2 && matches!(self.0.base, Base::Prime(_))
    }

    /// By Newton's identities for the minimal polynomial of x over K.
    fn traces(&self) -> Traces {
        let k = self.base();
        let n = self.degree();
        let minimal = match &self.0.base {
            Base::Between(subfield) => subfield.minimal.clone(),
            _ => self.0.modulus.iter().map(|&c| FiniteValue::constant(c)).collect(),
        };
        let mut values = vec![k.integer(n as i64)];
        for j in 1..n {
            let last = k.mul(&k.integer(j as i64), &minimal[n - j]);
            values.push(k.neg(&k.add(&k.dot(&minimal[n - j + 1..n], &values[1..]), &last)));
        }
        let packed = self.is_over_gf2().then(|| self.with_coordinates(&values));
        Traces { values, packed }
    }
}

impl Extension for FiniteField {
    type Base = FiniteField;

    #[inline]
    fn base(&self) -> &FiniteField {
        match &self.0.base {
            Base::Itself => self,
            Base::Prime(field) | Base::Whole(field) => field,
            Base::Between(subfield) => &subfield.field,
        }
    }

    #[inline]
    fn degree(&self) -> usize {
        self.0.degree
    }

    fn coordinates(&self, a: &FiniteValue) -> Vec<FiniteValue> {
        match &self.0.base {
            Base::Itself | Base::Whole(_) => vec![a.clone()],
            Base::Prime(_) => self.constants(a),
            Base::Between(subfield) => subfield.coordinates(self, a),
        }
    }

    fn with_coordinates(&self, coordinates: &[FiniteValue]) -> FiniteValue {
        match &self.0.base {
            Base::Itself | Base::Whole(_) => coordinates[0].clone(),
            Base::Prime(_) => self.with_digits(coordinates.iter().map(|c| c.inline[0])),
            Base::Between(subfield) => subfield.with_coordinates(self, coordinates),
        }
    }

    fn generator_count(&self) -> usize {
        usize::from(self.degree() > 1)
    }

    #[inline]
    fn automorphism(&self, i: usize, a: &FiniteValue) -> FiniteValue {
        let mut image = a.clone();
        self.apply_automorphism(i, 1, std::slice::from_mut(&mut image));
        image
    }

    fn abelian_type(&self) -> Option<Vec<usize>> {
        Some(vec![self.degree(); self.generator_count()])
    }

    #[inline]
    fn apply_automorphism(&self, _: usize, power: usize, values: &mut [FiniteValue]) {
        // A division would cost as much as a short slice.
        let power = if power < self.degree() { power } else { power % self.degree() };
        self.frobenius(power * self.base().m(), values);
    }

    fn basis_value(&self, j: usize) -> FiniteValue {
        self.monomial(j)
    }

    #[inline]
    fn embed(&self, c: &FiniteValue) -> FiniteValue {
        match &self.0.base {
            Base::Between(subfield) => subfield.embed(self, c),
            _ => c.clone(),
        }
    }

    fn trace(&self, a: &FiniteValue) -> FiniteValue {
        let traces = once(&self.0.traces, || self.traces());
        let Some(packed) = &traces.packed else {
            return self.base().dot(&self.coordinates(a), &traces.values);
        };
        let pairs = a.padded_words().iter().zip(packed.padded_words());
        let common = pairs.fold(0, |sum, (a, t)| sum ^ a & t);
        FiniteValue::constant(u64::from(common.count_ones() % 2))
    }

    fn norm(&self, a: &FiniteValue) -> FiniteValue {
        if self.is_over_gf2() {
            return FiniteValue::constant(u64::from(!a.is_zero()));
        }
        let product = self.norm_to(self.base().m(), a);
        match &self.0.base {
            Base::Between(subfield) => subfield.restrict(self, &product),
            _ => product,
        }
    }

    fn relations(
        &self,
        keys: &[FiniteValue],
        carried: &[Vec<FiniteValue>],
    ) -> Relations<FiniteValue> {
        let set = match &self.0.arithmetic {
            Arithmetic::Short(short) if self.is_over_gf2() => short.set,
            Arithmetic::Wide(wide) if self.is_over_gf2() => wide.set,
            Arithmetic::Long(long) if self.is_over_gf2() => long.set,
            _ => return plain_relations(self, keys, carried),
        };
        linear::relations(set, self.m(), keys, carried)
    }

    fn subset_sums(&self, values: &[FiniteValue], subsets: &Subsets) -> Vec<FiniteValue> {
        match self.0.p {
            2 => linear::subset_sums(self.m(), values, subsets),
            _ => subsets.plain_sums(self, values),
        }
    }

    fn random_product(
        &self,
        rank: usize,
        length: usize,
        height: u64,
        rng: &mut dyn RngCore,
    ) -> Vec<FiniteValue> {
        match self.is_over_gf2() {
            true => linear::random_product(self.m(), rank, length, rng),
            false => plain_random_product(self, rank, length, height, rng),
        }
    }

    fn span_dimension(&self, values: &[FiniteValue]) -> usize {
        match &self.0.arithmetic {
            Arithmetic::Short(short) if self.is_over_gf2() => short.rank(values),
            Arithmetic::Wide(wide) if self.is_over_gf2() => wide.rank(values),
            Arithmetic::Long(long) if self.is_over_gf2() => long.rank(values),
            Arithmetic::Packed(packed) if self.base().m() == 1 => packed.rank(values),
            _ => Vector::from_values(self, values.to_vec()).to_matrix().rank(),
        }
    }
}
