//! Error-correcting pairs.

use field_core::rand::SeedableRng;
use field_core::rand::rngs::StdRng;
use field_core::{FiniteField, NumberField, Vector};
use galois_group::Galois;
use proptest::prelude::*;
use rank_codes::{Code, LinearCode, RankChannel, ReedMuller, Shape};
use rm_decode::{Decoder, Error, Pair, PairCondition, PairDecoder, VotingDecoder};
use skew_algebra::Operator;

use crate::{Outcome, config, plant_all, tiny_primes};

fn reed_muller(field: &str, r: usize) -> ReedMuller<NumberField> {
    ReedMuller::new(&field.parse().unwrap(), r).unwrap()
}

/// A = ⟨1, s⟩, B = ⟨1⟩ and C = ⟨u, u·s⟩, for an s of order 3 or more and a u outside ⟨s⟩.
fn coset_code(field: &str) -> (LinearCode<NumberField>, Pair<NumberField>) {
    let galois: Galois<NumberField> = field.parse().unwrap();
    let one = galois.group().identity();
    let [u, s] = <[_; 2]>::try_from(galois.group().generators()).unwrap();
    let span = |support: &[_]| LinearCode::from_support(&galois, support).unwrap();
    (span(&[u.clone(), u * &s]), Pair::new(&span(&[one.clone(), s]), &span(&[one]), 1).unwrap())
}

const S3: &str = "Q(zeta3, 2^(1/3))";

proptest! {
    #![proptest_config(config(2))]

    #[test]
    fn pairs_agree_with_voting(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        for (field, r) in [("type(3,3)", 1), ("type(6,7)", 2), ("type(2,2,2)", 1), ("Q(zeta11)", 2), ("Q(zeta7, (2 + zeta7)^(1/7))/Q(zeta7)", 1), ("type(2,2)", 2), ("Q(zeta4, 2^(1/4), 3^(1/4))/Q(zeta4)", 1)] {
            let code = reed_muller(field, r);
            let decoder = PairDecoder::new(&code, &Pair::best(&code)?)?;
            plant_all(&code, &decoder.clone().with_first_primes(&tiny_primes()), rng);
            for &shape in Shape::ALL {
                let channel = RankChannel::new(decoder.radius()).with_shape(shape);
                let received = channel.transmit_in(&code, &code.encode(&code.random_message(rng))?, rng)?;
                prop_assert_eq!(decoder.decode(&received)?, VotingDecoder::new(&code)?.decode(&received)?);
            }
        }
        let code = ReedMuller::new(&"GF(3^7)".parse::<Galois<FiniteField>>()?, 2)?;
        plant_all(&code, &PairDecoder::new(&code, &Pair::best(&code)?)?, rng);
    }

    #[test]
    fn pairs_decode_over_non_abelian_groups(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        let q8 = "Q[x]/(x^8 - 12*x^6 + 36*x^4 - 36*x^2 + 9; -1/3*x^7 + 10/3*x^5 - 5*x^3 - x, -2/3*x^7 + 22/3*x^5 - 17*x^3 + 10*x)";
        for (code, pair) in [S3, "Q(zeta4, 2^(1/4))", q8].map(coset_code) {
            plant_all(&code, &PairDecoder::new(&code, &pair)?, rng);
            // A subcode whose generator has other coefficients than 0 and 1.
            let word = Operator::from_vector(code.galois(), &code.encode(&code.random_message(rng))?)?;
            let line = LinearCode::new(code.galois(), &[word])?;
            plant_all(&line, &PairDecoder::new(&line, &pair)?.with_first_primes(&tiny_primes()), rng);
        }
    }
}

/// The proposition behind the decoder: below d(B^⊥), the a in A with ⟨b∘a, r⟩ = 0 for all b in B
/// are those that vanish on the error's support.
#[test]
fn the_first_system_gives_the_shortening() -> Outcome {
    let (code, pair) = coset_code(S3);
    let rng = &mut StdRng::seed_from_u64(1);
    let galois = code.galois();
    let field = code.galois().field();
    let error = RankChannel::new(1).transmit(&Vector::zero(field, 6), rng)?;
    let r = Operator::from_vector(galois, &(code.encode(&code.random_message(rng))? + &error))?;
    let [a0, a1] = &pair.a().basis()[..] else { unreachable!() };
    let solution = a0.scaled(&a1.dot(&r)?)? - a1.scaled(&a0.dot(&r)?)?;
    let support = Operator::from_vector(galois, &error)?.support();
    assert_eq!(LinearCode::new(galois, &[solution])?, pair.a().shorten(&support)?);
    Ok(())
}

