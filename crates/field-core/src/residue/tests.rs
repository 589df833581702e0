//! The kernels against 128-bit arithmetic, on each instruction set that the machine has.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::number::{Integer, Number};

fn instruction_sets() -> Vec<pulp::Arch> {
    let mut sets = vec![pulp::Arch::Scalar, pulp::Arch::new()];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    sets.extend(pulp::x86::V3::try_new().map(pulp::Arch::V3));
    sets
}

/// Runs `check` with sources of residues: random ones, and the extremes of each sign.
fn everywhere(check: impl Fn(Residues, &mut dyn FnMut(usize) -> Vec<f64>)) {
    let largest = descending_primes(2).next().unwrap().prime();
    for arch in instruction_sets() {
        for p in [3, 65537, 8_388_617, largest] {
            let field = Residues { arch, ..Residues::new(p) };
            let top = (p / 2) as f64;
            let mut rng = ChaCha8Rng::seed_from_u64(p);
            let mut sign = 1.0;
            check(field, &mut |n| (0..n).map(|_| field.random(0, &mut rng)).collect());
            check(field, &mut |n| vec![top; n]);
            check(field, &mut |n| {
                sign = -sign;
                vec![sign * top; n]
            });
        }
    }
}

fn plain_dot(field: Residues, pairs: impl Iterator<Item = (f64, f64)>) -> f64 {
    let p = i128::from(field.prime());
    let sum = pairs.map(|(a, b)| a as i128 * b as i128).sum::<i128>().rem_euclid(p);
    (if sum > p / 2 { sum - p } else { sum }) as f64
}

#[test]
fn entrywise_kernels_match_at_every_tail_length() {
    everywhere(|field, draw| {
        for n in 1..=19 {
            let x = draw(n);
            let y = draw(n);
            let c = draw(1)[0];
            let lanes = Lanes { field, count: n };
            let mut scaled = x.clone();
            let mut difference = y.clone();
            field.scale(&mut scaled, &c);
            field.sub_scaled(&mut difference, &c, &x);
            for i in 0..n {
                assert_eq!(scaled[i], plain_dot(field, [(c, x[i])].into_iter()));
                assert_eq!(scaled[i], field.mul(&c, &x[i]));
                assert_eq!(difference[i], plain_dot(field, [(1.0, y[i]), (-c, x[i])].into_iter()));
                assert_eq!(lanes.mul(&x, &y)[i], field.mul(&x[i], &y[i]));
            }
            let expected = (!x.contains(&0.0)).then(|| lanes.one());
            assert_eq!(lanes.inverse(&x).map(|inverse| lanes.mul(&inverse, &x)), expected);
        }
        let mut extremes = [(1i64 << 52) - 1, 1 - (1 << 52), 0].map(|n| n as f64);
        let expected = extremes.map(|n| plain_dot(field, [(n, 1.0)].into_iter()));
        field.reduce(&mut extremes);
        assert_eq!(extremes, expected);
    });
}

#[test]
fn long_sums_match() {
    everywhere(|field, draw| {
        for n in [0, 1, 63, 4096, 4097, 9000] {
            let a = draw(n);
            let b = draw(n);
            assert_eq!(field.dot(&a, &b), plain_dot(field, a.into_iter().zip(b)));
        }
    });
}

#[test]
fn matrix_products_match() {
    everywhere(|field, draw| {
        for (m, k, n) in [(1, 1, 1), (5, 64, 16), (7, 65, 9), (66, 3, 17), (4, 200, 39)] {
            let a = draw(m * k);
            let b = draw(k * n);
            let before = draw(m * n);
            let product = field.product(&a, &b, m, n);
            let mut after = before.clone();
            field.sub_product(&mut after, &a, &b, n);
            for at in 0..m * n {
                let terms = (0..k).map(|l| (a[at / n * k + l], b[l * n + at % n]));
                assert_eq!(product[at], plain_dot(field, terms));
                assert_eq!(after[at], field.sub(&before[at], &product[at]));
            }
        }
    });
}

#[test]
fn short_products_match_on_both_sides_of_their_limit() {
    everywhere(|field, draw| {
        for inner in [1, 64, 65] {
            let limit = 53.0 - field.p.log2() - (inner as f64).log2();
            for bits in [limit - 1e-6, limit + 0.9, limit + 3.0] {
                let top = bits.exp2().floor().min((field.prime() / 2) as f64);
                let a: Vec<f64> = draw(5 * inner).iter().map(|x| x.clamp(-top, top)).collect();
                let b = draw(inner * 11);
                assert_eq!(field.short_product(&a, &b, 11, bits), field.product(&a, &b, 5, 11));
            }
        }
    });
}

