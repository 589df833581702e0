//! A doubtful reading is kept, and says so.

use crate::{fails, fixture, ok, read, run};

#[track_caller]
fn reads(arguments: &[&str], input: &str, result: &str, warning: &str) {
    let run = run(arguments, input);
    assert_eq!((run.status, run.out.trim()), (0, result), "{}", run.err);
    assert!(run.err.contains(warning) && run.err.is_empty() == warning.is_empty(), "{}", run.err);
}

#[test]
fn integers_are_digits_or_residues() {
    let rank = |more: &[&'static str]| [&["rank", "--field", "GF(2^4)"], more].concat();
    reads(&rank(&[]), "[1, 2, 4, 8]", "1", "--integers");
    reads(&rank(&["--integers", "digits"]), "[1, 2, 4, 8]", "4", "");
    reads(&rank(&["--integers", "residues"]), "[1, 2, 4, 8]", "1", "");
    reads(&rank(&["--integers", "digits", "--over", "L"]), "[[1, 2], [2, 2*x]]", "1", "");
    reads(&["rank", "--field", "GF(16)/GF(4)", "--integers", "digits"], "[1, 2, 3]", "2", "");
    reads(&["rank", "--field", "GF(7)"], "[[8, 1], [1, 1]]", "1", "");
    fails(2, &rank(&["--integers", "digits"]), "[1, 16]", "no element of GF(2^4)");
}

#[test]
fn a_doubtful_field_names_the_other_reading() {
    reads(&["rank", "--field", "GF(4^3)"], "[[1, 0], [0, 1]]", "2", "write GF(2^6)/GF(2^2)");
    reads(&["rank"], "# field: GF(4,3)\n1 0\n0 1", "2", "/GF(2^2, conway)");
    assert!(run(&["info", "--field", "GF(2^3, 11)"], "").err.contains("GF(2^3, x^3 + x + 1)"));
}

#[test]
fn sages_words_over_towers_come_back() {
    let received = fixture("cases/conway3-6.received.txt");
    let sent = read(fixture("cases/conway3-6.sent.txt"));
    let moduli = "GF(3^6, x^6+2*x^4+x^2+2*x+2)/GF(3^2, x^2+2*x+2";
    for field in ["GF(3^6, conway)/GF(3^2, conway)", &format!("{moduli}, z2 = x^91)")] {
        let decoded = ok(&["decode", "--field", field, "--code", "gabidulin:1", &received], "");
        assert!(decoded.ends_with(&sent) && ok(&["decode"], &decoded) == decoded);
    }
    let least = format!("{moduli})");
    assert!(run(&["convert", "--field", &least, &received], "").err.contains("conway"));
    reads(&["rank", "--field", "GF(3^4)/GF(3^2)"], "[1 z2]\n[z2 z2 + 1]", "2", "conway");
    reads(&["rank", "--field", "GF(3^4, conway)/GF(3^2, conway)"], "[1 z2]\n[z2 z2 + 1]", "1", "");
    for field in ["GF(3^4)/GF(3^2)", &least] {
        let own =
            ok(&["encode", "--random", "--seed", "1", "--field", field, "--code", "rm:0"], "");
        assert_eq!(run(&["convert"], &own).err, "");
    }
}

#[test]
fn row_numbers_are_suspected() {
    reads(&["rank"], "\talpha\tbeta\n0\t1\t2\n1\t2\t4\n", "2", "row numbers");
    reads(&["rank"], "   alpha  beta\n3      1     2\n7      2     4\n", "2", "row numbers");
    reads(&["rank"], "My small matrix\n5, 1, 2\n1, 2, 4\n", "2", "");
}

#[test]
fn the_order_of_a_ring_is_evaluated() {
    let matrix = "matrix(GF(2^61-1), [[1, 2], [3, 4]])";
    reads(&["rank", "--field", "GF(2305843009213693951)"], matrix, "2", "");
    fails(2, &["rank", "--field", "GF(2)"], matrix, "GF(2^61-1)");
    fails(2, &["rank", "--field", "GF(2)"], "matrix(Zmod(2^8), [[1]])", "Zmod(2^8)");
}

#[test]
fn dependent_rows_of_a_generator_matrix_are_left_out() {
    let setting = ["--field", "GF(2^3)", "--generator", "-"];
    let rows = "[[1, x, x^2], [x, x^2, x^3], [0, 0, 0]]";
    reads(&[&["distance"], &setting[..]].concat(), rows, "3", "have rank 1");
    let sent = ok(&[&["encode", "--random"], &setting[..]].concat(), rows);
    assert!(sent.contains("# generator: [[1, x, x^2]]\n"));

    let folder = tempfile::tempdir().unwrap();
    let word = folder.path().join("word");
    std::fs::write(&word, &sent).unwrap();
    assert_eq!(ok(&[&["decode", crate::text(&word)], &setting[..]].concat(), rows), sent);
    fails(2, &[&["info"], &setting[..]].concat(), "[[0, 0]]", "a row that is not zero");
}

#[test]
fn a_twist_of_a_span_is_said_to_do_nothing() {
    let encode = ["encode", "--random", "--seed", "1", "--field", "GF(2^5)", "--code", "span:1,s1"];
    let twisted = run(&[&encode[..], &["--twist", "2"]].concat(), "");
    assert!(twisted.err.contains("the twist does nothing"));
    reads(&["decode"], &twisted.out, twisted.out.trim(), "the twist does nothing");
}

#[test]
fn numbers_between_bars_are_no_powers() {
    reads(&["rank", "--field", "GF(2^8)", "--integers", "digits"], "| 0x3 0x5 |", "2", "");
    reads(&["rank"], "| 1e3 1 |\n| 1000 1 |", "1", "");
}

#[test]
fn a_sparse_file_is_ranked_by_its_entries() {
    let file = "%%MatrixMarket matrix coordinate integer general\n8192 8192 1\n1 1 1\n";
    reads(&["rank"], file, "1", "");
    let unsaid = "%%MatrixMarket matrix coordinate integer general\n% Field: GF(9)\n1 1 1\n1 1 1\n";
    reads(&["rank", "--field", "GF(3^2, conway)", "--over", "L"], unsaid, "1", "PowerInt");
}

#[cfg(target_os = "linux")]
#[test]
fn a_lack_of_memory_is_an_error() {
    let sparse = "%%MatrixMarket matrix coordinate integer general\n5000 5000 1\n1 1 1\n";
    for command in [
        format!("echo '{sparse}' | \"$0\" info --field 'GF(2^4)' --generator -"),
        "\"$0\" encode --field 'type(64,128)' --code rm:3 --random".to_owned(),
    ] {
        let script = format!("ulimit -v 2000000; {command} --threads 1");
        let run = std::process::Command::new("bash")
            .args(["-c", &script, crate::GALRANK])
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&run.stderr);
        assert!(run.status.code() == Some(2) && said.contains("memory"), "{said}");
    }
}
