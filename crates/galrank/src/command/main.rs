//! The `galrank` command: arguments, files, reports and plots. The mathematics is in the libraries.

mod decode;
mod demo;
mod erasures;
mod flags;
mod info;
mod plot;
mod setting;
mod simulate;
mod sketch;
mod streams;
mod study;
mod target;
mod words;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::streams::{Destination, report};
use galrank::{Error, Result};

/// A third of a short run is page faults under the system's allocator. This one takes large pages.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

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

fn run(arguments: Arguments) -> Result<ExitCode> {
    let threads =
        rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.map_or(0, usize::from));
    threads
        .use_current_thread()
        .build_global()
        .map_err(|error| Error::invalid(format!("cannot start threads: {error}")))?;
    match arguments.command {
        Command::Demo => demo::run(),
        Command::Info(command) => command.run(),
        Command::Encode(command) => command.run(),
        Command::Corrupt(command) => command.run(),
        Command::Decode(command) => return command.run(),
        Command::Rank(command) => command.run(),
        Command::Distance(command) => command.run(),
        Command::Weights(command) => command.run(),
        Command::Convert(command) => command.run(),
        Command::Measure(command) => command.run(),
        Command::Recover(command) => return command.run(),
        Command::Simulate(command) => command.run(),
        Command::Merge(command) => command.run(),
        Command::Plot(command) => command.run(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "galrank", &mut script);
            Destination::default().write(|out| out.write_all(&script))
        }
    }
    .map(|()| ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(status) => status,
        // Whoever closed the pipe has all that they wanted.
        Err(Error::Io { source, .. }) if source.kind() == ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(failure) => {
            let long = matches!(
                failure,
                Error::Layer(rm_decode::Error::Code(rank_codes::Error::TooLong { .. }))
            );
            report(format_args!(
                "galrank: {failure}{}",
                if long { "; --allow-long runs it anyway" } else { "" }
            ));
            ExitCode::from(if failure.is_undecoded() { 1 } else { 2 })
        }
    }
}
