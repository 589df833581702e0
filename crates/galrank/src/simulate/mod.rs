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

mod batches;
mod experiment;
mod hooks;
mod journal;
mod ledger;
mod origin;
mod results;
mod run;
mod table;

use std::collections::BTreeSet;
use std::path::PathBuf;

use rank_codes::Shape;
use rm_decode::Certainty;

pub use self::experiment::Shard;
use self::experiment::{Assurance, Experiment};
pub use self::hooks::Channel;
use self::hooks::Entrant;
pub use self::results::Results;
pub(crate) use self::results::{Row, wilson};
use crate::kinds::each;
use crate::{Catalogue, Code, Decoder, Error, Method, Result};

/// What the Python package needs. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use super::batches::{Dispatcher, run_batch};
    pub use super::hooks::{Entrant, Guess};
}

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
    /// A channel in place of ours, which does not go with `shapes`.
    pub channel: Option<Channel>,
    /// The decoders, which all get the same words. None means the code's default decoder, but voting in
    /// place of completion for one word over an abelian group.
    pub decoders: Vec<Method>,
    /// Further decoders of the code under names of your choice. They get the same words too, and if
    /// there are any, `decoders` has no default.
    pub other_decoders: Vec<(String, Decoder)>,
    /// The same, where some may be plain functions.
    #[doc(hidden)]
    pub entrants: Vec<(String, Entrant)>,
    /// Where `decoders` and their default are looked up.
    pub catalogue: Catalogue,
    /// The numbers of random row erasures and column erasures that each word gets too.
    pub erasures: (usize, usize),
    /// How sure a result must be over a number field.
    pub certainty: Certainty,
    /// The number of trials for each rank, shape and decoder.
    pub trials: u64,
    /// Each row stops sooner, at the trial that brings it so many failures and miscorrections.
    pub until_failures: Option<u64>,
    /// The seed, which fixes every trial.
    pub seed: u64,
    /// The part of the trials that is run here.
    pub shard: Shard,
    /// A file that records the counts, and from which the run resumes if it exists.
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
        /// How many are to be run, at most.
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
            channel: None,
            decoders: vec![],
            other_decoders: vec![],
            entrants: vec![],
            catalogue: Catalogue::default(),
            erasures: (0, 0),
            certainty: Certainty::Proved,
            trials: 100,
            until_failures: None,
            seed: 0,
            shard: Shard::WHOLE,
            journal: None,
        }
    }

    /// The same simulation, whose rows stop at so many misses or else after a million trials.
    pub fn until_failures(self, failures: u64) -> Self {
        Simulation { until_failures: Some(failures), trials: 1_000_000, ..self }
    }

    /// Runs as many trials at once as rayon has threads. The counts do not depend on that.
    pub fn run(&self) -> Result<Results> {
        self.run_watched(&|_| ())
    }

    /// The same, telling `watch` how it goes.
    pub fn run_watched(&self, watch: &(dyn Fn(Event) + Sync)) -> Result<Results> {
        match self.journal.as_deref().and_then(journal::experiment_of_version_1) {
            Some(begun) => run::run(&self.as_first_run(&begun)?, watch),
            None => run::run(self, watch),
        }
    }

    /// This simulation as the release that began a journal of version 1 ran it.
    fn as_first_run(&self, begun: &Experiment) -> Result<Simulation> {
        let code = each!(Code, &self.code, |code| code.as_first_known()?.into());
        let mut simulation = Simulation { code, ..self.clone() };
        // The default ranks rest on the known distance, and that on how long a search was thought to take.
        let are_neighbours = begun.ranks.len() == 2
            && begun.ranks.last().copied() == begun.ranks.first().map(|t| t + 1);
        if self.ranks.is_empty() && are_neighbours && begun.setting.contains_key("generator") {
            simulation.ranks = begun.ranks.iter().copied().collect();
        }
        Ok(simulation)
    }

    /// The decoders that come with their own names.
    fn named_decoders(&self) -> Vec<(String, Entrant)> {
        let mut named = Vec::new();
        for (name, decoder) in &self.other_decoders {
            named.push((name.clone(), Entrant::Decoder(decoder.clone())));
        }
        named.extend(self.entrants.iter().cloned());
        named
    }

    /// The names of `decoders` in their fixed order, or that of the default.
    fn names_in_catalogue(&self) -> Vec<String> {
        if !self.decoders.is_empty() || !self.named_decoders().is_empty() {
            let asked = Method::ALL.iter().filter(|method| self.decoders.contains(method));
            return asked.map(Method::to_string).collect();
        }
        let is_one_word = self.code.parts() == 1;
        // Journals record the default, so it stays voting wherever that applies.
        match self.catalogue.default_decoder(&self.code) {
            "completion" if is_one_word && self.code.field().theta().is_some() => {
                vec!["voting".to_owned()]
            }
            name => vec![name.to_owned()],
        }
    }

    fn experiment(&self) -> Result<Experiment> {
        if self.until_failures.is_some() && self.shard != Shard::WHOLE {
            let cause =
                "a row cannot stop at a number of failures if its trials are split into shards";
            return Err(Error::invalid(cause));
        }
        if self.until_failures == Some(0) {
            return Err(Error::invalid("the number of failures to stop at must be 1 or more"));
        }
        let mut setting = self.code.headers()?;
        if self.erasures != (0, 0) {
            let (rows, columns) = self.erasures;
            setting.push(("erasures", format!("{rows},{columns}")));
        }
        Ok(Experiment {
            setting: setting.into_iter().map(|(key, text)| (key.to_owned(), text)).collect(),
            ranks: self.ranks_to_run()?,
            shapes: self.shapes_to_run()?,
            decoders: self.decoders_to_run()?,
            certainty: match self.certainty {
                Certainty::Proved => Assurance::Proved,
                _ => Assurance::Probable,
            },
            trials: self.trials,
            seed: self.seed,
            until_failures: self.until_failures,
        })
    }

    fn ranks_to_run(&self) -> Result<BTreeSet<usize>> {
        for &rank in &self.ranks {
            self.code.check_rank(rank)?;
        }
        if !self.ranks.is_empty() {
            return Ok(self.ranks.iter().copied().collect());
        }
        let erasures = self.erasures.0.saturating_add(self.erasures.1);
        let radius = (self.code.distance().lower_bound() - 1).saturating_sub(erasures) / 2;
        Ok([radius, radius + 1].map(|rank| rank.min(self.code.greatest_rank())).into())
    }

    fn shapes_to_run(&self) -> Result<Vec<String>> {
        if self.channel.is_some() {
            if !self.shapes.is_empty() {
                return Err(Error::invalid("shapes belong to our channel, and another is given"));
            }
            return Ok(vec![Channel::SHAPE.to_owned()]);
        }
        if self.shapes.is_empty() {
            return Ok(vec![Shape::Dense.to_string()]);
        }
        let asked = Shape::ALL.iter().filter(|shape| self.shapes.contains(shape));
        Ok(asked.map(Shape::to_string).collect())
    }

    fn decoders_to_run(&self) -> Result<Vec<String>> {
        let mut names = self.names_in_catalogue();
        for (name, entrant) in self.named_decoders() {
            if names.contains(&name) {
                return Err(Error::invalid(format!("two decoders have the name {name}")));
            }
            if matches!(entrant, Entrant::Function(_)) && self.erasures != (0, 0) {
                let cause = format!("erasures: the decoder {name} would not be told of them");
                return Err(Error::invalid(cause));
            }
            names.push(name);
        }
        Ok(names)
    }
}
