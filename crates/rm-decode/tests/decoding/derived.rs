//! Dependent points, interleaving and low-rank parity checks.

use field_core::rand::{Rng, SeedableRng, rngs::StdRng};
use field_core::{Extension, FiniteField, Matrix, NumberField, Subspace, Vector};
use galois_group::Galois;
use proptest::prelude::*;
use rank_codes::{Code, NamedCode, ParityCheckCode, RankChannel, Shape};
use rm_decode::{Decoder, Erasures, Error, LrpcDecoder, SearchDecoder, default_decoder};

use crate::{Outcome, config, named};

const NUMBER: &[(&str, &str)] = &[
    ("type(3,3)", "rm:1"),
    ("type(7)", "gabidulin:2"),
    ("Q(zeta3, sqrt(2), 5^(1/3))/Q(zeta3)", "rm:1"),
    ("Q(zeta4, (1 + 2*zeta4)^(1/4))/Q(zeta4)", "rm:0"),
];

const FINITE: &[(&str, &str)] = &[
    ("GF(2^9)", "gabidulin:3"),
    ("GF(3^6)", "rm:1"),
    ("GF(2^12)/GF(4)", "span:s1,s1^2"),
    ("GF(2^66)", "gabidulin:4"),
];

fn finite(field: &str, code: &str) -> NamedCode<FiniteField> {
    NamedCode::parse(&field.parse::<Galois<_>>().unwrap(), code).unwrap()
}

/// The code on random points that span all but one dimension, on the usual ones, and side by side.
fn derived_codes<L: Extension>(code: &NamedCode<L>, rng: &mut StdRng) -> Vec<NamedCode<L>> {
    let field = code.galois().field();
    let n = field.degree();
    let points =
        Subspace::random(field, n - 1, 1, rng).unwrap().random_word(n + 2, 1, rng).unwrap();
    let extended = code.with_points(&points).unwrap();
    vec![
        code.with_length(n + 3).unwrap(),
        code.interleaved(3).unwrap(),
        code.with_length(n - 1).unwrap().interleaved(2).unwrap(),
        extended.interleaved(2).unwrap(),
        extended,
    ]
}

/// Errors of every shape and erasures, with 2t + ρ + γ = d − 1.
fn corrects_to_the_limit<L: Extension>(family: &NamedCode<L>, rng: &mut StdRng) -> Outcome {
    for code in derived_codes(family, rng) {
        assert_eq!(code.description().build(code.galois())?, code);
        let decoder = default_decoder(&code)?;
        let spare = code.distance().lower_bound() - 1;
        for &shape in Shape::ALL {
            let t = if rng.random() { spare / 2 } else { rng.random_range(0..=spare / 2) };
            let rho = rng.random_range(0..=spare - 2 * t);
            let counts = (rho, spare - 2 * t - rho);
            let erasures = Erasures::random(code.galois().field(), code.length(), counts, 2, rng)?;
            let message = code.random_message(rng);
            let sent = code.encode(&message)?;
            let noisy = RankChannel::new(t).with_shape(shape).transmit_in(&code, &sent, rng)?;

            let decoded = decoder.decode(&noisy)?;
            assert_eq!((decoded.message(), decoded.rank()), (&message, t), "{shape} in {code}");
            let decoded =
                decoder.decode_with_erasures(&erasures.damage(&noisy, 2, rng)?, &erasures)?;
            assert_eq!(decoded.codeword(), &sent, "{shape} and {counts:?} in {code}");
            assert!(decoded.is_unique() && decoded.rank() <= t);
            assert_eq!(code.message(&sent)?, message);
        }
    }
    Ok(())
}

