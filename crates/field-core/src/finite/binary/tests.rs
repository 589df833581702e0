//! Every kernel, on every instruction set of this machine, against arithmetic bit by bit.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{InstructionSet, Long, Short, Wide, pack, sum};
use crate::FiniteValue;

fn plain_product(a: &FiniteValue, b: &FiniteValue, modulus: &[u64]) -> FiniteValue {
    let m = modulus.len() - 1;
    let bit =
        |a: &FiniteValue, i: usize| a.words().get(i / 64).map_or(0, |word| word >> (i % 64) & 1);
    let b: Vec<u64> = (0..m).map(|j| bit(b, j)).collect();
    let mut product = vec![0; 2 * m];
    for i in (0..m).filter(|&i| bit(a, i) == 1) {
        for (c, b) in product[i..].iter_mut().zip(&b) {
            *c ^= b;
        }
    }
    for i in (0..m).rev() {
        if product[i + m] == 1 {
            for (c, f) in product[i..].iter_mut().zip(modulus) {
                *c ^= f;
            }
        }
    }
    FiniteValue::from_words(pack(&product))
}

/// Moduli, reducible ones too, each with the value of all ones, random values, and 0.
fn cases(degrees: &[usize]) -> Vec<(Vec<u64>, Vec<FiniteValue>)> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut cases = vec![];
    for &m in degrees {
        let mut random = || (0..m).map(|_| rng.random_range(0..2)).collect::<Vec<u64>>();
        let ones_below = |n: usize| (0..m).map(|i| u64::from(i < n)).collect::<Vec<u64>>();
        // The tails of m − 64 and m − 63 bits lie on either side of the sparse shape.
        // For two lanes, those of 64 and 65 bits do.
        let lengths = [2, 64, 65, m.saturating_sub(64), m.saturating_sub(63), m];
        for tail in lengths.map(ones_below).into_iter().chain([random()]) {
            let mut values = vec![vec![1; m]; 2];
            values.extend((0..7).map(|_| random()).chain([vec![]]));
            let values = values.iter().map(|bits| FiniteValue::from_words(pack(bits))).collect();
            cases.push(([tail, vec![1]].concat(), values));
        }
    }
    cases
}

fn total(values: &[FiniteValue]) -> FiniteValue {
    values.iter().fold(FiniteValue::constant(0), |total, a| sum(&total, a))
}

/// A kernel's run on the first n values of a list.
struct Prefix<'a> {
    set: InstructionSet,
    f: &'a [u64],
    n: usize,
}

impl Prefix<'_> {
    /// The kernel turns those of `start` into those of `end`, and leaves the others.
    fn check(
        &self,
        start: &[FiniteValue],
        end: &[FiniteValue],
        kernel: impl Fn(&mut [FiniteValue]),
    ) {
        let Prefix { set, f, n } = *self;
        let mut values = start.to_vec();
        kernel(&mut values[..n]);
        assert_eq!(values, [&end[..n], &start[n..]].concat(), "{set:?} {f:?} {n}");
    }
}

#[test]
fn short_kernels_agree_with_plain_arithmetic() {
    for (f, values) in cases(&[2, 8, 33, 63, 64, 65, 96, 127, 128]) {
        let x = &values[..9];
        let y = &values[1..];
        let c = &values[0];
        let products: Vec<_> = x.iter().zip(y).map(|(x, y)| plain_product(x, y, &f)).collect();
        let scaled: Vec<_> = x.iter().map(|x| plain_product(c, x, &f)).collect();
        let sums: Vec<_> = scaled.iter().zip(y).map(|(a, b)| sum(a, b)).collect();
        let mut powers = vec![x.to_vec()];
        for k in 1..(f.len() - 1).min(10) {
            powers.push(powers[k - 1].iter().map(|a| plain_product(a, a, &f)).collect());
        }
        for set in InstructionSet::available() {
            let short = Short::new(&f, set);
            let long = Long::new(&f, set);
            for n in 0..=9 {
                let case = Prefix { set, f: &f, n };
                assert_eq!(short.dot(&x[..n], &y[..n]), total(&products[..n]), "{set:?} {f:?}");
                case.check(x, &scaled, |values| short.scale(values, c));
                case.check(y, &sums, |values| short.add_scaled(values, c, &x[..n]));
                for (k, power) in powers.iter().enumerate() {
                    case.check(x, power, |values| short.frobenius(k, values));
                }
                assert_eq!(short.rank(&values[..=n]), long.rank(&values[..=n]));
                assert_eq!(short.inverse(&values[n]), long.inverse(&values[n]));
            }
            (0..9).for_each(|i| assert_eq!(short.mul(&x[i], &y[i]), products[i]));
        }
    }
}

