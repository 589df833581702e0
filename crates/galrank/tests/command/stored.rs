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