/// Whatever the default decoder says of a word, an exhaustive search says too. Returns how many answers
/// were past the radius.
fn agrees_with_search(code: &NamedCode<FiniteField>, rng: &mut StdRng) -> usize {
    let decoder = default_decoder(code).unwrap();
    let search = SearchDecoder::new(code).unwrap();
    let mut past_the_radius = 0;
    for _ in 0..150 {
        let rank = rng.random_range(0..=(code.radius() + 2).min(code.galois().degree()));
        let channel = RankChannel::new(rank).with_shape(Shape::ALL[rng.random_range(0..10) % 6]);
        let sent = code.encode(&code.random_message(rng)).unwrap();
        let word = channel.transmit_in(code, &sent, rng).unwrap();
        let nearest = search.decode(&word);
        let distance = match &nearest {
            Ok(nearest) => nearest.rank(),
            Err(tie) => tie.distance_at_least().unwrap(),
        };
        match decoder.decode(&word) {
            Ok(decoded) => {
                assert!(decoded.is_nearest() && code.contains(decoded.codeword()).unwrap());
                assert_eq!([decoded.rank(), (&word - decoded.codeword()).rank()], [distance; 2]);
                assert!(
                    !decoded.is_unique() || nearest.as_ref() == Ok(&decoded),
                    "{word} in {code}"
                );
                past_the_radius += usize::from(distance > code.radius());
            }
            Err(failure) => {
                assert!(failure.distance_at_least().unwrap() <= distance, "{word} in {code}");
                assert!(distance > decoder.radius(), "{word} in {code}");
            }
        }
    }
    past_the_radius
}

fn low_rank_code<L: Extension>(
    galois: &Galois<L>,
    [rows, columns, weight]: [usize; 3],
    rng: &mut StdRng,
) -> ParityCheckCode<L> {
    let support = Subspace::random(galois.field(), weight, 1, rng).unwrap();
    ParityCheckCode::new(galois, &support.random_matrix(rows, columns, 2, rng).unwrap()).unwrap()
}

/// Few dense errors are missed, and those that are not come back.
fn corrects_most<L: Extension>(code: &NamedCode<L>, rank: usize, rng: &mut StdRng) -> Outcome {
    let decoder = default_decoder(code)?;
    let mut corrected = 0;
    for _ in 0..5 {
        let message = code.random_message(rng);
        let received = RankChannel::new(rank).transmit(&code.encode(&message)?, rng)?;
        if let Ok(decoded) = decoder.decode(&received) {
            assert_eq!((decoded.message(), decoded.rank()), (&message, rank), "{code}");
            corrected += 1;
        }
    }
    assert!(corrected >= 4, "{corrected} at rank {rank} in {code}");
    Ok(())
}

proptest! {
    #![proptest_config(config(1))]

    #[test]
    fn derived_codes_keep_half_their_distance(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        for (field, code) in NUMBER {
            corrects_to_the_limit(&named(field, code), rng).unwrap();
        }
        for (field, code) in FINITE {
            corrects_to_the_limit(&finite(field, code), rng).unwrap();
        }
    }

    #[test]
    fn every_answer_is_that_of_an_exhaustive_search(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let mut codes = Vec::new();
        for (field, code) in [("GF(2^4)", "gabidulin:1"), ("GF(2^4)", "span:s1"), ("GF(3^3)", "gabidulin:1")] {
            let code = finite(field, code);
            codes.push(code.with_length(6)?);
            codes.push(code.interleaved(if field == "GF(2^4)" { 3 } else { 2 })?);
            codes.push(code.with_length(5)?.interleaved(2)?);
        }
        for (field, shape) in [("GF(2^5)", [4, 6, 2]), ("GF(2^6)", [5, 6, 2]), ("GF(3^4)", [3, 4, 2])] {
            codes.push(NamedCode::new(low_rank_code(&field.parse()?, shape, rng)));
        }
        codes.push(NamedCode::new(low_rank_code(&"GF(2^6)".parse()?, [3, 4, 2], rng)).interleaved(2)?);
        let past_the_radius: Vec<_> = codes.iter().map(|code| agrees_with_search(code, rng)).collect();
        prop_assert!(past_the_radius.iter().filter(|&&count| count > 0).count() >= 10, "{past_the_radius:?}");
    }

    #[test]
    fn dense_errors_are_corrected_far_past_half_the_distance(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        corrects_most(&finite("GF(2^43)", "gabidulin:3").with_length(104)?, 36, rng).unwrap();
        corrects_most(&finite("GF(2^23)", "gabidulin:8").with_length(20)?.interleaved(3)?, 9, rng).unwrap();
        corrects_most(&finite("GF(2^20)", "gabidulin:8").with_length(22)?.interleaved(2)?, 9, rng).unwrap();
        corrects_most(&named("type(9)", "gabidulin:2").with_length(8)?.interleaved(2)?, 4, rng).unwrap();
        corrects_most(&named("type(2,2,2,2)", "rm:1").interleaved(4)?, 6, rng).unwrap();
        corrects_most(&named("Q(zeta3, 2^(1/3))", "span:1").interleaved(2)?, 3, rng).unwrap();

        let s3: Galois<NumberField> = "Q(zeta3, 2^(1/3))".parse()?;
        corrects_most(&NamedCode::new(low_rank_code(&s3, [3, 6, 2], rng)), 1, rng).unwrap();
        for field in ["GF(2^37)", "GF(5^20)", "GF(2^40)/GF(4)", "GF(2^150)"] {
            let code = NamedCode::new(low_rank_code::<FiniteField>(&field.parse()?, [16, 30, 3], rng));
            corrects_most(&code, 3, rng).unwrap();
        }
        // One word could not span the 18 dimensions with its 10 checks.
        let code = low_rank_code::<FiniteField>(&"GF(2^47)".parse()?, [10, 20, 3], rng);
        corrects_most(&NamedCode::new(code).interleaved(3)?, 6, rng).unwrap();
    }
}

