//! The paper's code over the splitting field of x³ − p, for p = 2, in its three forms: operators,
//! vectors over L and matrices over Q.

use field_core::{Field, Matrix, NumberField, Vector};
use galois_group::{Galois, Group};
use rank_codes::{Code, Error, LinearCode, MatrixCode};
use skew_algebra::Operator;

fn main() -> Result<(), Error> {
    let galois: Galois<NumberField> = "Q(z = zeta3, r = 2^(1/3))".parse()?;
    let field = galois.field();
    let group = galois.group();
    let basis = Vector::basis(field);
    let sigma = group.generators();
    println!("L = {field} has the group S3 and the basis {basis}");
    assert_eq!(group, &Group::symmetric3());

    let sigma1 = Operator::automorphism(&galois, &sigma[0])?;
    let sigma2 = Operator::automorphism(&galois, &sigma[1])?;
    let x = sigma1.to_matrix();
    let y = sigma2.to_matrix();
    let code = LinearCode::new(&galois, &[Operator::identity(&galois), sigma1, sigma2])?;
    println!("\nid, σ₁ and σ₂ span a {code}, with the generator matrix");
    println!("{}", code.generator_matrix()?);
    assert_eq!((code.length(), code.dimension()), (6, 3));

    let a = field.element("z")?.multiplication_matrix();
    let b = field.element("r")?.multiplication_matrix();
    println!("\nA multiplies by z:\n{a}\n\nB multiplies by r:\n{b}");
    println!("\nX is σ₁:\n{x}\n\nY is σ₂:\n{y}");

    // The AⁱBʲ are the multiplications by the elements of the basis.
    let scalars = basis.iter().map(|element| element.multiplication_matrix());
    let span: Vec<Matrix<_>> = scalars.flat_map(|s| [&s * &x, &s * &y, s]).collect();
    let expanded = code.on_basis(&basis)?.expand(&basis)?;
    println!("\nThe AⁱBʲ, AⁱBʲX and AⁱBʲY span its expansion, a {expanded}");
    assert_eq!(expanded, MatrixCode::new(a.field(), 6, 6, &span)?);
    assert_eq!(expanded.dimension(), 18);
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
