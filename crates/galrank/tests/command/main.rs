//! The command, as a user runs it.

mod cases;
mod cryptography;
#[cfg(unix)]
mod manual;
#[cfg(unix)]
mod outputs;
mod papers;
mod refusals;
mod simulations;
mod stored;
mod study;
mod warnings;
mod words;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const GALRANK: &str = env!("CARGO_BIN_EXE_galrank");

fn fixture(path: &str) -> String {
    format!("{}/tests/{path}", env!("CARGO_MANIFEST_DIR"))
}

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(path).unwrap()
}

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

/// The rows of a word, without headers and spaces.
fn entries(word: &str) -> Vec<String> {
    word.lines().filter(|line| !line.starts_with('#')).map(|line| line.replace(' ', "")).collect()
}

struct Run {
    status: i32,
    out: String,
    err: String,
}

fn run(arguments: &[&str], input: &str) -> Run {
    let mut command = Command::new(GALRANK);
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A refusal may come before the input is read.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, err }
}

/// The output of a command that must succeed.
#[track_caller]
fn ok(arguments: &[&str], input: &str) -> String {
    let run = run(arguments, input);
    assert_eq!(run.status, 0, "{arguments:?}: {}", run.err);
    run.out
}

/// Checks that a command ends with this status, names the cause and writes no result.
#[track_caller]
fn fails(status: i32, arguments: &[&str], input: &str, cause: &str) {
    let run = run(arguments, input);
    assert_eq!((run.status, run.out.as_str()), (status, ""), "{arguments:?}: {}", run.err);
    assert!(run.err.contains(cause), "{arguments:?}: {}", run.err);
}
