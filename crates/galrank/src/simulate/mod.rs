//! Seeded trials, with the rates of success, failure and miscorrection.
//!
//! ```
//! use galrank::simulate::Simulation;
//!
//! let mut simulation = Simulation::new(&galrank::Code::new(&"GF(2^5)".parse()?, "gabidulin:1")?);
//! (simulation.ranks, simulation.trials) = (vec![2], 20);
//! assert!(simulation.run()?.to_csv().contains("\ngabidulin,dense,2,20,20,0,0,"));
//! # Ok::<(), galrank::Error>(())
//! ```

mod experiment;
mod journal;
mod origin;
mod results;
mod table;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Mutex;
use std::time::Instant;

use field_core::internal::parallel;
use rank_codes::{RankChannel, Shape};
use rm_decode::Certainty;

pub use self::experiment::Shard;
use self::experiment::{Assurance, Cell, Experiment, Outcome, Trial};
use self::journal::Journal;
use self::origin::Origin;
pub use self::results::Results;
pub(crate) use self::results::wilson;
use crate::error::At;
use crate::{Catalogue, Code, Decoder, Erasures, Error, Method, Result};

/// Random codewords through a channel and a decoder, for each rank, shape and decoder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Simulation {
    /// The code.
    pub code: Code,
    /// The ranks of the errors. None means the radius and one more.
    pub ranks: Vec<usize>,
    /// The shapes of the errors. None means dense ones.
    pub shapes: Vec<Shape>,
    /// The decoders, which all get the same words. None means the key equation where that is the
    /// fastest, otherwise voting, and completion if the group is not abelian.
    pub decoders: Vec<Method>,
    /// Further decoders of the code under names of your choice. They get the same words too, and if
    /// there are any, `decoders` has no default.
    pub other_decoders: Vec<(String, Decoder)>,
    /// Where `decoders` and their default are looked up.
    pub catalogue: Catalogue,
    /// The numbers of random row erasures and column erasures that each word gets too.
    pub erasures: (usize, usize),
    /// How sure a result must be over a number field.
    pub certainty: Certainty,
    /// The number of trials for each rank, shape and decoder.
    pub trials: u64,
    /// The seed, which fixes every trial.
    pub seed: u64,
    /// The part of the trials that is run here.
    pub shard: Shard,
    /// A file that records each trial, and from which the run resumes if it exists.
    pub journal: Option<PathBuf>,
}

/// What a running simulation tells, from any of its threads.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Event {
    /// The journal cannot be locked, so nothing keeps another run out of it.
    #[non_exhaustive]
    Unlocked {
        /// The journal's name, the reason and the remedy.
        cause: String,
    },
    /// The trials begin.
    #[non_exhaustive]
    Started {
        /// How many the journal had.
        done: u64,
        /// How many are to be run.
        left: u64,
    },
    /// One trial has ended.
    Trial,
}

impl Simulation {
    /// 100 proved trials with the seed 0.
    pub fn new(code: &Code) -> Self {
        Simulation {
            code: code.clone(),
            ranks: vec![],
            shapes: vec![],
            decoders: vec![],
            other_decoders: vec![],
            catalogue: Catalogue::default(),
            erasures: (0, 0),
            certainty: Certainty::Proved,
            trials: 100,
            seed: 0,
            shard: Shard::WHOLE,
            journal: None,
        }
    }

    /// Runs as many trials at once as rayon has threads. The counts do not depend on that.
    pub fn run(&self) -> Result<Results> {
        self.run_watched(&|_| ())
    }

    /// The same, telling `watch` how it goes.
    pub fn run_watched(&self, watch: &(dyn Fn(Event) + Sync)) -> Result<Results> {
        let experiment = self.experiment()?;
        let cells = experiment.cells();
        let mut decoders: BTreeMap<_, _> = self.other_decoders.iter().cloned().collect();
        for name in self.names_in_catalogue() {
            decoders
                .insert(name.clone(), self.catalogue.decoder(&self.code, &name, self.certainty)?);
        }
        let mut results = Results::new(&experiment, self.shard, Origin::current()?);
        let (journal, done) = match &self.journal {
            Some(path) => Journal::open(path, &experiment, self.shard)
                .map(|(journal, done)| (Some(journal), done))?,
            None => Default::default(),
        };
        if let Some(cause) = journal.as_ref().and_then(|journal| journal.unlocked.clone()) {
            watch(Event::Unlocked { cause });
        }
        for (&trial, &(outcome, seconds)) in done.iter() {
            results.count(trial, outcome, seconds);
        }
        let all = self.shard.size(self.trials).saturating_mul(cells.len() as u64);
        watch(Event::Started { done: done.len() as u64, left: all - done.len() as u64 });
        let trials = (self.shard.numbers(self.trials))
            .flat_map(|number| (0..cells.len()).map(move |cell| Trial { cell, number }));
        let pending = Mutex::new(trials.filter(|trial| !done.contains_key(trial)));
        let records = Mutex::new((results, journal));
        on_separate_threads(|| {
            while let Some(trial) = { pending.lock().expect("no worker panics").next() } {
                parallel::checkpoint();
                let cell = &cells[trial.cell];
                let (outcome, seconds) =
                    self.trial(&experiment, cell, trial.number, &decoders[&cell.decoder])?;
                {
                    let (results, journal) = &mut *records.lock().expect("no worker panics");
                    journal
                        .as_mut()
                        .map_or(Ok(()), |journal| journal.record(trial, outcome, seconds))?;
                    results.count(trial, outcome, seconds);
                }
                watch(Event::Trial);
            }
            Ok(())
        })?;
        let (results, journal) = records.into_inner().expect("no worker panics");
        journal.map_or(Ok(()), |mut journal| journal.sync()).map(|()| results)
    }

