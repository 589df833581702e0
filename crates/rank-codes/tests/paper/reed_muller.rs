//! θ-polynomials and θ-Reed–Muller codes.

use field_core::rand::rngs::StdRng;
use field_core::rand::{Rng, SeedableRng};
use field_core::{Element, Extension, Field, Matrix, NumberField, Ring, Vector};
use galois_group::Galois;
use rank_codes::{Code, Distance, Error, LinearCode, MonomialCode, NamedCode, ReedMuller, bounds};
use skew_algebra::{MonomialOrder, Operator};

use crate::galois;
use test_fields::Outcome;

test_fields::laws!(parameters_are_as_stated, bounds_hold, duals_and_products_are_reed_muller);

/// The codes of the paper, whose group is abelian.
fn all_orders<L: Extension>(galois: &Galois<L>) -> Vec<ReedMuller<L>> {
    if galois.theta().is_err() {
        return Vec::new();
    }
    (0..).map_while(|r| ReedMuller::new(galois, r).ok()).collect()
}

fn parameters_are_as_stated<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    assert_eq!(all_orders(galois).is_empty(), !galois.group().is_abelian());
    for code in all_orders(galois) {
        let orders = galois.theta()?.orders();
        let r = code.order();
        // The coefficients of ∏ (1 + z + … + z^(n−1)).
        let series = orders.iter().fold(vec![1], |series, n| {
            (0..series.len() + n - 1)
                .map(|e| series.iter().take(e + 1).skip((e + 1).saturating_sub(*n)).sum())
                .collect()
        });
        assert_eq!(code.dimension(), series[..=r].iter().sum::<usize>());
        let d = bounds::minimum_product(orders, orders.iter().sum::<usize>() - r).unwrap();
        let light = code.minimum_word().unwrap();
        let message = code.random_message(rng);
        assert!(
            code.distance() == Distance::Exact(d) && light.rank() == d && code.contains(&light)?
        );
        assert_eq!(code.message(&code.encode(&message)?)?, message);
        assert_eq!(code.encode(&message)?, message.times(&code.generator_matrix()?)?);
    }
    Ok(())
}

fn bounds_hold<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    for code in all_orders(galois) {
        let light = Operator::from_vector(galois, &code.minimum_word().unwrap())?;
        assert!(bounds::alon_furedi(&light)?.is_tight());
        let signs = (0..code.dimension())
            .map(|i| galois.field().integer(if i == 0 { 1 } else { rng.random_range(-1..=1) }));
        let sparse = Operator::from_vector(
            galois,
            &code.encode(&Vector::from_values(galois.field(), signs.collect()))?,
        )?;
        for p in [light, sparse] {
            let plain = bounds::alon_furedi(&p)?;
            let graded = bounds::alon_furedi_refined(&p, &MonomialOrder::GradedLex)?;
            assert!(plain.holds() && graded.holds() && graded.bound() >= plain.bound());
            assert!(bounds::alon_furedi_refined(&p, &MonomialOrder::Colex)?.holds());
            assert!(
                bounds::schwartz_zippel(&p)?.holds()
                    && bounds::schwartz_zippel(&p)?.bound() <= plain.bound()
            );
        }
        assert!(bounds::alon_furedi(&Operator::zero(galois)).is_err());
    }
    Ok(())
}

fn duals_and_products_are_reed_muller<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    let codes = all_orders(galois);
    for (r, code) in codes.iter().enumerate() {
        let other = &codes[rng.random_range(0..codes.len())];
        assert_eq!(
            LinearCode::of(&code.product(other)?)?,
            LinearCode::of(code)?.product(&LinearCode::of(other)?)?
        );
        let Some(order) = (codes.len() - 1 - r).checked_sub(1) else {
            assert_eq!(code.dual()?, LinearCode::zero(galois));
            continue;
        };
        let theta = galois.theta()?;
        let inverted = codes[order].inverted()?;
        let back = theta.element(&vec![1; theta.orders().len()])?.inverse();
        let shift = LinearCode::from_support(galois, std::slice::from_ref(&back))?;
        let linear = LinearCode::of(&inverted)?;
        assert_eq!(
            (code.dual()?, code.dual()?),
            (shift.product(&linear)?, linear.product(&shift)?)
        );
        assert_eq!(code.dual()?.distance(), inverted.distance());
        let dual_points = galois.act_on_vector(&back, galois.dual_basis())?;
        assert_eq!(
            LinearCode::of(code)?.on_basis(&Vector::basis(galois.field()))?.dual(),
            linear.on_basis(&dual_points)?
        );
    }
    Ok(())
}

