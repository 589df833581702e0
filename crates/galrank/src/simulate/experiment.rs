//! What a simulation is to do, down to the generator of each trial.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::str::FromStr;

use field_core::rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde::{Deserialize, Serialize};

use crate::Error;

/// The version of the journal and of the JSON results.
pub(super) const VERSION: u32 = 1;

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

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Trial {
    pub(super) cell: usize,
    pub(super) number: u64,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Outcome {
    /// The word that was sent came back.
    Success,
    /// Nothing lay within the radius.
    Failure,
    /// Another codeword lay within the radius.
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

    pub(super) fn numbers(self, trials: u64) -> impl Iterator<Item = u64> {
        (u64::from(self.index) - 1..trials).step_by(self.count as usize)
    }

    pub(super) fn size(self, trials: u64) -> u64 {
        trials.saturating_sub(u64::from(self.index) - 1).div_ceil(self.count.into())
    }

    pub(super) fn holds(self, number: u64) -> bool {
        number % u64::from(self.count) == u64::from(self.index) - 1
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
