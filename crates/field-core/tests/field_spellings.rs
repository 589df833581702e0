//! Fields as other systems and papers write them, and the doubts about those.

use field_core::internal::{names_finite_field, notation_warnings};
use field_core::{Extension, Field, FiniteField, NumberField, Result};

/// The field as it prints, whichever kind it is.
fn printed(text: &str) -> Result<String> {
    if names_finite_field(text) {
        Ok(text.parse::<FiniteField>()?.to_string())
    } else {
        Ok(text.parse::<NumberField>()?.to_string())
    }
}

#[track_caller]
fn all_mean(own: &str, spellings: &[&str]) {
    for text in spellings {
        assert_eq!(printed(text), Ok(printed(own).unwrap()), "{text}");
        assert_eq!(notation_warnings(text), [], "{text}");
    }
}

#[test]
fn a_modulus_is_read_from_its_digits() {
    all_mean(
        "GF(2^8, x^8 + x^4 + x^3 + x^2 + 1)",
        &[
            "GF(2^8, 0x11d)",
            "GF(256, 0b1_0001_1101)",
            "GF(2**8, irreducible_poly=285)",
            "GF(2, 8, 285)",
        ],
    );
    all_mean("GF(2^3, x^3 + x^2 + 1)", &["GF(2^3, modulus=13)"]);
    all_mean("GF(3^2, x^2 + 2*x + 2)", &["GF(9, modulus=17)"]);
    all_mean("GF(2^64, x^64 + x^4 + x^3 + x + 1)", &["GF(2^64, 0x1000000000000001B)"]);
}

#[test]
fn a_doubtful_notation_keeps_its_reading_and_names_the_other() -> Result<()> {
    for (text, degree, other, other_degree) in [
        ("GF(2^3, 11)", 33, "GF(2^3, x^3 + x + 1)", 3),
        ("GF(4^3)", 6, "GF(2^6)/GF(2^2)", 3),
        ("F_{9^2}", 4, "GF(3^4)/GF(3^2)", 2),
        ("GF(4,3)", 6, "GF(2^6, conway)/GF(2^2, conway)", 3),
        ("GF(4^2, x^4+x^3+1)", 4, "GF(2^4, x^4 + x^3 + 1)/GF(2^2)", 2),
    ] {
        assert_eq!(text.parse::<FiniteField>()?.degree(), degree);
        let warning = notation_warnings(text)[0].to_string();
        assert!(warning.ends_with(&format!("write {other}")), "{warning}");
        assert_eq!(other.parse::<FiniteField>()?.degree(), other_degree);
        assert_eq!(notation_warnings(other), []);
    }
    all_mean("GF(2^6)", &["GF(64)", "GF(64^1)", "GF(4^3)/GF(2)"]);
    all_mean("GF(2^3, conway)", &["GF(2, 3)"]);
    Ok(())
}

#[test]
fn finite_fields_are_read_in_each_dialect() {
    all_mean("GF(7)", &["Z/7Z", "ℤ/7ℤ", "ZZ/7", "Z/(7)", "Zmod(7)", "Integers mod 7", "F_7", "𝔽₇"]);
    all_mean("GF(7)", &["\\mathbb{Z}/7\\mathbb{Z}", "residue_ring(ZZ, 7)", "finite_field(7)"]);
    all_mean("GF(101)", &["ZZ/101", "Prime field of characteristic 101"]);
    all_mean("GF(2^8)", &["F_{2^8}", "$\\mathbb{F}_{2^{8}}$", "𝔽_{2⁸}", "F256", "GF(2⁸)"]);
    all_mean("GF(2^6)/GF(4)", &["F_{4^3}/F_4"]);
    all_mean("GF(2^34, conway)", &["GF(2).extension(34)"]);
    all_mean(
        "GF(2^8, conway)",
        &[
            "finite_field(2, 8, \"o\")",
            "K, a = finite_field(2, 8, :a)",
            "Finite field of degree 8 and characteristic 2",
            "Finite field of degree 8 over GF(2)",
            "GF(256, Variable => a)",
            "GF 256",
            "GF(GF(2), 8)",
        ],
    );
    all_mean(
        "GF(2^6, conway)/GF(2^2, conway)",
        &["GF(4).extension(3)", "GF(GF(4), 3)", "AsField(GF(4), GF(2^6))"],
    );
    all_mean(
        "GF(3^2, x^2 + 1)",
        &[
            "GF(3)[z]/(z^2+1)",
            "GF(3)[z]/(z^2+1)/GF(3)",
            "F_3[X]/⟨X² + 1⟩",
            "(Z/3Z)[t]/<t^2+1>",
            "GF(ZZ/3[a]/(a^2+1))",
            "toField(ZZ/3[a]/ideal(a^2+1))",
            "GF(3).extension(x^2+1, 'a')",
        ],
    );
}

