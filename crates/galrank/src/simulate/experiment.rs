//! What a simulation is to do, down to the generator of each trial.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::str::FromStr;

use field_core::rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde::{Deserialize, Serialize};

use crate::Error;

/// The newest version of the journal and of the JSON results.
pub(super) const NEWEST_VERSION: u32 = 2;

/// Everything on which the counts depend.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Experiment {
    /// The headers of the field and the code.
    pub(crate) setting: BTreeMap<String, String>,
    pub(super) ranks: BTreeSet<usize>,
    pub(super) shapes: Vec<String>,
    pub(super) decoders: Vec<String>,
    pub(super) certainty: Assurance,
    pub(super) trials: u64,
    pub(super) seed: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) until_failures: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Assurance {
    Proved,
    Probable,
}

/// One line of the results.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Cell {
    pub(crate) decoder: String,
    pub(crate) shape: String,
    pub(crate) rank: usize,
}

impl Cell {
    /// Whether the two differ in their rank at most.
    pub(crate) fn is_in_series_with(&self, other: &Cell) -> bool {
        self.decoder == other.decoder && self.shape == other.shape
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Outcome {
    /// The word that was sent came back.
    Success,
    /// No word came back.
    Failure,
    /// Another codeword came back.
    Miscorrection,
}

impl Experiment {
    pub(super) fn cells(&self) -> Vec<Cell> {
        let mut cells = Vec::new();
        for decoder in &self.decoders {
            for shape in &self.shapes {
                cells.extend(self.ranks.iter().map(|&rank| Cell {
                    decoder: decoder.clone(),
                    shape: shape.clone(),
                    rank,
                }));
            }
        }
        cells
    }

    /// It depends on neither the decoder, the shard nor the other cells.
    pub(super) fn generator(&self, cell: &Cell, number: u64) -> ChaCha8Rng {
        let numbers = [self.seed, cell.rank as u64, number].into_iter().flat_map(u64::to_le_bytes);
        let mut key = [0; 32];
        key.iter_mut().zip(numbers.chain(cell.shape.bytes())).for_each(|(slot, byte)| *slot = byte);
        ChaCha8Rng::from_seed(key)
    }
}

/// Part i of n of a simulation, read from `i/n`: the trials whose number is i − 1 modulo n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    pub(super) index: u32,
    pub(super) count: u32,
}

impl Shard {
    pub(super) const WHOLE: Shard = Shard { index: 1, count: 1 };

    /// The number of the trial that has this place among the shard's own.
    pub(super) fn number_at(self, place: u64) -> u64 {
        place * u64::from(self.count) + u64::from(self.index) - 1
    }

    pub(super) fn size(self, trials: u64) -> u64 {
        trials.saturating_sub(u64::from(self.index) - 1).div_ceil(self.count.into())
    }

    /// Undoes [`Shard::number_at`], if the trial is the shard's own.
    pub(super) fn place_of(self, number: u64) -> Option<u64> {
        let place = number / u64::from(self.count);
        (number % u64::from(self.count) == u64::from(self.index) - 1).then_some(place)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parts = text
            .split_once('/')
            .and_then(|(i, n)| i.trim().parse().ok().zip(n.trim().parse().ok()));
        let shard = parts.map(|(index, count)| Shard { index, count });
        shard
            .filter(|shard| (1..=shard.count).contains(&shard.index))
            .ok_or_else(|| Error::invalid("a shard is I/N with I from 1 to N"))
    }
}

impl TryFrom<String> for Shard {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
