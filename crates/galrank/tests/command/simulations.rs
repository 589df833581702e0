//! Shards and interrupted runs give the counts of a single run.

use std::process::{Command, Stdio};

use crate::{GALRANK, fails, ok, read, text};

fn simulate<'a>(trials: &'a str, more: &[&'a str]) -> Vec<&'a str> {
    let setting = [
        "simulate",
        "--field",
        "GF(2^5)",
        "--code",
        "gabidulin:2",
        "--ranks",
        "1-2",
        "--shapes",
        "dense,sparse",
    ];
    [&setting[..], &["--decoders", "voting,gabidulin", "--trials", trials], more].concat()
}

/// The lines of CSV results up to their counts.
pub(crate) fn counts(csv: &str) -> Vec<String> {
    csv.lines().skip(1).map(|line| line.split(',').take(7).collect::<Vec<_>>().join(",")).collect()
}

#[test]
fn shards_merge_to_a_single_run() {
    let folder = tempfile::tempdir().unwrap();
    let whole = counts(&ok(&simulate("50", &["--format", "csv", "--threads", "1"]), ""));
    assert_eq!(whole[0], "voting,dense,1,50,50,0,0");
    let files = ["a", "b", "c", "other"].map(|name| folder.path().join(name));
    let [a, b, c, other] = files.each_ref().map(|file| text(file));
    for (shard, file, seed) in
        [("1/3", a, "0"), ("2/3", b, "0"), ("3/3", c, "0"), ("3/3", other, "1")]
    {
        ok(
            &simulate(
                "50",
                &["--shard", shard, "--format", "json", "--output", file, "--seed", seed],
            ),
            "",
        );
    }
    assert_eq!(counts(&ok(&["merge", c, a, b, "--format", "csv"], "")), whole);
    fails(2, &["merge", a, c], "", "shard 2/3 is missing");
    fails(2, &["merge", a, b], "", "shard 3/3 is missing");
    fails(2, &["merge", a, b, b], "", "shard 2/3 is given twice");
    fails(2, &["merge", a, b, other], "", "is not that of");
    fails(
        2,
        &["plot", "simulation"],
        &read(a).replace("\"successes\": 17", "\"successes\": 16"),
        "do not add up",
    );
}

#[test]
fn a_journal_that_is_cut_anywhere_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("journal");
    let arguments = simulate("3", &["--format", "csv", "--journal", text(&file)]);
    let whole = counts(&ok(&arguments, ""));
    let journal = read(&file);
    for length in (0..journal.len()).step_by(37).chain([journal.len() - 1, journal.len()]) {
        std::fs::write(&file, &journal[..length]).unwrap();
        assert_eq!(counts(&ok(&arguments, "")), whole);
        let resumed = read(&file);
        let kept = journal[..length].rfind('\n').unwrap_or(0);
        assert!(resumed.lines().count() == 9 && resumed.starts_with(&journal[..kept]));
    }
    fails(2, &simulate("4", &["--journal", text(&file)]), "", "another experiment");
    fails(2, &[&arguments[..], &["--output", text(&file)]].concat(), "", "overwrite the journal");
    std::fs::write(&file, "notes without a line end").unwrap();
    fails(2, &arguments, "", "line 1");
    assert_eq!(read(&file), "notes without a line end");
}

#[test]
fn a_killed_run_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("journal");
    // It is killed once a row has been written that is not finished.
    let arguments = simulate("10000", &["--format", "csv", "--journal", text(&file)]);
    let mut child = Command::new(GALRANK).args(&arguments).stdout(Stdio::null()).spawn().unwrap();
    while !std::fs::read_to_string(&file).is_ok_and(|journal| journal.lines().count() > 2)
        && child.try_wait().unwrap().is_none()
    {
        std::thread::yield_now();
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(
        counts(&ok(&arguments, "")),
        counts(&ok(&simulate("10000", &["--format", "csv"]), ""))
    );
    assert!(read(&file).lines().count() < 2000);
}

#[test]
fn a_journal_survives_a_hole() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("journal");
    let arguments = simulate("3", &["--format", "csv", "--journal", text(&file)]);
    let whole = counts(&ok(&arguments, ""));
    let mut journal = read(&file).into_bytes();
    let end = journal.len() - 40;
    journal[end - 50..end].fill(0);
    std::fs::write(&file, journal).unwrap();
    (0..2).for_each(|_| assert_eq!(counts(&ok(&arguments, "")), whole));
}

#[test]
fn trials_that_were_drawn_differently_do_not_mix() {
    let folder = tempfile::tempdir().unwrap();
    let [a, b, journal] = ["a", "b", "journal"].map(|name| folder.path().join(name));
    let first = simulate(
        "2",
        &["--shard", "1/2", "--format", "json", "-o", text(&a), "--journal", text(&journal)],
    );
    ok(&first, "");
    ok(&simulate("2", &["--shard", "2/2", "--format", "json", "-o", text(&b)]), "");
    for file in [&b, &journal] {
        let content = read(file).replace("\"draws\": ", "\"draws\":");
        assert!(content.contains(env!("CARGO_PKG_VERSION")));
        std::fs::write(file, content.replace("\"draws\":\"", "\"draws\":\"0")).unwrap();
    }
    fails(2, &["merge", text(&a), text(&b)], "", "drawn differently");
    fails(2, &first, "", "drawn differently");
}

#[test]
fn a_name_from_a_file_stays_in_its_cell() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("results");
    std::fs::write(&file, ok(&simulate("1", &["--format", "json"]), "").replace("dense", "=a,b"))
        .unwrap();
    assert!(ok(&["merge", text(&file), "--format", "csv"], "").contains("voting,\"'=a,b\",1,"));
}