#[test]
fn moore_matrices_of_square_roots_match_their_kronecker_product() {
    everywhere(|field, draw| {
        for (count, is_inverse, last) in [(4, false, 1), (7, true, 1), (5, false, 3), (5, true, 2)]
        {
            let factor =
                |s: f64| if is_inverse { vec![1.0, 1.0, s, -s] } else { vec![1.0, s, 1.0, -s] };
            let mut factors: Vec<_> = draw(count).into_iter().map(factor).collect();
            factors.push(draw(last * last));
            let mut product = kronecker::Kronecker::default();
            for factor in &factors {
                product.push(&field, factor.clone());
            }
            let entry = |mut i: usize, mut j: usize| {
                let mut entry = 1.0;
                for factor in &factors {
                    let n = factor.len().isqrt();
                    entry = field.mul(&entry, &factor[i % n * n + j % n]);
                    i /= n;
                    j /= n;
                }
                entry
            };
            let size = last << count;
            let vectors = draw(2 * size);
            for transposed in [false, true] {
                let mut found = vectors.clone();
                product.apply(&field, &mut found, transposed);
                for (at, &x) in found.iter().enumerate() {
                    let i = at % size;
                    let row = (0..size).map(|j| if transposed { entry(j, i) } else { entry(i, j) });
                    assert_eq!(x, plain_dot(field, row.zip(vectors[at - i..].iter().copied())));
                }
            }
        }
    });
}

#[test]
fn symmetric_products_match() {
    everywhere(|field, draw| {
        for (n, k) in [(1, 1), (9, 3), (70, 67)] {
            let a = draw(n * k);
            let mut plain = vec![1.0; n * n];
            let mut halved = vec![1.0; n * n];
            field.sub_product(&mut plain, &a, &transpose(&a, n, k), n);
            field.sub_symmetric(&mut halved, &a, &transpose(&a, n, k), n);
            assert_eq!(halved, plain);
        }
    });
}

#[test]
fn twisted_sums_match_for_local_and_scattered_permutations() {
    let xor: fn(usize, usize) -> usize = |g, l| g ^ l;
    let shift: fn(usize, usize) -> usize = |g, l| (g + l) % 48;
    let runs: fn(usize, usize) -> usize = |g, l| (g + l) % 16 + (g / 16 + l / 16) % 3 * 16;
    everywhere(|field, draw| {
        for (n, action) in [
            (32, xor),
            (4, xor),
            (48, shift),
            (48, runs),
            (15, |g, l| (g + l) % 5 + (g / 5 + l / 5) % 3 * 5),
        ] {
            let table = (0..n * n).map(|at| action(at / n, at % n) as u16).collect();
            let group = Permutations::new(table, n);
            let lanes = Lanes { field, count: n };
            let pairs: Vec<_> = (0..130).map(|_| (draw(n), draw(n))).collect();
            let terms: Vec<_> = pairs.iter().enumerate().map(|(g, (a, b))| (a, g % n, b)).collect();
            let x = draw(n);
            let c = draw(n);
            let mut y = draw(n);
            let image = |g, x: &[f64]| (0..n).map(|l| x[action(g, l)]).collect::<Vec<_>>();
            let difference = lanes.sub(&y, &lanes.mul(&c, &image(n - 1, &x)));
            assert_eq!(lanes.image(&group, 3, &x), image(3, &x));
            lanes.sub_twisted(&group, &mut y, &c, n - 1, &x);
            assert_eq!(y, difference);
            let lane = |l| plain_dot(field, terms.iter().map(|(a, g, b)| (a[l], b[action(*g, l)])));
            assert_eq!(lanes.twisted_dot(&group, &terms), (0..n).map(lane).collect::<Vec<_>>());
        }
    });
}

#[test]
fn hankel_products_match_with_and_without_padding() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for (arch, n) in instruction_sets().into_iter().flat_map(|arch| [(arch, 256), (arch, 601)]) {
        let shape = Hankel::shape(n).unwrap();
        let field = Residues { arch, ..descending_primes(2 * shape.0 as u64).next().unwrap() };
        let mut roots =
            (2..).map(|x| field.pow(&f64::from(x), (field.prime() - 1) / shape.0 as u64));
        let omega = roots.find(|x| (1..shape.0).all(|e| field.pow(x, e as u64) != 1.0)).unwrap();
        let [h, x] = [n, 6 * n].map(|n| (0..n).map(|_| field.random(0, rng)).collect::<Vec<_>>());
        let mut y = x.clone();
        Hankel::new(&field, &h, shape, omega).apply(&field, &mut y, 3);
        for (at, &y) in y.iter().enumerate() {
            let first = at / (3 * n) * 3 * n + at % 3;
            let l = at / 3 % n;
            assert_eq!(y, plain_dot(field, (0..n).map(|j| (h[(l + j) % n], x[first + 3 * j]))));
        }
    }
}

#[test]
fn a_rank_that_hides_from_the_corner_is_found() {
    let field = descending_primes(2).next().unwrap();
    for hidden in [0, 29, 30 * 29, 30 * 30 - 1] {
        let mut matrix = vec![1.0; 30 * 30];
        matrix[hidden] = 2.0;
        assert_eq!(likely_pivots(&field, &matrix, 30, 5).len(), 2);
    }
}

#[test]
fn reconstruction_outlives_wrong_residues() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let fractions = [(0, 1), (-22, 7), (1 << 40, 999_983), (5, 1)];
    let expected =
        fractions.map(|(a, b): (i64, i64)| Number::new(vec![a.into()], Integer::from(b)));
    let mut lift = Lift::default();
    let mut found = None;
    for (k, field) in descending_primes(2).take(12).enumerate() {
        let residue =
            |(a, b)| field.mul(&field.integer(a), &field.inverse(&field.integer(b)).unwrap());
        let wrong = |_| field.integer(rng.random());
        lift.push(field, if k < 3 { fractions.map(wrong) } else { fractions.map(residue) }.into());
        found = lift.fractions(1).or(found);
    }
    assert_eq!(found.unwrap(), expected);
}
