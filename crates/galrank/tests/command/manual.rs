//! The commands in the manual and in `--help` run as they are printed.
//!
//! Blocks marked `sh` run here. Those marked `bash` need cargo or a cluster; `.ci/run` has the former.

use std::collections::BTreeSet;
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
}

/// The crates whose items docs/paper.md names. Those above them have types of the same names.
const LAYERS: [&str; 5] = ["field-core", "galois-group", "skew-algebra", "rank-codes", "rm-decode"];

/// The whole name that follows `keyword` in a line of code: `rank_by`, for `fn` in `pub fn rank_by(`.
fn name_after<'a>(keyword: &str, line: &'a str) -> Option<&'a str> {
    let code = line.split("//").next()?;
    let mut words = code.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.find(|&word| word == keyword)?;
    words.next()
}

/// The line without what stands in angle brackets.
fn without_generics(line: &str) -> String {
    let mut depth = 0;
    let mut rest = String::new();
    for c in line.replace("->", "").chars() {
        match c {
            '<' => depth += 1,
            '>' => depth -= 1,
            _ if depth == 0 => rest.push(c),
            _ => {}
        }
    }
    rest
}

/// The type or the trait whose methods follow, if this line opens an `impl` or a trait.
fn owner_opened_by(line: &str) -> Option<String> {
    if line.starts_with("impl") {
        let header = without_generics(line);
        let owner = header.split_whitespace().rfind(|word| !word.starts_with('{'))?;
        return Some(owner.to_owned());
    }
    name_after("trait", line).map(str::to_owned)
}

/// `Type::method` for each method in a source file. As rustfmt lays it out, an item begins at the
/// margin, and its methods are indented once.
fn methods(source: &str) -> Vec<String> {
    let mut found = Vec::new();
    let mut owner = None;
    for line in source.lines() {
        match line.strip_prefix("    ") {
            Some(inner) if inner.starts_with(' ') => {}
            Some(inner) => {
                if let (Some(owner), Some(method)) = (&owner, name_after("fn", inner)) {
                    found.push(format!("{owner}::{method}"));
                }
            }
            None if matches!(line, "" | "where" | "{") => {}
            None => owner = owner_opened_by(line),
        }
    }
    found
}

/// The public functions, types and traits at the top level of a source file.
fn public_items(source: &str) -> Vec<&str> {
    let mut found = Vec::new();
    for line in source.lines().filter(|line| line.starts_with("pub ")) {
        for keyword in ["fn", "struct", "enum", "trait"] {
            found.extend(name_after(keyword, line));
        }
    }
    found
}

/// What the layers define, as `item`, `module::item` and `Type::method`. An item belongs to the
/// module of its file, and to that of its folder.
fn library_names() -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for layer in LAYERS {
        for file in files(&root().join("crates").join(layer).join("src"), "rs") {
            let source = read(&file);
            let module = file.file_stem().unwrap().to_string_lossy();
            let folder = file.parent().unwrap().file_name().unwrap().to_string_lossy();
            for item in public_items(&source) {
                names.insert(item.to_owned());
                names.insert(format!("{module}::{item}"));
                names.insert(format!("{folder}::{item}"));
            }
            names.extend(methods(&source));
        }
    }
    names
}

/// The functions that are marked `#[test]` or listed in `laws!`, in any crate.
fn test_names() -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for file in files(&root().join("crates"), "rs") {
        let source = read(&file);
        for after_macro in source.split("laws!(").skip(1) {
            let (list, _) = after_macro.split_once(')').unwrap_or_default();
            names.extend(list.split(',').map(|law| law.trim().to_owned()));
        }
        let mut marked = false;
        for line in source.lines() {
            if line.trim() == "#[test]" {
                marked = true;
            } else if marked && let Some(name) = name_after("fn", line) {
                names.insert(name.to_owned());
                marked = false;
            }
        }
    }
    names
}

fn is_example(name: &str) -> bool {
    let file = format!("examples/{name}.rs");
    LAYERS.iter().any(|layer| root().join("crates").join(layer).join(&file).exists())
}

/// What stands between backticks.
fn quoted(text: &str) -> Vec<&str> {
    text.split('`').skip(1).step_by(2).collect()
}

#[test]
fn the_page_on_the_paper_names_what_exists() {
    let library = library_names();
    let tests = test_names();
    let page = read(root().join("docs/paper.md"));
    let mut checked = 0;
    for row in page.lines().filter(|row| row.starts_with("| ")) {
        let (subject, last_cell) = row.trim_end_matches('|').rsplit_once('|').unwrap();
        for name in quoted(subject) {
            if subject.contains("| example `") {
                assert!(is_example(name), "docs/paper.md: there is no example `{name}`");
            } else {
                assert!(library.contains(name), "docs/paper.md: no layer defines `{name}`");
            }
        }
        for name in quoted(last_cell) {
            assert!(tests.contains(name), "docs/paper.md: there is no test `{name}`");
            checked += 1;
        }
    }
    assert!(checked > 40, "docs/paper.md: only {checked} tests were found in its tables");
}

#[test]
fn a_method_is_found_by_its_whole_name_under_its_own_type() {
    let source = [
        "impl<L: Extension> Code for Span<L> {",
        "    /// Not fn commented.",
        "    fn rank_by(&self) {",
        "        fn nested() {}",
        "    }",
        "}",
        "impl Eq for Span {}",
        "mod tests {",
        "    fn stray() {}",
        "}",
        "pub trait Code: Send {",
        "    fn length(&self) -> usize;",
        "}",
    ];
    assert_eq!(methods(&source.join("\n")), ["Span::rank_by", "Code::length"]);
}

#[test]
fn the_readmes_figure_is_current() {
    assert_eq!(
        ok(&["plot", "radii", "--field", "type(16,16)"], ""),
        read(root().join("docs/radii.svg"))
    );
}
