//! Arithmetic and linear algebra in a tower of number fields, with `field-core` alone.

use field_core::{Element, Error, Extension, Field, Matrix, NumberField, Vector};

fn main() -> Result<(), Error> {
    let field: NumberField = "Q(a = sqrt(2), b = sqrt(3))".parse()?;
    let basis = Vector::basis(&field);
    println!("{field} has degree {} and the basis {basis}", field.degree());

    let a = field.element("a")?;
    let b = field.element("b")?;
    let x = &a + &b;
    println!("x = {x} has the inverse {}", x.inverse()?);
    println!("its trace is {} and its norm is {}", x.trace(), x.norm());
    assert_eq!(x.inverse()?, &b - &a);
    assert_eq!(x.automorphism(1)?, &a - &b);
    assert_eq!(x.multiplication_matrix().determinant()?, x.norm());

    // The one relation over Q among 1, x, …, x⁴ is the minimal polynomial of x.
    let powers = Vector::from_elements(&field, (0..=4).map(|n| x.pow(n)))?;
    let relation = powers.to_matrix().kernel();
    println!("its minimal polynomial, from the constant up: {relation}");
    assert_eq!(powers.rank(), 4);
    assert_eq!(relation, Matrix::from_integers(field.base(), &[[1, 0, -10, 0, 1]])?);

    // Traces against the dual basis are coordinates.
    let dual = basis.dual_basis()?;
    let cube = x.pow(3);
    let traces = Vector::from_elements(field.base(), dual.iter().map(|d| (d * &cube).trace()))?;
    println!("the dual basis {dual} gives x^3 = {cube} the coordinates {traces}");
    assert_eq!(traces, cube.coordinates());

    // A matrix may have its entries in the tower too.
    let rows = [Vector::parse(&field, &["a", "1"])?, Vector::parse(&field, &["1", "b"])?];
    let matrix = Matrix::from_rows(&field, 2, &rows)?;
    println!("the inverse of\n{matrix}\nis\n{}", matrix.inverse()?);
    assert_eq!(matrix.determinant()?, a * b - Element::integer(&field, 1));
    assert_eq!(&matrix * matrix.inverse()?, Matrix::identity(&field, 2));

    // A tower that collapses is refused.
    let refusal = "Q(sqrt(2), sqrt(3), sqrt(6))".parse::<NumberField>().unwrap_err();
    println!("{refusal}");
    assert!(matches!(refusal, Error::FalseField { .. }));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
