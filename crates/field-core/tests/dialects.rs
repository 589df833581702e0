//! Matrices as they are pasted from a paper, or from GAP, Macaulay2, Oscar and Mathematica.

use field_core::{Field, FiniteField, Matrix, NumberField};

#[track_caller]
fn all_give<F: Field>(field: &F, texts: &[&str], plain: &str) {
    for text in texts {
        assert_eq!(Matrix::parse(field, text), Ok(Matrix::parse(field, plain).unwrap()), "{text}");
    }
}

#[track_caller]
fn all_are_refused<F: Field>(field: &F, cases: &[(&str, &str)]) {
    for (text, cause) in cases {
        let message = Matrix::parse(field, text).expect_err(text).to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

fn finite(notation: &str) -> FiniteField {
    notation.parse().unwrap()
}

fn number(notation: &str) -> NumberField {
    notation.parse().unwrap()
}

#[test]
fn displays_over_a_prime_field() {
    let field = finite("GF(101)");
    let texts = [
        "[[1,2],[3,-97]]*Z(101)^0",
        "m := [ [ 1, 2 ],\n [ 3, 4 ] ] * One(GF(101));;",
        "Z(101)^0 * [[1,2],[3,4]];",
        "| 1 2   |\n| 3 -97 |\n",
        "o1 = | 1 2 |\n     | 3 4 |\n\n              2       2\no1 : Matrix kk  <-- kk\n",
        "The received word\n\n| 1 2 |\n| 3 4 |",
        "{0} | 1 2 |\n{0} | 3 4 |",
        "GF(101)[1 2; 3 4]",
        "M = ZZ[1 2; 3 4]",
        "matrix([vector([1, 2]), vector([3, 4])])",
        "[vector(GF(101), [1, 2]),\n vector(GF(101), (3, 4))]",
        "{{1 2}, {3 4}}",
    ];
    all_give(&field, &texts, "1, 2\n3, 4");
    all_give(&finite("GF(2)"), &["[[1,0],[0,1]]*Z(2)^0", "[[1,0],[0,1]]*Z(2)"], "1, 0\n0, 1");
    all_are_refused(
        &field,
        &[
            ("[[1,0]]*Z(2)^0", "GF(2)"),
            ("[[1,0]]*Z(101)", "end of the file"),
            ("GF(7)[1 2]", "GF(7)"),
            ("| 1 2 |\n| 3", "line 2"),
            ("[vector(GF(101), [1]), vector(GF(7), [1])]", "GF(7)"),
            ("Matrix([Vector([1, 2]), Vector([3, 4])])", "line 1"),
        ],
    );
}

#[test]
fn displays_with_a_generator() {
    let texts = ["[o o^2; o^2+1 1]", "[o   o^2]\n[o^2 + 1   1]", "| o o2 |\n| o2+1 1 |"];
    all_give(&finite("GF(16, o^4+o+1)"), &texts, "x, x^2\nx^2 + 1, 1");
}

#[test]
fn roots_need_no_star() {
    let field = number("Q(sqrt(2), sqrt(-3))");
    let texts = [
        "{{2 Sqrt[2], 1/2 Sqrt[2] Sqrt[-3]}, {1 + Sqrt[2], (1 + 1) Sqrt[-3]}}",
        "2 Sqrt[2], Sqrt[2] Sqrt[-3]/2\n1 + Sqrt[2], 2 sqrt(-3)",
        "2√2, √2√-3/2\n1 + √2, 2 √(−3)",
        "[2√2  √2*√−3/2]\n[1 + √2  2√-3]",
    ];
    all_give(&field, &texts, "2*sqrt(2), sqrt(2)*sqrt(-3)/2\n1 + sqrt(2), 2*sqrt(-3)");
    all_give(&field, &["{{2 Sqrt[2]}, {3 Sqrt[2]}}"], "2*sqrt(2)\n3*sqrt(2)");
    all_give(&number("Q(zeta3, 2^(1/3))"), &["3∛2, ζ_3"], "3*2^(1/3), zeta3");
    let deep = "√".repeat(1000);
    all_are_refused(
        &field,
        &[("1/2√2, 1", "denominator"), ("{{1 234, 5}}", "groups"), (&deep, "nesting")],
    );
}

#[test]
fn latex_from_a_paper() {
    let field = number("Q(omega = zeta3, sqrt(2))");
    let texts = [
        r"\begin{pmatrix} 1 & \frac{1}{2} \\ 2\sqrt{2} & -\zeta_3^2 \end{pmatrix}",
        r"$M = \begin{bmatrix}1&\tfrac12\\[2pt]2\cdot\sqrt2&1+\omega\\\end{bmatrix}$.",
        "% a remark\n\\[\n\\left[\\begin{array}{r|r}\n\\phantom{-}1 & 0.5 \\\\ % one\n\\hline\n% two\n\
         \\frac{4}{\\sqrt{2}} &\n -\\omega^{-1}\n% three\n\\end{array}\\right]\n\\]\n",
    ];
    all_give(&field, &texts, "1, 1/2\n2*sqrt(2), -zeta3^2");
    let deep = format!(r"\begin{{matrix}}{}1{}\end{{matrix}}", "{".repeat(999), "}".repeat(999));
    all_are_refused(
        &field,
        &[
            (r"\frac12\begin{pmatrix}1\end{pmatrix}", "a factor"),
            (r"\begin{pmatrix}1\end{pmatrix}^{-1}", "an exponent"),
            (r"\begin{pmatrix}1 & 2", "cut short"),
            (r"\begin{pmatrix}1 & \cdots\end{pmatrix}", "ellipsis"),
            (r"\begin{pmatrix}1 & \end{pmatrix}", "empty"),
            (r"\begin{pmatrix}1,5 & 2\end{pmatrix}", "decimal comma"),
            (r"\begin{pmatrix}1\,000\end{pmatrix}", "groups"),
            (r"\begin{pmatrix}\omega^12\end{pmatrix}", "ambiguous"),
            (r"\begin{pmatrix}1\frac12\end{pmatrix}", "mixed number"),
            (r"\begin{pmatrix}1/2\omega\end{pmatrix}", "denominator"),
            ("\\begin{pmatrix}\n1 & 2\\\\\n3 & \\bar{\\omega}\\end{pmatrix}", "line 3, entry 2"),
            ("\\begin{pmatrix}\n1 & 2\\\\\n3\\end{pmatrix}", "line 3"),
            (&deep, "nesting"),
        ],
    );
}
