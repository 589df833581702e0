//! The tables of `docs/performance.md`. Every figure is a ratio within one run.

mod peers;
mod planted;
mod sections;
mod study;
mod timing;

use std::path::{Path, PathBuf};
use std::process::Command;

use clap::{Args, ValueEnum};

use self::peers::Peers;
pub(crate) use self::timing::watch;
use crate::Result;

/// Time galrank beside FLINT and Sage, which are installed under target/peers if they can be had
#[derive(Args)]
pub(crate) struct Bench {
    /// The parts to run [default: all but large]
    sections: Vec<Section>,
    /// A program that prints the seconds that RQC takes to decode its [113,3] Gabidulin code
    #[arg(long, value_name = "PROGRAM")]
    rqc: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Section {
    Proved,
    Probable,
    Completion,
    Erasures,
    Distances,
    Threads,
    Gabidulin,
    Pair,
    Recovery,
    Scaling,
    /// One word at N = 4096
    Large,
}

/// Where things are.
struct Lab {
    galrank: PathBuf,
    /// For the inputs.
    folder: PathBuf,
    peers: Peers,
}

impl Bench {
    pub(crate) fn run(&self) -> Result<()> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let build = ["build", "--quiet", "--release", "--package", "galrank"];
        if !Command::new(env!("CARGO")).current_dir(&root).args(build).status()?.success() {
            return Err("cannot build galrank".into());
        }
        // This program lies in target/release too.
        let galrank = std::env::current_exe()?
            .with_file_name("galrank")
            .with_extension(std::env::consts::EXE_EXTENSION);
        let target = galrank.ancestors().nth(2).ok_or("cannot find the target folder")?;
        let peers = Peers { script: root.join("xtask/peers.py"), folder: target.join("peers") };
        let lab = Lab { folder: target.join("bench"), peers, galrank };
        std::fs::create_dir_all(&lab.folder)?;
        println!("With {}:\n", field_core::internal::instruction_set());
        println!("| Work | Time | Beside | Time | Ratio |\n|---|--:|---|--:|--:|");
        for &section in Section::value_variants() {
            if self.sections.contains(&section)
                || (self.sections.is_empty() && section != Section::Large)
            {
                match section {
                    Section::Proved => lab.proved(),
                    Section::Probable => lab.probable(),
                    Section::Completion => lab.completion(),
                    Section::Erasures => study::erasures(),
                    Section::Distances => lab.distances(),
                    Section::Threads => lab.threads(),
                    Section::Gabidulin => lab.gabidulin(self.rqc.as_deref()),
                    Section::Pair => sections::pair(),
                    Section::Recovery => lab.recovery(),
                    Section::Scaling => lab.scaling(),
                    Section::Large => lab.large(),
                }?;
            }
        }
        Ok(())
    }
}

/// Prints one row. A peer that cannot be had leaves its cells empty.
fn row(work: &str, ours: f64, beside: &str, theirs: Option<f64>) {
    let ratio = theirs.map_or(String::new(), |theirs| match ours / theirs {
        ratio if ratio < 0.001 => format!("1/{:.0}", 1.0 / ratio),
        ratio if ratio < 0.4 => format!("1/{:.1}", 1.0 / ratio),
        ratio => format!("{ratio:.2}"),
    });
    let theirs = theirs.map_or("not available".to_owned(), duration);
    println!("| {work} | {} | {beside} | {theirs} | {ratio} |", duration(ours));
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..0.001 => format!("{:.0} µs", seconds * 1e6),
        ..1.0 => format!("{:.1} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}