#[test]
fn the_minimum_product_has_all_the_full_factors() {
    let a = [5, 3, 2];
    for sum in 0..12 {
        let all = (0..30).map(|i| [1 + i % 5, 1 + i / 5 % 3, 1 + i / 15]);
        let least =
            all.filter(|b| b.iter().sum::<usize>() == sum).map(|b| b.iter().product()).min();
        assert_eq!(bounds::minimum_product(&a, sum), least);
    }
    // Here s = 2 and ℓ = 0: the product is a₁a₂ = 15, where the lemma prints a₂a₂ = 9.
    assert_eq!(bounds::minimum_product(&a, 9), Some(15));
}

#[test]
fn the_distance_formula_needs_a_sorted_type() -> Outcome {
    // Read on (2, 3) as it stands, with s = 2 and ℓ = 1, the formula gives (3 − 1)·2 = 4.
    for field in ["type(2,3)", "type(3,2)"] {
        let code = ReedMuller::new(&galois(field), 1)?;
        assert_eq!((code.distance(), code.minimum_word().unwrap().rank()), (Distance::Exact(3), 3));
    }
    Ok(())
}

/// Y_{r,m} by the paper's recursion, with block rows up to min(r, n − 1).
fn recursive_y(
    k: &NumberField,
    zeta: &Element<NumberField>,
    n: u64,
    r: u64,
    m: u32,
) -> Vec<Vector<NumberField>> {
    if m == 0 {
        return vec![Vector::from_values(k, vec![k.one()])];
    }
    let blocks = |i: u64| {
        let row = move |row: Vector<_>| {
            let entries = (0..n).flat_map(|j| row.scaled(&zeta.pow(i * j)).unwrap().into_values());
            Vector::from_values(k, entries.collect())
        };
        recursive_y(k, zeta, n, r - i, m - 1).into_iter().map(row)
    };
    (0..=r.min(n - 1)).flat_map(blocks).collect()
}

#[test]
fn the_block_rows_of_y_stop_at_n_minus_one() -> Outcome {
    let galois = galois("Q(zeta3, 2^(1/3), 5^(1/3))/Q(zeta3)");
    let k = galois.field().base();
    for code in all_orders(&galois) {
        let rows = recursive_y(k, &k.element("zeta3")?, 3, code.order() as u64, 2);
        assert_eq!(code.hamming_code()?.generator_matrix(), &Matrix::from_rows(k, 9, &rows)?);
    }
    Ok(())
}

#[test]
fn a_kummer_code_is_a_hamming_code_times_the_basis() -> Outcome {
    let galois = galois("Q(zeta4, sqrt(3), 5^(1/4))/Q(zeta4)");
    let field = galois.field();
    let rng = &mut StdRng::seed_from_u64(1);
    for code in all_orders(&galois) {
        let hamming = code.hamming_code()?;
        let y = hamming.generator_matrix();
        assert_eq!(
            Matrix::embed(field, y)? * Matrix::diagonal(&Vector::basis(field)),
            code.generator_matrix()?
        );
        // The least weight is 8 less the most columns that lie in a hyperplane.
        let rank_of = |set: u32| {
            Matrix::from_fn(y.field(), y.rows(), 8, |i, j| {
                if set >> j & 1 == 1 { Clone::clone(&y[(i, j)]) } else { y.field().zero() }
            })
            .rank()
        };
        let zeros =
            (0..256).filter(|&set| rank_of(set) < y.rows()).map(u32::count_ones).max().unwrap();
        assert_eq!(hamming.distance(), 8 - zeros as usize);
        assert!(
            hamming
                .points()
                .row(rng.random_range(0..8))
                .unwrap()
                .iter()
                .all(|x| x.pow(4).to_string() == "1")
        );
    }
    assert!(matches!(
        ReedMuller::new(&crate::galois("type(3)"), 1)?.hamming_code(),
        Err(Error::Unsuitable { .. })
    ));
    Ok(())
}

#[test]
fn a_designed_distance_is_only_a_bound_where_monomials_are_missing() -> Outcome {
    let galois = galois("type(4,4)");
    assert_eq!(MonomialCode::new(&galois, |w| w == [1, 1])?.distance(), Distance::AtLeast(9));
    let hyperbolic = MonomialCode::hyperbolic(&galois, 5)?;
    assert_eq!(
        (hyperbolic.distance(), hyperbolic.minimum_word().unwrap().rank()),
        (Distance::Exact(6), 6)
    );
    Ok(())
}

#[test]
fn codes_that_cannot_exist_are_refused() {
    for (text, cause) in [
        ("rm:7", "cannot be 7: it lies between 0 and 6"),
        ("rm:-1", "whole number"),
        ("hyperbolic:0", "between 1 and 16"),
        ("gabidulin:2", "cyclic"),
        ("bch:2", "rm:R"),
    ] {
        let refusal = NamedCode::parse(&galois("type(4,4)"), text).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
    assert_eq!(NamedCode::parse(&galois("type(4,4)"), " RM : 2").unwrap().notation(), "rm:2");
}
