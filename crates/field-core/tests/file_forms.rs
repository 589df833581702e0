//! The forms that the reader knows, and each of its refusals.

use std::io;

use field_core::files::Document;
use field_core::{Error, FiniteField, Matrix, NumberField, Result, Vector};

fn rational(text: impl AsRef<[u8]>) -> Result<Matrix<NumberField>> {
    Document::read(text.as_ref())?.matrix(&NumberField::rationals())
}

fn word(field: &str, text: &str) -> Result<Vector<NumberField>> {
    Document::parse(text)?.vector(&field.parse()?)
}

#[track_caller]
fn refused<T: std::fmt::Debug>(result: Result<T>, place: &str, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.starts_with(place) && message.contains(cause), "{message}");
}

#[test]
fn every_form_gives_the_same_matrix() {
    let forms = [
        "```csv\n1,-2,3/4\n0,5,-6\n```",
        "A word over GF(2^8)\n1,-2,3/4\n0,5,-6",
        "1,-2,0.75\n0,5,-6",
        "1, -2, 3/4 # a remark\n\n# another\n0, 5, -6,\n",
        "\u{feff}1;−2;3/4\r\n;;\r\n0;+5;-6\r\n",
        "1\t-2\t3/4\r0\t5\t-6\r",
        "1,\t-2,\t3/4\n0,\t5,\t-6",
        "sep=;\n\"1\";\"-2\";=\"3/4\"\n\"0\";\"5\";\"-6\"",
        "Received word 3,,\n,,\n1,-2,3/4\n0,5,-6\n,,",
        "  1  -2 3/4\n  0   5  -6",
        "1.0e+00 -2.0e+00 7.5e-01\n0.0e+00 5.0e+00 -6.0e+00",
        "[  1  -2 3/4]\n[  0   5  -6]",
        "%1 = \n[1 -2 3/4]\n\n[0  5  -6]\n",
        "M = [1, -2, 3/4; 0, 5, -6];",
        "[1 -2 3/4; 0 5 -6]",
        "[\n    [ 1, -2, 3/4 ],\n    [ 0, 5, -6 ]\n]",
        "M := Matrix(RationalField(), 2, 3, [ 1, -2, 3/4,\n 0, 5, -6 ]);",
        "m := [ [ 1, -2, 3/\\\n4 ], [ 0, 5, -6 ] ];;",
        "matrix(QQ, [(1, -2, 3/4), (0, 5, -6)])",
        "((1, -2, Fraction(3, 4)), (0, np.int64(5), -6))",
        "(1, -2, 3/4)\n(0, 5, -6)",
        "array([[ 1.  , -2.  ,  0.75],\n       [ 0.  ,  5.  , -6.  ]], dtype=float32)",
        "[[ 1.   -2.\n   0.75]\n [ 0.    5.   -6.  ]]",
        "Matrix([\n[1, -2, Rational(3, 4)],\n[0, 5, -6]])",
        "[['1', '-2', '3/4'], ['0', '5', '-6']]",
        r#"{"by": {"a": [1]}, "matrix": [[1, -2, "3\/4"], [0, 5, -6]], "rank": 2}"#,
    ];
    for text in forms {
        let units = || text.encode_utf16();
        let big: Vec<u8> = [0xfeff].into_iter().chain(units()).flat_map(u16::to_be_bytes).collect();
        for bytes in [text.into(), big, units().flat_map(u16::to_le_bytes).collect()] {
            let matrix = rational(bytes).map(|matrix| matrix.to_string());
            assert_eq!(matrix.as_deref(), Ok("1, -2, 3/4\n0, 5, -6"), "{text}");
        }
    }
    assert_eq!(rational(b"Mot re\xe7u\n1, 2, 3"), rational("1, 2, 3"));
    assert_eq!(rational("[1, 2]~"), rational("1\n2"));
    assert_eq!(rational("[(1), (2)]"), rational("1\n2"));
    assert_eq!(rational("[(1 + 2)/3, 2]"), rational("1, 2"));
    assert_eq!(rational("Mat(5)"), rational("5"));
    assert_eq!(rational("0.123456, 1.5e3, 1e20"), rational("1929/15625, 1500, 10^20"));
}

