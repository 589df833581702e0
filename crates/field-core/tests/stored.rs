//! What an earlier release stored opens for good. The files in `stored/` are never edited: a new
//! version adds files.

use std::fmt::Debug;

use field_core::files::{self, Document};
use field_core::rand::SeedableRng;
use field_core::{Element, Extension, Field, FiniteField, Matrix, NumberField, Vector};
use rand_chacha::ChaCha8Rng;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{from_str, to_string};

fn stored(name: &str) -> String {
    let path = format!("{}/tests/stored/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

fn matrix() -> Matrix<NumberField> {
    let field = "Q(zeta3)".parse().unwrap();
    let entries = Vector::parse(&field, &["1/2 - zeta3", "0", "3", "zeta3"]).unwrap();
    Matrix::from_values(&field, 2, 2, entries.into_values()).unwrap()
}

fn is_stored_as<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, name: &str) {
    assert_eq!(from_str::<T>(&stored(name)).unwrap(), value);
    assert_eq!(to_string(&value).unwrap(), stored(name).trim_end());
}

#[test]
fn version_1_of_the_serde_forms_opens() {
    let kummer: NumberField = "Q(w = zeta3, 5^(1/3))/Q(zeta3)".parse().unwrap();
    is_stored_as(kummer, "number-field.v1.json");
    is_stored_as("GF(16)/GF(4)".parse::<FiniteField>().unwrap(), "finite-field.v1.json");
    is_stored_as(matrix().get(0, 0).unwrap(), "element.v1.json");
    is_stored_as(matrix().row(0).unwrap(), "vector.v1.json");
    is_stored_as(matrix(), "matrix.v1.json");
}

#[test]
fn version_1_of_the_files_opens() {
    let matrix = matrix();
    let read = |name: &str| Document::parse(&stored(name))?.matrix(matrix.field());
    assert_eq!(read("matrix.v1.json").unwrap(), matrix);
    for format in ["plain", "json", "sage", "pari"] {
        let name = format!("file.v1.{format}");
        let mut out = Vec::new();
        assert_eq!(read(&name).unwrap(), matrix);
        files::write(&mut out, &matrix, &[("field", "Q(zeta3)")], format.parse().unwrap()).unwrap();
        assert_eq!(String::from_utf8(out).unwrap(), stored(&name));
    }
}

fn matrices_come_back<F: Field + std::str::FromStr<Err = field_core::Error>>(field: &F) {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for (m, n) in [(2, 3), (0, 3), (3, 0)] {
        let matrix = Matrix::random(field, m, n, 1 << 40, rng);
        assert_eq!(from_str::<Matrix<F>>(&to_string(&matrix).unwrap()).unwrap(), matrix);
    }
}

#[test]
fn every_kind_of_field_and_its_base_come_back() {
    for text in ["type(3,2)", "Q(w = zeta3, 5^(1/3))/Q(zeta3)", "Q[x]/(x^2 - x - 1; 1 - x)"] {
        let field: NumberField = text.parse().unwrap();
        [&field, field.base()].into_iter().for_each(matrices_come_back);
    }
    for text in ["GF(7)", "GF(3^5)", "GF(2^12)/GF(8)", "GF(4)/GF(4)"] {
        let field: FiniteField = text.parse().unwrap();
        [&field, field.base()].into_iter().for_each(matrices_come_back);
    }
}

#[test]
fn a_value_is_read_from_its_fields_in_order() {
    let element = from_str::<Element<NumberField>>(r#"[1, "Q(zeta3)", "zeta3"]"#);
    assert_eq!(element.ok(), matrix().get(1, 1));
}

#[test]
fn what_comes_in_is_validated() {
    let changes = [
        ("\"version\":1", "\"version\":2", "version 2"),
        ("\"version\":1,", "", "missing field"),
        ("Q(zeta3)", "Q(sqrt(4))", "Galois field"),
        ("\"rows\":2", "\"rows\":3", "expected 3, found 2"),
        ("\"rows\":2", "\"rows\":99999999999", "limit"),
        ("\"0\"],[\"3\",", "\"0\",\"3\"],[", "expected 2, found 3"),
        ("1/2", "1/0", "division by zero"),
    ];
    for (old, new, cause) in changes {
        let text = stored("matrix.v1.json").replace(old, new);
        let message = from_str::<Matrix<NumberField>>(&text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
