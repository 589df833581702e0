//! Subspaces, sums and intersections of codes, and what else a study of codes leans on.

use std::collections::HashSet;

use field_core::rand::rngs::StdRng;
use field_core::{Element, Extension, FiniteField, Matrix, Subspace, Vector};
use galois_group::Galois;
use rank_codes::counting::{ball_size, sphere_size};
use rank_codes::{Code, Distance, Gabidulin, LinearCode, VectorCode};
use skew_algebra::{Operator, SkewPolynomial};
use test_fields::{Outcome, laws};

laws!(dimensions_of_subspaces_add_up, dimensions_of_codes_add_up);

fn dimensions_of_subspaces_add_up<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    let field = galois.field();
    let half = galois.degree() / 2 + 1;
    let u = Subspace::random(field, half, 2, rng)?;
    let v = Subspace::random(field, half, 2, rng)?;
    let sum = u.sum(&v)?;
    let both = u.intersection(&v)?;
    assert_eq!(sum.dimension() + both.dimension(), 2 * half);
    assert!(both.basis().iter().all(|x| u.contains(&x).unwrap() && v.contains(&x).unwrap()));
    assert_eq!(u.product(&Subspace::span(&Vector::from_integers(field, &[1])))?, u);
    assert_eq!(Subspace::span(&u.random_word(half + 1, 2, rng)?), u);
    let mut x = both.basis().get(0).unwrap();
    let before = x.clone();
    x *= before.powi(-2)?;
    x += &before;
    assert_eq!((x - &before) * before, Element::integer(field, 1));
    Ok(())
}

fn dimensions_of_codes_add_up<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    let field = galois.field();
    let g = galois.group().elements().last().unwrap();
    let [a, b] =
        [(); 2].map(|()| VectorCode::new(galois, &Matrix::random(field, 2, 3, 1, rng)).unwrap());
    let both = a.intersection(&b)?;
    assert_eq!(a.sum(&b)?.dimension() + both.dimension(), a.dimension() + b.dimension());
    assert!(
        both.basis()
            .iter_rows()
            .all(|word| a.contains(&word).unwrap() && b.contains(&word).unwrap())
    );
    assert!(a.image(&g)?.contains(&galois.act_on_vector(&g, &a.encode(&a.random_message(rng))?)?)?);
    let (systematic, order) = a.systematic_form();
    let k = a.dimension();
    assert_eq!(systematic.block(0..k, 0..k)?, Matrix::identity(field, k));
    assert_eq!(systematic, a.basis().block(0..k, order)?);
    let identity = LinearCode::new(galois, &[Operator::identity(galois)])?;
    assert_eq!(identity.image(&g)?.sum(&identity)?.intersection(&identity)?, identity);
    Ok(())
}

#[test]
fn the_dual_of_an_mrd_code_knows_its_distance() -> Outcome {
    let galois: Galois<FiniteField> = "GF(2^5)".parse()?;
    let code = VectorCode::of(&Gabidulin::new(&galois, 5, 2)?)?;
    let matrices = code.expand(&Vector::basis(galois.field()))?;
    assert_eq!([code.dual().distance(), matrices.dual().distance()], [Distance::Exact(3); 2]);
    assert_eq!(matrices.intersection(&matrices.sum(&matrices.dual())?)?, matrices);
    Ok(())
}

#[test]
fn euclid_follows_the_kernels() -> Outcome {
    let galois: Galois<FiniteField> = "GF(3^7)".parse()?;
    let annihilator = |points: &[&str]| {
        SkewPolynomial::annihilator(&galois, 0, &Vector::parse(galois.field(), points)?)
    };
    let a = annihilator(&["1", "x", "x^2"])?;
    let b = annihilator(&["x + 1", "x^5"])?;
    assert_eq!(a.right_gcd(&b)?, annihilator(&["x + 1"])?);
    assert_eq!(a.left_lcm(&b)?, annihilator(&["1", "x", "x^2", "x^5"])?);
    let ab = &a * &b;
    let aa = &a * &a;
    let gcd = ab.left_gcd(&aa)?;
    let lcm = ab.right_lcm(&aa)?;
    assert!(
        [(&gcd, &a), (&ab, &gcd), (&lcm, &ab), (&lcm, &aa)].iter().all(|(x, y)| x
            .left_div_rem(y)
            .unwrap()
            .1
            .is_zero())
    );
    assert_eq!(gcd.degree().unwrap() + lcm.degree().unwrap(), 11);
    Ok(())
}

#[test]
fn counts_are_those_of_enumeration() -> Outcome {
    let field: FiniteField = "GF(27)".parse()?;
    let generator = field.primitive_element()?;
    #[expect(clippy::mutable_key_type, reason = "the field's caches take no part in the hash")]
    let powers: HashSet<_> = (0..26).map(|n| generator.pow(n)).collect();
    assert!(field.elements().filter(|x| !x.is_zero()).all(|x| powers.contains(&x)));
    let pairs = field.elements().flat_map(|x| field.elements().map(move |y| [x.clone(), y]));
    let ranks: Vec<usize> =
        pairs.map(|pair| Vector::from_elements(&field, pair).unwrap().rank()).collect();
    (0..4).for_each(|r| {
        assert_eq!(
            sphere_size(3u32, 3, 2, r),
            ranks.iter().filter(|&&rank| rank == r).count().into()
        )
    });
    assert_eq!(ball_size(3u32, 2, 3, 9), 729u32.into());
    Ok(())
}
