//! The key equation, with and without erasures.

use field_core::rand::rngs::StdRng;
use field_core::rand::{Rng, SeedableRng};
use field_core::{Extension, Field, FiniteField, Matrix, NumberField, Ring, Vector};
use galois_group::Galois;
use proptest::prelude::*;
use rank_codes::{Code, Gabidulin, RankChannel};
use rm_decode::{Decoder, Erasures, Error, GabidulinDecoder, VotingDecoder};

use crate::{Outcome, config, plant_all, tiny_primes};

/// A code on random points, in a random generator.
fn any_code<L: Extension>(galois: Galois<L>, n: usize, k: usize, rng: &mut StdRng) -> Gabidulin<L> {
    let generators: Vec<_> =
        galois.group().elements().filter(|g| g.order() == galois.degree()).collect();
    let galois =
        galois.with_theta(&[generators[rng.random_range(0..generators.len())].clone()]).unwrap();
    let attempt = || Gabidulin::with_points(&galois, &Vector::random(galois.field(), n, 2, rng), k);
    std::iter::repeat_with(attempt).find_map(Result::ok).unwrap()
}

/// Every (t, ρ, γ) with 2t + ρ + γ at n − k or one below it.
fn plant_erasures<L: Extension>(
    code: &Gabidulin<L>,
    decoder: &GabidulinDecoder<L>,
    rng: &mut StdRng,
) -> Outcome {
    let field = code.galois().field();
    let n = code.length();
    let spare = code.length() - code.dimension();
    for (rho, gamma) in (0..=spare).flat_map(|rho| (0..=spare - rho).map(move |gamma| (rho, gamma)))
    {
        let a = Vector::random(field, rho, 5, rng);
        let b = Matrix::random(field.base(), gamma, n, 5, rng);
        let erased = a.combine(&Matrix::random(field.base(), rho, n, 9, rng))?
            + Vector::random(field, gamma, 9, rng).combine(&b)?;
        let sent = code.encode(&code.random_message(rng))?;
        let t = (spare - rho - gamma) / 2;
        let received = RankChannel::new(t).transmit(&(&sent + erased), rng)?;
        let decoded = decoder.decode_with_erasures(&received, &Erasures::new(&a, &b)?)?;
        assert!(
            decoded.codeword() == &sent && decoded.rank() <= t,
            "{code}: ρ = {rho}, γ = {gamma}"
        );
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(2))]

    #[test]
    fn errors_and_erasures_are_corrected_over_finite_fields(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        for (field, n, k) in [
            ("GF(2^8)", 8, 2), ("GF(2^13)", 9, 4), ("GF(2^127)", 20, 9), ("GF(2^200)", 7, 2), ("GF(3^7)", 7, 3),
            ("GF(18446744073709551557^5)", 5, 1), ("GF(2^18)/GF(2^3)", 6, 2), ("GF(2^5)", 4, 0), ("GF(5^3)", 3, 2),
        ] {
            let code = any_code(field.parse::<Galois<FiniteField>>()?, n, k, rng);
            plant_all(&code, &GabidulinDecoder::new(&code), rng);
            plant_erasures(&code, &GabidulinDecoder::new(&code), rng).unwrap();
        }
    }

    #[test]
    fn errors_and_erasures_are_corrected_over_number_fields(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        for (field, n, k) in [
            ("Q(zeta11)", 8, 3), ("type(2,3)", 6, 2), ("Q(zeta5, 2^(1/5))/Q(zeta5)", 4, 1),
            ("Q(zeta28, (2 + zeta28)^(1/4))/Q(zeta28)", 3, 1),
        ] {
            let code = any_code(field.parse::<Galois<NumberField>>()?, n, k, rng);
            let decoder = GabidulinDecoder::new(&code).with_first_primes(&tiny_primes());
            plant_all(&code, &decoder, rng);
            plant_erasures(&code, &decoder, rng).unwrap();
        }
    }
}

/// Every vector of this length over a small field.
fn all_vectors(field: &FiniteField, length: usize) -> Vec<Vector<FiniteField>> {
    let p = field.characteristic() as i64;
    let n = field.degree();
    let digit = |index: i64, at: usize| field.base().integer(index / p.pow(at as u32) % p);
    let matrix =
        |index| Matrix::from_fn(field.base(), n, length, |i, j| digit(index, i * length + j));
    (0..p.pow((n * length) as u32))
        .map(|index| Vector::from_matrix(field, &matrix(index)).unwrap())
        .collect()
}

#[test]
fn the_decoders_agree_with_exhaustive_search_on_every_word() -> Outcome {
    for (field, n, k) in [
        ("GF(2^3)", 3, 1),
        ("GF(2^4)", 3, 1),
        ("GF(2^4)", 4, 1),
        ("GF(3^3)", 3, 1),
        ("GF(2^3)", 3, 2),
        ("GF(2^2)", 2, 2),
    ] {
        let code = Gabidulin::new(&field.parse()?, n, k)?;
        let field = code.galois().field();
        let decoder = GabidulinDecoder::new(&code);
        let voting = VotingDecoder::new(&code);
        let codewords: Vec<_> =
            all_vectors(field, k).iter().map(|message| code.encode(message).unwrap()).collect();
        for (i, word) in all_vectors(field, n).iter().enumerate() {
            let nearest = codewords.iter().find(|&c| (word - c).rank() <= code.radius());
            let expected = nearest.cloned().ok_or(Error::beyond(code.radius()));
            assert_eq!(decoder.decode(word).map(|decoded| decoded.codeword().clone()), expected);
            if let (Ok(voting), 0) = (&voting, i % 7) {
                assert_eq!(voting.decode(word).map(|decoded| decoded.codeword().clone()), expected);
            }
        }
    }
    Ok(())
}

#[test]
fn erasures_agree_with_exhaustive_search_on_every_word() -> Outcome {
    let code = Gabidulin::new(&"GF(2^4)".parse()?, 4, 1)?;
    let field = code.galois().field();
    let decoder = GabidulinDecoder::new(&code);
    let codewords: Vec<_> =
        all_vectors(field, 1).iter().map(|message| code.encode(message).unwrap()).collect();
    let erasures = Erasures::lines(field, 4, &[], &[3])?;
    for start in all_vectors(field, 3) {
        let near = |c: &&Vector<_>| {
            (&start - Vector::from_values(field, c.values()[..3].to_vec())).rank() <= 1
        };
        let word = Vector::from_values(field, [start.values(), &[field.one()]].concat());
        let decoded = decoder.decode_with_erasures(&word, &erasures).ok();
        assert_eq!(decoded.as_ref().map(|decoded| decoded.codeword()), codewords.iter().find(near));
    }
    let too_many =
        decoder.decode_with_erasures(&codewords[0], &Erasures::lines(field, 4, &[0, 1], &[0, 1])?);
    assert!(too_many.unwrap_err().to_string().contains("number of erasures cannot be 4"));
    Ok(())
}
