//! What is written is read back, and what other programs print is the plain word.

use std::{fs, io};

use field_core::files::{self, Document, Format, Key};
use field_core::rand::SeedableRng;
use field_core::{Extension, Field, FiniteField, Matrix, NumberField, Vector};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand_chacha::ChaCha8Rng;

const READABLE: [Format; 5] =
    [Format::Plain, Format::Json, Format::Sage, Format::Pari, Format::Latex];
const NUMBER_FIELDS: [&str; 10] = [
    "Q",
    "Q(ω = zeta3, éb = sqrt(2), αβ2 = sqrt(5))",
    "Q(eta = period(7,3))",
    "Q(zeta3, (2 + zeta3)^(1/3))/Q(zeta3)",
    "Q(a = sqrt(2), sqrt(-3))",
    "type(3,2)",
    "Q(zeta5)",
    "Q(w = zeta3, 5^(1/3))/Q(zeta3)",
    "Q(zeta3, 2^(1/3))",
    "Q[x]/(x^2 - x - 1; 1 - x)",
];
const FINITE_FIELDS: [&str; 6] =
    ["GF(7)", "GF(18446744073709551557)", "GF(2^8)", "GF(3^5)", "GF(2^12)/GF(8)", "GF(5^4)/GF(25)"];

fn written<F: Field>(
    a: &Matrix<F>,
    headers: &[(&str, &str)],
    format: Format,
) -> io::Result<String> {
    let mut out = Vec::new();
    files::write(&mut out, a, headers, format).map(|()| String::from_utf8(out).unwrap())
}

fn reads_back<F: Field>(matrix: &Matrix<F>, format: Format) -> Document {
    let notation = matrix.field().to_string();
    let headers = [("field", notation.as_str()), ("code", "rm:1"), ("content", "a \"b\" \\ é")];
    let text = written(matrix, &headers, format).unwrap();
    let document = Document::read(text.as_bytes()).unwrap_or_else(|e| panic!("{e}\n{text}"));
    assert_eq!(document.matrix(matrix.field()).as_ref(), Ok(matrix), "{text}");
    for (key, value) in headers {
        assert_eq!(document.header(key).unwrap().text(), value);
    }
    document
}

