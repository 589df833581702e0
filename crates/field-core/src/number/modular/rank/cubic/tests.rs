//! The steps of the proof, each alone. In ordinary use a wrong bound would never show, since a greater rank
//! is nearly always caught before.

use num_bigint::BigInt;
use rand::{Rng, SeedableRng, rngs::StdRng};

use super::*;
use crate::residue::{descending_primes, is_prime};
use crate::{Matrix, NumberField};

type Rationals = Matrix<NumberField>;

fn rows_of(matrix: &Rationals) -> Vec<Number> {
    (0..matrix.rows()).map(|i| Number::concatenate(matrix.row_values(i), 1)).collect()
}

fn entry_bits(matrix: &Rationals) -> f64 {
    matrix.values().iter().map(|x| x.numerators()[0].log2()).fold(0.0, f64::max) + 1e-9
}

fn large_prime() -> Residues {
    descending_primes(2).nth(7).unwrap()
}

fn tiny_primes() -> impl Iterator<Item = Residues> {
    (3..).filter(|&p| is_prime(p)).map(Residues::new)
}

/// A product of two random factors, and a block in its first r columns if they are independent.
fn product(side: usize, rank: usize, height: u64, rng: &mut StdRng) -> Rationals {
    let q = NumberField::rationals();
    Matrix::random(&q, side, rank, height, rng) * Matrix::random(&q, rank, side + 1, height, rng)
}

fn bordering_minors(matrix: &Rationals, block: &Bordered<'_>) -> Vec<BigInt> {
    let mut minors = Vec::new();
    for i in complement(&block.rows, matrix.rows()) {
        for j in complement(&block.columns, matrix.columns()) {
            let rows = [&block.rows[..], &[i]].concat();
            let columns = [&block.columns[..], &[j]].concat();
            let minor = matrix
                .with_columns(&columns)
                .transpose()
                .with_columns(&rows)
                .determinant()
                .unwrap();
            minors.push(minor.value().numerators()[0].big().into_owned());
        }
    }
    minors
}

/// The denominator of a true kernel vector, whose entries outside `pivots` are integers, in lowest terms.
fn true_divisor(matrix: &Rationals, pivots: &[usize], rng: &mut StdRng) -> Integer {
    let kernel = matrix.kernel();
    let vector = Matrix::random(matrix.field(), 1, kernel.rows(), 9, rng) * kernel;
    let others = complement(pivots, matrix.columns());
    let outside = Number::concatenate(vector.with_columns(&others).values(), 1);
    let inside = Number::concatenate(vector.with_columns(pivots).values(), 1);
    inside.times(outside.denominator(), &Integer::ONE).denominator().clone()
}

/// A matrix of rank r + 1 whose bordering minors are multiples of the first tiny primes, and a block of r.
fn deceptive(r: usize, height: u64, rng: &mut StdRng) -> Option<Rationals> {
    let hidden = crate::Element::integer(
        &NumberField::rationals(),
        [1, 3 * 5 * 7 * 11 * 13][rng.random_range(0..2)],
    );
    let extra = product(r + 3, 1, 1, rng).scaled(&hidden).unwrap();
    // The further rank lies outside the block's rows and columns, or everywhere.
    let corner = rng.random::<bool>();
    let keep = |i: usize, j: usize| !corner || (i >= r && j >= r);
    let extra = Matrix::from_fn(extra.field(), r + 3, r + 4, |i, j| {
        if keep(i, j) { extra[(i, j)].clone() } else { Number::ZERO }
    });
    let matrix = product(r + 3, r, height, rng) + extra;
    (matrix.rank() == r + 1 && matrix.block(0..r, 0..r).unwrap().rank() == r).then_some(matrix)
}

/// Checks steps 1 to 3 on matrices of rank r + 1, with the bound made smaller by `shave` bits. Returns how
/// many matrices contradict the proof.
fn contradictions(shave: f64) -> usize {
    let rng = &mut StdRng::seed_from_u64(1);
    let mut count = 0;
    for trial in 0..300 {
        let r = 1 + trial % 6;
        let Some(matrix) = deceptive(r, [2, 9, 1 << 40][trial / 6 % 3], rng) else { continue };
        let rows = rows_of(&matrix);
        let block = Bordered::new(
            &rows,
            matrix.columns(),
            entry_bits(&matrix),
            &Vec::from_iter(0..r),
            large_prime(),
        );
        let a = true_divisor(&matrix, &block.columns, rng);
        let b = true_divisor(&matrix.transpose(), &block.rows, rng);
        let bound = block.bound() - shave;

        let minors = bordering_minors(&matrix, &block);
        let divisor = (&a * &b).big().into_owned();
        assert!(minors.iter().all(|minor| minor % &divisor == BigInt::ZERO));
        let is_exceeded = minors.into_iter().any(|minor| Integer::from(minor).log2() > bound);
        let left = bits_of_quotient(bound, &a, &b);
        count += usize::from(is_exceeded || block.complement_vanishes(left, tiny_primes()));
    }
    count
}

#[test]
fn every_bordering_minor_is_a_multiple_within_the_bound() {
    assert_eq!(contradictions(0.0), 0);
}

#[test]
fn a_bound_that_is_too_small_is_caught() {
    assert!(contradictions(4.0) > 0);
}

