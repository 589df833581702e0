//! Words and fields that other software made.

use crate::{fails, fixture, ok, read};

fn lines(name: &str) -> Vec<Vec<String>> {
    let text = read(fixture(&format!("cases/{name}")));
    text.lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split('\t').map(String::from).collect())
        .collect()
}

#[test]
fn independent_codewords_come_back() {
    for case in lines("words.txt") {
        let [received, sent] =
            ["received", "sent"].map(|word| fixture(&format!("cases/{}.{word}.txt", case[0])));
        let mut arguments = vec!["decode", "--field", &case[1], "--code", &case[2], &received];
        arguments.extend(case[3..].iter().map(String::as_str));
        if !std::fs::exists(&sent).unwrap() {
            fails(1, &arguments, "", "no codeword lies within");
            continue;
        }
        let plain = |word: &str| ok(&["convert", "--field", &case[1]], word);
        let decoded: Vec<_> = ok(&arguments, "")
            .lines()
            .filter(|line| !line.starts_with('#'))
            .map(String::from)
            .collect();
        assert_eq!(plain(&decoded.join("\n")), plain(&read(sent)), "{}", case[0]);
    }
}

#[test]
fn galois_fields_are_accepted_and_false_ones_refused() {
    for case in lines("galois-fields.txt") {
        let info: serde_json::Value =
            serde_json::from_str(&ok(&["info", "--json", "--field", &case[1]], "")).unwrap();
        let degree = [("C3", 3), ("S3", 6), ("Q8", 8), ("A4", 12), ("S4", 24)]
            .iter()
            .find(|group| group.0 == case[0])
            .unwrap()
            .1;
        assert!(
            info["degree"] == degree
                && info["abelian"] == (degree == 3)
                && info["type"].is_null() == (degree > 3)
        );
    }
    for case in lines("false-fields.txt") {
        fails(2, &["info", "--field", &case[0]], "", "does not give a Galois field");
    }
    let all = "Q[x]/(x^3-3*x+1; [x, -x^2 - x + 2, x^2 - 2]~)";
    let info = ok(&["info", "--code", "rm:0", "--field", all], "");
    assert!(info.contains("type: [3]\n") && info.contains("distance: 3\n"));
}

/// Its erasures were chosen against the primes that a hash of the word would give.
#[test]
fn no_input_foresees_the_primes() {
    let [a, b, received, sent] =
        ["a", "b", "received", "sent"].map(|part| fixture(&format!("cases/unlucky.{part}.txt")));
    let setting = ["--field", "type(5)", "--code", "gabidulin:1"];
    let erasures = ["decode", "--row-erasures", &a, "--column-erasures", &b, &received];
    assert_eq!(
        ok(&[&erasures[..], &setting].concat(), ""),
        ok(&[&["convert", &sent], &setting[..]].concat(), "")
    );
}
