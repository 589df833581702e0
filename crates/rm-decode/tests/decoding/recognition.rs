//! Codes as papers give them: Gabidulin codes by a matrix, and spans of sums.

use field_core::rand::{SeedableRng, rngs::StdRng};
use field_core::{Extension, FiniteField, Matrix, NumberField, Subspace};
use galois_group::Galois;
use proptest::prelude::*;
use rank_codes::{Code, GeneratorCode, NamedCode, ParityCheckCode, Search, VectorCode};
use rm_decode::{Decoder, Error, default_decoder};

use crate::{Outcome, config, named, plant_all};

/// A Gabidulin code on n random points of rank n′, by a random basis and by random parity checks.
fn is_recognised<L: Extension>(
    galois: &Galois<L>,
    twist: i64,
    [n, rank, k]: [usize; 3],
    rng: &mut StdRng,
) -> Outcome {
    let field = galois.field();
    let points = Subspace::random(field, rank, 1, rng)?.random_word(n, 1, rng)?;
    let hidden = NamedCode::parse(&galois.twisted(twist)?, &format!("gabidulin:{k}"))?
        .with_points(&points)?;
    let generator = Matrix::random_of_full_rank(field, k, k, 1, rng) * hidden.generator_matrix()?;
    let checks =
        Matrix::random_of_full_rank(field, n - k, n - k, 1, rng) * hidden.parity_check_matrix()?;
    for code in [
        NamedCode::Generator(GeneratorCode::new(galois, &hidden.generator_matrix()?)?.recognised()),
        NamedCode::Generator(GeneratorCode::new(galois, &generator)?.recognised()),
        NamedCode::new(ParityCheckCode::new(galois, &checks)?.recognised()),
    ] {
        let found = code.ambient().unwrap_or_else(|| panic!("{hidden} with the twist {twist}"));
        assert_eq!(VectorCode::of(found)?, VectorCode::of(&hidden)?);
        assert_eq!(code.distance().exact(), Some(rank - k + 1));
        let decoder = default_decoder(&code)?;
        assert_eq!(decoder.radius(), hidden.radius());
        if rank == n {
            plant_all(&code, &decoder, rng);
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(2))]

    #[test]
    fn a_gabidulin_code_is_known_by_any_matrix(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        for (field, twist, shape) in [
            ("GF(2^13)", 5, [11, 11, 4]),
            ("GF(2^13)", 9, [15, 9, 3]),
            ("GF(2^12)", 7, [12, 12, 1]),
            ("GF(2^12)", 5, [8, 8, 7]),
            ("GF(3^7)", 3, [7, 7, 2]),
            ("GF(2^14)/GF(4)", 2, [9, 6, 3]),
        ] {
            is_recognised::<FiniteField>(&field.parse()?, twist, shape, rng).unwrap();
        }
        is_recognised::<NumberField>(&"Q(zeta7)".parse()?, 5, [5, 5, 2], rng).unwrap();
        is_recognised::<NumberField>(&"type(2,3)".parse()?, 1, [7, 5, 3], rng).unwrap();
    }

    #[test]
    fn what_is_recognised_has_the_distance_that_a_search_finds(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let mut recognised = 0;
        for (field, k, n) in [("GF(2^4)", 2, 4), ("GF(2^3)", 2, 4), ("GF(2^5)", 2, 4), ("GF(2^5)", 3, 4), ("GF(3^3)", 2, 5)] {
            let galois: Galois<FiniteField> = field.parse()?;
            for _ in 0..30 {
                let matrix = Matrix::random_of_full_rank(galois.field(), k, n, 0, rng);
                let code = NamedCode::Generator(GeneratorCode::new(&galois, &matrix)?.recognised());
                let distance = Search::new().distance(&VectorCode::new(&galois, &matrix)?)?.at_least;
                prop_assert_eq!(code.distance().exact(), Some(distance));
                recognised += usize::from(code.ambient().is_some());
            }
        }
        prop_assert!((20..130).contains(&recognised));
    }
}

#[test]
fn a_span_of_sums_is_decoded_in_the_span_that_holds_it() -> Outcome {
    let rng = &mut StdRng::seed_from_u64(1);
    for (field, sums) in [
        ("type(9)", "span:1-2*s1^3,s1,(1/2+period(19,9,1))*s1^2"),
        ("Q(zeta3, 2^(1/3))", "span:s2+2^(1/3)*s2^-1*s2-zeta3"),
    ] {
        let whole = named(field, sums);
        for code in [whole.with_length(whole.length() - 1)?, whole] {
            assert_eq!(code.description().build(code.galois())?, code);
            let decoder = default_decoder(&code)?;
            assert!(decoder.radius() == code.radius() && code.radius() > 0);
            plant_all(&code, &decoder, rng);

            let ambient = code.ambient().unwrap();
            let stranger = ambient.encode(&ambient.random_message(rng))?;
            let refusal = decoder.decode(&stranger).unwrap_err();
            assert!(matches!(refusal, Error::BeyondRadius { .. }) && !code.contains(&stranger)?);
        }
    }
    assert_eq!(named("type(9)", "span:2*s1-s1, 1").notation(), "span:s1,1");
    let galois: Galois<FiniteField> = "GF(2^4)".parse()?;
    for (sums, cause) in [
        ("1+s1,x+x*s1", "independent"),
        ("s1*x", "coefficient"),
        ("3*s1", "residue"),
        ("x*s2", "power of s1"),
        ("1+", "term"),
    ] {
        let refusal = NamedCode::parse(&galois, &format!("span:{sums}")).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
    Ok(())
}
