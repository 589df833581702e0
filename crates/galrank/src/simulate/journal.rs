//! The record of a simulation's counts, from which it resumes.
//!
//! It is one line of JSON for the experiment, and now and then one with the counts of a row's first
//! trials. A line counts once it has its end, so whatever a kill leaves is a valid journal and at most
//! one torn line. A crash of the machine may also leave a hole of zero bytes, and the lines that it
//! touches are passed over.
//!
//! Version 1 had a line for each trial. Such a journal goes on in version 2, after a line that says so.

use std::fs::{File, TryLockError};
use std::io::{BufRead, BufReader, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::experiment::{Experiment, NEWEST_VERSION, Outcome, Shard};
use super::ledger::{Finished, Ledger, Tally, Trial};
use super::origin::Origin;
use super::results::parse_versioned;
use crate::error::{At, Error, Result};

/// How long written lines may wait for the disk.
const SYNC_INTERVAL: Duration = Duration::from_secs(2);

/// A row is written once its new decodings have taken a hundredth of the time of those before, within
/// these seconds.
const UNWRITTEN: [f64; 2] = [0.1, 30.0];

const UPGRADE: &[u8] = b"{\"version\":2}\n";

pub(super) struct Journal {
    file: File,
    path: PathBuf,
    synced: Instant,
    /// What it has of each row.
    written: Vec<Tally>,
    /// Whether its lines so far are of version 1.
    is_old: bool,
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

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "a line of counts")]
enum Line {
    /// The row, its successes, failures and miscorrections so far, and their seconds.
    Counts(usize, u64, u64, u64, f64),
    /// In version 1: the row, the number of one trial, its outcome and its seconds.
    Trial(usize, u64, Outcome, f64),
}

/// The experiment of a journal that was begun in version 1, if that is what the file is.
pub(super) fn experiment_of_version_1(path: &Path) -> Option<Experiment> {
    let mut first_line = Vec::new();
    let file =
        File::open(path).ok().filter(|file| file.metadata().is_ok_and(|data| data.is_file()))?;
    BufReader::new(file).read_until(b'\n', &mut first_line).ok()?;
    let heading = parse_versioned::<Heading>(&first_line).ok()?;
    (heading.version == 1).then_some(heading.experiment)
}

impl Journal {
    /// Opens or starts the journal of this very run, and enters what it has in the ledger. Any other file
    /// is left as it is.
    pub(super) fn open(
        path: &Path,
        experiment: &Experiment,
        shard: Shard,
        ledger: &mut Ledger,
    ) -> Result<Self> {
        // Windows denies `set_len` on a handle that appends.
        let file = File::options().read(true).write(true).create(true).truncate(false).open(path);
        let file = file.map_err(Error::io(path.display()))?;
        let mut journal = Journal {
            unlocked: lock(&file, path)?,
            file,
            path: path.to_owned(),
            synced: Instant::now(),
            written: Vec::new(),
            is_old: false,
        };
        let heading = Heading {
            version: NEWEST_VERSION,
            experiment: experiment.clone(),
            shard,
            origin: Origin::current()?,
        };

        let length = journal.read(&heading, ledger)?;
        journal.written = (0..ledger.rows()).map(|row| ledger.tally(row)).collect();
        journal.file.set_len(length).map_err(Error::io(path.display()))?;
        journal.file.seek(SeekFrom::Start(length)).map_err(Error::io(path.display()))?;
        if length == 0 {
            journal.append(&to_line(&heading))?;
            journal.file.sync_all().map_err(Error::io(path.display()))?;
        }
        Ok(journal)
    }

    /// Reads all whole lines, and returns their length.
    fn read(&mut self, heading: &Heading, ledger: &mut Ledger) -> Result<u64> {
        let mut reader = BufReader::new(&self.file);
        let mut text = Vec::new();
        let mut length = 0;
        for number in 1.. {
            text.clear();
            reader.read_until(b'\n', &mut text).map_err(Error::io(self.path.display()))?;
            let place = format_args!("{}: line {number}", self.path.display());
            if !text.ends_with(b"\n") && (number > 1 || heading.begins_with(&text)) {
                break;
            } else if number == 1 {
                self.is_old = heading.admit(&text).at(place)? == 1;
            } else if text == UPGRADE {
                self.is_old = false;
            } else if !text.contains(&0) {
                let line = serde_json::from_slice(&text).at(place)?;
                heading.enter(line, ledger).at(place)?;
            }
            length += text.len() as u64;
        }
        Ok(length)
    }