#[test]
fn number_fields_are_read_in_each_dialect() {
    all_mean("Q", &["ℚ", "rational_field()", "Rational field"]);
    all_mean(
        "Q(sqrt(2))",
        &["Q(√2)", "\\mathbb{Q}(\\sqrt{2})", "quadratic_field(2)", "Field(Sqrt(2))"],
    );
    all_mean("Q(sqrt(2), sqrt(-3))", &["ℚ(√2, √−3)", "Q[√(2), √(-3)]"]);
    all_mean("Q(zeta3, 2^(1/3))", &["Q(ζ₃, ∛2)", "\\mathbb Q(\\zeta_{3}, \\sqrt[3]{2})"]);
    all_mean(
        "Q(zeta7)",
        &["cyclotomic_field(7)", "CF(7)", "Q(ζ_7)", "Field(E(7))", "Cyclotomic field of order 7"],
    );
    all_mean("Q(i)", &["GaussianRationals"]);
    all_mean(
        "Q[x]/(x^2 - 2)",
        &[
            "number_field(x^2-2, \"a\")",
            "Number field with defining polynomial x^2 - 2 over rational field",
            "toField(QQ[x]/(x^2-2))",
            "AlgebraicExtension(Rationals, x^2-2)",
            "ℚ[x]/⟨x²−2⟩",
        ],
    );
}

#[test]
fn generators_keep_the_names_that_they_have_elsewhere() -> Result<()> {
    for (text, name) in [
        ("finite_field(2, 4)", "o"),
        ("finite_field(2, 4)/GF(4)", "o"),
        ("K, a = finite_field(2, 4)", "a"),
        ("K, a = finite_field(2, 4)", "o"),
        ("GF 8", "a"),
        ("GF(3)[z]/(z^2+1)", "z"),
    ] {
        let field: FiniteField = text.parse()?;
        assert_eq!(field.element(name), field.element("x"), "{text}");
    }
    assert!(FiniteField::new(2, 8)?.element("o").unwrap_err().to_string().contains("conway"));
    for (text, name, own) in [
        ("number_field(x^2-2, \"a\")", "a", "x"),
        ("cyclotomic_field(7)", "z_7", "zeta7"),
        ("K, z = cyclotomic_field(7)", "z", "zeta7"),
        ("Q(ζ₁ = zeta5)", "ζ₁", "zeta5"),
    ] {
        let field: NumberField = text.parse()?;
        assert_eq!(field.element(name)?, field.element(own)?, "{text}");
    }
    Ok(())
}

#[test]
fn a_refusal_names_its_cause() {
    for (text, cause) in [
        ("Z/8Z", "8 is not prime"),
        ("ZZ/340282366920938463463374607431768211456", "limit"),
        ("F_2^8", "expected GF"),
        ("GF(2^8, 285)", "write GF(2^8, x^8 + x^4 + x^3 + x^2 + 1)"),
        ("GF(2^16, 65581)", "write GF(2^16, x^16 + x^5 + x^3 + x^2 + 1)"),
        ("GF(2^8, 0x1d)", "degree 8"),
        ("GF(2^8, 0x101)", "reducible"),
        ("GF(2)[z]/(z^2+1)", "reducible"),
        ("GF(2)[z]/(2*z)", "constant"),
        ("GF(2)[z]/(z^99999999+1)", "limit"),
        ("GF(4)[z]/(z^3+z+1)", "prime field"),
        ("GF(2).extension(0)", "at least 1"),
        ("GF(4).extension(18446744073709551615)", "limit"),
        (&format!("Q[x]/({})", ["(x+1)^600"; 30].join("*")), "the degree of the polynomial"),
        ("Q[x]/(10^9000*x^256 + x + 1)", "different degrees"),
    ] {
        let message = printed(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_spelling_that_is_cut_short_does_not_panic() {
    for text in
        ["GF(GF(4),3)", "ℚ(ζ₃,\\sqrt[3]{2},√(-1))", "GF(ZZ/3[a]/⟨a²+1⟩)", "𝔽_{2^{4}}.extension(2)"]
    {
        for (i, _) in text.char_indices() {
            let _ = printed(&text[..i]);
            let _ = printed(&text[i..]);
        }
    }
}

/// Each f is the reversal of the polynomial of a number plus 11, for a group that is not abelian.
#[test]
fn generators_are_found_for_a_large_leading_coefficient() -> Result<()> {
    for stored in include_str!("stored/not-monic.txt").lines() {
        let (without_generators, _) = stored.split_once(';').unwrap();
        assert_eq!(printed(&format!("{without_generators})"))?, stored);
    }
    Ok(())
}
