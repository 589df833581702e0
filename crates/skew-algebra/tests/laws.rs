//! The theorems on L[G], over abelian towers, S3, D4, Q8 and finite fields.

use field_core::rand::Rng;
use field_core::rand::rngs::StdRng;
use field_core::{Element, Extension, Field, Matrix, NumberField, Vector};
use galois_group::Galois;
use skew_algebra::{MonomialOrder, Operator, RankForm, SkewPolynomial, moore_matrix};
use test_fields::Outcome;

test_fields::laws!(
    operators_are_the_endomorphisms,
    adjoint_is_the_transpose_on_the_dual_basis,
    moore_matrix_of_the_dual_basis_is_the_inverse,
    rank_has_four_forms,
    dickson_matrix_is_right_composition,
    dickson_matrix_is_conjugate_to_the_matrix,
    skew_polynomials_map_onto_the_algebra,
    division_leaves_a_small_remainder,
    annihilator_has_the_subspace_as_kernel,
    interpolation_takes_the_values,
    an_operator_of_full_rank_has_an_inverse,
);

fn any_basis<L: Extension>(field: &L, rng: &mut StdRng) -> Vector<L> {
    std::iter::repeat_with(|| Vector::random(field, field.degree(), 2, rng))
        .find(|v| v.check_basis().is_ok())
        .unwrap()
}

fn operators_are_the_endomorphisms<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    let field = galois.field();
    let [a, b] = [(); 2].map(|()| Operator::random(galois, 1 << 40, rng));
    let x = Element::random(field, 9, rng);
    let source = any_basis(field, rng);
    let target = any_basis(field, rng);
    let a = a.scaled(&Element::integer(field, 7).inverse()?)?;
    assert_eq!((&a * &b).apply(&x)?, a.apply(&b.apply(&x)?)?);
    assert_eq!((&a * &b).to_matrix(), a.to_matrix() * b.to_matrix());
    assert_eq!(
        a.evaluate(&source)?,
        Vector::from_elements(field, source.iter().map(|x| a.apply(&x).unwrap()))?
    );
    assert_eq!(
        Operator::from_matrix_on(galois, &a.to_matrix_on(&source, &target)?, &source, &target)?,
        a
    );
    assert_eq!(Operator::trace_map(galois).apply(&x)?, Element::embed(field, &x.trace())?);
    assert_eq!(Operator::scalar(galois, &x)?.to_matrix(), x.multiplication_matrix());
    Ok(())
}

fn adjoint_is_the_transpose_on_the_dual_basis<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    let [a, b, c] = [(); 3].map(|()| Operator::random(galois, 3, rng));
    let [x, y] = [(); 2].map(|()| Element::random(galois.field(), 9, rng));
    assert_eq!(a.apply(&x)?.trace_form(&y)?, x.trace_form(&a.adjoint().apply(&y)?)?);
    assert_eq!(
        ((&a * &b).adjoint(), a.adjoint().adjoint()),
        (b.adjoint() * a.adjoint(), a.clone())
    );
    assert_eq!((&a * b.adjoint()).dot(&c)?, a.dot(&(&c * &b))?);
    let basis = any_basis(galois.field(), rng);
    let dual = basis.dual_basis()?;
    assert_eq!(
        a.adjoint().to_matrix_on(&dual, &dual)?,
        a.to_matrix_on(&basis, &basis)?.transpose()
    );
    Ok(())
}

#[test]
fn an_orthogonal_basis_does_not_make_the_adjoint_a_transpose() -> Outcome {
    let galois: Galois<NumberField> = "Q(sqrt(2))".parse()?;
    assert_eq!(Vector::basis(galois.field()).gram_matrix().to_string(), "2, 0\n0, 4");
    let a = Operator::scalar(&galois, &galois.field().element("sqrt(2)")?)?;
    assert_ne!(a.adjoint().to_matrix(), a.to_matrix().transpose());
    Ok(())
}

