//! What an earlier release stored opens for good. The files in `stored/` are never edited.

use crate::simulations::counts;
use crate::{fixture, ok, read, text};

fn stored(name: &str) -> String {
    fixture(&format!("stored/{name}"))
}

#[test]
fn version_1_of_words_and_sketches_opens() {
    let codeword = ok(&["convert", &stored("codeword.v1.txt")], "");
    assert_eq!(ok(&["decode", &stored("word.v1.txt")], ""), codeword);
    assert_eq!(ok(&["encode", &stored("message.v1.txt")], ""), codeword);
    let recovered = ok(&["convert"], &ok(&["recover", &stored("sketch.v1.txt")], ""));
    assert_eq!(recovered, ok(&["convert", &stored("matrix.v1.txt")], ""));
}

#[test]
fn version_1_of_simulations_opens() {
    let merged =
        ok(&["merge", &stored("shard1.v1.json"), &stored("shard2.v1.json"), "--format", "csv"], "");
    assert_eq!(counts(&merged), ["gabidulin,dense,2,6,0,0,6"]);
    let folder = tempfile::tempdir().unwrap();
    let journal = folder.path().join("journal");
    std::fs::copy(stored("journal.v1.txt"), &journal).unwrap();
    let setting = [
        "simulate",
        "--field",
        "GF(2^4)",
        "--code",
        "gabidulin:2",
        "--ranks",
        "2",
        "--trials",
        "6",
    ];
    ok(&[&setting[..], &["--shard", "1/2", "--journal", text(&journal)]].concat(), "");
    assert_eq!(read(journal), read(stored("journal.v1.txt")));
}

#[test]
fn version_2_of_words_opens() {
    for kind in ["twisted", "generator"] {
        let [word, codeword] =
            ["word", "codeword"].map(|name| stored(&format!("{kind}-{name}.v2.txt")));
        assert_eq!(ok(&["decode", &word], ""), ok(&["convert", &codeword], ""));
    }
}

/// The journal is cut after some of its trials, and `whole` has the counts of the release that began it.
#[track_caller]
fn resumes(name: &str, command: &str, input: &str, whole: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    let journal = folder.path().join("journal");
    std::fs::copy(stored(name), &journal).unwrap();
    let mut arguments: Vec<&str> = command.split(' ').collect();
    arguments.extend(["--format", "csv", "--journal", text(&journal)]);
    for _ in 0..2 {
        assert_eq!(counts(&ok(&arguments, input)), whole);
    }
    assert!(read(journal).starts_with(&read(stored(name))));
}

#[test]
fn an_unfinished_journal_of_version_1_resumes_to_the_same_counts() {
    resumes(
        "unfinished.v1.txt",
        "simulate --field GF(2^5) --code gabidulin:2 --trials 40",
        "",
        &["gabidulin,dense,1,40,40,0,0", "gabidulin,dense,2,40,0,40,0"],
    );
}

#[test]
fn version_3_of_words_opens() {
    for kind in ["interleaved", "parity-check"] {
        let [word, codeword] =
            ["word", "codeword"].map(|name| stored(&format!("{kind}-{name}.v3.txt")));
        assert_eq!(ok(&["decode", &word], ""), ok(&["convert", &codeword], ""));
    }
}

#[test]
fn version_2_of_simulations_opens() {
    let whole = counts(&ok(&["merge", &stored("until-failures.v2.json"), "--format", "csv"], ""));
    assert!(whole[0].starts_with("gabidulin,dense,3,"));
    let command =
        "simulate --field GF(2^5) --code gabidulin:1 --length 8 --ranks 3-4 --until-failures 5";
    resumes("journal.v2.txt", command, "", &whole.iter().map(String::as_str).collect::<Vec<_>>());
}

/// These codes now have other default decoders, default ranks or radii.
#[test]
fn a_journal_of_version_1_keeps_the_decoders_that_it_began_with() {
    resumes(
        "span-journal.v1.txt",
        "simulate --field GF(2^16) --code span:1,s1^3,s1^6 --ranks 4-6 --trials 6",
        "",
        &["voting,dense,4,6,6,0,0", "voting,dense,5,6,0,6,0", "voting,dense,6,6,0,6,0"],
    );
    resumes(
        "s3-journal.v1.txt",
        "simulate --field Q(zeta5,2^(1/5)) --code span:1,s1,s2 --shapes dense,sparse --trials 4",
        "",
        &[
            "completion,dense,3,4,4,0,0",
            "completion,dense,4,4,0,4,0",
            "completion,sparse,3,4,4,0,0",
            "completion,sparse,4,4,0,4,0",
        ],
    );
    resumes(
        "generator-journal.v1.txt",
        "simulate --field GF(3^9,x^9+2*x^3+2*x^2+x+1) --generator - --trials 4",
        &read(fixture("cases/study-gf3-9.generator.txt")),
        &["search,dense,0,4,4,0,0", "search,dense,1,4,0,4,0"],
    );
}

#[test]
fn a_recognised_matrix_keeps_its_pair() {
    let rows = "1, x, x^2, x^3, 1 + x\n1, x^2, x^4, x^6, 1 + x^2";
    let sent = ok(&["encode", "--random", "--field", "GF(2^5)", "--generator", "-"], rows);
    assert_eq!(ok(&["decode", "--decoder", "pair"], &sent), sent);
}
