//! Codes in their three forms: duals, shortenings, products and bounds.

use field_core::rand::Rng;
use field_core::rand::rngs::StdRng;
use field_core::{Element, Extension, Vector};
use galois_group::Galois;
use rank_codes::{Code, Distance, Error, Gabidulin, LinearCode, VectorCode, bounds};
use skew_algebra::Operator;

use test_fields::Outcome;

test_fields::laws!(
    the_three_duals_agree,
    encoding_is_undone,
    shortening_keeps_the_words_that_vanish,
    the_product_holds_every_composition,
    known_distances_are_true_bounds,
    gabidulin_codes_meet_singletons_bound,
);

fn any_code<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> LinearCode<L> {
    let generators: Vec<_> =
        (0..rng.random_range(1..3)).map(|_| Operator::random(galois, 1, rng)).collect();
    LinearCode::new(galois, &generators).unwrap()
}

fn any_word<L: Extension>(code: &LinearCode<L>, rng: &mut StdRng) -> Operator<L> {
    Operator::from_vector(code.galois(), &code.encode(&code.random_message(rng)).unwrap()).unwrap()
}

fn any_support<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> LinearCode<L> {
    let support: Vec<_> = galois.group().elements().filter(|_| rng.random_bool(0.4)).collect();
    LinearCode::from_support(galois, &support).unwrap()
}

/// The paper asks for an abelian group; the theorem holds for all.
fn the_three_duals_agree<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    let basis = Vector::basis(galois.field());
    let dual_basis = galois.dual_basis();
    for code in [
        any_code(galois, rng),
        any_support(galois, rng),
        LinearCode::zero(galois),
        LinearCode::whole(galois),
    ] {
        let dual = code.dual();
        assert_eq!((code.dimension() + dual.dimension(), &dual.dual()), (galois.degree(), &code));
        assert!(any_word(&code, rng).dot(&any_word(&dual, rng))?.is_zero());
        let vectors = code.on_basis(dual_basis)?;
        assert_eq!(dual.on_basis(&basis)?, vectors.dual());
        if galois.degree() <= 6 {
            let matrices = vectors.expand(&basis)?;
            assert_eq!(matrices.dimension(), galois.degree() * code.dimension());
            assert_eq!(matrices.dual(), vectors.dual().expand(dual_basis)?);
            assert!(matrices.contains(&any_word(&code, rng).evaluate(dual_basis)?.to_matrix())?);
        }
    }
    Ok(())
}

fn encoding_is_undone<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    let code = any_code(galois, rng);
    let codes: [&dyn Code<Field = L>; 2] = [&code, &VectorCode::of(&code)?];
    for code in codes {
        let message = code.random_message(rng);
        let word = code.encode(&message)?;
        assert_eq!(
            (code.message(&word)?, message.times(&code.generator_matrix()?)?),
            (message, word)
        );
        assert!(matches!(code.encode(&Vector::zero(galois.field(), 99)), Err(Error::Field(_))));
    }
    let outside = galois.group().elements().map(|g| Operator::automorphism(galois, &g).unwrap());
    assert!(outside.filter(|a| code.contains(&a.to_vector()).unwrap()).count() <= code.dimension());
    Ok(())
}

fn shortening_keeps_the_words_that_vanish<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    let points = Vector::random(galois.field(), 2, 2, rng);
    let code = any_support(galois, rng);
    assert_eq!(
        LinearCode::whole(galois).shorten(&points)?.dimension(),
        galois.degree() - points.rank()
    );
    let short = code.shorten(&points)?;
    assert!(short.is_subcode_of(&code)? && short.dimension() + 2 >= code.dimension());
    assert!(any_word(&short, rng).evaluate(&points)?.is_zero());
    Ok(())
}

fn the_product_holds_every_composition<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    let a = any_support(galois, rng);
    let b = any_support(galois, rng);
    let pairs = b.support().into_iter().flat_map(|g| a.support().into_iter().map(move |h| &g * h));
    assert_eq!(b.product(&a)?, LinearCode::from_support(galois, &pairs.collect::<Vec<_>>())?);
    let a = LinearCode::new(galois, &[Operator::trace_map(galois) + Operator::identity(galois)])?;
    assert!(b.product(&a)?.contains_operator(&(any_word(&b, rng) * any_word(&a, rng)))?);
    Ok(())
}

#[test]
fn products_of_two_bases_do_not_span_the_product() -> Outcome {
    let galois = crate::galois("Q(zeta3, 2^(1/3))");
    let b = Operator::identity(&galois)
        + Operator::automorphism(&galois, &galois.group().generators()[1])?;
    let line = LinearCode::new(&galois, std::slice::from_ref(&b))?;
    let scalars = LinearCode::new(&galois, &[Operator::identity(&galois)])?;
    let twisted =
        b * Operator::scalar(&galois, &field_core::Field::element(galois.field(), "2^(1/3)")?)?;
    let product = line.product(&scalars)?;
    assert!(
        product.dimension() == 2
            && product.contains_operator(&twisted)?
            && !line.contains_operator(&twisted)?
    );
    Ok(())
}

/// Shortening as far as possible gives words of low rank.
fn known_distances_are_true_bounds<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    let code = any_support(galois, rng);
    if code.dimension() == 0 {
        assert_eq!(code.distance(), Distance::Exact(galois.degree() + 1));
        return Ok(());
    }
    let check = bounds::singleton(&code, &bounds::singleton_word(&code)?)?;
    assert!(check.holds() && check.rank() >= code.distance().lower_bound());
    let all_ones = Vector::from_elements(
        galois.field(),
        vec![Element::integer(galois.field(), 1); code.dimension()],
    )?;
    assert!(code.encode(&all_ones)?.rank() >= code.distance().lower_bound());
    Ok(())
}

fn gabidulin_codes_meet_singletons_bound<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    let field = galois.field();
    let degree = galois.degree();
    if galois.group().elements().all(|g| g.order() < degree) {
        assert!(matches!(Gabidulin::new(galois, 1, 1), Err(Error::Unsuitable { .. })));
        return Ok(());
    }
    let n = rng.random_range(1..=degree);
    let points = Vector::random(field, degree, 2, rng).span();
    let points =
        Vector::from_elements(field, points.iter().take(n))?.scaled(&Element::integer(field, 5))?;
    let code = Gabidulin::with_points(galois, &points, rng.random_range(1..=points.len()))?;
    assert!(bounds::singleton(&code, &code.minimum_word().unwrap())?.is_tight());
    assert_eq!(VectorCode::of(&code.dual()?)?, VectorCode::of(&code)?.dual());
    let message = code.random_message(rng);
    assert_eq!(code.encode(&message)?, message.times(&code.generator_matrix()?)?);
    assert_eq!(code.message(&code.encode(&message)?)?, message);
    let dependent = Gabidulin::with_points(galois, &Vector::zero(field, 1), 1);
    assert!(dependent.unwrap_err().to_string().contains("linearly dependent"));
    Ok(())
}
