//! The commands in the manual and in `--help` run as they are printed.
//!
//! Blocks marked `sh` run here. Those marked `bash` need cargo or a cluster; `.ci/run` has the former.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{GALRANK, ok, read};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The files with this extension, at any depth.
fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let below =
        entries.flat_map(|path| if path.is_dir() { files(&path, extension) } else { vec![path] });
    below.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}

fn pages() -> Vec<PathBuf> {
    [vec![root().join("README.md")], files(&root().join("docs"), "md")].concat()
}

/// Stands in for GNU parallel where that is not installed, one job after another.
const PARALLEL: &str = r#"command -v parallel > /dev/null || parallel() {
    local line="$*"; for job in ${line##*:::}; do local run="${line%%:::*}"; eval "${run//\{\}/$job}"; done
}"#;

/// Runs a script in an empty folder, with `galrank` on the path.
fn shell(script: &str) {
    let folder = tempfile::tempdir().unwrap();
    let path = format!(
        "{}:{}",
        Path::new(GALRANK).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut bash = Command::new("bash");
    bash.args(["-eo", "pipefail", "-c", &format!("{PARALLEL}\n{script}")])
        .env("PATH", path)
        .current_dir(folder.path());
    let output = bash.output().unwrap();
    assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn the_commands_of_every_page_run() {
    let mut blocks = 0;
    for page in pages() {
        let text = read(page);
        let scripts: Vec<_> =
            text.split("```sh\n").skip(1).filter_map(|rest| rest.split("```").next()).collect();
        blocks += scripts.len();
        shell(&scripts.concat());
    }
    assert!(blocks > 10);
}

#[test]
fn every_command_has_an_example_that_runs() {
    fn visit(command: &[&str]) {
        let help = ok(&[command, &["--help"]].concat(), "");
        let section =
            |title: &str| help.split_once(title).and_then(|(_, rest)| rest.split("\n\n").next());
        shell(section("Example:\n").unwrap_or_else(|| panic!("{command:?} has no example")));
        let names = section("Commands:\n")
            .unwrap_or("")
            .lines()
            .filter_map(|line| line.split_whitespace().next());
        for name in names.filter(|&name| name != "help") {
            visit(&[command, &[name]].concat());
        }
    }
    visit(&[]);
}

#[test]
fn the_manual_points_at_what_exists() {
    for page in pages() {
        for link in read(&page).split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next())
        {
            assert!(
                link.starts_with("https:") || page.with_file_name(link).exists(),
                "{link} in {page:?}"
            );
        }
    }
    let source: String = files(&root().join("crates"), "rs").iter().map(read).collect();
    for row in read(root().join("docs/paper.md"))
        .lines()
        .filter(|row| row.starts_with("| ") && !row.contains("| example"))
    {
        for name in row.split('`').skip(1).step_by(2).filter_map(|path| path.rsplit("::").next()) {
            assert!(
                ["fn", "struct", "enum"]
                    .iter()
                    .any(|kind| source.contains(&format!("{kind} {name}"))),
                "{name}"
            );
        }
    }
}

#[test]
fn the_readmes_figure_is_current() {
    assert_eq!(
        ok(&["plot", "radii", "--field", "type(16,16)"], ""),
        read(root().join("docs/radii.svg"))
    );
}