    /// The names of `decoders` in their fixed order, or that of the default.
    fn names_in_catalogue(&self) -> Vec<String> {
        if !self.decoders.is_empty() || !self.other_decoders.is_empty() {
            let asked = Method::ALL.iter().filter(|method| self.decoders.contains(method));
            return asked.map(Method::to_string).collect();
        }
        // Journals record the default, so it stays voting wherever that applies.
        match self.catalogue.default_decoder(&self.code) {
            "completion" if self.code.field().theta().is_some() => vec!["voting".to_owned()],
            name => vec![name.to_owned()],
        }
    }

    fn experiment(&self) -> Result<Experiment> {
        fn or<'a, T>(given: &'a [T], default: &'a [T]) -> &'a [T] {
            if given.is_empty() { default } else { given }
        }
        let (rho, gamma) = self.erasures;
        let t = self
            .code
            .distance()
            .lower_bound()
            .saturating_sub(rho.saturating_add(gamma).saturating_add(1))
            / 2;
        let n = self.code.length().min(self.code.field().degree());
        let mut setting = self.code.headers()?;
        setting.extend((self.erasures != (0, 0)).then(|| ("erasures", format!("{rho},{gamma}"))));
        if let Some(rank) = self.ranks.iter().find(|&&rank| rank > n) {
            return Err(Error::invalid(format!(
                "an error cannot have rank {rank}: the greatest is {n}"
            )));
        }
        let shapes =
            Shape::ALL.iter().filter(|shape| or(&self.shapes, &[Shape::Dense]).contains(shape));
        let mut decoders = self.names_in_catalogue();
        for (name, _) in &self.other_decoders {
            if decoders.contains(name) {
                return Err(Error::invalid(format!("two decoders have the name {name}")));
            }
            decoders.push(name.clone());
        }
        Ok(Experiment {
            setting: setting.into_iter().map(|(key, text)| (key.to_owned(), text)).collect(),
            ranks: or(&self.ranks, &[t, n.min(t + 1)]).iter().copied().collect(),
            shapes: shapes.map(Shape::to_string).collect(),
            decoders,
            certainty: if self.certainty == Certainty::Proved {
                Assurance::Proved
            } else {
                Assurance::Probable
            },
            trials: self.trials,
            seed: self.seed,
        })
    }

    fn trial(
        &self,
        experiment: &Experiment,
        cell: &Cell,
        number: u64,
        decoder: &Decoder,
    ) -> Result<(Outcome, f64)> {
        let rng = &mut experiment.generator(cell, number);
        let channel = RankChannel::new(cell.rank).with_shape(cell.shape.parse()?);
        let sent = self.code.encode(&self.code.random_message(rng))?;
        let received = self.code.transmit(&channel, &sent, rng)?;
        let mut received = received;
        let mut erasures = None;
        if self.erasures != (0, 0) {
            let erasures = erasures.insert(Erasures::random(
                &self.code.field(),
                sent.len(),
                self.erasures,
                rng,
            )?);
            received = erasures.damage(&received, 9, rng)?;
        }
        let start = Instant::now();
        let decoded = match &erasures {
            Some(erasures) => decoder.decode_with_erasures(&received, erasures),
            None => decoder.decode(&received),
        };
        let seconds = start.elapsed().as_secs_f64();
        match decoded {
            Ok(decoded) if decoded.codeword == sent => Ok((Outcome::Success, seconds)),
            Ok(_) => Ok((Outcome::Miscorrection, seconds)),
            Err(error) if error.is_undecoded() => Ok((Outcome::Failure, seconds)),
            Err(error) => Err(error),
        }
    }
}

/// Runs `work` once for each thread. Each has a pool of its own, so that the time of a trial is
/// that of one thread and holds no work stolen from another.
fn on_separate_threads(work: impl Fn() -> Result<()> + Sync) -> Result<()> {
    let flag = parallel::interrupt();
    let alone = || {
        rayon::ThreadPoolBuilder::new()
            .num_threads(1)
            .build()
            .at("cannot start a thread")?
            .install(|| parallel::obeying(flag.clone(), &work))
    };
    std::thread::scope(|scope| {
        let workers: Vec<_> =
            (0..rayon::current_num_threads()).map(|_| scope.spawn(alone)).collect();
        workers.into_iter().try_for_each(|worker| {
            worker.join().unwrap_or_else(|cause| std::panic::resume_unwind(cause))
        })
    })
}