#[test]
fn the_check_names_the_condition() -> Outcome {
    let (code, pair) = coset_code(S3);
    let galois = code.galois();
    let a = pair.a();
    let b = pair.b();
    let fails = |condition| Err(Error::PairFails(condition));
    assert_eq!(pair.check(&code), Ok(()));
    assert_eq!(pair.check(a), fails(PairCondition::Product));
    assert_eq!(Pair::new(a, b, 2)?.check(&code), fails(PairCondition::Dimension));
    assert_eq!(
        Pair::new(a, &LinearCode::zero(galois), 1)?.check(&code),
        fails(PairCondition::DualDistance)
    );
    assert_eq!(
        Pair::new(&code.dual(), b, 1)?.check(&code),
        Err(Error::PairUnproved(PairCondition::Distances))
    );
    let rm = reed_muller("type(2,2,2)", 1);
    let crowded = Pair::new(&rm.inverted()?, &reed_muller("type(2,2,2)", 2).dual()?, 1)?;
    assert_eq!(crowded.check(&rm), fails(PairCondition::Distances));
    assert!(PairDecoder::new(&rm, &crowded).is_err());
    Ok(())
}

#[test]
fn the_printed_pair_decodes_the_shift_by_plus_one() -> Outcome {
    let galois = reed_muller("type(4,4)", 0).galois().clone();
    let rm = |r| ReedMuller::new(&galois, r);
    let step = galois.theta()?.element(&[1, 1])?;
    let r = 1;
    let a = 1;
    let b = 3;
    let printed = Pair::new(&rm(a)?.inverted()?, &rm(b)?.inverted()?, 2)?;
    let shifted = |g| LinearCode::of(&rm(r)?)?.product(&LinearCode::from_support(&galois, &[g])?);
    assert_eq!(
        printed.check(&shifted(step.inverse())?),
        Err(Error::PairFails(PairCondition::Product))
    );
    let code = shifted(step)?;
    plant_all(&code, &PairDecoder::new(&code, &printed)?, &mut StdRng::seed_from_u64(1));
    Ok(())
}

#[test]
fn the_closed_form_for_the_radius_is_often_wrong() -> Outcome {
    let mut cases = 0;
    let mut wrong = 0;
    for n in 2..=16 {
        let galois = Galois::new(&NumberField::of_type(&[n, n])?)?;
        let codes: Vec<_> = (0..=2 * n - 2).map(|r| ReedMuller::new(&galois, r).unwrap()).collect();
        let k = |r: usize| codes[r].dimension();
        let d = |r: usize| codes[r].distance().lower_bound();
        for (r, code) in codes.iter().enumerate().take(n - 1) {
            let pairs = (0..2 * n).flat_map(|a| (0..2 * n).map(move |b| (a, b)));
            let allowed = pairs.filter(|&(a, b)| a + b + r <= 2 * n - 3 && d(a) + d(r) > n * n);
            let searched = allowed.map(|(a, b)| k(a).min(d(2 * n - 3 - b)) - 1).max().unwrap();
            assert_eq!(Pair::best_radius(code)?, searched);
            let x = n as f64;
            let y = r as f64;
            let alpha = -x - 1.5 + (3.0 * x * x + (3.0 - 2.0 * y) * x + 0.25).sqrt();
            let closed = k(alpha.floor() as usize).min(d(alpha.ceil() as usize + r)) - 1;
            assert!((n, r) != (5, 1) || (closed, searched) == (4, 5));
            cases += 1;
            wrong += usize::from(closed != searched);
        }
    }
    assert_eq!((wrong, cases), (75, 120));
    Ok(())
}

/// The legend of the paper's figure says 1 − γ for the first.
#[test]
fn the_relative_radii_tend_to_the_curves_of_the_figure() -> Outcome {
    for r in [8, 16, 32, 48] {
        let code = reed_muller("type(64,64)", r);
        let gamma = r as f64 / 64.0;
        assert!((code.radius() as f64 / 4096.0 - (1.0 - gamma) / 2.0).abs() < 0.001);
        assert!(
            (Pair::best_radius(&code)? as f64 / 4096.0
                - (2.0 - gamma - (3.0 - 2.0 * gamma).sqrt()))
            .abs()
                < 0.01
        );
    }
    Ok(())
}
