//! Channels add errors of exactly the rank and shape that was asked for.

use field_core::rand::SeedableRng;
use field_core::rand::rngs::StdRng;
use field_core::{Extension, Ring, Vector};
use galois_group::Galois;
use rank_codes::{Code, Error, LinearCode, RankChannel, ReedMuller, Shape};

use test_fields::Outcome;

test_fields::laws!(every_shape_has_every_rank);

fn every_shape_has_every_rank<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    let code = LinearCode::from_support(galois, &[galois.group().identity()])?;
    let n = galois.degree();
    let zero = Vector::zero(galois.field(), n);
    for (&shape, rank) in
        Shape::ALL.iter().flat_map(|shape| [0, 1, n / 2, n].map(|rank| (shape, rank)))
    {
        let channel = RankChannel::new(rank).with_shape(shape).with_height(1);
        let mut twin = rng.clone();
        let error = channel.transmit_in(&code, &zero, rng)?;
        assert_eq!(
            (error.rank(), &error),
            (rank, &channel.transmit_in(&code, &zero, &mut twin)?),
            "{shape}"
        );
        let matrix = error.to_matrix();
        let places: Vec<usize> =
            (0..n * n).filter(|&at| !matrix.field().is_zero(&matrix.values()[at])).collect();
        match shape {
            Shape::Sparse => assert_eq!(places.len(), rank),
            Shape::Diagonal => assert!(places.iter().all(|at| at / n == at % n)),
            Shape::Crisscross => assert!(places.len() <= rank * n),
            _ => {}
        }
        if shape != Shape::Codeword && rank < n {
            assert_eq!(channel.transmit(&Vector::zero(galois.field(), n - 1), rng)?.rank(), rank);
        }
    }
    assert!(matches!(RankChannel::new(n + 1).transmit(&zero, rng), Err(Error::Parameter { .. })));
    Ok(())
}

#[test]
fn the_parts_of_a_codeword_add_up_to_it() -> Outcome {
    let code = ReedMuller::new(&crate::galois("type(3,3)"), 1)?;
    let rng = StdRng::seed_from_u64(1);
    let zero = Vector::zero(code.galois().field(), 9);
    let part = |rank| {
        RankChannel::new(rank).with_shape(Shape::Codeword).transmit_in(
            &code,
            &zero,
            &mut rng.clone(),
        )
    };
    assert!(code.contains(&part(6)?)?);
    assert_eq!((part(6)? - part(2)?).rank(), 4);
    Ok(())
}