fn moore_matrix_of_the_dual_basis_is_the_inverse<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    let basis = any_basis(galois.field(), rng);
    let moore = moore_matrix(galois, &basis)?;
    assert_eq!(moore_matrix(galois, &basis.dual_basis()?)?.transpose(), moore.inverse()?);
    assert!(!moore.determinant()?.is_zero());
    Ok(())
}

fn rank_has_four_forms<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    let field = galois.field();
    let n = galois.degree();
    let rank = rng.random_range(0..=n);
    let projection = Matrix::from_fn(field.base(), n, n, |i, j| {
        field_core::Ring::integer(field.base(), (i == j && i < rank).into())
    });
    let a = Operator::from_matrix_on(
        galois,
        &projection,
        &any_basis(field, rng),
        &any_basis(field, rng),
    )?;
    for form in [RankForm::Matrix, RankForm::Moore, RankForm::Dickson, RankForm::Annihilator] {
        assert_eq!(a.rank_by(form), rank, "{form:?}");
    }
    assert!(a.left_annihilator().iter().all(|f| (f * &a).is_zero()));
    let kernel = a.kernel();
    let support = a.support();
    assert_eq!((kernel.len(), support.len(), a.image().len()), (n - rank, rank, rank));
    assert!(a.evaluate(&kernel)?.is_zero());
    assert!(kernel.iter().all(|x| support.iter().all(|y| x.trace_form(&y).unwrap().is_zero())));
    Ok(())
}

fn dickson_matrix_is_right_composition<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    let [a, f] = [(); 2].map(|()| Operator::random(galois, 3, rng));
    let dickson = a.dickson_matrix();
    assert_eq!(&f.coefficients().times(&dickson.transpose())?, (&f * &a).coefficients());
    assert_eq!(dickson.transpose(), a.adjoint().dickson_matrix());
    assert_eq!((&f * &a).dickson_matrix(), dickson * f.dickson_matrix());
    Ok(())
}

fn dickson_matrix_is_conjugate_to_the_matrix<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    let a = Operator::random(galois, 3, rng);
    let basis = any_basis(galois.field(), rng);
    let moore = moore_matrix(galois, &basis)?;
    let matrix = Matrix::embed(galois.field(), &a.to_matrix_on(&basis, &basis)?)?;
    assert_eq!(a.dickson_matrix().transpose() * &moore, moore * matrix);
    Ok(())
}

/// The paper conjugates by M_G(v)ᵀ, where the eigenvector v has the dual basis as coordinates.
#[test]
fn the_printed_conjugation_is_the_wrong_way_round() -> Outcome {
    let galois: Galois<NumberField> = "Q(zeta3, a = 2^(1/3))".parse()?;
    let a = Operator::scalar(&galois, &galois.field().element("a + zeta3")?)?;
    let v = moore_matrix(&galois, galois.dual_basis())?.transpose();
    let matrix = Matrix::embed(galois.field(), &a.to_matrix())?;
    assert_ne!(a.dickson_matrix().transpose(), &v * &matrix * v.inverse()?);
    assert_eq!(a.dickson_matrix().transpose(), v.inverse()? * matrix * v);
    Ok(())
}

fn polynomial<L: Extension>(
    galois: &Galois<L>,
    degrees: impl Fn(usize) -> usize,
    rng: &mut StdRng,
) -> SkewPolynomial<L> {
    let variables = galois.theta().unwrap().orders().len();
    (0..3).fold(SkewPolynomial::zero(galois).unwrap(), |sum, _| {
        let w: Vec<usize> = (0..variables).map(|i| rng.random_range(0..=degrees(i))).collect();
        sum + SkewPolynomial::monomial(galois, &Element::random(galois.field(), 2, rng), &w)
            .unwrap()
    })
}