#[test]
fn the_bound_holds_whatever_the_floats_suggest() {
    let rng = &mut StdRng::seed_from_u64(2);
    for _ in 0..50 {
        let Some(matrix) = deceptive(4, 1 << 30, rng) else { continue };
        let rows = rows_of(&matrix);
        let block = Bordered::new(
            &rows,
            matrix.columns(),
            entry_bits(&matrix),
            &[0, 1, 2, 3],
            large_prime(),
        );
        let mut wild = |i: usize| match (i / 4).cmp(&(i % 4)) {
            std::cmp::Ordering::Less => 0.0,
            std::cmp::Ordering::Equal => 1.0,
            _ => [0.0, -1e-9, 3.7, 1e17, 1e300, f64::NAN][rng.random_range(0..6)],
        };
        let bound = block.bound_with(&Vec::from_iter((0..16).map(&mut wild)));
        assert!(
            bordering_minors(&matrix, &block)
                .into_iter()
                .all(|minor| Integer::from(minor).log2() <= bound)
        );
    }
}

/// In floats the first two rows differ in one entry only, which hides a factor 2²⁶ of the minor.
#[test]
fn the_bound_allows_for_what_the_floats_round_away() {
    let text = "2^80, 2^80, 0, 0\n2^80, 2^80 + 2^26, 1, 0\n0, 0, 1, 0\n0, 0, 0, 2^80";
    let document = crate::files::Document::parse(text).unwrap();
    let matrix = document.matrix(&NumberField::rationals()).unwrap();
    let rows = rows_of(&matrix);
    let block = Bordered::new(&rows, 4, entry_bits(&matrix), &[0, 1, 2], large_prime());
    assert_eq!(bordering_minors(&matrix, &block), [BigInt::from(1) << 186]);
    assert!(block.bound() >= 186.0);
}

/// One entry is off by a product of tiny primes. The spare rows and columns often miss it, and then only
/// step 3 can find it.
#[test]
fn one_wrong_entry_outlasts_the_first_two_steps() {
    let rng = &mut StdRng::seed_from_u64(5);
    let primes = tiny_primes().take(30).map(|field| Integer::from(field.prime() as i64));
    let hidden = primes.fold(Integer::ONE, |product, p| &product * &p);
    let mut missed = 0;
    for _ in 0..40 {
        let low = product(40, 6, 9, rng);
        let matrix = Matrix::from_fn(low.field(), 40, 41, |i, j| match (i, j) {
            (20, 30) => low[(i, j)].add_signed(&Number::whole(hidden.clone()), 1),
            _ => low[(i, j)].clone(),
        });
        let rows = rows_of(&matrix);
        let block =
            Bordered::new(&rows, 41, entry_bits(&matrix), &Vec::from_iter(0..6), large_prime());
        let Rest::Bits(left) = block.rest() else { continue };
        missed += 1;
        assert!(left >= hidden.log2() && !block.complement_vanishes(left, tiny_primes()));

        let determinant = matrix.block(0..6, 0..6).unwrap().determinant().unwrap();
        let determinant = determinant.value().numerators()[0].big().into_owned();
        if let Some((a, b)) =
            block.right_divisor(block.bound()).zip(block.left_divisor(block.bound()))
        {
            assert_eq!(determinant * &*hidden.big() % &*(&a * &b).big(), BigInt::ZERO);
        }
    }
    assert!(missed > 0);
}

#[test]
fn a_greater_rank_everywhere_leaves_no_kernel_vector() {
    let matrix = product(20, 7, 9, &mut StdRng::seed_from_u64(6));
    let rows = rows_of(&matrix);
    let block = Bordered::new(&rows, 21, entry_bits(&matrix), &Vec::from_iter(0..6), large_prime());
    let exceptions = (0..9).filter(|_| matches!(block.rest(), Rest::Bits(_))).count();
    assert!(exceptions <= 1, "random weights rarely cancel");
}

#[test]
fn a_dense_matrix_leaves_few_bits() {
    let rng = &mut StdRng::seed_from_u64(3);
    for (height, most) in [(9, 80.0), (1 << 33, 140.0)] {
        let matrix = product(60, 30, height, rng);
        let rows = rows_of(&matrix);
        for field in [large_prime(), Residues::new(10_007)] {
            let block = Bordered::new(
                &rows,
                matrix.columns(),
                entry_bits(&matrix),
                &Vec::from_iter(0..30),
                field,
            );
            let Rest::Bits(left) = block.rest() else { panic!("no divisors") };
            assert!(left < most && block.complement_vanishes(left, block.best_primes()), "{left}");
        }
    }
}

#[test]
fn factors_of_unlike_length_leave_few_bits() {
    let q = NumberField::rationals();
    let rng = &mut StdRng::seed_from_u64(4);
    let matrix = Matrix::random(&q, 40, 20, 2, rng) * Matrix::random(&q, 20, 40, 1 << 30, rng);
    let rows = rows_of(&matrix);
    let block =
        Bordered::new(&rows, 40, entry_bits(&matrix), &Vec::from_iter(0..20), large_prime());
    assert!(matches!(block.rest(), Rest::Bits(left) if left < 100.0));
}

#[test]
fn a_vector_that_is_wrong_in_one_digit_is_not_in_the_kernel() {
    let long: Integer = BigInt::from(7).pow(40).into();
    let entries = [long.clone(), Integer::from(-3i64)];
    let strip = Strip::new([1, 2], &[0], &[0], |_, j| &entries[j]);
    let factor: Integer = BigInt::from(-11).pow(51).into();
    let vector = [&factor * &3i64.into(), &factor * &long];
    assert!(strip.annihilates(&vector, long.log2()));
    for bit in 0..330 {
        let wrong = &vector[1] + &Integer::from(BigInt::from(1) << bit);
        assert!(!strip.annihilates(&[vector[0].clone(), wrong], long.log2()));
    }
}
