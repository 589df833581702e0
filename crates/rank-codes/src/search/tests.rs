//! The ways of counting against one another, and against plain enumeration.

use field_core::num_bigint::BigUint;
use field_core::rand::{Rng, SeedableRng, rngs::StdRng};
use field_core::{FiniteField, Matrix, Vector};
use galois_group::Galois;
use proptest::prelude::*;

use super::census::count_words;
use super::*;
use crate::{Code, Gabidulin, VectorCode};

const SETTINGS: &[(&str, usize, usize)] = &[
    ("GF(2^4)", 4, 2),
    ("GF(2^3)", 5, 3),
    ("GF(2^5)", 3, 1),
    ("GF(2^4)", 5, 2),
    ("GF(3^3)", 3, 2),
    ("GF(2^4)/GF(4)", 3, 2),
    ("GF(3^4)/GF(9)", 2, 1),
    ("GF(5)", 3, 2),
    ("GF(2^3)", 3, 3),
    ("GF(2^3)", 3, 0),
    // More columns than k·N, so that some depend on the others.
    ("GF(2^2)", 6, 2),
    ("GF(3^2)", 4, 1),
];

fn all_words(basis: &Matrix<FiniteField>) -> Vec<Vector<FiniteField>> {
    let field = basis.field();
    basis.iter_rows().fold(vec![Vector::zero(field, basis.columns())], |words, row| {
        field
            .elements()
            .flat_map(|c| {
                words.iter().map(|word| word + row.scaled(&c).unwrap()).collect::<Vec<_>>()
            })
            .collect()
    })
}

/// Half of the codes have a word of rank 1, or columns in K.
fn codes(rng: &mut StdRng) -> Vec<VectorCode<FiniteField>> {
    let code = |&(field, n, k): &(&str, usize, usize)| {
        let galois: Galois<FiniteField> = field.parse().unwrap();
        let mut matrix = Matrix::random(galois.field(), k, n, 0, rng);
        let field = galois.field();
        for j in (0..n).filter(|_| k > 0 && rng.random_bool(0.3)).collect::<Vec<_>>() {
            matrix.set(0, j, &field_core::Element::integer(field, 1)).unwrap();
        }
        VectorCode::new(&galois, &matrix).unwrap()
    };
    SETTINGS.iter().map(code).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 6,
        max_shrink_iters: 0,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn every_way_of_counting_agrees(seed: u64, shared: bool) {
        let meter = &Meter::new(if shared { 1e9 } else { 1.0 }, None);
        let search = Search::new();
        for code in codes(&mut StdRng::seed_from_u64(seed)) {
            let weights = search.weights(&code)?;
            let ranks = all_words(code.basis()).iter().map(Vector::rank).collect::<Vec<_>>();
            let plain = (0..weights.counts().len()).map(|r| BigUint::from(ranks.iter().filter(|&&rank| rank == r).count()));
            prop_assert_eq!(weights.counts(), plain.collect::<Vec<_>>());
            let dual = code.dual();
            let matrices = code.expand(&Vector::basis(code.galois().field()))?;
            prop_assert_eq!(&count_words(code.basis(), meter), &weights);
            prop_assert_eq!(&supports::weights(code.basis(), meter), &weights);
            prop_assert_eq!(&supports::weights(dual.basis(), meter).dual(), &weights);
            prop_assert_eq!(&search.matrix_weights(&matrices)?, &weights);

            let bounds = search.distance(&code)?;
            let of_matrices = search.matrix_distance(&matrices)?;
            let n = code.length();
            let Some(d) = weights.distance() else { continue };
            prop_assert_eq!([bounds.at_least, bounds.at_most, of_matrices.at_least], [d; 3]);
            prop_assert!(matrices.contains(&of_matrices.word.unwrap())?);
            let mut words = vec![bounds.word.unwrap()];
            words.extend(supports::shortest(code.basis(), 1, n, meter)?);
            if d <= dual.dimension() {
                words.push(supports::of_rank(dual.basis(), n, d, meter)?.remove(0));
                prop_assert!(d == 1 || supports::of_rank(dual.basis(), n, d - 1, meter)?.is_empty());
            }
            prop_assert!(words.len() > usize::from(d < n));
            prop_assert!(words.iter().all(|word| word.rank() == d && code.contains(word).unwrap()));
        }
    }

    #[test]
    fn the_nearest_codeword_is_that_of_enumeration(seed: u64) {
        let rng = &mut StdRng::seed_from_u64(seed);
        for code in codes(rng) {
            let words = all_words(code.basis());
            let n = code.length();
            for word in (0..4).map(|_| Vector::random(code.galois().field(), n, 0, rng)) {
                let mut errors: Vec<_> = words.iter().map(|codeword| &word - codeword).collect();
                errors.sort_by_cached_key(Vector::rank);
                let tie = errors.get(1).is_some_and(|second| second.rank() == errors[0].rank());
                match Search::new().nearest(code.basis(), &word, 0, n)? {
                    Nearest::Error(error) => prop_assert!(!tie && error == errors[0]),
                    Nearest::Tie(rank) => prop_assert!(tie && rank == errors[0].rank()),
                    Nearest::Beyond => prop_assert!(false),
                }
            }
        }
    }
}

#[test]
fn the_formula_for_mrd_codes_is_what_is_counted() -> Result<()> {
    let code = Gabidulin::new(&"GF(2^6)".parse()?, 5, 2)?;
    let weights = Search::new().weights(&code)?;
    assert!(weights.is_mrd() && weights.dual().is_mrd());
    assert_eq!(weights, supports::weights(&code.generator_matrix()?, &Meter::new(1.0, None)));
    Ok(())
}

#[test]
fn a_search_of_years_is_refused() -> Result<()> {
    let galois: Galois<FiniteField> = "GF(2^30)".parse()?;
    let code = VectorCode::new(
        &galois,
        &Matrix::random(galois.field(), 15, 30, 0, &mut StdRng::seed_from_u64(1)),
    )?;
    assert!(matches!(Search::new().weights(&code), Err(Error::TooLong { .. })));
    assert!(matches!(Search::new().distance(&code), Err(Error::TooLong { .. })));
    Ok(())
}

#[test]
fn a_long_code_is_searched_on_its_independent_columns() -> Result<()> {
    let galois: Galois<FiniteField> = "GF(2^4)".parse()?;
    let short = Gabidulin::new(&galois, 4, 2)?.generator_matrix()?;
    let long = Matrix::from_fn(galois.field(), 2, 100_000, |i, j| short[(i, j % 4)].clone());
    let code = VectorCode::new(&galois, &long)?;
    let bounds = Search::new().distance(&code)?;
    assert_eq!((bounds.at_least, bounds.word.map(|word| word.len())), (3, Some(100_000)));
    assert_eq!(Search::new().weights(&code)?.to_string(), "0, 1\n1, 0\n2, 0\n3, 225\n4, 30");
    Ok(())
}

#[test]
fn the_weights_of_a_huge_dual_are_refused() -> Result<()> {
    let code = Gabidulin::new(&"GF(2^200)".parse()?, 200, 1)?;
    let refusal = Search::new().with_limit(1e-3).dual_weights(&code);
    assert!(matches!(refusal, Err(Error::TooLong { .. })));
    assert_eq!(Search::new().dual_weights(&code)?.distance(), Some(2));
    Ok(())
}
