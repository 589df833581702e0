//! What survives modulo a prime, by brute force.

use field_core::rand::SeedableRng;
use field_core::rand::rngs::StdRng;
use field_core::{Element, Field, FiniteField, Matrix, Vector};
use rank_codes::{Code, Distance, Gabidulin, MatrixCode, NamedCode, Reduction};

use crate::galois;
use test_fields::Outcome;

/// The least rank among all nonzero words, met in the order of a p-ary Gray code.
fn least_rank(code: &MatrixCode<FiniteField>) -> usize {
    let p = code.field().characteristic();
    let basis = code.basis();
    let (rows, columns) = code.shape();
    let mut word = Matrix::zero(code.field(), rows, columns);
    let ranks = (1..p.pow(basis.len() as u32)).map(|step| {
        word = &word + &basis[(1..).take_while(|&e| step % p.pow(e) == 0).count()];
        word.rank()
    });
    ranks.min().unwrap()
}

#[test]
fn the_stated_distance_is_the_least_rank() -> Outcome {
    // Field, code, prime, order of Frobenius, distance.
    for (field, code, p, f, distance) in [
        ("Q(zeta5)", "gabidulin:2", 2, 4, 3),
        ("Q(zeta5)", "gabidulin:2", 3, 4, 3),
        ("Q(zeta5)", "gabidulin:1", 11, 1, 1),
        ("Q(zeta7)", "gabidulin:2", 2, 3, 3),
        ("Q(zeta7)", "gabidulin:3", 2, 3, 2),
        ("type(3)", "gabidulin:2", 3, 3, 2),
        ("type(2,2)", "rm:1", 2, 2, 1),
        ("Q(period(3,2), period(7,3))", "rm:1", 2, 6, 3),
        ("Q(sqrt(2), sqrt(7))", "rm:0", 3, 2, 2),
        ("Q(zeta3, 2^(1/3))/Q(zeta3)", "gabidulin:1", 7, 3, 3),
    ] {
        let code = NamedCode::parse(&galois(field), code)?;
        let reduction = Reduction::new(code.galois(), p)?;
        let image = reduction.image(&code)?;
        assert_eq!(
            (reduction.frobenius().unwrap().order(), reduction.is_inert()),
            (f, f == code.length()),
            "{code}"
        );
        assert_eq!(
            (image.dimension(), least_rank(&image)),
            (code.length() * code.dimension(), distance),
            "{code}"
        );
        assert!(
            image.distance().lower_bound() <= distance
                && image.distance().exact().is_none_or(|d| d == distance)
        );
        if let NamedCode::Gabidulin(code) = &code {
            assert_eq!(
                image.distance(),
                Distance::Exact(f + 1 - (code.dimension() * f).div_ceil(code.length()))
            );
        }
    }
    Ok(())
}

#[test]
fn at_an_inert_prime_encoding_commutes_with_reduction() -> Outcome {
    let rng = &mut StdRng::seed_from_u64(1);
    for (field, p) in [
        ("Q(zeta7)", 5),
        ("type(5)", 2),
        ("Q(zeta4, 2^(1/4))/Q(zeta4)", 5),
        ("Q(zeta7)", 1_000_037),
    ] {
        let galois = galois(field);
        let code = Gabidulin::new(&galois, 4, 2)?;
        let reduction = Reduction::new(&galois, p)?;
        let finite = reduction.gabidulin(&code)?;
        let message = code.random_message(rng);
        assert_eq!(
            (finite.length(), finite.dimension(), finite.distance()),
            (4, 2, code.distance())
        );
        assert_eq!(
            finite.encode(&reduction.word(&message)?)?,
            reduction.word(&code.encode(&message)?)?
        );
    }
    Ok(())
}

#[test]
fn bad_primes_promise_nothing() -> Outcome {
    let galois = galois("Q(zeta5)");
    let code = Gabidulin::new(&galois, 4, 1)?;
    let ramified = Reduction::new(&galois, 5)?;
    assert_eq!((ramified.frobenius(), ramified.distance(&code)?), (None, Distance::AtLeast(1)));
    assert!(least_rank(&ramified.image(&code)?) == 1 && ramified.gabidulin(&code).is_err());
    let third =
        Vector::basis(galois.field()).scaled(&Element::integer(galois.field(), 3).inverse()?)?;
    assert!(
        Reduction::new(&galois, 3)?.matrix(&third).unwrap_err().to_string().contains("prime to 3")
    );
    let collapsing =
        Gabidulin::with_points(&galois, &Vector::parse(galois.field(), &["1", "1 + 3*zeta5"])?, 1)?;
    assert!(
        Reduction::new(&galois, 3)?
            .gabidulin(&collapsing)
            .unwrap_err()
            .to_string()
            .contains("dependent")
    );
    assert!(Reduction::new(&galois, 6).is_err());
    Ok(())
}
