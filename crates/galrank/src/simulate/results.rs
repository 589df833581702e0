//! The counts of a simulation, their confidence intervals, and the merge of shards.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::experiment::{Cell, Experiment, NEWEST_VERSION, Shard};
use super::ledger::Tally;
use super::origin::Origin;
use crate::error::{At, Error, Result};

/// The counts and times of a simulation, or of one of its shards. It displays as a table.
#[derive(Clone, Debug)]
pub struct Results(pub(crate) Stored);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Stored {
    version: u32,
    pub(crate) experiment: Experiment,
    pub(super) shard: Shard,
    #[serde(flatten)]
    origin: Origin,
    #[serde(rename = "results")]
    pub(crate) rows: Vec<Row>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Row {
    #[serde(flatten)]
    pub(crate) cell: Cell,
    pub(crate) trials: u64,
    pub(crate) successes: u64,
    pub(crate) failures: u64,
    pub(crate) miscorrections: u64,
    /// The time that all the decodings took.
    pub(super) seconds: f64,
    /// log₂ of the rate of misses that the decoder's formula gives, if it has one and that is not zero.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) log2_by_formula: Option<f64>,
}

impl Row {
    /// The trials in which the word that was sent did not come back.
    pub(crate) fn misses(&self) -> u64 {
        self.failures + self.miscorrections
    }

    /// Whether its counts add up, and it has stopped where it had to.
    fn is_complete(&self, trials: u64, until_failures: Option<u64>) -> bool {
        let counts = [self.successes, self.failures, self.miscorrections];
        if counts.into_iter().try_fold(0, u64::checked_add) != Some(self.trials) {
            return false;
        }
        let misses = until_failures.unwrap_or(u64::MAX);
        let is_within = self.trials <= trials && self.misses() <= misses;
        is_within && (self.trials == trials || self.misses() == misses)
    }
}

/// The rate of `count` in `trials`, and the ends of Wilson's 95% interval for it.
pub(crate) fn wilson(count: u64, trials: u64) -> [f64; 3] {
    const Z: f64 = 1.959_963_984_540_054;
    let k = count as f64;
    let n = trials as f64;
    let rate = k / n.max(1.0);
    let centre = k + Z * Z / 2.0;
    let spread = Z * (k * (1.0 - rate) + Z * Z / 4.0).sqrt();
    let end = |sign: f64| (centre + sign * spread) / (n + Z * Z);
    [rate, if count == 0 { 0.0 } else { end(-1.0) }, if count == trials { 1.0 } else { end(1.0) }]
}

/// Reads JSON whose version is checked before its other fields.
pub(super) fn parse_versioned<T: DeserializeOwned>(text: &[u8]) -> Result<T> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
    let what = "not the JSON of a simulation";
    match serde_json::from_slice::<Versioned>(text).at(what)?.version {
        1..=NEWEST_VERSION => serde_json::from_slice(text).at(what),
        other => Err(Error::invalid(format!(
            "its format has version {other}; this release reads up to version {NEWEST_VERSION}"
        ))),
    }
}

impl Results {
    pub(super) fn new(experiment: &Experiment, shard: Shard, origin: Origin) -> Self {
        let row = |cell| Row {
            cell,
            trials: 0,
            successes: 0,
            failures: 0,
            miscorrections: 0,
            seconds: 0.0,
            log2_by_formula: None,
        };
        let rows = experiment.cells().into_iter().map(row).collect();
        // In version 1 every row has all its trials.
        let version = if experiment.until_failures.is_some() { 2 } else { 1 };
        Results(Stored { version, experiment: experiment.clone(), shard, origin, rows })
    }

    pub(super) fn set(&mut self, row: usize, tally: Tally, log2_by_formula: Option<f64>) {
        let row = &mut self.0.rows[row];
        row.trials = tally.trials();
        row.successes = tally.successes;
        row.failures = tally.failures;
        row.miscorrections = tally.miscorrections;
        row.seconds = tally.seconds;
        row.log2_by_formula = log2_by_formula;
    }

    /// Reads what [`Results::to_json`] wrote in any release, and checks that it is whole.
    pub fn from_json(text: &[u8]) -> Result<Self> {
        let results: Stored = parse_versioned(text)?;
        let Experiment { ranks, shapes, decoders, trials, until_failures, .. } =
            &results.experiment;
        let complete = |(row, cell): (&Row, Cell)| {
            row.cell == cell && row.is_complete(results.shard.size(*trials), *until_failures)
        };
        let sized = !results.rows.is_empty()
            && results.rows.len() == ranks.len() * shapes.len() * decoders.len();
        if !sized || !results.rows.iter().zip(results.experiment.cells()).all(complete) {
            return Err(Error::invalid("its counts do not add up to its experiment"));
        }
        Ok(Results(results))
    }

    /// The results of the whole experiment, from each of its shards once. Errors call a shard by
    /// the name that it comes with.
    pub fn merge(mut parts: Vec<(String, Results)>) -> Result<Self> {
        parts.sort_by_key(|(_, part)| part.0.shard.index);
        let (first, Results(model)) =
            parts.first().ok_or_else(|| Error::invalid("there is no shard to merge"))?;
        let count = model.shard.count;
        let Results(mut whole) =
            Results::new(&model.experiment, Shard::WHOLE, model.origin.clone());
        let missing = |index| Error::invalid(format!("shard {index}/{count} is missing"));
        for (index, (path, Results(part))) in (1..).zip(&parts) {
            if part.experiment != whole.experiment || part.shard.count != count {
                return Err(format!("its experiment or number of shards is not that of {first}"))
                    .at(path);
            } else if part.shard.index < index {
                return Err(format!("shard {} is given twice", part.shard)).at(path);
            } else if part.shard.index > index {
                return Err(missing(index));
            }
            whole.origin.admit(&part.origin).at(path)?;
            for (sum, row) in whole.rows.iter_mut().zip(&part.rows) {
                sum.trials += row.trials;
                sum.successes += row.successes;
                sum.failures += row.failures;
                sum.miscorrections += row.miscorrections;
                sum.seconds += row.seconds;
                sum.log2_by_formula = sum.log2_by_formula.or(row.log2_by_formula);
            }
        }
        if parts.len() < count as usize {
            Err(missing(parts.len() as u32 + 1))
        } else {
            Ok(Results(whole))
        }
    }
}

#[cfg(test)]
mod tests {

    #[test]
    fn wilson_intervals_have_their_known_values() {
        for (count, trials, expected) in
            [(81, 263, "0.2553 0.3662"), (0, 20, "0.0000 0.1611"), (1, 29, "0.0061 0.1718")]
        {
            let [_, low, high] = super::wilson(count, trials);
            assert_eq!(format!("{low:.4} {high:.4}"), expected);
        }
    }
}
