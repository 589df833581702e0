//! Every packed routine, with and without vector instructions, against one word to a coefficient.

use pulp::Arch;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Packed;
use super::lanes::SmallPrime;
use crate::finite::odd::Odd;
use crate::finite::prime::Prime;
use crate::{Extension, Field, FiniteField, FiniteValue, Ring, Vector};

/// Among them the largest p for m = 32, and the largest m for p = 47 and for the largest p.
const SIZES: [(u64, usize); 8] =
    [(3, 2), (3, 20), (3, 32), (5, 17), (7, 31), (43, 32), (47, 30), (127, 4)];

fn packed(a: &FiniteValue) -> FiniteValue {
    Packed::with_digits(a.words().iter().copied())
}

fn all_packed(values: &[FiniteValue]) -> Vec<FiniteValue> {
    values.iter().map(packed).collect()
}

/// Runs a check on dense and sparse moduli, reducible ones too. The values are not packed: the
/// largest, 1, 0, x, and random ones.
fn for_each_case(check: impl Fn(u64, &Packed, &Odd, &[FiniteValue])) {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for (p, m) in SIZES {
        let mut random = || (0..m).map(|_| rng.random_range(0..p)).collect::<Vec<u64>>();
        let sparse = (0..m).map(|i| u64::from(i < 2)).collect();
        for tail in [sparse, vec![1; m], vec![p - 1; m], random(), random()] {
            let f = [tail, vec![1]].concat();
            let mut values = vec![vec![p - 1; m], vec![1], vec![], vec![0, 1]];
            values.extend((0..5).map(|_| random()));
            let values: Vec<_> = values.into_iter().map(FiniteValue::from_words).collect();
            for arch in [Arch::Scalar, Arch::new()] {
                check(p, &Packed::new(p, &f, arch), &Odd::new(Prime(p), &f), &values);
            }
        }
    }
}

#[test]
fn the_sizes_reach_the_boundary() {
    assert!(SIZES.iter().all(|&(p, m)| Packed::holds(p, m)));
    for (p, m) in [(3, 33), (47, 31), (127, 5), (131, 2), (u64::MAX - 58, 2)] {
        assert!(!Packed::holds(p, m));
    }
}

#[test]
fn every_remainder_is_right() {
    for p in (3..128).step_by(2) {
        let prime = SmallPrime::new(p);
        assert!((0..=u16::MAX).all(|n| prime.remainder(n) == n % p));
    }
}

#[test]
fn ring_operations_agree_with_plain_arithmetic() {
    for_each_case(|_, fast, plain, values| {
        for a in values {
            let mut scaled = all_packed(values);
            let mut differences = all_packed(values);
            fast.scale(&mut scaled, &packed(a));
            fast.sub_scaled(&mut differences, &packed(a), &all_packed(values));
            for (i, b) in values.iter().enumerate() {
                let sum = plain.combine(a, b, Prime::add);
                let difference = plain.combine(a, b, Prime::sub);
                let product = plain.mul(a, b);
                assert_eq!(fast.add(&packed(a), &packed(b)), packed(&sum));
                assert_eq!(fast.sub(&packed(a), &packed(b)), packed(&difference));
                assert_eq!(fast.mul(&packed(a), &packed(b)), packed(&product));
                assert_eq!(scaled[i], packed(&product));
                assert_eq!(differences[i], packed(&plain.combine(b, &product, Prime::sub)));
                assert_eq!(packed(a).compare(&packed(b)), a.compare(b));
            }
            assert_eq!(fast.inverse(&packed(a)), plain.inverse(a).as_ref().map(packed));
        }
    });
}

#[test]
fn long_dot_products_do_not_overflow() {
    for_each_case(|_, fast, plain, values| {
        let largest = vec![values[0].clone(); 2 * fast.f.room + 3];
        for (a, b) in [(&largest[..], &largest[..]), (values, &values[1..]), (&[], values)] {
            assert_eq!(fast.dot(&all_packed(a), &all_packed(b)), packed(&plain.dot(a, b)));
        }
    });
}

#[test]
fn frobenius_agrees_with_plain_arithmetic() {
    for_each_case(|p, fast, plain, values| {
        let x = FiniteValue::from_words(vec![0, 1]);
        let x_to_p = || (1..p).fold(x.clone(), |power, _| plain.mul(&power, &x));
        for k in [0, 1, fast.degree() / 2, fast.degree() - 1] {
            let mut images = all_packed(values);
            fast.frobenius(k, &mut images);
            for (image, mut a) in images.into_iter().zip(values.to_vec()) {
                plain.frobenius(k, &mut a, &x_to_p);
                assert_eq!(image, packed(&a));
            }
        }
    });
}

#[test]
fn ranks_agree_with_those_of_matrices() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for (p, m) in SIZES {
        let field = FiniteField::new(p, m).unwrap();
        for rank in [0, 1, m / 2, m] {
            let mut values = field.random_product(rank, m + 2, 1, rng);
            values.extend([field.zero(), field.random(1, rng)]);
            let matrix = Vector::from_values(&field, values.clone()).to_matrix();
            assert_eq!(field.span_dimension(&values), matrix.rank());
        }
    }
}
