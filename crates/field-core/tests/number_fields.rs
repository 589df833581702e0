//! Laws of number fields and of their linear algebra, and the refusal of false fields.

use field_core::num_rational::BigRational;
use field_core::{Element, Error, Extension, Field, Matrix, NumberField, Ring, Vector};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

const FIELDS: &[&str] = &[
    "Q",
    "Q(sqrt(2), sqrt(-3), sqrt(5/7))",
    "type(3,2,1)",
    "type(5)",
    "Q(a = period(1009,3), b = sqrt(2))",
    "Q(zeta15)",
    "Q(zeta16)",
    "Q(zeta2, zeta6)",
    "Q(zeta9, period(5,2))",
    "Q(zeta3, sqrt(2), 5^(1/3))/Q(zeta3)",
    "Q(w = zeta3, (2 + w/3)^(1/6))/Q(w)",
    "Q(zeta4, zeta3, (1 + 2*zeta4)^(1/4))/Q(zeta4)",
    "Q(zeta11, sqrt(2 + zeta11), sqrt(3 - zeta11))/Q(zeta11)",
    "Q(zeta3, 2^(1/3))",
    "Q(2^(1/4), zeta4)",
    "Q(zeta3, (-2/5)^(1/6))",
    "Q[x]/(8*x^3 - 6*x + 1; 2*x^2 - 1)",
    "Q[x]/(x^8 - 12*x^6 + 36*x^4 - 36*x^2 + 9; -1/3*x^7 + 10/3*x^5 - 5*x^3 - x, -2/3*x^7 + 22/3*x^5 - 17*x^3 + 10*x)",
];

