//! Trials that are run elsewhere, in batches.
//!
//! Shards cannot stop at a number of failures, since none knows the misses of the others. So one
//! [`Dispatcher`] keeps the ledger, and the others report how each trial of a batch has ended. Batches and
//! reports travel as JSON.

use std::sync::Mutex;

use serde::{Deserialize, Serialize};

use super::experiment::Experiment;
use super::ledger::{Finished, Ledger, Trial};
use super::origin::Origin;
use super::run::{Row, on_separate_threads, prepare_rows, results_of, run_trial};
use super::{Results, Shard, Simulation};
use crate::error::{At, Error, Result};

/// The least and the greatest number of trials that a batch has of each open row.
const ROUNDS: [u64; 2] = [4, 4096];

#[derive(Serialize, Deserialize)]
struct Batch {
    experiment: Experiment,
    origin: Origin,
    trials: Vec<Trial>,
}

type Report = Vec<(Trial, Finished)>;

/// Hands out the trials of a whole simulation, and counts them as a single run would.
pub struct Dispatcher {
    experiment: Experiment,
    origin: Origin,
    /// For each row, log₂ of its rate of misses by the decoder's formula.
    formulas: Vec<Option<f64>>,
    ledger: Ledger,
}

impl Dispatcher {
    /// It has no use for the simulation's shard and journal.
    pub fn new(simulation: &Simulation) -> Result<Self> {
        let experiment = simulation.experiment()?;
        let rows = prepare_rows(simulation, &experiment)?;
        Ok(Dispatcher {
            origin: Origin::for_code(&simulation.code)?,
            formulas: rows.iter().map(|row| row.formula(simulation)).collect(),
            ledger: Ledger::new(rows.len(), experiment.trials, experiment.until_failures),
            experiment,
        })
    }

    /// The next batch, of which `at_once` are under way at a time.
    ///
    /// Together those have half as many trials as are counted, which bounds the work past a row's end.
    pub fn hand_out(&mut self, at_once: u64) -> Option<String> {
        let ledger = &mut self.ledger;
        let open: Vec<usize> = (0..ledger.rows()).filter(|&row| !ledger.is_closed(row)).collect();
        let counted = open.iter().map(|&row| ledger.tally(row).trials()).min()?;
        let rounds = (counted / 2 / at_once.max(1)).clamp(ROUNDS[0], ROUNDS[1]);
        let size = rounds as usize * open.len();

        let trials: Vec<Trial> = std::iter::from_fn(|| ledger.hand_out()).take(size).collect();
        if trials.is_empty() {
            return None;
        }
        let batch =
            Batch { experiment: self.experiment.clone(), origin: self.origin.clone(), trials };
        Some(to_json(&batch))
    }

    /// Takes in what [`run_batch`] returned.
    pub fn enter(&mut self, report: &str) -> Result<()> {
        let report: Report = serde_json::from_str(report).at("not the report of a batch")?;
        for (trial, finished) in report {
            if trial.row >= self.ledger.rows() {
                return Err(Error::invalid("this is the report of another experiment"));
            }
            self.ledger.enter(trial, finished);
        }
        Ok(())
    }

    /// How many trials are counted, and the most that are still to be.
    pub fn progress(&self) -> (u64, u64) {
        (self.ledger.done(), self.ledger.left())
    }

    /// The results, once every row has ended.
    pub fn results(&self) -> Option<Results> {
        let Dispatcher { experiment, origin, formulas, ledger } = self;
        let has_ended = ledger.left() == 0;
        has_ended.then(|| results_of(experiment, Shard::WHOLE, origin.clone(), ledger, formulas))
    }
}

/// Runs a batch that the [`Dispatcher`] of the same simulation handed out, and returns the report.
pub fn run_batch(simulation: &Simulation, batch: &str) -> Result<String> {
    let Batch { experiment, origin, trials } = serde_json::from_str(batch).at("not a batch")?;
    Origin::for_code(&simulation.code)?.admit(&origin)?;
    if experiment != simulation.experiment()? {
        return Err(Error::invalid("this is a batch of another experiment"));
    }
    let rows = prepare_rows(simulation, &experiment)?;

    let unpoisoned = "no thread panics while it holds the lock";
    let waiting = Mutex::new(trials.into_iter());
    let report = Mutex::new(Report::new());
    on_separate_threads(|| {
        let Some(trial) = waiting.lock().expect(unpoisoned).next() else { return Ok(false) };
        let row: &Row = rows.get(trial.row).ok_or("it has no such row").at("not a batch")?;
        let finished = run_trial(simulation, &experiment, row, trial.place)?;
        report.lock().expect(unpoisoned).push((trial, finished));
        Ok(true)
    })?;
    Ok(to_json(&report.into_inner().expect(unpoisoned)))
}

fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("these values have a JSON form")
}
