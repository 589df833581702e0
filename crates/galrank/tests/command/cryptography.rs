//! Dependent points, interleaving, parity checks, and their rates of failure.

use crate::simulations::counts;
use crate::{entries, fails, fixture, ok, read, run, text};

fn case(name: &str) -> String {
    fixture(&format!("cases/{name}.txt"))
}

/// The words of a command line, which has no quotes.
fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

#[test]
fn independent_words_come_back() {
    let points = case("tails-gf3-7.points");
    let checks = case("lrpc-zeta13.check");
    let interleaved = "--field GF(3^11,x^11+2*x^2+1) --code gabidulin:5 --length 11 --interleave 2";
    let lrpc = vec!["--field", "Q(zeta13)", "--parity-check", &checks];
    for (name, setting) in [
        (
            "tails-gf3-7",
            [words("--field GF(3^7,x^7+2*x^2+1) --code gabidulin:2 --points"), vec![&points]]
                .concat(),
        ),
        (
            "tails-rational",
            words("--field Q(sqrt(2),sqrt(3),sqrt(5),sqrt(7)) --code rm:1 --length 19"),
        ),
        ("interleaved-gf3-11", words(interleaved)),
        ("lrpc-zeta13", lrpc.clone()),
    ] {
        let received = read(case(&format!("{name}.received")));
        let decoded = ok(&[&["decode"], &setting[..]].concat(), &received);
        assert_eq!(entries(&decoded), entries(&read(case(&format!("{name}.sent")))), "{name}");
        for format in ["json", "sage", "pari", "latex"] {
            let damaged =
                ok(&["corrupt", "--rank", "1", "--seed", "1", "--format", format], &decoded);
            assert_eq!(ok(&["decode"], &damaged), decoded, "{name} as {format}");
        }
    }
    let message =
        ok(&[&["decode", "--message"], &lrpc[..]].concat(), &read(case("lrpc-zeta13.received")));
    assert_eq!(entries(&message), entries(&read(case("lrpc-zeta13.message"))));
    let lopsided = read(case("interleaved-gf3-11-too-much-in-one-word.received"));
    fails(1, &[vec!["decode"], words(interleaved)].concat(), &lopsided, "distance 4 or more");
}

#[test]
fn the_published_rates_are_measured_within_a_fifth() {
    for (setting, published) in [
        ("--field GF(2^31) --code gabidulin:9 --length 41 --ranks 16", 0.0154),
        ("--field GF(2^27) --code gabidulin:9 --length 41 --ranks 16", 0.2312),
        ("--field GF(3^5) --code gabidulin:2 --length 7 --ranks 2", 0.0123),
        ("--field GF(2^6) --code gabidulin:3 --interleave 2 --ranks 2", 0.01516),
        ("--field GF(2^7) --code gabidulin:2 --length 6 --interleave 3 --ranks 3", 0.0080),
    ] {
        let row = counts(&ok(
            &words(&format!("simulate --until-failures 300 --format csv {setting}")),
            "",
        ));
        let row: Vec<f64> = row[0].split(',').skip(3).map(|count| count.parse().unwrap()).collect();
        assert_eq!(row[2] + row[3], 300.0);
        let formula = ok(&words(&format!("failure-rate {setting}")), "");
        let formula = formula.split(", ").nth(1).unwrap().parse::<f64>().unwrap().exp2();
        for rate in [300.0 / row[0], formula] {
            assert!((rate / published - 1.0).abs() < 0.2, "{rate} for {setting}");
        }
    }
}

#[test]
fn a_rate_is_called_exact_or_an_estimate() {
    let rates = |setting: &str, input: &str| ok(&words(&format!("failure-rate {setting}")), input);
    assert_eq!(
        rates("--field GF(2^43) --code gabidulin:3 --length 104 --ranks 20,36,41", ""),
        "20, -inf, exact\n36, -148.25, exact\n41, 0.00, exact\n"
    );
    assert_eq!(
        rates("--field GF(2^6) --code gabidulin:3 --interleave 2 --ranks 1-3", ""),
        "1, -inf, exact\n2, -6.00, estimate\n3, 0.00, exact\n"
    );
    // ROLLO-I-128: the syndrome misses a dimension at 2^-27, and the intersection gains one at 2^-28.
    let checks =
        ok(&words("draw --field GF(2^67) --rows 83 --columns 166 --weight 8 --seed 1"), "");
    assert_eq!(
        rates("--field GF(2^67) --parity-check - --ranks 7", &checks),
        "7, -26.42, estimate\n"
    );
    for setting in [
        "--field type(3,3) --code rm:1",
        "--field GF(2^6) --code gabidulin:3 --length 8 --interleave 2",
    ] {
        fails(2, &words(&format!("failure-rate --ranks 2 {setting}")), "", "simulate");
    }
}

#[test]
fn a_row_stops_at_the_same_failure_on_any_threads_and_after_a_break() {
    let folder = tempfile::tempdir().unwrap();
    let journal = folder.path().join("journal");
    let line = "simulate --field GF(2^5) --code gabidulin:1 --length 8 --ranks 2-4 --until-failures 20 --trials 900";
    let with = |more: &[&str]| ok(&[&words(line), more].concat(), "");
    let whole = counts(&with(&["--format", "csv", "--threads", "1"]));
    assert_eq!(whole[0], "gabidulin,dense,2,900,900,0,0");
    assert_eq!(
        counts(&with(&["--format", "csv", "--threads", "5", "--journal", text(&journal)])),
        whole
    );
    let lines: Vec<_> = read(&journal).lines().map(String::from).collect();
    assert!(lines.len() < 30);
    std::fs::write(&journal, lines[..2].join("\n") + "\n").unwrap();
    assert_eq!(counts(&with(&["--format", "csv", "--journal", text(&journal)])), whole);

    let figure = ok(&["plot", "simulation"], &with(&["--format", "json"]));
    assert!(
        figure.contains("dense: measured")
            && figure.contains("dense: formula")
            && figure.contains("2^-")
    );
    fails(2, &[words(line), words("--shard 1/2")].concat(), "", "shards");
}

