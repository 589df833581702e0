//! Voting along chains, over groups that are not abelian and for spans far from the origin.

use field_core::rand::seq::{IndexedRandom, index};
use field_core::rand::{Rng, SeedableRng, rngs::StdRng};
use field_core::{Element, Extension, FiniteField, NumberField, Vector};
use galois_group::{Galois, GroupElement};
use proptest::prelude::*;
use rank_codes::{Code, NamedCode, RankChannel, ReedMuller, Search, Shape, SpanCode, VectorCode};
use rm_decode::{CompletionDecoder, Decoder, Erasures, VotingDecoder, default_decoder};
use skew_algebra::Operator;

use crate::{Outcome, config, named, tiny_primes};

/// S3, D4, Q8, A4, the group of order 20, and S4.
fn fields() -> Vec<Galois<NumberField>> {
    let listed = include_str!("groups.txt").lines().filter(|line| !line.starts_with('#'));
    listed.map(|line| line.split_once('\t').unwrap().1.parse().unwrap()).collect()
}

fn random_span<L: Extension>(galois: &Galois<L>, k: usize, rng: &mut StdRng) -> SpanCode<L> {
    let numbers = index::sample(rng, galois.degree(), k);
    let support: Vec<_> = numbers.iter().map(|g| galois.group().element(g).unwrap()).collect();
    SpanCode::new(galois, &support).unwrap()
}

/// A sum of traces to subfields, each between two random scalars, of rank at most t.
fn traces<L: Extension>(galois: &Galois<L>, t: usize, rng: &mut StdRng) -> Vector<L> {
    let elements: Vec<GroupElement> = galois.group().elements().collect();
    let mut sum = Operator::zero(galois);
    let mut left = t;
    for _ in 0..20 {
        let count = rng.random_range(1..=3);
        let generators: Vec<_> = elements.choose_multiple(rng, count).cloned().collect();
        let subgroup = galois.group().subgroup(&generators).unwrap();
        let Some(rest) = left.checked_sub(galois.degree() / subgroup.order()) else { continue };
        left = rest;
        let mut trace = Operator::zero(galois);
        for h in subgroup.elements() {
            trace = trace + Operator::automorphism(galois, &h).unwrap();
        }
        let [a, b] = [(); 2].map(|()| Element::random(galois.field(), 1, rng));
        sum = sum + trace.scaled(&a).unwrap() * Operator::scalar(galois, &b).unwrap();
    }
    sum.to_vector()
}

/// Sparse errors, parts of codewords and traces, with 2t + ρ + γ = d − 1.
fn corrects_at_the_limit<L: Extension>(
    code: &NamedCode<L>,
    decoder: &impl Decoder<Field = L>,
    rng: &mut StdRng,
) -> Outcome {
    let field = code.galois().field();
    let spare = code.distance().lower_bound() - 1;
    assert_eq!(decoder.erasure_distance(), Some(spare + 1), "{code}");
    for (shape, t) in [Some(Shape::Sparse), Some(Shape::Codeword), None]
        .into_iter()
        .flat_map(|shape| [(shape, spare / 2), (shape, spare / 4)])
    {
        let rho = rng.random_range(0..=spare - 2 * t);
        let erasures = Erasures::random(field, code.length(), (rho, spare - 2 * t - rho), 1, rng)?;
        let sent = code.encode(&Vector::random(field, code.dimension(), 2, rng))?;
        let noisy = match shape {
            Some(shape) => RankChannel::new(t).with_shape(shape).transmit_in(code, &sent, rng)?,
            None => {
                &sent
                    + Vector::from_values(
                        field,
                        traces(code.galois(), t, rng).values()[..code.length()].to_vec(),
                    )
            }
        };
        assert_eq!(decoder.decode(&noisy)?.codeword(), &sent, "{shape:?} in {code}");
        let decoded = decoder.decode_with_erasures(&erasures.damage(&noisy, 2, rng)?, &erasures)?;
        assert_eq!(decoded.codeword(), &sent, "{shape:?} and erasures in {code}");
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(1))]

    #[test]
    fn every_group_is_decoded_to_its_radius(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        for galois in fields() {
            let rm = NamedCode::parse(&galois, "rm:1")?;
            let span = NamedCode::Span(random_span(&galois, 2, rng));
            corrects_at_the_limit(&rm, &VotingDecoder::new(&rm)?.with_first_primes(&tiny_primes()), rng).unwrap();
            corrects_at_the_limit(&span, &CompletionDecoder::new(&span)?, rng).unwrap();
            let shorter = rm.with_length(galois.degree() - 1)?;
            corrects_at_the_limit(&shorter, &default_decoder(&shorter)?, rng).unwrap();
        }
        // Few primes split in the first field, and the others vote on exact elements.
        let graded = named("Q(zeta8, (1 + zeta8)^(1/8))/Q(zeta8)", "span:1,s1^4");
        corrects_at_the_limit(&graded, &default_decoder(&graded)?, rng).unwrap();
        for (field, code) in [("GF(2^16)", "span:1,s1^3,s1^6"), ("GF(3^12)", "span:1,s1^5,s1^7"), ("GF(2^20)/GF(4)", "span:1,s1^5")] {
            let code = NamedCode::<FiniteField>::parse(&field.parse()?, code)?;
            corrects_at_the_limit(&code, &VotingDecoder::new(&code)?, rng).unwrap();
        }
    }

    #[test]
    fn no_bound_is_above_the_true_distance(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        for field in ["GF(2^6)", "GF(2^7)", "GF(2^8)", "GF(2^9)", "GF(3^6)", "GF(2^10)/GF(4)"] {
            let galois: Galois<FiniteField> = field.parse()?;
            for k in [2, 2, 2, 3, 3, 3, galois.degree() - 2] {
                let code = random_span(&galois, k, rng);
                let plain = VectorCode::new(&galois, &code.generator_matrix()?)?;
                let distance = Search::new().distance(&plain)?.at_least;
                prop_assert!(code.distance().lower_bound() <= distance, "{:?}", code.automorphisms());
                prop_assert!(VotingDecoder::new(&code)?.erasure_distance().unwrap() <= distance);
            }
        }
    }
}

#[test]
fn reed_muller_codes_have_the_papers_bound_over_solvable_groups() -> Outcome {
    let expected = [
        (vec![3, 2], 3, 3),
        (vec![2, 2, 2], 4, 4),
        (vec![2, 2, 2], 4, 4),
        (vec![2, 2, 3], 4, 6),
        (vec![5, 4], 3, 15),
        (vec![2, 2, 3, 2], 5, 12),
    ];
    for (galois, (orders, k, d)) in fields().iter().zip(expected) {
        let code = ReedMuller::new(galois, 1)?;
        assert_eq!((galois.series()?.orders(), code.dimension()), (&orders[..], k));
        assert!(code.distance().lower_bound() >= d, "{code}");
        assert!(code.dual().is_err() && code.product(&code).is_err());
        let hyperbolic = NamedCode::parse(galois, &format!("hyperbolic:{d}"))?;
        assert!(hyperbolic.dimension() >= k && hyperbolic.distance().lower_bound() >= d);
        assert_eq!(NamedCode::parse(galois, &hyperbolic.notation())?, hyperbolic);
    }
    Ok(())
}
