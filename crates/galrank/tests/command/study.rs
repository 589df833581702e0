//! Any code: generator files, twists, other lengths, erasures, distances and weights.

use serde_json::Value;

use crate::{fails, fixture, ok, read, run, text};

const FIELD: &str = "GF(2^6, x^6+x^4+x^3+x+1)";

#[test]
fn a_generator_matrix_works_in_every_command() {
    let generator = fixture("cases/gf2-6.generator.txt");
    let with = |command: &[&str], input: &str| {
        ok(&[command, &["--field", FIELD, "--generator", &generator]].concat(), input)
    };
    assert_eq!(with(&["weights"], ""), "0, 1\n1, 0\n2, 0\n3, 63\n4, 1764\n5, 2268\n");
    assert!(with(&["distance"], "") == "3\n" && with(&["info"], "").contains("distance: 3\n"));
    assert!(
        with(&["simulate", "--ranks", "1", "--trials", "5", "--format", "csv"], "")
            .contains("search,dense,1,5,5,0,0")
    );
    let decoded =
        with(&["decode", "--decoder", "nearest", &fixture("cases/gf2-6.received.txt")], "");
    assert!(
        decoded.ends_with(&read(fixture("cases/gf2-6.sent.txt")))
            && decoded.contains("format-version: 2")
    );
    for format in ["plain", "json", "sage", "pari"] {
        assert_eq!(
            ok(&["decode"], &ok(&["corrupt", "--rank", "1", "--format", format], &decoded)),
            decoded
        );
    }
    let folder = tempfile::tempdir().unwrap();
    let word = folder.path().join("word");
    with(&["distance", "--word", text(&word)], "");
    assert_eq!(ok(&["rank", text(&word)], ""), "3\n");
}

#[test]
fn a_tie_has_status_1() {
    let word = "# field: GF(4)\n# generator: [[1, x]]\n(1, 0)";
    fails(
        1,
        &["decode", "--decoder", "nearest"],
        word,
        "a tie: several codewords are at distance 1",
    );
}

#[test]
fn a_twist_travels_with_its_word() {
    let sent = ok(
        &["encode", "--random", "--field", "GF(2^11)", "--code", "gabidulin:5", "--twist", "-3"],
        "",
    );
    assert!(sent.contains("# twist: 8\n# format-version: 2\n"));
    assert_eq!(ok(&["decode"], &ok(&["corrupt", "--rank", "3"], &sent)), sent);
    fails(2, &["decode", "--twist", "3"], &sent, "contradicts --twist");
    // In version 1 the same line was a comment.
    fails(1, &["decode"], &sent.replace("version: 2", "version: 1"), "no codeword");
}

#[test]
fn erasures_are_added_and_corrected_at_any_length() {
    let sent =
        ok(&["encode", "--random", "--field", "type(5,5)", "--code", "rm:2", "--length", "22"], "");
    let erasures = ["--erased-rows", "1-4", "--erased-columns", "3,9,22"];
    let received = ok(&[&["corrupt", "--rank", "2"], &erasures[..]].concat(), &sent);
    fails(1, &["decode"], &received, "no codeword lies within rank 5");
    assert_eq!(ok(&[&["decode"], &erasures[..]].concat(), &received), sent);
    let simulate = [
        "simulate",
        "--field",
        "type(4,4)",
        "--code",
        "rm:1",
        "--erasures",
        "4,3",
        "--trials",
        "4",
        "--format",
        "csv",
    ];
    assert!(ok(&simulate, "").contains("voting,dense,2,4,4,0,0"));
}

