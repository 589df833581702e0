//! The commands `simulate` and `merge`.

mod experiment;
mod journal;
mod origin;
mod results;
mod table;

use std::path::PathBuf;
use std::sync::Mutex;
use std::time::Instant;

use clap::Args;
use rank_codes::{Code, NamedCode, RankChannel, Shape};
use rm_decode::Decoder;

use self::experiment::{Experiment, Outcome, Shard, Trial};
use self::journal::Journal;
pub(crate) use self::results::{Results, wilson};
use self::table::Report;
use crate::decoders::{Assurance, Method};
use crate::failure::{At, Failure, Result};
use crate::flags::{range, shapes};
use crate::setting::{CodeFlags, Kind, headers, with_field};
use crate::streams::{progress, report};

/// Run seeded trials, and give the rates of success, failure and miscorrection, and times
#[derive(Args)]
#[command(
    after_help = "Example:\n  galrank simulate --field 'GF(2^4)' --code gabidulin:2 --ranks 0-3 --trials 200"
)]
pub(crate) struct Simulate {
    #[command(flatten)]
    setting: CodeFlags,
    /// The ranks of the errors, such as 3,5-8 [default: the radius and one more]
    #[arg(long, value_delimiter = ',', value_parser = range)]
    ranks: Vec<[usize; 2]>,
    /// The shapes of the errors
    #[arg(long, value_delimiter = ',', default_value = "dense", ignore_case = true, value_parser = shapes())]
    shapes: Vec<Shape>,
    /// The decoders, which all get the same words [default: as for decode]
    #[arg(long, value_delimiter = ',', ignore_case = true)]
    decoders: Vec<Method>,
    /// How sure a result must be over a number field
    #[arg(long, default_value = "proved", ignore_case = true)]
    certainty: Assurance,
    /// The number of trials for each rank, shape and decoder
    #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(u64).range(1..=1 << 40))]
    trials: u64,
    /// The seed, which fixes every trial
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Run only part I of N, counted from 1; `merge` joins the parts' JSON results
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// Record each trial in this file, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    journal: Option<PathBuf>,
    #[command(flatten)]
    report: Report,
}

impl Simulate {
    pub(crate) fn run(&self) -> Result<()> {
        self.report.destination.check()?;
        let results = with_field!(self.setting.field, None, |field| self.run_in(&field)?);
        self.report.write(&results)
    }

    fn experiment<L: Kind>(&self, code: &NamedCode<L>) -> Result<Experiment> {
        let (t, n) = (code.radius(), code.length());
        if let Some([_, rank]) = self.ranks.iter().find(|[_, last]| *last > n) {
            return Err(format!("an error cannot have rank {rank}: the greatest is {n}"))
                .at("--ranks");
        }
        let ranges = if self.ranks.is_empty() { &vec![[t, n.min(t + 1)]] } else { &self.ranks };
        let decoders =
            if self.decoders.is_empty() { &vec![Method::best_for(code)] } else { &self.decoders };
        let shapes = Shape::ALL.iter().filter(|shape| self.shapes.contains(shape));
        Ok(Experiment {
            setting: headers(code.galois().field(), Some(code))
                .into_iter()
                .map(|(key, text)| (key.to_owned(), text))
                .collect(),
            ranks: ranges.iter().flat_map(|&[first, last]| first..=last).collect(),
            shapes: shapes.map(Shape::to_string).collect(),
            decoders: decoders.iter().copied().collect(),
            certainty: self.certainty,
            trials: self.trials,
            seed: self.seed,
        })
    }

