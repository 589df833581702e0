//! Voting, over every kind of tower.

use field_core::rand::SeedableRng;
use field_core::rand::rngs::StdRng;
use field_core::{Element, Field, FiniteField, Vector};
use galois_group::Galois;
use proptest::prelude::*;
use rank_codes::{Code, MonomialCode, RankChannel, ReedMuller, Shape};
use rm_decode::{Certainty, Decoder, VotingDecoder};

use crate::{Outcome, config, named, plant, plant_all, tiny_primes};

pub(crate) const CODES: &[(&str, &str)] = &[
    ("Q(sqrt(2), sqrt(-3), sqrt(5/7), sqrt(11))", "rm:1"),
    ("type(2,2,2,2,2)", "rm:2"),
    ("type(2,1,3,4)", "rm:1"),
    ("type(5,5)", "rm:2"),
    ("type(5,4)", "hyperbolic:7"),
    ("type(3,2)", "rm:0"),
    ("type(2,2)", "rm:2"),
    ("Q(zeta16)", "rm:1"),
    ("Q(zeta21)", "rm:1"),
    ("Q(zeta13)", "gabidulin:4"),
    ("type(2,5)", "gabidulin:3"),
    ("Q(zeta3, sqrt(2), 5^(1/3))/Q(zeta3)", "rm:1"),
    ("Q(zeta4, 3^(1/4), sqrt(1 + 2*zeta4))/Q(zeta4)", "rm:1"),
    ("Q[x]/(x^5 + x^4 - 4*x^3 - 3*x^2 + 3*x + 1; x^2 - 2)", "rm:1"),
    // Split primes are too rare here, so these are graded.
    ("Q(zeta12, (2 + zeta12)^(1/4), 5^(1/2), (3 - zeta12/2)^(1/3))/Q(zeta12)", "rm:1"),
    ("Q(zeta13, sqrt(2 + zeta13), sqrt(3 - zeta13))/Q(zeta13)", "rm:0"),
];

proptest! {
    #![proptest_config(config(2))]

    #[test]
    fn every_shape_is_corrected_over_every_tower(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        for code in CODES.iter().map(|(field, code)| named(field, code)) {
            let decoder = VotingDecoder::new(&code)?;
            plant_all(&code, &decoder, rng);
            plant_all(&code, &decoder.with_certainty(Certainty::Probable).with_first_primes(&tiny_primes()), rng);
        }
    }

    #[test]
    fn other_generators_and_other_monomials_work(seed: u64) {
        let (rng, galois): (_, Galois<FiniteField>) = (&mut StdRng::seed_from_u64(seed), "GF(2^15)".parse()?);
        let frobenius = &galois.group().generators()[0];
        let code = ReedMuller::new(&galois.with_theta(&[frobenius.pow(5), frobenius.pow(6)])?, 1)?;
        plant_all(&code, &VotingDecoder::new(&code)?, rng);
        let galois = named("type(4,4)", "rm:0").galois().clone();
        let theta = galois.group().generators();
        let skewed = galois.with_theta(&[&theta[0] * &theta[1], theta[1].inverse()])?;
        let code = MonomialCode::new(&skewed, |w| w == [1, 1] || w == [0, 1])?;
        plant_all(&code, &VotingDecoder::new(&code)?, rng);
    }
}

/// About one in six of these splits the vote, so a decoder that believes its first voter fails.
#[test]
fn kronecker_sums_are_outvoted() -> Outcome {
    let code = named("type(6,6)", "rm:2");
    let rng = &mut StdRng::seed_from_u64(1);
    let decoder = VotingDecoder::new(&code)?;
    (0..150).for_each(|_| {
        plant(&code, &decoder, RankChannel::new(11).with_shape(Shape::Kronecker), rng)
    });
    Ok(())
}

#[test]
fn tall_entries_and_denominators_are_no_obstacle() -> Outcome {
    let rng = &mut StdRng::seed_from_u64(1);
    for code in [named("type(3,3)", "rm:1"), named("Q(zeta3, sqrt(2), 5^(1/3))/Q(zeta3)", "rm:1")] {
        let field = code.galois().field();
        let decoder = VotingDecoder::new(&code)?;
        let scales = ["1", "7^900/11^500", "1/3^700"].map(|text| field.element(text).unwrap());
        for (a, b) in scales.iter().flat_map(|a| scales.iter().map(move |b| (a, b))) {
            let sent = code.encode(&code.random_message(rng))?.scaled(a)?;
            let error = RankChannel::new(code.radius())
                .transmit(&Vector::zero(field, code.length()), rng)?;
            // Each column has a denominator of its own.
            let columns =
                error.iter().zip(1..).map(|(e, j)| e * b / Element::integer(field, j).pow(30));
            assert_eq!(
                decoder.decode(&(&sent + Vector::from_elements(field, columns)?))?.codeword(),
                &sent
            );
        }
    }
    Ok(())
}

#[test]
fn a_word_of_the_wrong_size_or_field_is_refused() -> Outcome {
    let code = named("type(3,3)", "rm:1");
    let other = named("type(9)", "rm:1");
    for word in [Vector::zero(code.galois().field(), 8), Vector::zero(other.galois().field(), 9)] {
        assert!(matches!(VotingDecoder::new(&code)?.decode(&word), Err(rm_decode::Error::Code(_))));
    }
    Ok(())
}

/// A thread that waits for parallel work steals other tasks, which then must not wait for it.
#[test]
fn a_fresh_decoder_can_be_shared_among_tasks() -> Outcome {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build()?;
    for _ in 0..3 {
        let code = ReedMuller::new(&"GF(2^128)".parse::<Galois<FiniteField>>()?, 125)?;
        let decoder = std::sync::Arc::new(VotingDecoder::new(&code)?);
        let (sender, receiver) = std::sync::mpsc::channel();
        for _ in 0..32 {
            let decoder = decoder.clone();
            let sender = sender.clone();
            let zero = Vector::zero(code.galois().field(), 128);
            pool.spawn(move || {
                _ = sender.send(decoder.decode(&zero).map(|decoded| decoded.rank()))
            });
            std::thread::sleep(std::time::Duration::from_micros(100));
        }
        for _ in 0..32 {
            assert_eq!(receiver.recv_timeout(std::time::Duration::from_secs(300))?, Ok(0));
        }
    }
    Ok(())
}
