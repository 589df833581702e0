//! Sheekey's twisted Gabidulin code is MRD, and yet no Gabidulin code.
//!
//! Its words are the values of a₀ + a₁θ + … + a_(k−1)θ^(k−1) + η·a₀θᵏ, where the norm of η is not
//! (−1)^(Nk). A Gabidulin code has dim(C + θC) = k + 1, and this one has k + 2.

use field_core::{Element, FiniteField};
use galois_group::Galois;
use rank_codes::{Code, Gabidulin, LinearCode, Search, VectorCode};
use skew_algebra::Operator;

fn main() -> Result<(), rank_codes::Error> {
    let galois: Galois<FiniteField> = "GF(3^5)".parse()?;
    let field = galois.field();
    let theta = &galois.group().generators()[0];
    let k = 2;
    let eta = field.primitive_element()?;
    assert_ne!(eta.norm(), Element::integer(eta.norm().field(), 1));

    let power = |i: i64| Operator::automorphism(&galois, &theta.pow(i));
    let twisted = LinearCode::new(&galois, &[power(0)? + power(k)?.scaled(&eta)?, power(1)?])?;
    let weights = Search::new().weights(&twisted)?;
    println!("The twisted code has these weights, so it is MRD:\n{weights}");
    assert!(weights.is_mrd() && weights.distance() == Some(4));

    let gabidulin = Gabidulin::new(&galois, 5, 2)?;
    for (name, code, expected) in
        [("Gabidulin", VectorCode::of(&gabidulin)?, 3), ("twisted", VectorCode::of(&twisted)?, 4)]
    {
        let dimension = code.sum(&code.image(theta)?)?.dimension();
        println!("{name}: dim(C + θC) = {dimension}");
        assert_eq!(dimension, expected);
    }
    Ok(())
}

#[test]
fn it_runs() {
    main().unwrap();
}
