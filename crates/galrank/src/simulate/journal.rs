//! The record of finished trials, from which a simulation resumes.
//!
//! It is one line of JSON for the experiment, and one for each trial. A trial counts once its line
//! has its end, so whatever a kill leaves is a valid journal and at most one torn line. A crash
//! of the machine may also leave a hole of zero bytes, and the trials that it touches are run again.

use std::collections::BTreeMap;
use std::fs::{File, TryLockError};
use std::io::{BufRead, BufReader, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::experiment::{Experiment, Outcome, Shard, Trial, VERSION};
use super::origin::Origin;
use super::results::parse_versioned;
use crate::error::{At, Error, Result};

/// How much finished work a crash of the machine may lose.
const SYNC_INTERVAL: Duration = Duration::from_secs(2);

pub(super) struct Journal {
    file: File,
    path: PathBuf,
    synced: Instant,
    /// Why another simulation cannot be kept out, if it cannot.
    pub(super) unlocked: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct Heading {
    version: u32,
    experiment: Experiment,
    shard: Shard,
    #[serde(flatten)]
    origin: Origin,
}

pub(super) type Done = BTreeMap<Trial, (Outcome, f64)>;

impl Journal {
    /// Opens or starts the journal of this very run. Any other file is left as it is.
    pub(super) fn open(path: &Path, experiment: &Experiment, shard: Shard) -> Result<(Self, Done)> {
        let io = || Error::io(path.display());
        // Windows denies `set_len` on a handle that appends.
        let file = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(path)
            .map_err(io())?;
        let unlocked = match file.try_lock() {
            Ok(()) => None,
            Err(TryLockError::WouldBlock) => {
                return Err("another simulation is using this journal").at(path.display());
            }
            Err(TryLockError::Error(error)) => Some(format!(
                "{}: the journal cannot be locked ({error}), so see to it that no other run uses it",
                path.display()
            )),
        };
        let heading = Heading {
            version: VERSION,
            experiment: experiment.clone(),
            shard,
            origin: Origin::current()?,
        };
        let first_line = line(&heading);
        let cells = experiment.cells().len();
        let mut reader = BufReader::new(&file);
        let mut text = Vec::new();
        let mut length = 0;
        let mut done = Done::new();
        for number in 1.. {
            text.clear();
            reader.read_until(b'\n', &mut text).map_err(io())?;
            let place = format_args!("{}: line {number}", path.display());
            if !text.ends_with(b"\n") && (number > 1 || first_line.starts_with(&text)) {
                break;
            } else if number == 1 {
                let found = parse_versioned::<Heading>(&text).at(place)?;
                if (&found.experiment, found.shard) != (experiment, shard) || !text.ends_with(b"\n")
                {
                    return Err("this is the journal of another experiment or shard").at(place);
                }
                heading.origin.admit(&found.origin).at(place)?;
            } else if !text.contains(&0) {
                let (cell, number, outcome, seconds) = serde_json::from_slice(&text).at(place)?;
                let belongs = cell < cells && number < experiment.trials && shard.holds(number);
                if !belongs || done.insert(Trial { cell, number }, (outcome, seconds)).is_some() {
                    return Err("this trial is repeated, or no part of the experiment").at(place);
                }
            }
            length += text.len() as u64;
        }
        file.set_len(length).map_err(io())?;
        (&file).seek(SeekFrom::Start(length)).map_err(io())?;
        if length == 0 {
            (&file).write_all(&first_line).and_then(|()| file.sync_all()).map_err(io())?;
        }
        Ok((Journal { file, path: path.to_owned(), synced: Instant::now(), unlocked }, done))
    }

    pub(super) fn record(&mut self, trial: Trial, outcome: Outcome, seconds: f64) -> Result<()> {
        let line = line(&(trial.cell, trial.number, outcome, seconds));
        self.file.write_all(&line).map_err(Error::io(self.path.display()))?;
        if self.synced.elapsed() < SYNC_INTERVAL { Ok(()) } else { self.sync() }
    }

    pub(super) fn sync(&mut self) -> Result<()> {
        self.synced = Instant::now();
        self.file.sync_data().map_err(Error::io(self.path.display()))
    }
}

fn line(value: &impl Serialize) -> Vec<u8> {
    let mut line = serde_json::to_vec(value).expect("these values have a JSON form");
    line.push(b'\n');
    line
}
