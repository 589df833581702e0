//! The first four tables of `docs/performance.md`. Every figure is a ratio within one run.

mod chains;
mod cryptography;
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
    Cryptography,
    Chains,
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
                    Section::Cryptography => lab.cryptography(),
                    Section::Chains => chains::solvable(),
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
    let ratio = theirs.map_or(String::new(), |theirs| format_ratio(ours / theirs));
    let theirs = theirs.map_or("not available".to_owned(), duration);
    println!("| {work} | {} | {beside} | {theirs} | {ratio} |", duration(ours));
}

/// A ratio of two times. A small one is written as 1/x.
fn format_ratio(ratio: f64) -> String {
    if ratio < 0.4 { format!("1/{}", two_digits(1.0 / ratio)) } else { two_digits(ratio) }
}

/// A number of 0.1 or more to two significant digits. Any further digit of a ratio is noise.
fn two_digits(number: f64) -> String {
    // Rounding comes first, since 9.96 becomes 10 and then needs no decimal.
    let rounded: f64 = format!("{number:.1e}").parse().expect("a printed float can be read");
    match rounded {
        ..1.0 => format!("{rounded:.2}"),
        ..10.0 => format!("{rounded:.1}"),
        _ => format!("{rounded:.0}"),
    }
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..0.001 => format!("{:.0} µs", seconds * 1e6),
        ..1.0 => format!("{:.1} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}

#[cfg(test)]
mod tests {
    use super::format_ratio;

    #[test]
    fn a_ratio_has_two_significant_digits() {
        assert_eq!(format_ratio(1.0 / 11_949_526.0), "1/12000000");
        assert_eq!(format_ratio(1.0 / 46.9), "1/47");
        assert_eq!(format_ratio(1.0 / 8.94), "1/8.9");
        assert_eq!(format_ratio(0.684), "0.68");
        assert_eq!(format_ratio(1.27), "1.3");
        assert_eq!(format_ratio(16.91), "17");
    }

    #[test]
    fn rounding_up_to_a_power_of_ten_adds_no_digit() {
        assert_eq!(format_ratio(0.996), "1.0");
        assert_eq!(format_ratio(9.96), "10");
        assert_eq!(format_ratio(1.0 / 99.7), "1/100");
    }
}