fn skew_polynomials_map_onto_the_algebra<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    let Ok(theta) = galois.theta() else {
        assert_eq!(Operator::identity(galois).theta_degree(), Err(skew_algebra::Error::NotAbelian));
        return Ok(());
    };
    let [p, q] = [(); 2].map(|()| polynomial(galois, |_| 7, rng));
    let a = Operator::random(galois, 3, rng);
    assert_eq!((&p * &q - &p).to_operator(), p.to_operator() * q.to_operator() - p.to_operator());
    assert_eq!(SkewPolynomial::from_operator(&a)?.to_operator(), a);
    let power =
        |w: &[usize]| SkewPolynomial::monomial(galois, &Element::integer(galois.field(), 1), w);
    let central = power(theta.orders())? - power(&vec![0; theta.orders().len()])?;
    assert!(central.to_operator().is_zero() && &central * &p == &p * &central);
    use MonomialOrder::*;
    for order in [Lex, Colex, GradedLex, GradedReverseLex, Weighted(vec![1, 3])] {
        let lead = |p: &SkewPolynomial<L>| p.leading_term(&order).map(|term| term.exponents);
        let sum =
            lead(&p).zip(lead(&q)).map(|(u, v)| u.iter().zip(v).map(|(u, v)| u + v).collect());
        assert_eq!(lead(&(&p * &q)), sum);
    }
    Ok(())
}

fn division_leaves_a_small_remainder<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    if galois.theta().is_ok() {
        let [p, d] =
            [5, 3].map(|degree| polynomial(galois, |i| if i == 0 { degree } else { 0 }, rng));
        let (q, r) = p.right_div_rem(&d)?;
        let (left_q, left_r) = p.left_div_rem(&d)?;
        assert!(r.degree() < d.degree() && left_r.degree() < d.degree());
        assert_eq!((q * &d + r, d * left_q + left_r), (p.clone(), p.clone()));
        assert!(p.right_div_rem(&SkewPolynomial::zero(galois)?).is_err());
    }
    Ok(())
}

fn interpolation_takes_the_values<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    let Some(generator) = galois.group().elements().find(|g| g.order() == galois.degree()) else {
        return Ok(());
    };
    let cyclic = galois.with_theta(&[generator])?;
    let field = galois.field();
    let points = Vector::random(field, galois.degree() / 2 + 1, 2, rng);
    let repeated = Vector::from_elements(field, points.iter().chain(points.iter()))?;
    let values = Operator::random(&cyclic, 2, rng).evaluate(&repeated)?;
    let p = SkewPolynomial::interpolate(&cyclic, 0, &repeated, &values)?.unwrap();
    assert_eq!(p.to_operator().evaluate(&repeated)?, values);
    assert!(p.degree() < Some(points.rank()));

    // The last point has come before, with another value.
    let mut others = values.into_values();
    others[repeated.len() - 1] = field.add(&others[repeated.len() - 1], &field.one());
    let others = Vector::from_values(field, others);
    assert!(SkewPolynomial::interpolate(&cyclic, 0, &repeated, &others)?.is_none());
    Ok(())
}

fn an_operator_of_full_rank_has_an_inverse<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    let a = Operator::from_vector(galois, &any_basis(galois.field(), rng))?;
    assert_eq!((a.inverse()? * a).to_vector(), Vector::basis(galois.field()));
    assert!(Operator::zero(galois).inverse().is_err());
    Ok(())
}

fn annihilator_has_the_subspace_as_kernel<L: Extension>(
    galois: &Galois<L>,
    rng: &mut StdRng,
) -> Outcome {
    if let Some(generator) = galois.group().elements().find(|g| g.order() == galois.degree()) {
        let cyclic = galois.with_theta(&[generator])?;
        let field = galois.field();
        let points = Vector::random(field, galois.degree() / 2, 2, rng);
        let repeated = Vector::from_elements(field, points.iter().chain(points.iter()))?;
        let p = SkewPolynomial::annihilator(&cyclic, 0, &repeated)?;
        assert_eq!((p.degree(), p.to_operator().kernel()), (Some(points.rank()), points.span()));
        assert_eq!(
            p.leading_term(&MonomialOrder::Lex).unwrap().coefficient,
            Element::integer(field, 1)
        );
    }
    Ok(())
}