#[test]
fn ambiguous_entries_are_refused_with_their_place() {
    let entries = [
        ("1,5", "decimal comma"),
        ("\"1,234.5\"", "thousands"),
        ("1 234", "thousands"),
        ("1\u{a0}234", "thousands"),
        ("1.234", "thousands"),
        ("3.333333333333333148e-01", "lost digits"),
        ("0.30000000000000004", "lost digits"),
        ("0.66666667", "lost digits"),
        ("1.23457E+15", "lost digits"),
        ("1.23457e+06", "lost digits"),
        ("9.007199254740992000e+15", "lost digits"),
        ("...", "ellipsis"),
        ("4-Mar", "date"),
        ("3/4/2026", "date"),
        ("2026-03-04", "date"),
        ("03/04", "date"),
        ("(5)", "negative"),
        ("", "empty"),
        ("1/0", "division by zero"),
        ("NaN", "a missing or infinite value"),
        ("1e999999999", "limit"),
        ("9^9^9^9", "limit"),
    ];
    for (entry, cause) in entries {
        refused(rational(format!("# c\n1;2;3\n4;{entry};6\n")), "line 3, entry 2:", cause);
    }
}

#[test]
fn doubtful_and_broken_files_are_refused_with_their_line() {
    let files = [
        ("1, 2\n3, 4, 5", "line 2", "expected 2, found 3"),
        ("1,5, 2,5\n3,5, 4,5", "line 1", "decimal comma"),
        ("1, 2\n1,234, 5", "line 2", "thousands"),
        ("1,000,2\n3,4,5", "line 1, entry 2", "leading zero"),
        ("[1 - 2 3]\n[4 5]", "line 1, entry 1", "one or two"),
        ("array([[1, 2],\n ...,\n [3, 4]])", "line 2", "ellipsis"),
        ("[[1, 2],\n [3,\n 1/0]]", "line 3, entry 2", "zero"),
        ("[[1, 2],\n [3, 4]", "line 2", "cut short"),
        ("[[1, 2], [3, 4]]/5", "line 1", "end of the file"),
        ("[[[1]]]", "line 1", "expected an entry"),
        ("[1 2\n3 4]", "line 2", "line break"),
        ("Matrix([1, 2])", "line 1", "programs differ"),
        ("matrix(QQ, 2, 2, [1, 2, 3])", "line 1", "expected 4, found 3"),
        ("Matrix(GF(7), [[1]])", "line 1", "GF(7)"),
        ("K = GF(7)\nM = matrix(K, [[1]])", "line 1", "GF(7)"),
        ("oops, 2\n3, 4", "line 1", "damaged row"),
        ("oops 2 3\n4 5 6", "line 1", "damaged row"),
        ("oops\n1\n2", "line 1", "damaged row"),
        ("l, 2\n3, 4", "line 1, entry 1", "no element of this name"),
        ("#REF!,2\n3,4", "line 1, entry 1", "#REF!"),
        ("####,2\n3,4", "line 1, entry 1", "####"),
        ("# rank: 1\n1\n# Rank: 2", "line 3", "on line 1"),
        ("# format-version: 3\n1", "line 1", "version 3"),
        ("{\"version\": 3, \"matrix\": [[1]]}", "line 1", "version 3"),
        ("{\"word\": [[1]]}", "line 1", "no key `matrix`"),
        ("# field: Q\n", "the file", "no entries"),
        ("PK\x03\x04", "line 1", "not text"),
    ];
    for (text, place, cause) in files {
        refused(rational(text), place, cause);
    }
}

#[test]
fn headers_survive_a_spreadsheet() {
    let document = Document::parse("\"# field: Q(i, sqrt(2))\",\n# code: rm:1,\n1,2").unwrap();
    assert_eq!(document.header("field").unwrap().text(), "Q(i, sqrt(2))");
    assert_eq!(document.header("code").unwrap().text(), "rm:1");
}

#[test]
fn a_matrix_without_entries_has_a_shape() {
    for (text, shape) in [("# rows: 0\n# columns: 5", (0, 5)), ("[]", (0, 0)), ("[[], []]", (2, 0))]
    {
        assert_eq!(rational(text).map(|matrix| (matrix.rows(), matrix.columns())), Ok(shape));
    }
}

#[test]
fn a_vector_may_stand_for_its_matrix() {
    let field = "Q(zeta3)";
    let expected = word(field, "1, 0, -1\n0, 2, -1");
    assert!(expected.is_ok());
    for text in [
        "1, 2*zeta3, zeta3^2",
        "1\n2*zeta3\n-zeta3 - 1",
        "(1, 2*zeta3, -zeta3 - 1)",
        "(1 2*zeta3 -zeta3 - 1)",
        "[ 1, 2*E(3), E(3)^2 ]",
        "[1, Mod(2*t, t^2 + t + 1), Mod(-t - 1, t^2 + t + 1)]~",
        "vector(K, [1, 2*zeta3, zeta3**2])",
    ] {
        assert_eq!(word(field, text), expected, "{text}");
    }
    assert_eq!(word(field, "1\n2").unwrap().to_string(), "(1 + 2*zeta3)");
    refused(word(field, "1\n2\n3"), "line 3", "expected 2, found 3");
    refused(word(field, "[1, 2]~"), "line 1", "one entry or a vector");
    refused(word(field, "2*zeta3 -1"), "line 1, entry 2", "continue a sum");
    refused(word("Q(alpha = sqrt(2))", "alpha\n1, 2"), "line 1", "damaged row");
    let bytes = Document::parse("1, 85").unwrap();
    refused(bytes.vector(&FiniteField::new(2, 8).unwrap()), "line 1, entry 2", "base p");
}