fn field(text: &str) -> NumberField {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn refusal(text: &str) -> String {
    text.parse::<NumberField>().unwrap_err().to_string()
}

/// The product by the definition, one entry at a time.
fn plain_product(a: &Matrix<NumberField>, b: &Matrix<NumberField>) -> Matrix<NumberField> {
    let f = a.field();
    let entry =
        |i, j| (0..a.columns()).fold(f.zero(), |s, k| f.add(&s, &f.mul(&a[(i, k)], &b[(k, j)])));
    Matrix::from_fn(f, a.rows(), b.columns(), entry)
}

/// A random matrix with a different denominator in each entry.
fn fractions(
    f: &NumberField,
    rows: usize,
    columns: usize,
    height: u64,
    rng: &mut ChaCha8Rng,
) -> Matrix<NumberField> {
    let whole = Matrix::random(f, rows, columns, height, rng);
    let over = |n: usize| f.inverse(&f.integer(1 + n as i64 % 7)).unwrap();
    Matrix::from_fn(f, rows, columns, |i, j| f.mul(&whole[(i, j)], &over(i + 3 * j)))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn elements_obey_the_laws_of_a_galois_field(seed: u64, height in prop::sample::select(vec![9, u64::MAX])) {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        for f in FIELDS.iter().map(|text| field(text)) {
            let [a, b, c] = [0, 1, 2].map(|j| fractions(&f, 1, 3, height, rng).get(0, j).unwrap());
            prop_assert_eq!(&a * &b, &b * &a);
            prop_assert_eq!((&a * &b) * &c, &a * (&b * &c));
            prop_assert_eq!(&a * (&b - &c), &a * &b - &a * &c);
            prop_assert_eq!(&a * Element::integer(&f, 1), a.clone());
            prop_assert!(b.is_zero() || (&a / &b) * &b == a);
            prop_assert_eq!(&f.element(&a.to_string())?, &a);
            prop_assert_eq!(&Element::from_coordinates(&f, &a.coordinates())?, &a);
            prop_assert_eq!(&field(&f.to_string()), &f);
            for i in 0..f.generator_count() {
                let theta = |x: &Element<_>| x.automorphism(i).unwrap();
                prop_assert_eq!(theta(&(&a * &b + &c)), theta(&a) * theta(&b) + theta(&c));
                prop_assert_eq!(theta(&a).trace(), a.trace());
            }
            let matrix = a.multiplication_matrix();
            prop_assert_eq!(a.norm(), matrix.determinant()?);
            prop_assert_eq!(a.trace(), matrix.dot(&Matrix::identity(f.base(), f.degree()))?);
        }
    }

    #[test]
    fn linear_algebra_finds_a_planted_rank(seed: u64, rank in 0..4usize, height in prop::sample::select(vec![9, 1 << 50])) {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        for f in FIELDS.iter().map(|text| field(text)).filter(|f| f.degree() * f.base().degree() <= 12) {
            let factor = |n: usize, rng: &mut _| Matrix::identity(&f, rank).stack(&fractions(&f, n - rank, rank, height, rng));
            let u = factor(5, rng)?;
            let v = factor(4, rng)?.transpose();
            let a = &u * &v;
            prop_assert_eq!(&a, &plain_product(&u, &v));
            prop_assert_eq!((a.rank(), a.echelon()), (rank, v));
            prop_assert!(a.kernel().rank() == 4 - rank && (&a * a.kernel().transpose()).is_zero());
            let b = &a * fractions(&f, 4, 2, 9, rng);
            prop_assert_eq!(&a * a.solve(&b)?, b);
            let x = fractions(&f, 3, 3, height, rng);
            let y = fractions(&f, 3, 3, 9, rng);
            prop_assert_eq!((&x * &y).determinant()?, x.determinant()? * y.determinant()?);
            prop_assert!(x.rank() < 3 || plain_product(&x, &x.inverse()?) == Matrix::identity(&f, 3));
        }
    }
}

#[test]
fn dual_bases_are_dual() {
    for f in FIELDS.iter().map(|text| field(text)) {
        let basis = Vector::basis(&f);
        for (i, dual) in basis.dual_basis().unwrap().iter().enumerate() {
            for (j, b) in basis.iter().enumerate() {
                assert_eq!(
                    dual.trace_form(&b).unwrap(),
                    Element::integer(f.base(), (i == j).into())
                );
            }
        }
    }
}

#[test]
fn large_ranks_and_determinants_are_exact() {
    let q = field("Q");
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    for f in [q.clone(), field("Q(zeta5)")] {
        let a = Matrix::random(&f, 70, 37, 9, rng) * Matrix::random(&f, 37, 90, 9, rng);
        assert_eq!(a.rank(), 37);
    }
    let hilbert =
        Matrix::from_fn(&q, 8, 8, |i, j| q.inverse(&q.integer((i + j + 1) as i64)).unwrap());
    assert_eq!(hilbert.determinant().unwrap().to_string(), "1/365356847125734485878112256000000");
    let swapped = Matrix::from_integers(&q, &[[0, 1], [1, 0]]).unwrap();
    assert_eq!(swapped.determinant().unwrap().to_string(), "-1");
    assert_eq!(Matrix::zero(&q, 2, 2).inverse(), Err(Error::Singular));
    assert_eq!(Matrix::zero(&q, 0, 3).kernel(), Matrix::identity(&q, 3));
}

#[test]
fn long_fractions_reduce_as_in_num_rational() {
    let q = field("Q");
    let power = |base: i32, n| BigRational::from_integer(base.into()).pow(n);
    let expected = (power(7, 300) + power(2, 0)) * power(6, 200)
        / (power(10, 150) * (power(3, 400) - power(2, 0)));
    let found = q.element("((7^300 + 1)*6^200)/(10^150*(3^400 - 1))").unwrap();
    assert_eq!(found.to_rational().unwrap(), expected);
    assert_eq!(Element::from_rational(&q, &expected).unwrap(), found);
}

#[test]
fn conventions_are_those_of_the_manual() {
    let image =
        |f: &str, i, x: &str| field(f).element(x).unwrap().automorphism(i).unwrap().to_string();
    assert_eq!(field("type(2,3,4)").to_string(), "Q(period(3,2), period(7,3), period(5,4))");
    assert_eq!(image("type(3)", 0, "period(7,3)"), "period(7,3,1)");
    assert_eq!(image("type(3,2)", 0, "-2/3"), "-2/3");
    assert_eq!(image("Q(zeta7)", 0, "zeta7"), "zeta7^3");
    assert_eq!(image("Q(zeta16)", 1, "zeta16"), "zeta16^5");
    assert_eq!(image("Q(zeta15)", 1, "zeta15"), "zeta15^7");
    assert_eq!(image("Q(zeta3, 2^(1/3))", 1, "2^(1/3)"), "zeta3*2^(1/3)");
    assert_eq!(image("Q(zeta3, a = 2^(1/6))/Q(zeta3)", 0, "a"), "a + zeta3*a");
    assert_eq!(field("Q(zeta40)").abelian_type(), Some(vec![2, 2, 4]));
    // η₀ = ζ + ζ⁶ has the minimal polynomial x³ + x² − 2x − 1.
    assert!(field("Q(a = period(7,3))").element("a^3 + a^2 - 2*a - 1").unwrap().is_zero());
    assert_eq!(field(" q ( SQRT ( 2 ) , Zeta 3 ) "), field("Q(sqrt(2), zeta3)"));
}

#[test]
fn false_fields_are_refused_with_their_cause() {
    for (text, blamed, cause) in [
        ("Q(sqrt(2), sqrt(3), sqrt(6))", "sqrt(6)", "degree 4, not 8"),
        ("Q(sqrt(9/4))", "sqrt(9/4)", "a square"),
        ("Q(sqrt(0))", "sqrt(0)", "zero"),
        ("Q(zeta3, sqrt(-3))/Q(zeta3)", "sqrt(-3)", "lies in the base field"),
        ("Q(zeta8, sqrt(2))/Q(zeta8)", "sqrt(2)", "lies in the base field"),
        ("Q(zeta4, 9^(1/4))/Q(zeta4)", "9^(1/4)", "degree 2, not 4"),
        ("Q(zeta4, (-4)^(1/4))", "(-4)^(1/4)", "degree 2, not 8"),
        ("Q(zeta8, 2^(1/8))", "2^(1/8)", "degree 16, not 32"),
        ("Q(zeta3, 2^(1/3), 4^(1/3))/Q(zeta3)", "4^(1/3)", "degree 3, not 9"),
        ("Q(period(13,2), sqrt(13))", "sqrt(13)", "already lies"),
        ("Q(zeta7, period(7,3))", "period(7,3)", "already lies"),
        ("Q(zeta9, zeta15)", "zeta15", "adds degree 4, not 8"),
        ("Q(period(7,4))", "period(7,4)", "4 does not divide"),
        ("Q(period(9,2))", "period(9,2)", "not an odd prime"),
        ("Q(2^(1/3))", "2^(1/3)", "zeta3 is missing"),
        ("Q(sqrt(2), sqrt(sqrt(2)))", "sqrt(sqrt(2))", "must lie in Q"),
        ("Q[x]/(x^2-1; -x)", "x^2-1", "reducible"),
        ("Q[x]/(x^2; -x)", "x^2", "reducible"),
        ("Q[x]/(x^2-x; 1)", "x^2-x", "reducible"),
        ("Q[x]/(x^4-2*x^2+9-8*x^2; -x, 3/8*x^3-27/8*x)", "", "Galois field"),
        ("Q[x]/(x^2-2; x+1)", "x+1", "not an automorphism"),
        ("Q[x]/(x^4-2; -x)", "x^4-2", "order 2, not 4"),
        ("Q[x]/(x^2-16799693^2; -x)", "x^2-16799693^2", "reducible"),
        ("Q[x]/(x^4-13*x^2+36; -x, (13*x-x^3)/6)", "x^4-13*x^2+36", "reducible"),
        ("Q(zeta3, zeta9, 2^(1/3), 2^(1/9))", "zeta9", "degree 54, not 324"),
    ] {
        let message = refusal(text);
        assert!(message.starts_with(blamed) && message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn what_is_beyond_a_limit_is_refused() {
    let q = field("Q");
    let nested = format!("{}1{}", "(".repeat(100_000), ")".repeat(100_000));
    for text in
        ["9^9^9^9", "1e999999999", "9^999999999", "(9^9999)^9999", &nested, &"7".repeat(100_001)]
    {
        assert!(q.element(text).unwrap_err().to_string().contains("limit"), "{text:.20}");
    }
    for text in [
        "type(1000,1000)",
        "Q(zeta99999999999999999999)",
        "Q(zeta3, 2^(1/99999999))",
        "Q[x]/(x^100000000; x)",
    ] {
        assert!(refusal(text).contains("limit"), "{text}");
    }
    assert_eq!(field("type(64,64)").degree(), 4096);
}

#[test]
fn two_fields_do_not_mix() {
    let [a, b] = ["Q(sqrt(2))", "Q(sqrt(3))"].map(|text| Element::integer(&field(text), 1));
    assert!(matches!(a.try_add(&b), Err(Error::FieldMismatch { .. })));
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| &a * &b)).is_err());
}

#[test]
fn a_galois_field_is_never_called_false() {
    for text in [
        "Q(sqrt(-3), 2^(1/3))",
        "Q((-1)^(1/4))",
        "Q(sqrt(2+sqrt(2)))",
        "Q(4^(1/4))",
        "Q[x]/(x^4+1; -x)",
    ] {
        assert!(matches!(text.parse::<NumberField>(), Err(Error::Unsupported { .. })), "{text}");
    }
    assert!(refusal("Q(sqrt(-3), 2^(1/3))").contains("write zeta3 for sqrt(-3)"));
}

/// Only 528 primes are 1 modulo both conductors and of full size, and this norm takes more.
#[test]
fn large_periods_leave_primes_enough() {
    let f = field("Q(period(45673,33), period(46853,34))");
    let primes = field_core::internal::Primes::new(&f).random().take(40);
    let all_of = |l: u64| move |p: &u64| p % l == 1;
    let primes: Vec<u64> = primes.map(|splitting| splitting.lanes().field.prime()).collect();
    assert!(!primes.iter().all(all_of(45673)) && !primes.iter().all(all_of(46853)));
    let x = field("Q(a = period(45673,33))").element("a + 2*a_5").unwrap();
    assert_eq!(x.norm(), x.multiplication_matrix().determinant().unwrap());
}

#[test]
fn one_long_entry_changes_the_rank_by_one() {
    let q = field("Q");
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    let mut values =
        (Matrix::random(&q, 20, 5, 9, rng) * Matrix::random(&q, 5, 20, 9, rng)).into_values();
    values[7] = q.element("7^9000").unwrap().value().clone();
    assert_eq!(Matrix::from_values(&q, 20, 20, values).unwrap().rank(), 6);
}