#[test]
fn wide_kernels_agree_with_plain_arithmetic() {
    for (f, values) in cases(&[129, 130, 181, 191, 192, 193, 255, 256]) {
        let x = &values[..9];
        let y = &values[1..];
        let c = &values[0];
        let products: Vec<_> = x.iter().zip(y).map(|(x, y)| plain_product(x, y, &f)).collect();
        let scaled: Vec<_> = x.iter().map(|x| plain_product(c, x, &f)).collect();
        let sums: Vec<_> = scaled.iter().zip(y).map(|(a, b)| sum(a, b)).collect();
        let squares: Vec<_> = x.iter().map(|x| plain_product(x, x, &f)).collect();
        for set in InstructionSet::available() {
            let wide = Wide::new(&f, set);
            for n in 0..=9 {
                let case = Prefix { set, f: &f, n };
                assert_eq!(wide.dot(&x[..n], &y[..n]), total(&products[..n]), "{set:?} {f:?}");
                case.check(x, &scaled, |values| wide.scale(values, c));
                case.check(y, &sums, |values| wide.add_scaled(values, c, &x[..n]));
                case.check(x, &squares, |values| wide.frobenius(1, values));
            }
            for i in 0..9 {
                assert_eq!(wide.mul(&x[i], &y[i]), products[i], "{set:?} {f:?}");
                assert_eq!(Wide::add(&x[i], &y[i]), sum(&x[i], &y[i]));
            }
        }
    }
}

#[test]
fn wide_powers_inverses_and_ranks_agree_with_those_of_any_length() {
    for (f, mut values) in cases(&[129, 192, 193, 256]) {
        let m = f.len() - 1;
        // Monomials make the longest shifts in Euclid's algorithm.
        for degree in [0, 1, 64, 127, 128, m - 1] {
            values.push(FiniteValue::from_words(pack(&[vec![0; degree], vec![1]].concat())));
        }
        values.push(total(&values));
        let long = Long::new(&f, InstructionSet::fastest());
        for set in InstructionSet::available() {
            let wide = Wide::new(&f, set);
            for k in [0, 7, 8, m - 1] {
                let mut images = values.clone();
                let mut expected = values.clone();
                wide.frobenius(k, &mut images);
                long.frobenius(k, &mut expected);
                assert_eq!(images, expected, "{set:?} {f:?} {k}");
            }
            for (n, a) in values.iter().enumerate() {
                assert_eq!(wide.inverse(a), long.inverse(a), "{f:?} {a:?}");
                assert_eq!(wide.rank(&values[..=n]), long.rank(&values[..=n]));
            }
        }
    }
}

#[test]
fn long_kernels_agree_with_plain_arithmetic() {
    for (f, values) in cases(&[129, 191, 192, 193, 256, 257, 512]) {
        let x = &values[..9];
        let y = &values[1..];
        let products: Vec<_> = x.iter().zip(y).map(|(x, y)| plain_product(x, y, &f)).collect();
        for set in InstructionSet::available() {
            let long = Long::new(&f, set);
            assert_eq!(long.dot(x, y), total(&products), "{set:?} {f:?}");
            for a in &values {
                assert_eq!(long.mul(a, a), plain_product(a, a, &f), "{set:?} {f:?}");
            }
        }
    }
}