fn laws<L: Extension>(field: &L, [m, n]: [usize; 2], height: u64, seed: u64) {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let base = field.base();
    let mut word = Vector::random(field, n, height, rng);
    let mut matrix = Matrix::random(base, m, n, height, rng);
    if seed.is_multiple_of(2) {
        matrix = matrix.scaled(&base.element("1/11").unwrap()).unwrap();
        word = word.scaled(&field.element("1/11").unwrap()).unwrap();
    }
    for format in READABLE {
        reads_back(&matrix, format);
        assert_eq!(reads_back(&word.to_matrix(), format).vector(field).as_ref(), Ok(&word));
    }
    for format in [Format::Plain, Format::Json, Format::Latex] {
        reads_back(&Matrix::random(field, m, n, height, rng), format);
    }
    if n > 1 {
        assert_eq!(Document::parse(&word.to_string()).unwrap().vector(field), Ok(word));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_format_reads_back(m in 0..4usize, n in 0..4usize, bits in 0..63u32, seed: u64) {
        for notation in NUMBER_FIELDS {
            laws(&notation.parse::<NumberField>().unwrap(), [m, n], 1u64 << bits, seed);
        }
        for notation in FINITE_FIELDS {
            laws(&notation.parse::<FiniteField>().unwrap(), [m, n], 1, seed);
        }
    }

    #[test]
    fn wide_words_read_back(n in 60..200usize, bits in 0..63u32, seed: u64) {
        laws(&"type(2,2)".parse::<NumberField>().unwrap(), [2, n], 1u64 << bits, seed);
        laws(&"GF(2^5)".parse::<FiniteField>().unwrap(), [2, n], 1, seed);
    }

    #[test]
    fn the_short_way_for_integers_agrees_with_the_notation(entry in "-?[-0-9/ :]{0,3}[0-9]{1,22}") {
        let field = NumberField::rationals();
        let read = |text: String| Document::parse(&text)?.matrix(&field);
        let plain = read(format!("1; {entry}; 12345678"));
        let quoted = read(format!("1; \"{entry}\"; 12345678"));
        prop_assert_eq!(plain, quoted);
    }
}

#[test]
fn a_word_that_is_shared_among_threads_reads_back() {
    let field: NumberField = "type(2,2,2,2,2,2,2,2)".parse().unwrap();
    let word = Vector::random(&field, 600, 1 << 40, &mut ChaCha8Rng::seed_from_u64(1));
    assert!(reads_back(&word.to_matrix(), Format::Plain).vector(&field) == Ok(word));
}

fn all_forms_agree<L: Extension>(field: &L, stem: &str, forms: &[&str]) {
    let read = |form: &str| {
        let path = format!("{}/tests/forms/{stem}.{form}.txt", env!("CARGO_MANIFEST_DIR"));
        Document::read(fs::File::open(path).unwrap())?.vector(field)
    };
    let plain = read("plain").unwrap();
    for form in forms.iter() {
        assert_eq!(read(form).as_ref(), Ok(&plain), "{stem}.{form}");
    }
}

#[test]
fn other_programs_print_the_plain_word() {
    let number = |notation: &str| notation.parse::<NumberField>().unwrap();
    let kummer = number("Q(zeta3, sqrt(2), 5^(1/3))/Q(zeta3)");
    all_forms_agree(&kummer, "kummer6", &["gap", "json", "pari", "sage"]);
    let forms = ["gap", "json", "pari", "pari-display", "sage", "sympy"];
    all_forms_agree(&number("type(3,3)"), "square9-fractions", &forms);
    all_forms_agree(&number("Q(sqrt(2), sqrt(3), sqrt(5), sqrt(7))"), "binary16-dense", &["numpy"]);
    all_forms_agree(&"GF(2^8)".parse::<FiniteField>().unwrap(), "gf2-8", &["sage-vector"]);
}

#[test]
fn latex_has_fractions_roots_and_indices() {
    let field: NumberField = "Q(zeta3, sqrt(2), 5^(1/3))".parse().unwrap();
    let rows = "-1/2 + 3/4*zeta3, 2*5^(2/3)\n-sqrt(2), 0";
    let matrix = Document::parse(rows).unwrap().matrix(&field).unwrap();
    let expected = r"% format-version: 1
\left(\begin{array}{*{2}{r}}
-\frac{1}{2} + \frac{3}{4}\,\zeta_{3} & 2\,\sqrt[3]{5}^{2} \\
-\sqrt{2} & 0
\end{array}\right)
";
    assert_eq!(written(&matrix, &[], Format::Latex).unwrap(), expected);
}

#[test]
fn the_writer_refuses_what_would_not_read_back() {
    let matrix = Matrix::identity(&"type(3)".parse::<NumberField>().unwrap(), 2);
    let kind = |headers: &[_], format| written(&matrix, headers, format).unwrap_err().kind();
    assert_eq!(kind(&[], Format::Sage), io::ErrorKind::Unsupported);
    for header in [("code", "a\n1, 2"), ("a: b", "c"), ("format-version", "1"), ("rank", "2")] {
        assert_eq!(kind(&[("rank", "1"), header], Format::Plain), io::ErrorKind::InvalidInput);
    }
    let full = files::write(&mut [0; 25][..], &matrix, &[], Format::Plain);
    assert_eq!(full.unwrap_err().kind(), io::ErrorKind::WriteZero);
}

#[test]
fn a_file_has_the_least_version_that_its_keys_need() {
    const KEYS: [Key; 2] =
        [Key::new("blocks", 3).with_form(|text| text.parse::<u32>().is_ok()), Key::new("mask", 4)];
    let matrix = Matrix::identity(&NumberField::rationals(), 2);
    for format in READABLE {
        for (key, version) in [("rank", 1), ("twist", 2), ("blocks", 3), ("mask", 4)] {
            let mut file = Vec::new();
            files::write_with_keys(&mut file, &matrix, &[(key, "2")], format, &KEYS).unwrap();
            let document = Document::read_with_keys(file.as_slice(), &KEYS).unwrap();
            assert_eq!(document.header(key).unwrap().text(), "2");
            assert_eq!(document.header("format-version").unwrap().text(), version.to_string());
            assert_eq!(document.matrix(matrix.field()).as_ref(), Ok(&matrix));
            assert_eq!(Document::read(file.as_slice()).is_ok(), version <= 2);
            assert_eq!(Document::read_with_keys(file.as_slice(), &KEYS[..1]).is_ok(), version <= 3);
        }
    }
    let has_blocks =
        |text| Document::parse_with_keys(text, &KEYS).unwrap().header("blocks").is_some();
    assert!(has_blocks("# Blocks: 2\n1") && has_blocks("# format-version: 3\n# blocks: 2\n{{1}}"));
    assert!(!has_blocks("# blocks: 2\n# format-version: 2\n1"));
    assert!(!has_blocks("# blocks: as in the paper\n1"));
    assert!(!has_blocks(r#"{"blocks": [2], "matrix": [[1]]}"#));
    assert!(Document::parse("# blocks: 2\n1").unwrap().header("blocks").is_none());
}