#[test]
fn the_reach_of_interleaved_words_is_that_of_the_manual() -> Outcome {
    let reaches = |code: NamedCode<NumberField>| {
        [2, 4, 8].map(|s| default_decoder(&code.interleaved(s).unwrap()).unwrap().reach().unwrap())
    };
    assert_eq!(reaches(named("type(2,2,2,2,2,2)", "rm:1")), [26, 33, 40]);
    assert_eq!(reaches(named("type(7,7)", "rm:4")), [15, 19, 23]);
    assert_eq!(reaches(named("type(2,2,2,2,2,2,2,2)", "rm:1")), [119, 152, 176]);
    let with_tails = named("type(7,7)", "rm:4").with_length(50)?.interleaved(2)?;
    assert_eq!(default_decoder(&with_tails)?.reach(), None);
    Ok(())
}

/// With F = ⟨1, x⟩ and E = ⟨1, x, x⁹⟩ the product x comes twice.
#[test]
fn dependent_products_give_a_nearest_word_that_may_not_be_the_only_one() -> Outcome {
    let rng = &mut StdRng::seed_from_u64(1);
    let galois: Galois<FiniteField> = "GF(2^31)".parse()?;
    let space = |basis: &[&str]| Subspace::span(&Vector::parse(galois.field(), basis).unwrap());
    let code = ParityCheckCode::new(&galois, &space(&["1", "x"]).random_matrix(26, 30, 0, rng)?)?;
    let sent = code.encode(&code.random_message(rng))?;
    let received = &sent + space(&["1", "x", "x^9"]).random_word(30, 0, rng)?;
    let decoded = LrpcDecoder::new(&code)?.decode(&received)?;
    assert!(decoded.codeword() == &sent && decoded.is_nearest() && !decoded.is_unique());
    Ok(())
}

#[test]
fn the_exact_rate_counts_the_errors_that_are_missed() -> Outcome {
    let code = finite("GF(2^3)", "gabidulin:1").with_length(5)?;
    let decoder = default_decoder(&code)?;
    let field = code.galois().field();
    let mut counts = [[0u32; 2]; 4];
    for bits in 0..1i64 << 15 {
        let entry = |i, j| field_core::Ring::integer(field, bits >> (5 * i + j) & 1);
        let error = Vector::from_matrix(field, &Matrix::from_fn(field.base(), 3, 5, entry))?;
        let verdict: Result<_, Error> = decoder.decode(&error);
        counts[error.rank()][0] +=
            u32::from(!verdict.is_ok_and(|found| found.codeword().is_zero()));
        counts[error.rank()][1] += 1;
    }
    for (rank, [missed, all]) in counts.into_iter().enumerate() {
        let counted = rm_decode::FailureRate::exact(missed.into(), all.into());
        assert_eq!(decoder.failure_rate(rank).unwrap().fraction(), counted.fraction());
    }
    assert!(0 < counts[2][0] && counts[2][0] < counts[2][1]);
    Ok(())
}
