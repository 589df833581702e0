//! Other software, each in a folder of its own. None of it is required.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub(super) struct Peers {
    pub(super) script: PathBuf,
    pub(super) folder: PathBuf,
}

const SAGE: &[&str] = &[
    "passagemath-modules",
    "passagemath-pari",
    "passagemath-flint",
    "passagemath-ntl",
    "passagemath-repl",
];

impl Peers {
    /// The seconds that FLINT takes for the job `rank` or `modular` on a file.
    pub(super) fn flint(&self, job: &str, file: &Path, rank: usize) -> Option<f64> {
        seconds(self.python("flint", &["python-flint"])?.arg(job).arg(file).arg(rank.to_string()))
    }

    /// The seconds that Sage takes for the job `gao` or `distance` on an \[n, k\] code over GF(2ᵐ).
    pub(super) fn sage(&self, job: &str, parameters: [usize; 3]) -> Option<f64> {
        seconds(self.python("sage", SAGE)?.arg(job).args(parameters.map(|n| n.to_string())))
    }

    /// The script, in a virtual environment with these packages.
    fn python(&self, name: &str, packages: &[&str]) -> Option<Command> {
        let home = self.folder.join(name);
        let python = home.join(if cfg!(windows) { "Scripts/python" } else { "bin/python" });
        let done = home.join("installed");
        let succeeds = |command: &mut Command| {
            command.stdout(Stdio::null()).status().is_ok_and(|status| status.success())
        };
        let install = || {
            succeeds(Command::new("python3").args(["-m", "venv"]).arg(&home))
                && succeeds(
                    Command::new(&python)
                        .args(["-m", "pip", "install", "--only-binary", ":all:"])
                        .args(packages),
                )
                && std::fs::write(&done, "").is_ok()
        };
        if !done.exists() && !install() {
            eprintln!("{} cannot be installed; going on without it", packages[0]);
            return None;
        }
        let mut command = Command::new(python);
        command.arg(&self.script);
        Some(command)
    }
}

/// The number that a program prints.
pub(super) fn seconds(command: &mut Command) -> Option<f64> {
    let output =
        command.stderr(Stdio::inherit()).output().ok().filter(|output| output.status.success());
    let seconds =
        output.and_then(|output| String::from_utf8(output.stdout).ok()?.trim().parse().ok());
    if seconds.is_none() {
        eprintln!("{command:?} gave no time; going on without it");
    }
    seconds
}