    /// Writes the counts of a row, if it is closed or enough work has gone into it since the last time.
    pub(super) fn note(&mut self, ledger: &Ledger, row: usize) -> Result<()> {
        let written = self.written[row].seconds;
        let enough = (written / 100.0).clamp(UNWRITTEN[0], UNWRITTEN[1]);
        if ledger.is_closed(row) || ledger.tally(row).seconds - written >= enough {
            self.write(row, ledger.tally(row))?;
        }
        Ok(())
    }

    /// Writes all that is new, and waits for the disk.
    pub(super) fn finish(&mut self, ledger: &Ledger) -> Result<()> {
        for row in 0..ledger.rows() {
            self.write(row, ledger.tally(row))?;
        }
        self.sync()
    }

    fn write(&mut self, row: usize, tally: Tally) -> Result<()> {
        if tally.trials() == self.written[row].trials() {
            return Ok(());
        }
        if self.is_old {
            self.append(UPGRADE)?;
            self.is_old = false;
        }
        let Tally { successes, failures, miscorrections, seconds } = tally;
        self.append(&to_line(&Line::Counts(row, successes, failures, miscorrections, seconds)))?;
        self.written[row] = tally;
        if self.synced.elapsed() >= SYNC_INTERVAL {
            self.sync()?;
        }
        Ok(())
    }

    fn append(&mut self, line: &[u8]) -> Result<()> {
        self.file.write_all(line).map_err(Error::io(self.path.display()))
    }

    fn sync(&mut self) -> Result<()> {
        self.synced = Instant::now();
        self.file.sync_data().map_err(Error::io(self.path.display()))
    }
}

impl Heading {
    /// Whether a torn first line is the beginning of this one, in either version.
    fn begins_with(&self, text: &[u8]) -> bool {
        let own = String::from_utf8(to_line(self)).expect("JSON is text");
        let old = own.replacen("\"version\":2", "\"version\":1", 1);
        own.as_bytes().starts_with(text) || old.as_bytes().starts_with(text)
    }

    /// Checks that a first line is that of the same run, and returns its version.
    fn admit(&self, text: &[u8]) -> Result<u32> {
        let found = parse_versioned::<Heading>(text)?;
        if found.experiment != self.experiment
            || found.shard != self.shard
            || !text.ends_with(b"\n")
        {
            return Err(Error::invalid("this is the journal of another experiment or shard"));
        }
        self.origin.admit(&found.origin)?;
        Ok(found.version)
    }

    fn enter(&self, line: Line, ledger: &mut Ledger) -> Result<(), &'static str> {
        match line {
            Line::Counts(row, successes, failures, miscorrections, seconds) => {
                if !ledger.restore(row, Tally { successes, failures, miscorrections, seconds }) {
                    return Err("these counts are no part of the experiment, or go backwards");
                }
            }
            Line::Trial(row, number, outcome, seconds) => {
                let belongs = row < ledger.rows() && number < self.experiment.trials;
                let trial = self.shard.place_of(number).map(|place| Trial { row, place });
                let Some(trial) = trial.filter(|&trial| belongs && !ledger.has(trial)) else {
                    return Err("this trial is repeated, or no part of the experiment");
                };
                ledger.enter(trial, Finished { outcome, seconds });
            }
        }
        Ok(())
    }
}

/// Keeps other simulations out, or says why that cannot be done.
fn lock(file: &File, path: &Path) -> Result<Option<String>> {
    match file.try_lock() {
        Ok(()) => Ok(None),
        Err(TryLockError::WouldBlock) => {
            Err("another simulation is using this journal").at(path.display())
        }
        Err(TryLockError::Error(error)) => Ok(Some(format!(
            "{}: the journal cannot be locked ({error}), so see to it that no other run uses it",
            path.display()
        ))),
    }
}

fn to_line(value: &impl Serialize) -> Vec<u8> {
    let mut line = serde_json::to_vec(value).expect("these values have a JSON form");
    line.push(b'\n');
    line
}
