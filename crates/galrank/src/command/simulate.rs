//! The commands `simulate` and `merge`.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use crate::error::At;
use crate::simulate::{Event, Results, Shard, Simulation};
use crate::{Error, Method, Result};
use clap::{Args, ValueEnum};
use rank_codes::Shape;

use super::flags::{Assurance, pair, range, ranks_up_to, shapes};
use super::setting::{CodeFlags, check_room};
use super::streams::{Destination, open, progress, report, warn};
use crate::Catalogue;

/// Run seeded trials, and give the rates of success, failure and miscorrection, and times
#[derive(Args)]
#[command(
    after_help = "Example:\n  galrank simulate --field 'GF(2^4)' --code gabidulin:2 --ranks 0-3 --trials 200"
)]
pub(super) struct Simulate {
    #[command(flatten)]
    setting: CodeFlags,
    /// The ranks of the errors, such as 3,5-8 [default: the radius and one more]
    #[arg(long, value_delimiter = ',', value_parser = range)]
    ranks: Vec<[usize; 2]>,
    /// The shapes of the errors
    #[arg(long, value_delimiter = ',', default_value = "dense", ignore_case = true, value_parser = shapes())]
    shapes: Vec<Shape>,
    /// The decoders, which all get the same words [default: gabidulin or voting, where they apply]
    #[arg(long, value_delimiter = ',', ignore_case = true)]
    decoders: Vec<String>,
    /// The numbers of random row erasures and column erasures that each word gets too
    #[arg(long, value_name = "ROWS,COLUMNS", default_value = "0,0", value_parser = pair)]
    erasures: (usize, usize),
    /// How sure a result must be over a number field
    #[arg(long, default_value = "proved", ignore_case = true)]
    certainty: Assurance,
    /// The number of trials for each rank, shape and decoder [default: 100, or 1000000 with --until-failures]
    #[arg(long, value_parser = clap::value_parser!(u64).range(1..=1 << 40))]
    trials: Option<u64>,
    /// Stop each row at the trial that brings its F-th failure or miscorrection, or else at --trials
    #[arg(long, value_name = "F", value_parser = clap::value_parser!(u64).range(1..))]
    until_failures: Option<u64>,
    /// The seed, which fixes every trial
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Run only part I of N, counted from 1; `merge` joins the parts' JSON results
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// Record the counts in this file, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    journal: Option<PathBuf>,
    #[command(flatten)]
    report: Report,
}

impl Simulate {
    pub(super) fn run(&self, catalogue: &Catalogue) -> Result<()> {
        self.report.destination.check()?;
        if self.journal.as_deref().is_some_and(|journal| self.report.destination.is(journal)) {
            return Err(Error::invalid("--output would overwrite the journal"));
        }
        let code = self.setting.required(catalogue, &self.setting.resolve_field(None)?, None)?;
        // Over a finite field a trial keeps its words packed.
        if code.field().characteristic() == 0 {
            check_room(&code.field(), code.length(), 5)?;
        }
        let mut simulation = Simulation::new(&code);
        simulation.ranks = ranks_up_to(&self.ranks, code.length());
        simulation.shapes = self.shapes.clone();
        simulation.catalogue = catalogue.clone();
        for name in self.decoders.iter().map(|name| name.to_lowercase()) {
            if let Ok(method) = name.parse::<Method>() {
                simulation.decoders.push(method);
            } else if simulation.other_decoders.iter().all(|(known, _)| *known != name) {
                let decoder = catalogue.decoder(&code, &name, self.certainty.into())?;
                simulation.other_decoders.push((name, decoder));
            }
        }
        simulation.certainty = self.certainty.into();
        if let Some(failures) = self.until_failures {
            simulation = simulation.until_failures(failures);
        }
        simulation.trials = self.trials.unwrap_or(simulation.trials);
        simulation.seed = self.seed;
        simulation.shard = self.shard;
        simulation.erasures = self.erasures;
        simulation.journal.clone_from(&self.journal);
        let bar = OnceLock::new();
        let results = simulation.run_watched(&|event| match event {
            Event::Unlocked { cause, .. } => warn(cause),
            Event::Started { done, left, .. } => {
                if done > 0 {
                    report(format_args!("resuming after {done} trials"));
                }
                bar.get_or_init(|| progress("simulating", Some(left)));
            }
            _ => bar.get().into_iter().for_each(|bar| bar.inc(1)),
        })?;
        drop(bar);
        self.report.write(&results)
    }
}

/// Join the JSON results of all shards of a simulation
#[derive(Args)]
#[command(after_help = "\
Example:
  galrank simulate --field 'GF(2^4)' --code gabidulin:2 --shard 1/2 --format json --output 1.json
  galrank simulate --field 'GF(2^4)' --code gabidulin:2 --shard 2/2 --format json --output 2.json
  galrank merge 1.json 2.json")]
pub(super) struct Merge {
    /// One result for each shard
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    report: Report,
}

impl Merge {
    pub(super) fn run(&self) -> Result<()> {
        let parts = self.files.iter().map(|path| read_results(Some(path)));
        self.report.write(&Results::merge(parts.collect::<Result<_>>()?)?)
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Layout {
    Table,
    Csv,
    Json,
}

#[derive(Args)]
struct Report {
    /// The form of the results; `merge` and `plot` read json
    #[arg(long, default_value = "table", ignore_case = true)]
    format: Layout,
    #[command(flatten)]
    destination: Destination,
}

impl Report {
    fn write(&self, results: &Results) -> Result<()> {
        self.destination.print(match self.format {
            Layout::Table => results.to_string(),
            Layout::Csv => results.to_csv(),
            Layout::Json => results.to_json(),
        })
    }
}

/// The name and the JSON results of a file, or of standard input.
pub(super) fn read_results(path: Option<&Path>) -> Result<(String, Results)> {
    let (name, source) = open(path)?;
    let mut text = Vec::new();
    source.take(1 << 28).read_to_end(&mut text).map_err(Error::io(&name))?;
    Results::from_json(&text).at(&name).map(|results| (name, results))
}
