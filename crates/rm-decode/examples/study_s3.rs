//! A code over a field with the group S3: its parameters, its dual, the ranks of its words, and
//! its decoding by an error-correcting pair.

use field_core::NumberField;
use field_core::rand::{SeedableRng, rngs::StdRng};
use galois_group::Galois;
use rank_codes::{Code, Distance, LinearCode, RankChannel};
use rm_decode::{Decoder, Error, Pair, PairCondition, PairDecoder};
use skew_algebra::{Operator, RankForm};

fn main() -> Result<(), Error> {
    let galois: Galois<NumberField> = "Q(w = zeta3, a = 2^(1/3))".parse()?;
    let id = galois.group().identity();
    let generators = galois.group().generators();
    let flip = &generators[0];
    let turn = &generators[1];
    assert_ne!(flip * turn, turn * flip);

    let code = LinearCode::from_support(&galois, &[flip.clone(), flip * turn])?;
    let dual = code.dual();
    println!("C is a {code}, on {:?}", code.support());
    println!("C^⊥ is a {dual}, on {:?}", dual.support());
    assert_eq!((code.dimension(), dual.dimension()), (2, 4));
    assert_eq!(dual.dual(), code);

    // The support only bounds the distance. A word that meets the bound settles it.
    let word = Operator::automorphism(&galois, flip)?
        * (Operator::automorphism(&galois, turn)? - Operator::identity(&galois));
    println!("{word} has rank {} and the kernel {}", word.rank(), word.kernel());
    assert_eq!(code.distance(), Distance::AtLeast(4));
    assert!(code.contains_operator(&word)?);
    for form in [RankForm::Matrix, RankForm::Moore, RankForm::Dickson, RankForm::Annihilator] {
        assert_eq!(word.rank_by(form), 4);
    }

    let a = LinearCode::from_support(&galois, &[id.clone(), turn.clone()])?;
    let b = LinearCode::from_support(&galois, &[id])?;
    let pair = Pair::new(&a, &b, 1)?;
    pair.check(&code)?;
    println!("A on {:?} and B on {:?} are a pair of radius 1", a.support(), b.support());
    assert!(b.product(&a)?.is_subcode_of(&dual)?);

    // The check names the condition that a false pair breaks.
    let refusal = Pair::new(&a, &b, 2)?.check(&code).unwrap_err();
    println!("for radius 2 they are {refusal}");
    assert_eq!(refusal, Error::PairFails(PairCondition::Dimension));

    let decoder = PairDecoder::new(&code, &pair)?;
    let rng = &mut StdRng::seed_from_u64(1);
    let sent = code.encode(&code.random_message(rng))?;
    let decoded = decoder.decode(&RankChannel::new(1).transmit(&sent, rng)?)?;
    println!("corrected an error of rank {}:\n{}", decoded.rank(), decoded.error().to_matrix());
    assert_eq!(decoded.codeword(), &sent);

    // Since d = 4, an error of rank 2 leaves every codeword out of reach.
    let refusal = decoder.decode(&RankChannel::new(2).transmit(&sent, rng)?).unwrap_err();
    println!("after an error of rank 2, {refusal}");
    assert!(matches!(refusal, Error::BeyondRadius { radius: 1, .. }));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
