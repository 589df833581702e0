//! The `galrank` command, for a program that runs it with its own [`Catalogue`].
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     galrank::command::run(&galrank::Catalogue::default(), std::env::args_os())
//! }
//! ```

mod decode;
mod demo;
mod design;
mod erasures;
mod flags;
mod info;
mod matrices;
mod plot;
mod setting;
mod simulate;
mod sketch;
mod streams;
mod study;
mod target;
mod words;

use std::ffi::OsString;
use std::io::ErrorKind;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use rayon::ThreadPoolBuilder;

use self::streams::{Destination, report};
use crate::error::At;
use crate::{Catalogue, Error, Result};

/// Rank-metric codes over Galois extensions: encode, corrupt, decode and study them, exactly.
#[derive(Parser)]
#[command(
    version,
    after_help = "\
Example:
  galrank encode --field 'type(7,7)' --code rm:4 --random | galrank corrupt --rank 10 | galrank decode

Exit status: 0 done; 1 nothing within the decoder's radius, or undecided; 2 bad input or usage."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    /// Show a whole round trip on a built-in code
    #[command(after_help = "Example:\n  galrank demo")]
    Demo,
    Info(info::Info),
    Encode(words::Encode),
    Corrupt(words::Corrupt),
    Decode(decode::Decode),
    Rank(words::Rank),
    Distance(study::Distance),
    Weights(study::Weights),
    Convert(words::Convert),
    Measure(sketch::Measure),
    Recover(sketch::Recover),
    Draw(design::Draw),
    FailureRate(design::FailureRate),
    Simulate(simulate::Simulate),
    Merge(simulate::Merge),
    Plot(plot::Plot),
    /// Write a shell's completion script
    #[command(after_help = "Example:\n  galrank completions bash > galrank.bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Runs the command on `arguments`, of which the first is the program's name. It uses the standard
/// streams, and gives the status that the process should end with.
pub fn run(
    catalogue: &Catalogue,
    arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>,
) -> ExitCode {
    let matches = grammar(catalogue).try_get_matches_from(arguments);
    let arguments = match matches.and_then(|matches| Arguments::from_arg_matches(&matches)) {
        Ok(arguments) => arguments,
        Err(usage) => {
            let _ = usage.print();
            return ExitCode::from(usage.exit_code() as u8);
        }
    };
    match on_threads(arguments.threads, || arguments.command.run(catalogue)) {
        Ok(status) => status,
        // Whoever closed the pipe has all that they wanted.
        Err(Error::Io { source, .. }) if source.kind() == ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(failure) => {
            let remedy = match failure {
                Error::Layer(rm_decode::Error::Code(rank_codes::Error::TooLong { .. })) => {
                    "; --allow-long runs it anyway"
                }
                _ => "",
            };
            report(format_args!("galrank: {failure}{remedy}"));
            ExitCode::from(if failure.is_undecoded() { 1 } else { 2 })
        }
    }
}

/// The commands and their flags, with the names that the catalogue has.
fn grammar(catalogue: &Catalogue) -> clap::Command {
    Arguments::command()
        .mut_subcommands(|command| command.mut_args(|flag| flags::with_names(flag, catalogue)))
}

fn on_threads<T: Send>(count: Option<u16>, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let pool = || ThreadPoolBuilder::new().num_threads(count.map_or(0, usize::from));
    match pool().use_current_thread().build_global() {
        Ok(()) => work(),
        // The program around the command has threads already.
        Err(_) => pool().build().at("cannot start threads")?.install(work),
    }
}

impl Command {
    fn run(&self, catalogue: &Catalogue) -> Result<ExitCode> {
        match self {
            Command::Demo => demo::run()?,
            Command::Info(command) => command.run(catalogue)?,
            Command::Encode(command) => command.run(catalogue)?,
            Command::Corrupt(command) => command.run(catalogue)?,
            Command::Decode(command) => return command.run(catalogue),
            Command::Rank(command) => command.run()?,
            Command::Distance(command) => command.run(catalogue)?,
            Command::Weights(command) => command.run(catalogue)?,
            Command::Convert(command) => command.run(catalogue)?,
            Command::Measure(command) => command.run()?,
            Command::Recover(command) => return command.run(),
            Command::Draw(command) => command.run()?,
            Command::FailureRate(command) => command.run(catalogue)?,
            Command::Simulate(command) => command.run(catalogue)?,
            Command::Merge(command) => command.run()?,
            Command::Plot(command) => command.run()?,
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut grammar(catalogue), "galrank", &mut script);
                Destination::default().write(|out| out.write_all(&script))?;
            }
        }
        Ok(ExitCode::SUCCESS)
    }
}