#[test]
fn limits_hold() {
    for bracket in ["[", "("] {
        refused(rational(bracket.repeat(100_000)), "line 1", "depth of nesting");
    }
    refused(rational("# rows: 0\n# columns: 99999999999"), "the number of entries", "limit");
    refused(word("type(64,64)", &"1,".repeat(20_000)), "the number of coordinates", "limit");
    refused(Document::read(io::repeat(0)), "line 1", "not text");
    let row = |i: u64| format!("1/{}{}\n", (1 << 60) + i, ",1".repeat(63));
    let coprime: String = (0..1024).map(row).collect();
    refused(word("type(32,32)", &coprime), "line 1, entry 1", "common denominator");
}

#[test]
fn long_entries_are_read_or_refused() {
    refused(rational(["9^999"; 100_000].join("*")), "line 1, entry 1", "partial products");
    let terms = |sign| (0..500u64).map(move |i| format!("{sign}1/{}", (1 << 56) + i));
    assert_eq!(rational(terms('+').chain(terms('-')).collect::<String>()), rational("0"));
}

/// A power may have more digits than a number that is written out.
#[test]
fn a_field_too_long_to_read_back_is_refused_by_its_limit() {
    let field: NumberField = "Q[x]/(x/5 + 31^80777/7)".parse().unwrap();
    assert!(matches!(field.to_string().parse::<NumberField>(), Err(Error::Limit { .. })));
}

#[test]
fn a_failure_of_the_input_keeps_its_kind() {
    struct Broken;
    impl io::Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::TimedOut.into())
        }
    }
    assert!(matches!(Document::read(Broken), Err(Error::Io { kind: io::ErrorKind::TimedOut, .. })));
}

#[test]
fn sages_name_needs_a_modulus() {
    let read = |field: &str| {
        Document::parse("(z8^8, 1)").unwrap().vector(&field.parse::<FiniteField>().unwrap())
    };
    assert!(
        ["GF(2^8)", "GF(2^8)/GF(2^8)", "GF(2^8)/GF(4)"].iter().all(|field| read(field).is_err())
    );
    assert_eq!(read("GF(2^8, x^8+x^4+x^3+x^2+1)").unwrap().to_string(), "(x^4 + x^3 + x^2 + 1, 1)");
}

/// `omega` is a function in GP, and `lambda` a keyword in Sage.
#[test]
fn scripts_do_not_use_a_generators_own_name() {
    let matrix = field_core::Matrix::parse(
        &"Q(omega = zeta3)".parse::<NumberField>().unwrap(),
        "[[1 - omega]]",
    )
    .unwrap();
    for format in ["sage", "pari"] {
        let mut script = Vec::new();
        field_core::files::write(&mut script, &matrix, &[], format.parse().unwrap()).unwrap();
        let script = String::from_utf8(script).unwrap();
        assert!(script.contains("1 - zeta3") && !script.contains("omega"), "{script}");
        assert_eq!(field_core::Matrix::parse(matrix.field(), &script).unwrap(), matrix);
    }
}

#[test]
fn latex_is_in_ascii() {
    let matrix =
        Matrix::parse(&"Q(ω = zeta3, é = sqrt(2))".parse::<NumberField>().unwrap(), "[[ω, é]]")
            .unwrap();
    let mut text = Vec::new();
    field_core::files::write(&mut text, &matrix, &[], "latex".parse().unwrap()).unwrap();
    assert!(text.is_ascii() && String::from_utf8(text).unwrap().contains("{\\omega} & "));
}

#[test]
fn a_large_matrix_goes_to_gp_row_by_row() {
    let q = NumberField::rationals();
    let matrix = Matrix::from_fn(&q, 40, 30, |i, j| field_core::Ring::integer(&q, (i * j) as i64));
    let mut script = Vec::new();
    field_core::files::write(&mut script, &matrix, &[], "pari".parse().unwrap()).unwrap();
    let script = String::from_utf8(script).unwrap();
    assert!(script.contains("\nM[40,] = One * [0, 39, "));
    assert_eq!(rational(&script), Ok(matrix));
    refused(rational(script.replace("M[7,]", "M[8,]")), "line 10", "M[7,]");
}
