//! What an earlier release stored with serde opens for good. The files in `stored/` are never
//! edited: a new version adds files.

use std::fmt::Debug;

use field_core::{Field, FiniteField, Matrix, NumberField, Vector};
use galois_group::Galois;
use rank_codes::{Code, Gabidulin, LinearCode, MonomialCode, NamedCode, ReedMuller, VectorCode};
use rm_decode::Sketch;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{from_str, to_string};
use skew_algebra::Operator;

use crate::Outcome;

/// Checks the stored form, a round trip, and that a later version and some damage are refused.
fn is_stored_as<T: Serialize + DeserializeOwned + PartialEq + Debug>(
    value: T,
    name: &str,
    [from, to]: [&str; 2],
) {
    let path = format!("{}/tests/stored/{name}.v1.json", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    assert_eq!(from_str::<T>(&text).unwrap(), value);
    assert_eq!(from_str::<T>(&to_string(&value).unwrap()).unwrap(), value);
    let later = from_str::<T>(&text.replacen("\"version\":1", "\"version\":99", 1));
    assert!(later.unwrap_err().to_string().contains("version 99"));
    assert!(from_str::<T>(&text.replacen(from, to, 1)).is_err(), "{name}");
}

#[test]
fn version_1_of_codes_and_sketches_opens() -> Outcome {
    let abelian: Galois<NumberField> = "type(2,3)".parse()?;
    let inverted = ReedMuller::new(&abelian, 1)?.inverted()?;
    is_stored_as(inverted.galois().clone(), "galois", ["[1,4]", "[1,1]"]);
    is_stored_as(inverted, "reed-muller", ["\"order\":1", "\"order\":4"]);
    is_stored_as(MonomialCode::hyperbolic(&abelian, 4)?, "monomial-code", ["[0,1]", "[0,3]"]);

    let s3: Galois<NumberField> = "Q(zeta3, 2^(1/3))".parse()?;
    let product = s3.group().element(3)?;
    let a = Operator::automorphism(&s3, &product)?
        .scaled(&s3.field().element("zeta3*2^(2/3)/5")?)?
        + Operator::identity(&s3);
    is_stored_as(
        LinearCode::new(&s3, std::slice::from_ref(&a))?,
        "linear-code",
        ["2^(1/3)", "8^(1/3)"],
    );
    is_stored_as(a, "operator", ["\"0\",", ""]);

    let finite: Galois<FiniteField> = "GF(2^3)".parse()?;
    let code =
        Gabidulin::with_points(&finite, &Vector::parse(finite.field(), &["x", "x^2 + 1"])?, 1)?;
    is_stored_as(
        VectorCode::of(&code)?.expand(&Vector::basis(finite.field()))?,
        "matrix-code",
        ["[3,2]", "[3,3]"],
    );
    is_stored_as(VectorCode::of(&code)?, "vector-code", ["x^3 + x + 1", "x^3 + x^2 + 1"]);
    is_stored_as(NamedCode::Gabidulin(code.clone()), "named-code", ["gabidulin:1", "gabidulin:3"]);
    is_stored_as(code, "gabidulin", ["\"x^2 + 1\"", "\"x\""]);

    let matrix =
        Matrix::from_integers(&NumberField::rationals(), &[[1, 2, 3], [2, 4, 6], [0, 0, 0]])?;
    is_stored_as(Sketch::measure(&matrix, 1)?, "sketch", ["[3,3]", "[3,4]"]);
    Ok(())
}

#[test]
fn named_codes_with_a_matrix_or_several_parts_are_stored() -> Outcome {
    let stored = |name: &str| {
        let path = format!("{}/tests/stored/{name}.json", env!("CARGO_MANIFEST_DIR"));
        from_str::<NamedCode<FiniteField>>(&std::fs::read_to_string(path).unwrap()).unwrap()
    };
    let galois: Galois<FiniteField> = "GF(2^3)".parse()?;
    let matrix = Matrix::parse(galois.field(), "[[1, x, x + 1]]")?;
    let generator = NamedCode::Generator(rank_codes::GeneratorCode::new(&galois, &matrix)?);
    let checks = NamedCode::new(rank_codes::ParityCheckCode::new(&galois, &matrix)?);
    let long =
        NamedCode::parse(&galois.twisted(2)?, "gabidulin:1")?.with_length(5)?.interleaved(2)?;
    assert_eq!(stored("generator-code.v1"), generator);
    assert_eq!(stored("named-code.v2"), long);
    for code in [generator, checks, long] {
        assert_eq!(from_str::<NamedCode<FiniteField>>(&to_string(&code)?)?, code);
    }
    Ok(())
}
