//! Duals, conjugates, sums and intersections of named codes.

use field_core::rand::rngs::StdRng;
use field_core::rand::{Rng, SeedableRng};
use field_core::{Extension, FiniteField, Vector};
use galois_group::Galois;
use rank_codes::{Code, NamedCode, Search, SpanCode, VectorCode};
use test_fields::Outcome;

test_fields::laws!(
    the_dual_is_all_that_is_orthogonal,
    a_conjugate_encodes_conjugates,
    sum_and_intersection_share_the_dimensions,
);

/// The span of one or two automorphisms.
fn any_span<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> NamedCode<L> {
    let mut elements: Vec<_> = galois.group().elements().collect();
    let count = rng.random_range(1..=elements.len().min(2));
    let chosen: Vec<_> =
        (0..count).map(|_| elements.swap_remove(rng.random_range(0..elements.len()))).collect();
    NamedCode::Span(SpanCode::new(galois, &chosen).unwrap())
}

fn any_word<L: Extension>(code: &NamedCode<L>, rng: &mut StdRng) -> Vector<L> {
    code.encode(&code.random_message(rng)).unwrap()
}

fn the_dual_is_all_that_is_orthogonal<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    let code = any_span(galois, rng);
    let dual = code.dual()?;
    assert_eq!(code.dimension() + dual.dimension(), code.length());
    let field = galois.field();
    let product = field.dot(any_word(&code, rng).values(), any_word(&dual, rng).values());
    assert!(field.is_zero(&product));
    assert_eq!(dual.description().build(galois)?.distance(), dual.distance());
    Ok(())
}

fn a_conjugate_encodes_conjugates<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    let code = any_span(galois, rng);
    let g = galois.group().elements().nth(rng.random_range(0..galois.degree())).unwrap();
    let message = code.random_message(rng);
    assert_eq!(
        code.conjugate(&g)?.encode(&galois.act_on_vector(&g, &message)?)?,
        galois.act_on_vector(&g, &code.encode(&message)?)?
    );
    Ok(())
}

fn sum_and_intersection_share_the_dimensions<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    let a = any_span(galois, rng);
    let b = any_span(galois, rng);
    let sum = a.sum(&b)?;
    let intersection = a.intersection(&b)?;
    assert_eq!(sum.dimension() + intersection.dimension(), a.dimension() + b.dimension());
    assert!(sum.contains(&(any_word(&a, rng) + any_word(&b, rng)))?);
    assert!(intersection.is_subcode_of(&a)? && intersection.is_subcode_of(&b)?);
    assert_eq!(a.is_subcode_of(&b)?, sum.dimension() == b.dimension());
    Ok(())
}

#[test]
fn no_inherited_distance_is_above_the_true_one() -> Outcome {
    let galois: Galois<FiniteField> = "GF(2^6)".parse()?;
    let frobenius = galois.group().elements().nth(1).unwrap();
    let rng = &mut StdRng::seed_from_u64(1);
    for _ in 0..20 {
        let sum = any_span(&galois, rng).sum(&any_span(&galois, rng).conjugate(&frobenius)?)?;
        let intersection = sum.intersection(&any_span(&galois, rng).dual()?)?;
        for code in [sum.dual()?, sum, intersection].iter().filter(|code| code.dimension() > 0) {
            let plain = VectorCode::new(&galois, &code.generator_matrix()?)?;
            assert!(code.distance().lower_bound() <= Search::new().distance(&plain)?.at_most);
        }
    }
    Ok(())
}
