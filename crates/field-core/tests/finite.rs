//! The laws, defaults and refusals of finite fields.

use std::sync::LazyLock;

use field_core::{Element, Error, Extension, Field, FiniteField, Matrix, Ring, Vector};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn field(text: &str) -> FiniteField {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// 1 + x + … + xᵐ is irreducible if 2 generates the units modulo the prime m + 1.
fn all_ones(m: usize) -> FiniteField {
    FiniteField::with_modulus(2, &vec![1; m + 1]).unwrap()
}

static FIELDS: LazyLock<Vec<FiniteField>> = LazyLock::new(|| {
    let binary = [1, 2, 8, 63, 64, 65, 127, 128, 129, 192, 193, 256, 257, 512]
        .map(|m| FiniteField::new(2, m).unwrap());
    let others = "GF(7); GF(18446744073709551557); GF(18446744073709551557^5); GF(3^7); GF(9);
        GF(251^6); GF(4294967311^3); GF(3^4, x^4+x^3+x^2+x+1); GF(2^12)/GF(8); GF(2^8)/GF(2^8);
        GF(2^128)/GF(2^64); GF(2^132)/GF(2^6, y^6+y^5+1); GF(3^6)/GF(9); GF(5^6)/GF(125);
        GF(3^32); GF(3^33); GF(127^4); GF(127^5); GF(3^34)/GF(9); GF(2^260)/GF(2^130);
        GF(18446744073709551557^4)/GF(18446744073709551557^2)";
    let dense = [60, 100, 130, 210].map(all_ones);
    binary.into_iter().chain(dense).chain(others.split(';').map(field)).collect()
});

fn in_each_field(seed: u64, law: impl Fn(&FiniteField, &mut ChaCha8Rng)) {
    for l in FIELDS.iter() {
        law(l, &mut ChaCha8Rng::seed_from_u64(seed));
    }
}

fn three(l: &FiniteField, rng: &mut ChaCha8Rng) -> [Element<FiniteField>; 3] {
    [(); 3].map(|()| Element::random(l, 0, rng))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 8,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn field_laws(seed: u64, n: i64) {
        in_each_field(seed, |l, rng| {
            let [a, b, c] = three(l, rng);
            let one = Element::integer(l, 1);
            assert_eq!(&a * &b, &b * &a);
            assert_eq!((&a * &b) * &c, &a * (&b * &c));
            assert_eq!(&a * (&b + &c), &a * &b + &a * &c);
            assert_eq!(&a - &b + &b, &a * &one);
            assert!((-&a + &a).is_zero());
            assert_eq!(a.inverse().ok().map(|inverse| inverse * &a), (!a.is_zero()).then_some(one));
            assert_eq!(l.inverse(&l.zero()), None);
            let residue = i128::from(n).rem_euclid(l.characteristic().into());
            assert_eq!(Element::integer(l, n).to_string(), residue.to_string());
        });
    }

    #[test]
    fn frobenius_is_the_power_by_the_order_of_the_base(seed: u64, power in 0..40usize) {
        in_each_field(seed, |l, rng| {
            let a = l.random(0, rng);
            let d = if l.base().variable().is_some() { l.base().degree() } else { 1 };
            let mut images = [a.clone()];
            let p = l.characteristic();
            l.apply_automorphism(0, power, &mut images);
            assert_eq!(images[0], (0..power * d).fold(a, |a, _| l.pow(&a, p)), "{l}");
            let orders = if l.degree() > 1 { vec![l.degree()] } else { vec![] };
            assert_eq!((l.generator_count(), l.abelian_type()), (orders.len(), Some(orders)));
        });
    }

    #[test]
    fn coordinates_are_on_the_power_basis(seed: u64) {
        in_each_field(seed, |l, rng| {
            let a = Element::random(l, 0, rng);
            let [c, d, _] = three(l.base(), rng);
            let embed = |c: &Element<FiniteField>| Element::embed(l, c).unwrap();
            assert_eq!(embed(&(&c * &d + &c)), embed(&c) * embed(&d) + embed(&c));
            assert_eq!(Element::from_coordinates(l, &a.coordinates()).unwrap(), a);
            let lifted = Vector::from_elements(l, a.coordinates().iter().map(|c| embed(&c)));
            assert_eq!(lifted.unwrap().dot(&Vector::basis(l)).unwrap(), a);
            let x = l.variable().unwrap_or(l.one());
            let j = l.degree() - 1;
            assert_eq!(l.basis_value(j), l.pow(&x, j as u64));
        });
    }

    #[test]
    fn trace_and_norm_are_the_sum_and_product_of_the_conjugates(seed: u64) {
        in_each_field(seed, |l, rng| {
            let a = l.random(0, rng);
            let mut sum = a.clone();
            let mut product = a.clone();
            let mut image = a.clone();
            for _ in 1..l.degree() {
                image = l.automorphism(0, &image);
                sum = l.add(&sum, &image);
                product = l.mul(&product, &image);
            }
            assert_eq!((l.embed(&l.trace(&a)), l.embed(&l.norm(&a))), (sum, product), "{l}");
        });
    }

    #[test]
    fn elements_are_read_back(seed: u64) {
        in_each_field(seed, |l, rng| {
            let a = Element::random(l, 0, rng);
            let c = Element::random(l.base(), 0, rng);
            assert_eq!(l.element(&a.to_string()).unwrap(), a);
            assert_eq!(l.base().element(&c.to_string()).unwrap(), c);
            assert_eq!(l.element(&c.to_string()), Element::embed(l, &c));
        });
    }

    #[test]
    fn kernels_agree_with_the_plain_operations(seed: u64, n in 0..12usize) {
        in_each_field(seed, |l, rng| {
            let [x, y] = [(); 2].map(|()| Vector::random(l, n, 0, rng).into_values());
            let c = l.random(0, rng);
            let mut scaled = x.clone();
            let mut difference = y.clone();
            l.scale(&mut scaled, &c);
            l.sub_scaled(&mut difference, &c, &x);
            let mut dot = l.zero();
            for i in 0..n {
                assert_eq!(scaled[i], l.mul(&c, &x[i]), "{l}");
                assert_eq!(difference[i], l.sub(&y[i], &scaled[i]), "{l}");
                dot = l.add(&dot, &l.mul(&x[i], &y[i]));
            }
            assert_eq!(l.dot(&x, &y), dot, "{l}");
        });
    }

    #[test]
    fn rank_agrees_with_the_matrix(seed: u64, rank in 1..70usize, n in 1..90usize) {
        in_each_field(seed, |l, rng| {
            let mix = Matrix::from_fn(l.base(), rank, n, {
                let entries = Vector::random(l.base(), rank * n, 0, rng).into_values();
                move |i, j| entries[i * n + j].clone()
            });
            let word = Vector::random(l, rank, 0, rng).combine(&mix).unwrap();
            assert_eq!(word.rank(), word.to_matrix().rank(), "{l}");
        });
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_is_refused_or_read_back(
        text in r"GF\([0-9](\^[0-6])?(,([x12é(]|x\^[0-4])([-+*/^,][x0-3y)]){0,3})?\)(/GF\([0-9]\))?"
    ) {
        if let Ok(l) = text.parse::<FiniteField>() {
            assert_eq!(field(&l.to_string()), l);
        }
    }
}

#[test]
fn fields_are_read_back_and_told_apart() {
    for (i, l) in FIELDS.iter().enumerate() {
        assert_eq!((&field(&l.to_string()), &field(&l.base().to_string())), (l, l.base()));
        assert!(!FIELDS[..i].contains(l), "{l}");
    }
    for (a, b) in [
        (" gf( 256 ) / GF(2)", "GF(2^8)"),
        ("GF(4^2)", "GF(2**4)"),
        ("GF(340282366920938463463374607431768211456)", "GF(2^128)"),
        ("GF(3^2, 2*T^2 - 1)", "GF(9, x^2+1)"),
        ("GF(7, x+4)/GF(7)", "GF(7^1)"),
    ] {
        assert_eq!(field(a), field(b));
    }
    assert_eq!(field("GF(2^12)/GF(8)").over(4).unwrap(), field("GF(2^12)/GF(16)"));
}

/// The expected values in this test and the next were computed with PARI/GP.
#[test]
fn default_moduli_are_fixed() {
    for (order, modulus) in [
        ("2^8", "x^8 + x^4 + x^3 + x + 1"),
        ("2^64", "x^64 + x^4 + x^3 + x + 1"),
        ("2^127", "x^127 + x + 1"),
        ("2^128", "x^128 + x^7 + x^2 + x + 1"),
        ("2^512", "x^512 + x^8 + x^5 + x^2 + 1"),
        ("3^5", "x^5 + x^3 + x + 1"),
        ("73^2", "x^2 + x + 2"),
        ("251^6", "x^6 + x + 1"),
        ("18446744073709551557^5", "x^5 + x^3 + x^2 + x + 1"),
    ] {
        assert_eq!(field(&format!("GF({order})")).to_string(), format!("GF({order}, {modulus})"));
    }
}

#[test]
fn embeddings_are_fixed() {
    for (text, name, image) in [
        ("GF(2^12)/GF(2^3)", "z3", "x^10 + x^7 + x^5 + x"),
        ("GF(2^12)/GF(2^4)", "z4", "x^3"),
        ("GF(3^6)/GF(3^2)", "z2", "x^5 + x^4 + x^3 + x + 2"),
        ("GF(5^6)/GF(5^3)", "z3", "x^5 + 4*x^4 + 2*x + 1"),
    ] {
        assert_eq!(field(text).element(name).unwrap().to_string(), image);
    }
}

#[test]
fn irreducible_moduli_are_as_many_as_gauss_counts() {
    for (p, m, count) in [(2u64, 10, 99), (2, 7, 18), (3, 6, 116), (5, 3, 40)] {
        let digits = |n: u64| (0..=m).map(|i| n / p.pow(i) % p).collect::<Vec<_>>();
        let accepted = |n: &u64| FiniteField::with_modulus(p, &digits(*n)).is_ok();
        assert_eq!((p.pow(m)..2 * p.pow(m)).filter(accepted).count(), count);
    }
}

#[test]
fn names_have_one_meaning() {
    let l = field("GF(2^4, a^4+a+1)/GF(4, b^2+b+1)");
    assert_eq!(l.element("a + z4 + x + b + z2").unwrap().to_string(), "x");
    assert_eq!(l.element("Mod(t^4, t^4+t+1)").unwrap().to_string(), "x + 1");
    assert!(["x", "a", "z4"].iter().all(|name| l.base().element(name).is_err()));
    assert!(["y", "z3", "Z(2^3)", "Z(3)"].iter().all(|name| l.element(name).is_err()));
    assert!(field("GF(2^4, a^4+a+1)/GF(4, a^2+a+1)").element("a").is_err());
    assert!(["x", "z1"].iter().all(|name| field("GF(7)").element(name).is_err()));
    assert_eq!(field("GF(49)").element("Z(7)").unwrap().to_string(), "3");
    assert_eq!(field("GF(2)").element("Z(2)").unwrap().to_string(), "1");
}

#[test]
fn refusals_name_their_cause() {
    let refusal = |text: &str| text.parse::<FiniteField>().unwrap_err();
    for (text, cause) in [
        ("GF(6^2)", "6 is not prime"),
        ("GF(1)", "1 is not prime"),
        ("GF(2^0)", "at least 1"),
        ("GF(2^8, x^8+x^4+1)", "reducible"),
        ("GF(2^8, x^7+x+1)", "degree 8"),
        ("GF(2^2, 2*x^2+x+1)", "degree 2"),
        ("GF(2^8)/GF(8)", "3 does not divide 8"),
        ("GF(2^8)/GF(3)", "characteristics differ"),
        ("GF(8, x^3+x+1)/GF(8, x^3+x^2+1)", "one modulus"),
    ] {
        let error = refusal(text);
        assert!(matches!(error, Error::FalseField { .. }), "{error}");
        assert!(error.to_string().contains(cause), "{error}");
    }
    let large = "GF(2^100000000); GF(4^99999999999999999999999); GF(3^257); GF(65537^256);
        GF(2^4097); GF(18446744073709551629); GF(2^2048)/GF(4); GF(3^66)/GF(9); GF(4, (x+1)^9999999)";
    for text in large.split(';') {
        assert!(matches!(refusal(text), Error::Limit { .. }), "{text}");
    }
    for text in ["", "GF()", "GF(2^-1)", "GF(2 3)", "GF(4, x^2+y)", "GF(4)/GF(2)/GF(2)", "Q"] {
        assert!(matches!(refusal(text), Error::Syntax { .. }), "{text}");
    }
}

/// Small cases from Lübeck's list, by both searches.
#[test]
fn conways_polynomials_are_the_known_ones() {
    for (order, modulus) in [
        ("2^6", "x^6 + x^4 + x^3 + x + 1"),
        ("2^9", "x^9 + x^4 + 1"),
        ("2^16", "x^16 + x^5 + x^3 + x^2 + 1"),
        ("2^127", "x^127 + x + 1"),
        ("3^6", "x^6 + 2*x^4 + x^2 + 2*x + 2"),
        ("7^2", "x^2 + 6*x + 3"),
    ] {
        assert_eq!(
            field(&format!("GF({order}, conway)")).to_string(),
            format!("GF({order}, {modulus})")
        );
    }
    assert!(matches!(FiniteField::conway(2, 128), Err(Error::Unsupported { .. })));
}

#[test]
fn conways_subfields_embed_by_the_norm() {
    for (p, m, d) in [(2u64, 12u32, 4u32), (2, 12, 6), (2, 30, 10), (3, 6, 2), (5, 6, 3)] {
        let l = field(&format!("GF({p}^{m}, conway)/GF({p}^{d}, conway)"));
        let norm = l.element("x").unwrap().pow((p.pow(m) - 1) / (p.pow(d) - 1));
        assert_eq!(l.element(&format!("z{d}")).unwrap(), norm);
        assert_eq!(field(&l.to_string()), l);
    }
    let [least, other] = ["", ", z2 = x^10"].map(|root| field(&format!("GF(2^4)/GF(4{root})")));
    assert!(least != other && least == field("GF(2^4)/GF(4, z2 = x^5)"));
    assert!("GF(2^4)/GF(4, z2 = x)".parse::<FiniteField>().is_err());
}

#[test]
fn every_power_of_frobenius_is_undone_by_its_complement() {
    let l = field("GF(2^571)");
    let x = l.random(0, &mut ChaCha8Rng::seed_from_u64(1));
    for k in [1, 8, 77, 570] {
        let mut values = [x.clone()];
        l.apply_automorphism(0, k, &mut values);
        assert_eq!(values[0], (0..k).fold(x.clone(), |y, _| l.mul(&y, &y)));
        l.apply_automorphism(0, 571 - k, &mut values);
        assert_eq!(values[0], x);
    }
}

#[test]
fn long_binary_elements_are_drawn_from_the_lowest_word_up() {
    for m in [129, 192, 193, 256, 257] {
        let l = FiniteField::new(2, m).unwrap();
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        let twin = &mut rng.clone();
        for _ in 0..2 {
            let mut words: Vec<u64> = (0..m.div_ceil(64)).map(|_| twin.random()).collect();
            *words.last_mut().unwrap() >>= m.next_multiple_of(64) - m;
            let mut drawn = Element::from_value(&l, l.random(1, rng)).to_digits().to_u64_digits();
            drawn.resize(words.len(), 0);
            assert_eq!(drawn, words);
        }
    }
}
