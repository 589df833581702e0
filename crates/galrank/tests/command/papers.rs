//! Codes as papers give them: over any group, by a matrix, as sums, or as a list of matrices.

use serde_json::{Value, json};

use crate::{entries, fails, fixture, ok, read};

fn case(name: &str) -> String {
    fixture(&format!("cases/{name}.txt"))
}

fn info(setting: &[&str], input: &str) -> Value {
    serde_json::from_str(&ok(&[&["info", "--json"], setting].concat(), input)).unwrap()
}

const A4: &str = include_str!("../cases/chains-a4.field.txt").trim_ascii();
const GF3_9: &str = "GF(3^9, x^9+2*x^3+2*x^2+x+1)";

#[test]
fn independent_words_come_back() {
    let generator = case("study-gf3-9.generator");
    for (name, setting) in [
        ("chains-a4-traces", ["--field", A4, "--code", "rm:1"]),
        (
            "chains-finite",
            ["--field", "GF(2^16, x^16+x^5+x^3+x^2+1)", "--code", "span:1,s1^3,s1^6"],
        ),
        ("study-gf3-9-generator", ["--field", GF3_9, "--generator", &generator]),
        (
            "study-twisted",
            ["--field", "GF(2^13, x^13+x^4+x^3+x+1)", "--code", "span:1+(x+1)*s1^4,s1^1,s1^2,s1^3"],
        ),
    ] {
        let decoded =
            ok(&[&["decode"], &setting[..]].concat(), &read(case(&format!("{name}.received"))));
        assert_eq!(entries(&decoded), entries(&read(case(&format!("{name}.sent")))), "{name}");
        assert_eq!(ok(&["decode"], &decoded), decoded);
    }
}

#[test]
fn info_tells_the_series_and_what_it_recognises() {
    let facts = info(&["--field", A4, "--code", "rm:1"], "");
    assert!(
        facts["series"] == json!([2, 2, 3]) && facts["distance"] == 6 && facts["corrects"] == 2
    );

    for (flag, name) in [("--generator", "generator"), ("--parity-check", "parity-check")] {
        let matrix = case(&format!("study-gf3-9.{name}"));
        let facts = info(&["--field", GF3_9, flag, &matrix], "");
        assert!(
            facts["distance"] == 6 && facts["distance_is_exact"] == true && facts["corrects"] == 2
        );
        // The twist and the points give the words of the matrix.
        let twist = facts["twist"].to_string();
        let family =
            ["--code", facts["recognised"].as_str().unwrap(), "--twist", &twist, "--points", "-"];
        let word = ok(
            &[&["encode", "--random", "--field", GF3_9], &family[..]].concat(),
            facts["points"].as_str().unwrap(),
        );
        let word = entries(&word).join("\n");
        assert_eq!(
            entries(&ok(&["decode", "--field", GF3_9, flag, &matrix], &word)).join("\n"),
            word
        );
    }
}

#[test]
fn a_twisted_code_is_one_line() {
    let weights = |code| ok(&["weights", "--field", "GF(3^4, x^4+2*x^3+2)", "--code", code], "");
    assert_eq!(weights("span:1+x*s1^2,s1"), "0, 1\n1, 0\n2, 0\n3, 3200\n4, 3360\n");
    assert_eq!(weights("span:1+x^2*s1^2,s1"), "0, 1\n1, 0\n2, 320\n3, 1920\n4, 4320\n");
}

#[test]
fn a_list_of_matrices_is_a_code() {
    let study = |command, field, matrices: &str| {
        ok(&[command, "--field", field, "--matrices", "-"], matrices)
    };
    let square = read(case("study-gf2-4x4.matrices"));
    assert_eq!(study("weights", "GF(2)", &square), "0, 1\n1, 0\n2, 6\n3, 39\n4, 18\n");
    assert_eq!(study("distance", "GF(3)", &read(case("study-gf3-2x5.matrices"))), "1\n");
    let facts = info(&["--field", "GF(2)", "--matrices", "-"], &square);
    assert!(facts["shape"] == json!([4, 4]) && facts["dimension"] == 6 && facts["distance"] == 2);

    for spelling in [
        "1 0\n0 1\n\n\n0 1\n1 1\n",
        "# the field of four elements\n[1 0]\n[0 1]\r\n\r\n# and its generator\n[0 1]\n[1 1]",
        "[[1, 0], [0, 1]]\n\n[[0, 1], [1, 1]]",
        "L := [ [ [ 1, 0 ], [ 0, 1 ] ],\n  [ [ 0, 1 ], [ 1, 1 ] ] ] * Z(2)^0;",
        "[[[1 0]\n  [0 1]]\n\n [[0 1]\n  [1 1]]]",
        "[matrix(GF(2), [[1, 0], [0, 1]]), matrix(GF(2), 2, 2, [0, 1, 1, 1])]",
        "[[1, 0; 0, 1], [0, 1; 1, 1]]",
        "{{{1, 0}, {0, 1}}, {{0, 1}, {1, 1}}}",
    ] {
        assert_eq!(study("weights", "GF(2)", spelling), "0, 1\n1, 0\n2, 3\n", "{spelling}");
    }
    assert_eq!(study("distance", "Q", "[[1, 2], [2, 4]]"), "1\n");
    let matrices = ["weights", "--field", "GF(4)", "--matrices", "-"];
    fails(2, &matrices, "1 0\n\n1 0 1", "matrix 2 is 1×3");
    fails(2, &matrices, "[[[1, x]]]", "GF(4)/GF(4)");
    fails(2, &matrices, "", "a matrix");
    fails(2, &matrices, "[\n[1 0]  [0 1]\n[0 1], [1 1]\n]", "side by side");
    fails(2, &matrices, "# A\n1 0\n0 1\n# B\n0 1\n1 1", "an empty line between");
    fails(2, &matrices, "array([[[1, 0]]])\narray([[[0, 1]]])", "matrix 1");
}
