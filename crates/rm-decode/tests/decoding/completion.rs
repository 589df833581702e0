//! Completion, to half the distance and past it, over every kind of group.

use field_core::rand::SeedableRng;
use field_core::rand::rngs::StdRng;
use field_core::{Extension, FiniteField, NumberField, Vector};
use galois_group::Galois;
use proptest::prelude::*;
use rank_codes::{Code, NamedCode, RankChannel, Shape};
use rm_decode::{Certainty, CompletionDecoder, Decoder, Error, NearestDecoder};
use skew_algebra::Operator;

use crate::voting::CODES;
use crate::{Outcome, config, named, plant_all, tiny_primes};

const SPANS: &[(&str, &str)] = &[
    ("Q(zeta3, 2^(1/3))", "span:1,s2"),
    ("Q(zeta3, 2^(1/3))", "span:s1*s2"),
    ("Q(2^(1/4), zeta4)", "span:s2,s1*s2^-1"),
    ("Q(zeta5, 2^(1/5))", "span:1,s2,s1*s2"),
    ("Q(zeta3, 2^(1/3), 5^(1/3))", "span:s1,s2,s3"),
    ("type(5,4)", "span:s1^2,s1^3*s2,s1^2*s2"),
];

/// A dense error at the reach comes back. Whatever else is said of a word is true.
fn plant_to_the_reach<L: Extension>(
    code: &NamedCode<L>,
    decoder: &NearestDecoder<L>,
    rng: &mut StdRng,
) {
    let reach = decoder.reach();
    for (&shape, rank) in
        Shape::ALL.iter().flat_map(|shape| [0, 1, reach, reach + 1].map(|rank| (shape, rank)))
    {
        let sent = code.encode(&code.random_message(rng)).unwrap();
        let channel = RankChannel::new(rank).with_shape(shape).with_height(999);
        let received = channel.transmit_in(code, &sent, rng).unwrap();
        let context = format!("{channel:?} in {code}");
        match decoder.decode(&received) {
            Ok(decoded) => {
                assert!(code.contains(decoded.codeword()).unwrap(), "{context}");
                assert_eq!((&received - decoded.codeword()).rank(), decoded.rank(), "{context}");
                assert!(decoded.rank() < rank || *decoded.codeword() == sent, "{context}");
            }
            Err(failure) => {
                assert!(
                    failure.distance_at_least().unwrap() <= rank && rank > decoder.radius(),
                    "{context}"
                );
                assert!(shape != Shape::Dense || rank > reach, "{context}: {failure}");
            }
        }
    }
}

proptest! {
    #![proptest_config(config(1))]

    #[test]
    fn completion_corrects_all_that_voting_does(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        for code in CODES.iter().map(|(field, code)| named(field, code)) {
            let decoder = CompletionDecoder::new(&code)?;
            assert_eq!(decoder.radius(), code.radius());
            plant_all(&code, &decoder, rng);
            plant_all(&code, &decoder.with_certainty(Certainty::Probable).with_first_primes(&tiny_primes()), rng);
        }
    }

    #[test]
    fn dense_errors_are_corrected_to_the_reach(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let graded = ("Q(zeta13, sqrt(2 + zeta13), sqrt(3 - zeta13))/Q(zeta13)", "rm:0");
        for code in CODES[..6].iter().chain(SPANS).chain([&CODES[11], &graded]).map(|(field, code)| named(field, code)) {
            let decoder = NearestDecoder::new(&code)?;
            plant_to_the_reach(&code, &decoder, rng);
            plant_to_the_reach(&code, &decoder.with_first_primes(&tiny_primes()), rng);
        }
        let code = NamedCode::parse(&"GF(251^12)".parse::<Galois<FiniteField>>()?, "span:1,s1^3,s1^4")?;
        plant_to_the_reach(&code, &NearestDecoder::new(&code)?, rng);
    }
}

#[test]
fn the_reach_is_that_of_the_manual() -> Outcome {
    let binary = "type(2,2,2,2,2,2,2,2)";
    for (field, code, reach) in [
        ("type(2,2,2,2,2,2)", "rm:1", 19),
        (binary, "rm:1", 89),
        (binary, "rm:2", 52),
        ("type(7,7)", "rm:4", 10),
        ("type(7,7)", "rm:6", 6),
        ("type(16,16)", "rm:4", 96),
        ("type(16,16)", "rm:12", 45),
        ("type(16,16)", "rm:16", 28),
    ] {
        assert_eq!(NearestDecoder::new(&named(field, code))?.reach(), reach, "{field} {code}");
    }
    Ok(())
}

/// Half of a codeword of least rank is as near to that word as to zero.
#[test]
fn a_tie_is_never_broken() -> Outcome {
    let code = named("type(2,2,2,2,2)", "rm:1");
    let rng = &mut StdRng::seed_from_u64(1);
    let decoder = NearestDecoder::new(&code)?;
    assert!(decoder.reach() >= 8);
    for _ in 0..10 {
        let zero = Vector::zero(code.galois().field(), 32);
        let half =
            RankChannel::new(8).with_shape(Shape::Codeword).transmit_in(&code, &zero, rng)?;
        assert!(matches!(decoder.decode(&half), Err(Error::Undecided { at_least: ..=8, .. })));
    }
    Ok(())
}

/// The trace to a subfield has a low rank, which the block need not show. Within the radius, voting finds it.
#[test]
fn a_hidden_error_is_undecided_and_not_refused() -> Outcome {
    let galois: Galois<NumberField> = "Q(zeta5, 2^(1/5))".parse()?;
    let mut decoders = Vec::new();
    for span in ["span:1,s1", "span:1,s2", "span:1,s1,s2"] {
        decoders.push(NearestDecoder::new(&NamedCode::parse(&galois, span)?)?);
    }
    let mut undecided = 0;
    for g in galois.group().elements() {
        let mut trace = Operator::zero(&galois);
        for h in galois.group().subgroup(std::slice::from_ref(&g))?.elements() {
            trace = trace + Operator::automorphism(&galois, &h)?;
        }
        for decoder in &decoders {
            match decoder.decode(&trace.to_vector()) {
                Ok(decoded) => assert!(decoded.rank() <= trace.rank()),
                Err(failure) => {
                    assert!(trace.rank() > decoder.radius());
                    assert!(failure.distance_at_least().unwrap() <= trace.rank());
                    undecided += usize::from(failure.certainty().is_none());
                }
            }
        }
    }
    assert!(undecided > 0);
    Ok(())
}

#[test]
fn a_failure_says_how_sure_it_is() -> Outcome {
    let code = named("type(5,5)", "rm:2");
    let rng = &mut StdRng::seed_from_u64(1);
    let word = RankChannel::new(8).transmit(&Vector::zero(code.galois().field(), 25), rng)?;
    let proved = CompletionDecoder::new(&code)?.decode(&word).unwrap_err();
    let probable = rm_decode::VotingDecoder::new(&code)?.decode(&word).unwrap_err();
    assert_eq!(
        [proved.certainty(), probable.certainty()],
        [Some(Certainty::Proved), Some(Certainty::Probable)]
    );
    assert!(proved.to_string().contains("proved; every codeword is at distance 8 or more"));
    assert!(probable.to_string().contains("probable") && probable == proved);
    Ok(())
}