    fn run_in<L: Kind>(&self, field: &L) -> Result<Results> {
        let code = self.setting.required(field, None)?;
        let experiment = self.experiment(&code)?;
        let cells = experiment.cells();
        let prepare = |&method: &Method| Ok((method, method.prepare(&code, self.certainty)?));
        let decoders = experiment
            .decoders
            .iter()
            .map(prepare)
            .collect::<Result<std::collections::BTreeMap<_, _>>>()?;
        let mut results = Results::new(&experiment, self.shard, origin::Origin::current()?);
        if self.journal.as_deref().is_some_and(|journal| self.report.destination.is(journal)) {
            return Err(Failure::new("--output would overwrite the journal"));
        }
        let (journal, done) = match &self.journal {
            Some(path) => Journal::open(path, &experiment, self.shard)
                .map(|(journal, done)| (Some(journal), done))?,
            None => Default::default(),
        };
        if let Some(cause) = journal.as_ref().and_then(|journal| journal.unlocked.as_ref()) {
            report(format_args!("galrank: warning: {cause}"));
        }
        done.iter()
            .for_each(|(&trial, &(outcome, seconds))| results.count(trial, outcome, seconds));
        if !done.is_empty() {
            report(format_args!("resuming after {} trials", done.len()));
        }
        let bar = progress(
            "simulating",
            Some(self.shard.size(self.trials) * cells.len() as u64 - done.len() as u64),
        );
        let trials = self
            .shard
            .numbers(self.trials)
            .flat_map(|number| (0..cells.len()).map(move |cell| Trial { cell, number }));
        let (pending, records) = (
            Mutex::new(trials.filter(|trial| !done.contains_key(trial))),
            Mutex::new((results, journal)),
        );
        let work = || -> Result<()> {
            while let Some(trial) = { pending.lock().expect("no worker panics").next() } {
                let cell = &cells[trial.cell];
                let channel = RankChannel::new(cell.rank).with_shape(cell.shape.parse()?);
                let (outcome, seconds) = run_trial(
                    &code,
                    &channel,
                    &*decoders[&cell.decoder],
                    experiment.generator(cell, trial.number),
                )?;
                let (results, journal) = &mut *records.lock().expect("no worker panics");
                journal
                    .as_mut()
                    .map_or(Ok(()), |journal| journal.record(trial, outcome, seconds))?;
                results.count(trial, outcome, seconds);
                bar.inc(1);
            }
            Ok(())
        };
        on_separate_threads(work)?;
        let (results, journal) = records.into_inner().expect("no worker panics");
        journal.map_or(Ok(()), |mut journal| journal.sync()).map(|()| results)
    }
}

/// Runs `work` once for each thread. Each has a pool of its own, so that the time of a trial is
/// that of one thread and holds no work stolen from another.
fn on_separate_threads(work: impl Fn() -> Result<()> + Sync) -> Result<()> {
    let alone = || {
        rayon::ThreadPoolBuilder::new()
            .num_threads(1)
            .build()
            .at("cannot start a thread")?
            .install(&work)
    };
    std::thread::scope(|scope| {
        let workers: Vec<_> =
            (0..rayon::current_num_threads()).map(|_| scope.spawn(alone)).collect();
        workers.into_iter().try_for_each(|worker| worker.join().expect("no worker panics"))
    })
}

fn run_trial<L: Kind>(
    code: &NamedCode<L>,
    channel: &RankChannel,
    decoder: &dyn Decoder<Field = L>,
    mut rng: impl field_core::rand::RngCore,
) -> Result<(Outcome, f64)> {
    let sent = code.encode(&code.random_message(&mut rng))?;
    let received = channel.transmit_in(code, &sent, &mut rng)?;
    let start = Instant::now();
    let decoded = decoder.decode(&received).map_err(Failure::from);
    let seconds = start.elapsed().as_secs_f64();
    match decoded {
        Ok(decoded) if *decoded.codeword() == sent => Ok((Outcome::Success, seconds)),
        Ok(_) => Ok((Outcome::Miscorrection, seconds)),
        Err(Failure::Beyond(_)) => Ok((Outcome::Failure, seconds)),
        Err(failure) => Err(failure),
    }
}

/// Join the JSON results of all shards of a simulation
#[derive(Args)]
#[command(after_help = "\
Example:
  galrank simulate --field 'GF(2^4)' --code gabidulin:2 --shard 1/2 --format json --output 1.json
  galrank simulate --field 'GF(2^4)' --code gabidulin:2 --shard 2/2 --format json --output 2.json
  galrank merge 1.json 2.json")]
pub(crate) struct Merge {
    /// One result for each shard
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    report: Report,
}

impl Merge {
    pub(crate) fn run(&self) -> Result<()> {
        let parts = self.files.iter().map(|path| Ok((path.as_path(), Results::read(Some(path))?)));
        self.report.write(&Results::merge(parts.collect::<Result<_>>()?)?)
    }
}
