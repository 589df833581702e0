//! From one command to the next.

use serde_json::{Value, json};

use crate::{fails, ok, read, text};

fn codeword(field: &str, code: &str, more: &[&str]) -> String {
    ok(
        &[&["encode", "--random", "--seed", "1", "--field", field, "--code", code], more].concat(),
        "",
    )
}

#[test]
fn every_format_carries_a_word_through_the_pipeline() {
    for (field, code, more) in [
        ("Q(w = zeta3, sqrt(2), 5^(1/3))/Q(w)", "rm:1", &[][..]),
        ("type(4,3)", "hyperbolic:5", &[]),
        ("Q(zeta7)", "gabidulin:2", &["--length", "5"]),
        ("GF(3^8)/GF(9)", "gabidulin:1", &["--length", "3"]),
    ] {
        let sent = codeword(field, code, more);
        for format in ["plain", "json", "sage", "pari"] {
            let received = ok(&["corrupt", "--rank", "1", "--format", format], &sent);
            assert_eq!(ok(&["decode"], &received), sent);
            assert_eq!(
                ok(&["encode"], &ok(&["decode", "--message", "--format", format], &received)),
                sent
            );
            assert_eq!(
                ok(&["rank"], &ok(&["decode", "--error", "--format", format], &received)),
                "1\n"
            );
        }
    }
}

#[test]
fn a_seed_repeats_and_threads_change_nothing() {
    let sent = codeword("type(16,8)", "rm:2", &["--threads", "1"]);
    assert_eq!(sent, codeword("type(16,8)", "rm:2", &["--threads", "3"]));
    let corrupt = |seed, threads| {
        ok(&["corrupt", "--rank", "15", "--seed", seed, "--threads", threads], &sent)
    };
    let received = corrupt("1", "1");
    assert!(received == corrupt("1", "3") && received != corrupt("2", "1"));
    for flags in [["--decoder", "voting"], ["--decoder", "pair"], ["--certainty", "probable"]] {
        for threads in ["1", "3"] {
            assert_eq!(
                ok(&[&["decode", "--threads", threads], &flags[..]].concat(), &received),
                sent
            );
        }
    }
}

#[test]
fn info_has_the_fixed_keys() {
    let info = |code| {
        serde_json::from_str::<Value>(&ok(
            &["info", "--field", "type(7,7)", "--code", code, "--json"],
            "",
        ))
        .unwrap()
    };
    let keys =
        ["degree", "abelian", "type", "length", "dimension", "distance", "radius", "pair_radius"];
    assert_eq!(
        json!(keys.map(|key| info("rm:2")[key].clone())),
        json!([49, true, [7, 7], 49, 6, 35, 17, 9])
    );
    assert_eq!(info("hyperbolic:11")["distance"], 12);
}

#[test]
fn erasures_reach_what_errors_do_not() {
    let folder = tempfile::tempdir().unwrap();
    let sent = codeword("Q(zeta7)", "gabidulin:2", &[]);
    let columns = folder.path().join("columns");
    // The first two rows are lost, and so are the last two columns.
    let line = |(i, line): (usize, &str)| match (i, line.rsplitn(3, ", ").last()) {
        (0..3, _) | (_, None) => line.to_owned(),
        (3, _) => "1, 2, 3, 4, 5, 6".to_owned(),
        (4, _) => "9, 0, 8, 0, 7, 0".to_owned(),
        (_, Some(start)) => format!("{start}, {i}, {}", i * i),
    };
    let damaged = sent.lines().enumerate().map(line).collect::<Vec<_>>().join("\n");
    std::fs::write(&columns, "0, 0, 0, 0, 1, 1").unwrap();
    fails(1, &["decode"], &damaged, "within rank 2");
    let erasures =
        ["--erased-rows", "1-2", "--erased-columns", "5", "--column-erasures", text(&columns)];
    assert_eq!(ok(&[&["decode"], &erasures[..]].concat(), &damaged), sent);
    fails(
        2,
        &["decode", "--erased-rows", "0"],
        &damaged,
        "--erased-rows: 0 is not between 1 and 6",
    );
    fails(2, &["decode", "--row-erasures", text(&columns)], &damaged, "expected 6, found 1");
    fails(2, &["decode", "--erased-rows", "1,2,3,4,5"], &damaged, "erasures cannot be 5");
}

#[test]
fn a_failure_leaves_the_output_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("word");
    let sent = codeword("type(3,3)", "rm:1", &[]);
    std::fs::write(&file, "precious").unwrap();
    fails(
        1,
        &["decode", "-o", text(&file)],
        &ok(&["corrupt", "--rank", "3", "--seed", "1"], &sent),
        "within rank 2",
    );
    assert_eq!(read(&file), "precious");
    assert_eq!((ok(&["decode", "-o", text(&file)], &sent).as_str(), read(&file)), ("", sent));
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_sketch_of_too_high_a_rank_has_no_matrix() {
    let sketch =
        ok(&["measure", "--rank", "1", "--format", "json"], "[[1, 0, 0], [0, 2, 0], [0, 0, 5]]");
    fails(1, &["recover"], &sketch, "no matrix of rank at most 1");
    assert!(ok(&["recover"], &ok(&["measure", "--rank", "0"], "0, 0")).ends_with("\n0, 0\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_pipe_and_a_full_disk_are_no_panic() {
    use std::process::{Command, Stdio};
    let encode = ["encode", "--random", "--seed", "1", "--field", "type(16,16)", "--code", "rm:1"];
    // The device is only ever a descriptor here, so that no fault could replace it.
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let output = Command::new(crate::GALRANK).args(encode).stdout(full).output().unwrap();
    assert!(
        output.status.code() == Some(2)
            && String::from_utf8_lossy(&output.stderr).contains("No space left")
    );
    let mut child = Command::new(crate::GALRANK)
        .args(encode)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}
