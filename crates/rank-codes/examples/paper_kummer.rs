//! The paper's Reed–Muller code of order 1 and type (2, 3), over Q(ζ₃)(√p, ∛q) for p = 2 and q = 5.

use field_core::{Extension, Field, Matrix, NumberField, Vector};
use galois_group::Galois;
use rank_codes::{Code, Distance, Error, ReedMuller};

fn main() -> Result<(), Error> {
    let galois: Galois<NumberField> = "Q(z = zeta3, s = sqrt(2), c = 5^(1/3))/Q(z)".parse()?;
    let field = galois.field();
    let theta = galois.theta()?;
    let basis = Vector::basis(field);
    println!("L has the group {} and the basis B = {basis} over {}", galois.group(), field.base());
    assert_eq!(theta.orders(), [2, 3]);

    let s = field.element("s")?;
    let c = field.element("c")?;
    for g in theta.generators() {
        println!("{g} sends s to {} and c to {}", galois.act(g, &s)?, galois.act(g, &c)?);
    }

    let code = ReedMuller::new(&galois, 1)?;
    let generator = code.generator_matrix()?;
    println!("\nThe {code} has the generator matrix\n{generator}");
    assert_eq!((code.dimension(), code.distance()), (3, Distance::Exact(3)));

    // Each θᵢ only scales the elements of B, so a code in the Hamming metric lies behind this one.
    let hamming = code.hamming_code()?;
    let y = hamming.generator_matrix();
    println!("\nIt is Y·Diag(B), where Y generates an affine cartesian code:\n{y}");
    assert_eq!(Matrix::embed(field, y)? * Matrix::diagonal(&basis), generator);

    let word = code.minimum_word().expect("a Reed–Muller code knows one");
    println!("\nThe codeword {word} has the least rank, {}", word.rank());
    assert!(code.contains(&word)? && word.rank() == 3);
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