#[test]
fn drawn_matrices_have_their_rank_and_weight() {
    let points = ok(&words("draw --field GF(3^8) --rows 1 --columns 11 --weight 6 --seed 1"), "");
    assert_eq!(ok(&["rank"], &points), "6\n");
    let info = ok(&words("info --field GF(3^8) --code gabidulin:2 --points -"), &points);
    assert!(info.contains("length: 11\n") && info.contains("distance: 5\n"));
    let checks = ok(&words("draw --field Q(zeta7) --rows 3 --columns 5 --weight 2 --seed 1"), "");
    assert_eq!(ok(&words("rank --over L"), &checks), "3\n");
    assert!(ok(&words("info --field Q(zeta7) --parity-check -"), &checks).contains("corrects: 0"));
}

#[test]
fn distances_and_weights_take_the_new_codes() {
    let weights =
        |setting: &str, input| ok(&words(&format!("weights --field GF(2^3) {setting}")), input);
    assert_eq!(weights("--code gabidulin:1 --length 5", ""), "0, 1\n1, 0\n2, 0\n3, 7\n");
    assert_eq!(weights("--code gabidulin:1 --interleave 2", ""), "0, 1\n1, 0\n2, 0\n3, 63\n");
    assert_eq!(weights("--parity-check -", "[[1, x, x^2]]"), "0, 1\n1, 0\n2, 49\n3, 14\n");
    assert_eq!(
        ok(&words("distance --field GF(2^3) --parity-check - --interleave 3"), "[[1, x, x^2]]"),
        "2\n"
    );
}

#[test]
fn only_lrpc_returns_a_word_that_may_not_be_the_only_nearest() {
    // The codeword (1, 1, 0) has rank 1, so the errors (x, 0, 0) and (0, x, 0) tie.
    let word = "# field: GF(2^4)\n# parity-check: [[1, 1, x]]\n(x, 0, 0)";
    let found = run(&["decode"], word);
    assert!(
        found.status == 0 && found.err.contains("not proved to be the only nearest"),
        "{}",
        found.err
    );
    fails(1, &["decode", "--decoder", "nearest"], word, "a tie");
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let refused = |line: &str, input: &str, cause| fails(2, &words(line), input, cause);
    refused("info --field GF(8) --parity-check -", "[[1, x], [x, 1]]", "a codeword");
    refused("info --field GF(8) --code rm:1 --interleave 0", "", "interleaved words cannot be 0");
    refused("info --field GF(8) --code rm:1 --interleave 99999999999", "", "interleaved words");
    refused("info --field GF(8) --code rm:1 --length 99999999999", "", "the length");
    refused("info --field GF(8) --code rm:1 --points -", "(0, 0)", "a point that is not zero");
    refused(
        "decode --field GF(8) --code rm:1 --interleave 2",
        "(1, x, 1, 0, x)",
        "no multiple of the 2",
    );
    refused("draw --field GF(8) --rows 2 --columns 4 --weight 4", "", "the weight cannot be 4");
    refused("draw --field GF(8) --rows 99999999 --columns 99999999", "", "the number of rows");
    let sent = ok(&words("encode --random --field GF(8) --code rm:1 --interleave 2"), "");
    assert!(sent.contains("# interleave: 2\n# format-version: 3\n"));
    refused("decode --interleave 3", &sent, "contradicts --interleave");
}

#[test]
fn short_interleaved_words_fail_as_often_as_the_formula_says() {
    let code =
        ["--field", "GF(2^61)", "--code", "gabidulin:1", "--length", "4", "--interleave", "2"];
    let rate = ok(&[&["failure-rate", "--ranks", "2"], &code[..]].concat(), "");
    assert_eq!(rate, "2, -6.42, estimate\n");
    let simulate = ["simulate", "--ranks", "2", "--trials", "4000", "--format", "json"];
    let results = ok(&[&simulate, &code[..]].concat(), "");
    let results: serde_json::Value = serde_json::from_str(&results).unwrap();
    let misses = 4000 - results["results"][0]["successes"].as_u64().unwrap();
    assert!((20..70).contains(&misses), "{misses} where 47 are expected");
}

#[test]
fn a_drawn_matrix_brings_its_field() {
    let drawn = ok(&["draw", "--field", "GF(2^7)", "--rows", "2", "--columns", "5"], "");
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, drawn).unwrap();
    for flag in ["--generator", "--parity-check"] {
        let info = ["info", flag, file.path().to_str().unwrap()];
        assert_eq!(ok(&info, ""), ok(&[&info[..], &["--field", "GF(2^7)"]].concat(), ""));
    }
}

#[test]
fn parity_checks_with_a_word_of_rank_1_get_no_formula() {
    let draw = ["draw", "--field", "GF(2^31)", "--rows", "10", "--columns", "40", "--weight", "3"];
    fails(
        2,
        &["failure-rate", "--field", "GF(2^31)", "--parity-check", "-", "--ranks", "1"],
        &ok(&draw, ""),
        "no formula",
    );
}