#[test]
fn number_fields_get_bounds_and_groups_get_names() {
    assert_eq!(ok(&["distance", "--field", "Q(zeta3, 2^(1/3))", "--code", "span:1,s2"], ""), "4\n");
    // The support of a generator matrix says nothing, so this lower bound is from an inert prime.
    let generator = "[[1, zeta5, zeta5^2, zeta5^3], [1, zeta5^2, zeta5^4, zeta5]]";
    assert_eq!(ok(&["distance", "--field", "Q(zeta5)", "--generator", "-"], generator), "3\n");
    let quaternion = "Q[x]/(x^8 - 12*x^6 + 36*x^4 - 36*x^2 + 9; -1/3*x^7 + 10/3*x^5 - 5*x^3 - x, -2/3*x^7 + 22/3*x^5 - 17*x^3 + 10*x)";
    for (field, name) in [
        ("Q(zeta4, 2^(1/4))", "D4"),
        (quaternion, "Q8"),
        ("type(2,3,4)", "C12 x C2"),
        ("Q(zeta5, 2^(1/5))", "C5 : C4"),
        ("Q(zeta3, 2^(1/3), period(7,3))", "C3 x S3"),
    ] {
        assert_eq!(
            serde_json::from_str::<Value>(&ok(&["info", "--json", "--field", field], "")).unwrap()
                ["group_name"],
            name
        );
    }
}

#[test]
fn info_calls_a_bound_a_bound_and_says_what_is_corrected() {
    let span = ["--field", "GF(2^10)", "--code", "span:1,s1,s1^5", "--length", "7"];
    assert!(ok(&[&["info"], &span[..]].concat(), "").contains("distance: at least "));
    assert_eq!(ok(&[&["distance"], &span[..]].concat(), ""), "4\n");
    let facts = |arguments: &[&str]| -> Value {
        serde_json::from_str(&ok(&[&["info", "--json"], arguments].concat(), "")).unwrap()
    };
    assert_eq!(facts(&span)["distance_is_exact"], false);
    let exact = facts(&["--field", "type(4,4)", "--code", "rm:2"]);
    assert!(exact["distance_is_exact"] == true && exact["corrects"] == 3);
    let short = facts(&["--field", "Q(zeta3, 2^(1/3))", "--code", "span:1", "--length", "5"]);
    assert!(short["radius"] == 2 && short["corrects"] == 2);
}

#[test]
fn a_failure_names_nearest_where_that_looks_further() {
    let sent = ok(&["encode", "--random", "--field", "type(7,7)", "--code", "rm:6"], "");
    let received = ok(&["corrupt", "--rank", "4", "--seed", "1"], &sent);
    fails(1, &["decode"], &received, "--decoder nearest");
    assert_eq!(ok(&["decode", "--decoder", "nearest"], &received), sent);
    // In this code the reach is the radius.
    let sent = ok(&["encode", "--random", "--field", "type(7,7)", "--code", "rm:4"], "");
    let hopeless = ok(&["corrupt", "--rank", "11", "--seed", "1"], &sent);
    assert!(!run(&["decode"], &hopeless).err.contains("nearest"));
}

#[test]
fn a_very_long_generator_matrix_is_studied_and_decoded() {
    let repeated = |entries: [&str; 4]| vec![entries.join(", "); 2048].join(", ");
    let rows = [["1", "x", "x^2", "x^3"], ["1", "x^2", "x^4", "x^6"]].map(repeated).join("\n");
    let with = |command: &[&str]| {
        ok(&[command, &["--field", "GF(2^4)", "--generator", "-"]].concat(), &rows)
    };
    assert_eq!(with(&["distance"]), "3\n");
    assert_eq!(with(&["weights"]), "0, 1\n1, 0\n2, 0\n3, 225\n4, 30\n");
    let sent = with(&["encode", "--random"]);
    assert_eq!(ok(&["decode"], &ok(&["corrupt", "--rank", "1"], &sent)), sent);
}

#[test]
fn large_codes_get_their_answer_at_once() {
    let distance = ["distance", "--field", "type(32,32)", "--code", "span:1,s1^2,s2^3"];
    assert_eq!(ok(&distance, ""), "960\n");
    let shorter =
        ["distance", "--field", "type(32,32)", "--code", "span:1,s1^16", "--length", "1000"];
    assert!(ok(&shorter, "").ends_with("at most 512\n"));
    let dual = ok(&["weights", "--dual", "--field", "GF(2^64)", "--code", "gabidulin:1"], "");
    assert_eq!(dual, ok(&["weights", "--field", "GF(2^64)", "--code", "gabidulin:63"], ""));
    let huge =
        ["weights", "--dual", "--field", "GF(2^2281, x^2281 + x^715 + 1)", "--code", "gabidulin:1"];
    fails(2, &huge, "", "--allow-long");
}
