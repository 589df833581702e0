//! Groups, and their action on fields.

use field_core::rand::Rng;
use field_core::rand::rngs::StdRng;
use field_core::{Element, Extension, NumberField};
use galois_group::{Error, Galois, Group, GroupElement, Presentation};
use test_fields::Outcome;

test_fields::laws!(
    the_group_acts_on_the_left,
    galois_correspondence,
    dual_of_a_normal_basis_is_normal
);

fn any(group: &Group, rng: &mut StdRng) -> GroupElement {
    group.element(rng.random_range(0..group.order())).unwrap()
}

fn the_group_acts_on_the_left<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    let group = galois.group();
    let x = Element::random(galois.field(), 9, rng);
    let h = any(group, rng);
    for g in group.elements() {
        assert_eq!(galois.act(&(&g * &h), &x)?, galois.act(&g, &galois.act(&h, &x)?)?);
        assert_eq!(
            (&g * g.inverse(), g.pow(g.order() as i64)),
            (group.identity(), group.identity())
        );
    }
    for (i, generator) in group.generators().iter().enumerate() {
        assert_eq!(galois.act(generator, &x)?, x.automorphism(i)?);
    }
    let base = galois.fixed_field(&group.subgroup(&group.generators())?)?;
    assert_eq!(base.trace(&x)?, Element::embed(galois.field(), &x.trace())?);
    assert_eq!(base.norm(&x)?, Element::embed(galois.field(), &x.norm())?);
    Ok(())
}

fn galois_correspondence<L: Extension>(galois: &Galois<L>, rng: &mut StdRng) -> Outcome {
    let subgroup = galois.group().subgroup(&[any(galois.group(), rng)])?;
    let fixed = galois.fixed_field(&subgroup)?;
    assert_eq!(fixed.degree() * subgroup.order(), galois.degree());
    assert_eq!(galois.stabilizer(fixed.basis())?, subgroup);
    assert!(fixed.contains(&fixed.norm(&Element::random(galois.field(), 9, rng))?)?);
    Ok(())
}

fn dual_of_a_normal_basis_is_normal<L: Extension>(galois: &Galois<L>, _: &mut StdRng) -> Outcome {
    let normal = galois.normal_basis();
    for basis in [normal.dual_basis()?, normal] {
        assert_eq!(galois.conjugates(&basis.get(0).unwrap())?, basis);
    }
    Ok(())
}

#[test]
fn the_small_groups_are_told_apart() {
    let involutions = |text: &str| {
        let galois: Galois<NumberField> = text.parse().unwrap();
        assert_eq!(galois.theta().unwrap_err(), Error::NotAbelian);
        (galois.degree(), galois.group().elements().filter(|g| g.order() == 2).count())
    };
    let [.., s3, d4, d6, q8] = test_fields::NUMBER_FIELDS else { unreachable!() };
    assert_eq!([s3, d4, d6, q8].map(|text| involutions(text)), [(6, 3), (8, 5), (12, 7), (8, 1)]);
}

#[test]
fn s3_has_the_papers_relations() {
    let group = Group::symmetric3();
    let [s1, s2] = &group.generators()[..] else { unreachable!() };
    assert_eq!((s1.order(), s2.order(), s1 * s2 * s1), (2, 3, s2.inverse()));
    assert!(!group.subgroup(std::slice::from_ref(s1)).unwrap().is_normal());
    assert_eq!((s1 * s2).to_string(), "θ1∘θ2");
}

#[test]
fn generators_that_give_no_presentation_are_refused() {
    let group = Group::abelian(&[4, 2]).unwrap();
    let [a, b] = &group.generators()[..] else { unreachable!() };
    assert!(matches!(
        Presentation::new(&group, &[a.clone(), a.pow(2)]),
        Err(Error::NotAPresentation { .. })
    ));
    let other = Presentation::new(&group, &[a * b, a.pow(2) * b]).unwrap();
    assert!(other.monomials().all(|(w, g)| other.exponents(&g).unwrap() == w));
    assert_eq!(a.try_mul(&Group::symmetric3().identity()), Err(Error::GroupMismatch));
}

#[test]
fn what_is_no_group_is_refused() {
    assert!(matches!(Group::from_permutations(&[[0, 0]]), Err(Error::NotAGroup { .. })));
    assert!(matches!(Group::generate(1, 1, |_, x| 2 * x % 8), Err(Error::NotAGroup { .. })));
    // S3 acting on three points: an orbit, but not a group.
    assert!(matches!(
        Group::generate(0, 2, |i, &x: &usize| [[0, 2, 1], [1, 2, 0]][i][x]),
        Err(Error::NotAGroup { .. })
    ));
    assert!(matches!(Group::abelian(&[1000, 1000]), Err(Error::Field(_))));
    assert_eq!(Group::generate(1, 1, |_, x| 3 * x % 7).unwrap(), Group::abelian(&[6]).unwrap());
}
