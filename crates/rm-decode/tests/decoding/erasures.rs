//! Voting with erasures, on other points, and in other frames.

use field_core::rand::rngs::StdRng;
use field_core::rand::seq::index::sample;
use field_core::rand::{Rng, SeedableRng};
use field_core::{Extension, FiniteField, Subspace, Vector};
use galois_group::Galois;
use proptest::prelude::*;
use rank_codes::{Code, NamedCode, RankChannel, ReedMuller, Shape};
use rm_decode::{Decoder, Erasures, Pair, PairDecoder, VotingDecoder};

use crate::voting::CODES;
use crate::{Outcome, config, named, plant_all, tiny_primes};

/// Whole lines, dense erasures and Kronecker products, each at the limit, with every shape of error.
fn plant_erasures<L: Extension>(
    code: &impl Code<Field = L>,
    decoder: &impl Decoder<Field = L>,
    rng: &mut StdRng,
) {
    let field = code.galois().field();
    let n = code.length();
    let spare = code.distance().lower_bound() - 1;
    for (kind, &shape) in Shape::ALL.iter().enumerate() {
        let t = rng.random_range(0..=spare / 2);
        let rho = [0, spare - 2 * t, rng.random_range(0..=spare - 2 * t)][rng.random_range(0..3)];
        let gamma = spare - 2 * t - rho;
        let mut structured = |rank| {
            RankChannel::new(rank)
                .with_shape(Shape::Kronecker)
                .transmit(&Vector::zero(field, n), rng)
        };
        let erasures = match kind % 3 {
            0 => Erasures::new(&structured(rho).unwrap(), &structured(gamma).unwrap().to_matrix()),
            1 => Erasures::lines(
                field,
                n,
                &sample(rng, field.degree(), rho).into_vec(),
                &sample(rng, n, gamma).into_vec(),
            ),
            _ => Erasures::random(field, n, (rho, gamma), 9, rng),
        };
        let erasures = erasures.unwrap();
        let message = code.random_message(rng);
        let sent = code.encode(&message).unwrap();
        let received = RankChannel::new(t).with_shape(shape).transmit_in(code, &sent, rng).unwrap();
        let decoded =
            decoder.decode_with_erasures(&erasures.damage(&received, 9, rng).unwrap(), &erasures);
        let decoded = decoded.unwrap_or_else(|error| {
            panic!("{t} + {rho} + {gamma}, {shape} over {}: {error}", code.galois())
        });
        assert!(
            *decoded.message() == message && *decoded.codeword() == sent && decoded.rank() <= t
        );
    }
}

proptest! {
    #![proptest_config(config(2))]

    #[test]
    fn erasures_count_once(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        for code in CODES.iter().map(|(field, code)| named(field, code)) {
            plant_erasures(&code, &VotingDecoder::new(&code)?.with_first_primes(&tiny_primes()[..99]), rng);
        }
        let code = NamedCode::parse(&"GF(3^9)".parse::<Galois<FiniteField>>()?.twisted(2)?, "rm:2")?;
        plant_erasures(&code, &VotingDecoder::new(&code)?, rng);
    }

    /// These are the cases in which the walk runs on the adjoint.
    #[test]
    fn more_erased_columns_than_rows_and_errors_are_corrected(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let shifted = ("type(5,4)", "span:s1^4,s1^3");
        for code in CODES.iter().chain([&shifted]).map(|(field, code)| named(field, code)) {
            let decoder = VotingDecoder::new(&code)?;
            let spare = code.distance().lower_bound() - 1;
            let t = spare / 6;
            let rho = spare / 6;
            let gamma = spare - 2 * t - rho;
            let erasures = Erasures::random(code.galois().field(), code.length(), (rho, gamma), 9, rng)?;
            let sent = code.encode(&code.random_message(rng))?;
            let received = erasures.damage(&RankChannel::new(t).transmit(&sent, rng)?, 9, rng)?;
            let decoded = decoder.decode_with_erasures(&received, &erasures)?;
            prop_assert_eq!(decoded.codeword(), &sent);
        }
    }

    #[test]
    fn dependent_erasures_keep_their_short_entries(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let code = named("type(4,4)", "rm:1");
        let erasures = Erasures::random(code.galois().field(), 16, (4, 5), 9, rng)?;
        let twice = erasures.join(&erasures)?;
        prop_assert_eq!(twice.rows(), erasures.rows());
        prop_assert_eq!(twice.columns(), erasures.columns());
    }

    #[test]
    fn missing_points_are_erasures(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        for full in [named("type(4,4)", "rm:1"), named("Q(zeta3, sqrt(2), 5^(1/3))/Q(zeta3)", "rm:0"), named("type(5,4)", "span:s1^4,s1^3")] {
            let n = full.length() - 3;
            let points = Subspace::random(full.galois().field(), n, 2, rng)?.random_word(n, 2, rng)?;
            for code in [full.with_length(n)?, full.with_points(&points)?] {
                plant_all(&code, &VotingDecoder::new(&code)?, rng);
                plant_erasures(&code, &VotingDecoder::new(&code)?, rng);
            }
        }
    }

    #[test]
    fn duals_and_shifted_codes_are_voted_on(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let dual = ReedMuller::new(named("type(5,4)", "rm:0").galois(), 4)?.dual()?;
        assert_eq!(VotingDecoder::new(&dual)?.radius(), 4);
        plant_erasures(&dual, &VotingDecoder::new(&dual)?, rng);
        let mixed = named("type(5,4)", "span:s1^2*s2,s1*s2,s1^2*s2^2");
        assert_eq!((mixed.distance().exact(), VotingDecoder::new(&mixed)?.radius()), (Some(15), 7));
        plant_all(&mixed, &VotingDecoder::new(&mixed)?, rng);
        plant_erasures(&mixed, &VotingDecoder::new(&mixed)?, rng);
    }
}

#[test]
fn a_clean_word_has_its_message_where_the_radius_is_0() -> Outcome {
    let full = named("type(3,3)", "rm:1");
    let rng = &mut StdRng::seed_from_u64(1);
    let code = full.with_points(&Vector::random(full.galois().field(), 3, 9, rng))?;
    let message = code.random_message(rng);
    assert_eq!(VotingDecoder::new(&code)?.decode(&code.encode(&message)?)?.message(), &message);
    assert!(full.with_length(3).is_err());
    Ok(())
}

#[test]
fn a_pair_that_is_found_decodes() -> Outcome {
    let rng = &mut StdRng::seed_from_u64(1);
    for (field, code, radius) in [
        ("Q(zeta3, 2^(1/3))", "span:1", 1),
        ("Q(zeta5, 2^(1/5))", "span:1,s2", 1),
        ("type(7)", "rm:2", 2),
    ] {
        let (code, pair) = (named(field, code), Pair::search(&named(field, code))?);
        assert!(pair.radius() >= radius, "{code}: {}", pair.radius());
        plant_all(&code, &PairDecoder::new(&code, &pair)?, rng);
    }
    Ok(())
}
