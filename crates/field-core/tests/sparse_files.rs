//! Files that list their entries by place: Matrix Market, its extension to finite fields, and SMS.

use field_core::files::{Document, Integers};
use field_core::{Error, Extension, Field, FiniteField, Matrix, NumberField, Ring, Warning};

const BANNER: &str = "%%MatrixMarket matrix coordinate integer general";

fn finite(notation: &str) -> FiniteField {
    notation.parse().unwrap()
}

/// A file of one row under a comment. Its last entry is not listed.
fn row(comment: &str, entries: &[i64]) -> String {
    let n = entries.len();
    let mut text = format!("{BANNER}\n% {comment}\n1 {} {n}\n", n + 1);
    for (entry, j) in entries.iter().zip(1..) {
        text += &format!("1 {j} {entry}\n");
    }
    text
}

#[track_caller]
fn reads<F: Field>(field: &F, text: &str, plain: &str) {
    assert_eq!(Matrix::parse(field, text), Ok(Matrix::parse(field, plain).unwrap()), "{text}");
}

#[track_caller]
fn refused<F: Field>(field: &F, text: &str, cause: &str) {
    let message = Matrix::parse(field, text).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn integers_mean_what_the_field_line_says() {
    let cases = [
        ("GF(9) PrimitiveP(x): x^2-x-1 Format: PowerInt", "1, x, x + 1, 2*x, 0, 0"),
        ("GF(3^2) PrimitiveP(x): x^2 + 2*x + 2", "1, x, x + 1, 2*x, 0, 0"),
        ("GF(9) Format: PowerInt", "1, x, x + 1, 2*x, 0, 0"),
        ("GF(9)\n% Format: PowerInt", "1, x, x + 1, 2*x, 0, 0"),
        ("GF(9) Format: VectorInt", "0, 1, 2, x + 2, 2, 0"),
        ("GF(9) Format: AdditiveInt", "0, 1, 2, 2, 2, 0"),
    ];
    let field = finite("GF(9, conway)");
    for (line, plain) in cases {
        let text = row(&format!("Field: {line}"), &[0, 1, 2, 5, -1]);
        reads(&field, &text, plain);
        let document = Document::parse(&text).unwrap();
        assert_eq!(finite(document.header("field").unwrap().text()), field);
        assert_eq!(document.warnings(&field), []);
    }
    let prime = finite("GF(7)");
    for (line, plain) in [
        ("GF(7)", "2, 6, 0"),
        ("GF(7) PrimitiveP(x): x+2", "2, 6, 0"),
        ("GF(7) Format: PowerInt", "2, 0, 0"),
        ("GF(7) PrimitiveP(x): x+2 Format: PowerInt", "4, 0, 0"),
    ] {
        reads(&prime, &row(&format!("Field: {line}"), &[2, -1]), plain);
    }
}

#[test]
fn powers_are_read_under_their_own_modulus_only() {
    let text = row("Field: GF(9) PrimitiveP(x): x^2+x+2", &[2]);
    reads(&finite("GF(9, x^2+x+2)"), &text, "2*x + 1, 0");
    reads(&finite("GF(81)/GF(9, x^2+x+2)"), &text, "2*z2 + 1, 0");
    for field in ["GF(9, conway)", "GF(9)", "GF(3)", "GF(27)", "GF(4)"] {
        refused(&finite(field), &text, "GF(3^2, x^2+x+2)");
    }
    refused(&NumberField::rationals(), &text, "GF(3^2, x^2+x+2)");
    refused(&finite("GF(9)"), &row("Field: GF(9) Format: VectorInt", &[3]), "GF(3^2, conway)");
    let field = finite("GF(9, conway)");
    refused(&field, &row("Field: GF(9) Format: VectorInt", &[9]), "line 4");
    refused(&field, &row("Field: GF(9) Format: Logarithm", &[1]), "the formats are");
    refused(&field, &row("Format: PowerInt", &[1]), "Field: GF(q)");
}

#[test]
fn a_field_alone_brings_a_warning() {
    let field = finite("GF(9, conway)");
    let text = row("Field: GF(9)", &[0, 1, -1]);
    reads(&field, &text, "0, 1, 2, 0");
    let document = Document::parse(&text).unwrap();
    assert_eq!(document.header("field").unwrap().text(), "GF(9)");
    assert!(matches!(document.warnings(&field)[..], [Warning::Exponents { line: 2, .. }]));
    assert!(document.admits(&field) && !document.admits(&finite("GF(27)")));
    assert_eq!(document.with_integers(Integers::Residues).warnings(&field), []);
}

#[test]
fn a_pattern_and_a_mirror_image_are_no_exponents() {
    let field = finite("GF(9, conway)");
    let file = |kind: &str, entry: &str| {
        format!(
            "%%MatrixMarket matrix coordinate {kind}\n% Field: GF(9) Format: PowerInt\n2 2 1\n{entry}"
        )
    };
    reads(&field, &file("pattern general", "2 1"), "0, 0\n1, 0");
    reads(&field, &file("integer skew-symmetric", "2 1 1"), "0, -x\nx, 0");
}

#[test]
fn an_sms_file_is_read() {
    let q = NumberField::rationals();
    let text = "# field: Q\n2 3 M\n1 1 1\n2 2 -4\n1 2 1/2\n0 0 0\n";
    reads(&q, text, "1, 1/2, 0\n0, -4, 0");
    let field: NumberField = "Q(i)".parse().unwrap();
    let word = Document::parse(text).unwrap().vector(&field).unwrap();
    assert_eq!(word.to_matrix(), Matrix::parse(field.base(), text).unwrap());
    refused(&q, "2 3 M\n1 1 1\n", "cut short");
    refused(&q, "2 3 M\n3 1 1\n0 0 0", "no place");
    refused(&q, "2 3 M\n1 1 1\n1 1 2\n0 0 0", "line 3");
    refused(&q, "2 3 M\n0 0 0\n1 1 1", "end of the file");
    refused(&q, "99999 99999 M\n0 0 0", "limit");
}

#[test]
fn a_declared_shape_costs_nothing_until_it_is_filled() {
    let symmetric = BANNER.replace("general", "symmetric");
    for (text, rank) in [
        (format!("{BANNER}\n8192 8192 1\n8192 7 1"), 1),
        (format!("{symmetric}\n8192 8192 1\n8192 7 1"), 2),
        ("8192 8192 M\n8192 7 1\n0 0 0".to_owned(), 1),
        ("8192 8192 M\n0 0 0".to_owned(), 0),
    ] {
        let document = Document::parse(&text).unwrap();
        assert_eq!(document.rank(&finite("GF(2)")), Ok(rank));
        assert_eq!(document.rank(&NumberField::rationals()), Ok(rank));
    }
}

#[test]
fn a_lack_of_memory_is_an_error() {
    let refusal = field_core::internal::room_for::<u64>("a matrix", 1 << 59).unwrap_err();
    assert!(matches!(refusal, Error::Memory { .. }), "{refusal}");
}

#[test]
fn zero_rows_and_columns_do_not_change_the_rank() {
    let q = NumberField::rationals();
    let entry = |i: usize, j: usize| match (i % 100, j % 70) {
        (99, 3) => q.integer((i + j) as i64),
        _ => q.zero(),
    };
    assert_eq!(Matrix::from_fn(&q, 300, 280, entry).rank(), 2);
    assert_eq!(Matrix::zero(&q, 300, 280).rank(), 0);
}
