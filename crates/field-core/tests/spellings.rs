//! Fields and matrices as other systems print them. The programs that the files in `printed/` are
//! named after made them.

use field_core::files::{Document, Integers};
use field_core::{Element, Extension, Field, FiniteField, Matrix, NumberField, Result, Vector};

fn read<F: Field>(field: &F, text: &str) -> Result<Matrix<F>> {
    Document::parse(text)?.matrix(field)
}

fn printed(prefix: &str) -> Vec<String> {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/printed")).unwrap();
    let files = files
        .map(Result::unwrap)
        .filter(|file| file.file_name().to_string_lossy().starts_with(prefix));
    let texts: Vec<_> = files.map(|file| std::fs::read_to_string(file.path()).unwrap()).collect();
    assert!(!texts.is_empty());
    texts
}

fn all_give<F: Field>(field: &F, texts: &[impl AsRef<str>], plain: &str) {
    for text in texts.iter().map(AsRef::as_ref) {
        assert_eq!(read(field, text), Ok(read(field, plain).unwrap()), "{text}");
    }
}

#[track_caller]
fn refused<T: std::fmt::Debug>(result: Result<T>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn what_programs_print_is_read() -> Result<()> {
    let finite = |text: &str| text.parse::<FiniteField>();
    all_give(&finite("GF(2^4, conway)")?, &printed("gf16."), "1, 0, x^5\nx^3, x^10, x^14");
    all_give(&finite("GF(2,20)")?, &printed("gf1048576."), "1, 0, x^5\nx^3, x^10, x^14 + x");
    all_give(&finite("GF(5)")?, &printed("gf5."), "1, 0, 2\n3, 4, 0");
    all_give(&finite("GF(65537)")?, &printed("gf65537."), "1, 0, 2\n3, 4, 0");
    let q = NumberField::rationals();
    all_give(&q, &printed("skew."), "0, 2, -3\n-2, 0, 5\n3, -5, 0");
    all_give(&q, &printed("symmetric."), "1, 2, 3\n2, 1, 5\n3, 5, 1");
    let plain = "-a*b*c/2, b, c\n2*a, a*b*c, 1/2";
    all_give(
        &"Q(a = sqrt(2), b = sqrt(-3), c = sqrt(-1))".parse::<NumberField>()?,
        &printed("roots."),
        plain,
    );
    let texts = [
        "[1//2 3; 1 16]",
        "Rational{Int64}[1//2 3//1; 1//1 16//1]",
        "2×2 Matrix{Rational{Int64}}:\n 1//2   3\n  1    16",
        "m = {{1/2, 3},\n {1, Sqrt[256]}}",
        "matrix {{1/2, 3}, {1, 0x10}}",
    ];
    all_give(&q, &texts, "1/2, 3\n1, 16");
    all_give(
        &finite("F<w> := GF(2^8);")?,
        &["[F.1^23, $.1, w^2]", "[F.1^23   $.1 F.1^2]"],
        "x^23, x, x^2",
    );
    Ok(())
}

#[test]
fn another_modulus_or_a_damaged_print_is_refused() -> Result<()> {
    let aes = FiniteField::new(2, 8)?;
    for text in ["[Z(2^8)^17]", "[Z(2^4)]", "[F.1^2]", "[z8]", "GF([[3, 200]], order=2^8)"] {
        refused(read(&aes, text), "GF(2^8, conway)");
    }
    refused(read(&aes, "GF([[3]], order=2^4)"), "GF(2^4)");
    refused(read(&aes, "[0x80]"), "digits");
    let chosen: FiniteField = aes.to_string().parse()?;
    refused(read(&chosen, "GF([[1, α, α^25]], order=2^8)"), "Conway");
    refused(read(&chosen, "[K.1, L.1]"), "two fields");
    assert_eq!(
        Document::parse("[0x82]")?.with_integers(Integers::Digits).matrix(&aes),
        read(&aes, "x^7 + x")
    );
    refused(read(&FiniteField::new(7, 1)?, &printed("gf65537.gap-")[0]), "Zmod(65537)");
    refused(read(&FiniteField::new(7, 1)?, "[ZmodpZObj( 2, 65537 )]"), "not the modulus");
    let q = NumberField::rationals();
    for text in ["1, nan", "1, N/A", "1, NA", "1 .", "1, -inf"] {
        refused(read(&q, text), "missing or infinite");
    }
    refused(read(&q, "1, sqrt(2)"), "read over Q");
    let market =
        |rest: &str| read(&q, &format!("%%MatrixMarket matrix coordinate real general\n{rest}"));
    refused(market("2 2 2\n1 1 5"), "line 3: entries of the matrix");
    refused(market("2 2 2\n1 1 5\n1 1 6"), "line 4");
    refused(market("2 2 1\n0 1 5"), "no place");
    refused(market("2 2 1\n1 1 0.3333333333333333"), "line 3");
    refused(market("99999 99999 0"), "limit");
    refused("Q[x]/(x^2 - 1/2x)".parse::<NumberField>(), "denominator");
    Ok(())
}

#[test]
fn fields_are_read_as_they_are_spelled() -> Result<()> {
    let conway = FiniteField::conway(2, 8)?;
    for text in [
        "GF(2^8,'a')",
        "GF(2**8, name=\"a\", modulus='conway')",
        "K.<a> = GF(256)",
        "GF(2^8, 'a', modulus=x^8+x^4+x^3+x^2+1)",
        "FiniteField(2, 8, names='a', modulus=[1,0,1,1,1,0,0,0,1])",
        "Finite Field in a of size 2^8",
    ] {
        let field: FiniteField = text.parse()?;
        assert!(field == conway && field.element("a")? == field.element("x")?, "{text}");
    }
    assert_ne!("GF(2^8)".parse::<FiniteField>()?, conway);
    for (text, own) in [
        ("QQ[sqrt(2),sqrt(3)]/QQ", "Q(sqrt(2), sqrt(3))"),
        ("Q/Q", "Q"),
        ("Rationals()", "Q"),
        ("CyclotomicField(9)/CyclotomicField(3)", "Q(zeta3, zeta9)/Q(zeta3)"),
        ("Q(zeta45)/Q(zeta3)", "Q(zeta3, zeta9, zeta5)/Q(zeta3)"),
        ("QuadraticField(-5)", "Q(sqrt(-5))"),
        ("Cyclotomic Field of order 7 and degree 6", "Q(zeta7)"),
        ("K.<a> = NumberField(t^2 - 2)", "Q[x]/(x^2 - 2; -x)"),
        ("Q[x]/(8x^3+4x^2-4x-1; 2x^2-1)/Q", "Q[x]/(8*x^3 + 4*x^2 - 4*x - 1; 2*x^2 - 1)"),
    ] {
        assert_eq!(text.parse::<NumberField>()?.to_string(), own);
    }
    let field: NumberField = "Number Field in a with defining polynomial x^2 - 5".parse()?;
    assert_eq!(field.element("a^2 + K.1")?, field.element("5 + x")?);
    Ok(())
}

#[test]
fn roots_have_their_principal_values() -> Result<()> {
    for (field, root, value) in [
        ("Q(sqrt(2), sqrt(3))", "sqrt(24)", "2*sqrt(2)*sqrt(3)"),
        ("Q(sqrt(-2), sqrt(-3))", "sqrt(6)", "-sqrt(-2)*sqrt(-3)"),
        ("Q(sqrt(-3))", "sqrt(3)*I/2", "sqrt(-3)/2"),
        ("Q(zeta3)", "sqrt(-3)", "1 + 2*zeta3"),
        ("Q(zeta8)", "sqrt(1/2)", "(zeta8 - zeta8^3)/2"),
        ("Q(zeta12)", "sqrt(3)", "zeta12 + zeta12^11"),
        ("Q(period(5,2))", "sqrt(5)", "period(5,2,0) - period(5,2,1)"),
        ("Q(zeta3, zeta4)", "zeta12", "zeta3/zeta4"),
        ("Q(z = zeta15)/Q(zeta3)", "z", "zeta5^2/zeta3"),
    ] {
        let field: NumberField = field.parse()?;
        assert_eq!(field.element(root)?, field.element(value)?, "{root}");
    }
    assert!("Q(sqrt(2))".parse::<NumberField>()?.element("sqrt(3)").is_err());
    Ok(())
}

#[test]
fn a_cyclotomic_field_extends_each_of_its_subfields() -> Result<()> {
    for (c, d, degree) in [
        (9, 3, 3),
        (27, 3, 9),
        (16, 4, 4),
        (32, 4, 8),
        (36, 6, 6),
        (72, 12, 6),
        (9, 6, 3),
        (15, 5, 2),
        (3, 6, 1),
    ] {
        let field: NumberField = format!("Q(zeta{c})/Q(zeta{d})").parse()?;
        assert_eq!((field.degree(), field.to_string().parse()), (degree, Ok(field.clone())));
        let zeta = field.element(&format!("zeta{c}"))?;
        let powers = Vector::from_elements(&field, (0..c).map(|j| zeta.pow(j)))?;
        assert!(powers.rank() == degree && zeta.pow(c) == Element::integer(&field, 1));
        assert_eq!(zeta.norm().pow(2 * c), Element::integer(field.base(), 1));
    }
    Ok(())
}

#[test]
fn automorphisms_are_found_by_a_fixed_rule() -> Result<()> {
    for (f, images) in [
        ("x - 3", ""),
        ("x^4 + 1", "x^3, -x"),
        ("8*x^3 + 4*x^2 - 4*x - 1", "-2*x^2 - x + 1/2"),
        ("x^8 - x^7 + x^5 - x^4 + x^3 - x + 1", "x^7 - x^5 + x^4 - x^3 + x - 1, -x^6 - x"),
        ("x^6 + 108", "1/12*x^4 - 1/2*x, 1/12*x^4 + 1/2*x"),
        (
            "x^8 - 12*x^6 + 36*x^4 - 36*x^2 + 9",
            "-1/3*x^5 + 3*x^3 - 3*x, 1/3*x^7 - 10/3*x^5 + 5*x^3 + x",
        ),
    ] {
        assert_eq!(
            format!("Q[x]/({f})").parse::<NumberField>()?.to_string(),
            format!("Q[x]/({f}; {images})")
        );
    }
    for (f, cause) in [
        ("x^4 - x - 1", "different degrees"),
        ("x^8 - 2", "different degrees"),
        ("(x^2 - 2)*(x^2 - 8)", "reducible"),
        ("(x^2 - 2)^2", "reducible"),
        ("(x^6 + 108)*(x^6 + 108*2^6)", "reducible"),
    ] {
        refused(format!("Q[x]/({f})").parse::<NumberField>(), cause);
    }
    Ok(())
}
