//! The paper's two examples, entry by entry.

use field_core::{Field, Matrix, NumberField, Vector};
use rank_codes::{Code, LinearCode, MatrixCode, ReedMuller};
use skew_algebra::Operator;

use test_fields::Outcome;

fn matrix(field: &NumberField, rows: &[[&str; 6]]) -> Matrix<NumberField> {
    let rows: Vec<_> = rows.iter().map(|row| Vector::parse(field, row).unwrap()).collect();
    Matrix::from_rows(field, 6, &rows).unwrap()
}

#[test]
fn the_s3_example() -> Outcome {
    let galois = crate::galois("Q(z = zeta3, r = 5^(1/3))");
    let q = NumberField::rationals();
    let p = 5;
    let field = galois.field();
    let sigma = galois.group().generators();
    let code = LinearCode::from_support(
        &galois,
        &[galois.group().identity(), sigma[0].clone(), sigma[1].clone()],
    )?;
    let generator = [
        ["1", "z", "r", "z*r", "r^2", "z*r^2"],
        ["1", "-(z+1)", "r", "-(z+1)*r", "r^2", "-(z+1)*r^2"],
        ["1", "z", "z*r", "-(z+1)*r", "-(z+1)*r^2", "r^2"],
    ];
    assert_eq!(code.generator_matrix()?, matrix(field, &generator));

    #[rustfmt::skip]
    let [a, b, x, y] = [
        [[0,-1,0,0,0,0], [1,-1,0,0,0,0], [0,0,0,-1,0,0], [0,0,1,-1,0,0], [0,0,0,0,0,-1], [0,0,0,0,1,-1]],
        [[0,0,0,0,p,0], [0,0,0,0,0,p], [1,0,0,0,0,0], [0,1,0,0,0,0], [0,0,1,0,0,0], [0,0,0,1,0,0]],
        [[1,-1,0,0,0,0], [0,-1,0,0,0,0], [0,0,1,-1,0,0], [0,0,0,-1,0,0], [0,0,0,0,1,-1], [0,0,0,0,0,-1]],
        [[1,0,0,0,0,0], [0,1,0,0,0,0], [0,0,0,-1,0,0], [0,0,1,-1,0,0], [0,0,0,0,-1,1], [0,0,0,0,-1,0]],
    ].map(|rows| Matrix::from_integers(&q, &rows).unwrap());
    assert_eq!(field.element("z")?.multiplication_matrix(), a);
    assert_eq!(field.element("r")?.multiplication_matrix(), b);
    assert_eq!(Operator::automorphism(&galois, &sigma[0])?.to_matrix(), x);
    assert_eq!(Operator::automorphism(&galois, &sigma[1])?.to_matrix(), y);

    let one = Matrix::identity(&q, 6);
    let basis = Vector::basis(field);
    let scalars = [&one, &a].map(|a| [a.clone(), a * &b, a * &b * &b]).concat();
    let span: Vec<_> = scalars.iter().flat_map(|s| [s * &one, s * &x, s * &y]).collect();
    let expanded = code.on_basis(&basis)?.expand(&basis)?;
    assert_eq!((expanded.dimension(), expanded), (18, MatrixCode::new(&q, 6, 6, &span)?));
    Ok(())
}

#[test]
fn the_kummer_example() -> Outcome {
    let galois = crate::galois("Q(z = zeta3, s = sqrt(2), c = 5^(1/3))/Q(z)");
    let generator = [
        ["1", "s", "c", "s*c", "c^2", "s*c^2"],
        ["1", "-s", "c", "-s*c", "c^2", "-s*c^2"],
        ["1", "s", "z*c", "z*s*c", "z^2*c^2", "z^2*s*c^2"],
    ];
    assert_eq!(galois.theta()?.orders(), [2, 3]);
    assert_eq!(
        ReedMuller::new(&galois, 1)?.generator_matrix()?,
        matrix(galois.field(), &generator)
    );
    Ok(())
}
