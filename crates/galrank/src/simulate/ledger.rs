//! Which trials are still to be run, and the counts of those that are done.
//!
//! Threads finish their trials in any order, but a row counts them in the order of their numbers. So a
//! row that stops at some miss stops at the same trial on any number of threads.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::experiment::Outcome;

/// The counts of a row's first trials.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub(super) successes: u64,
    pub(super) failures: u64,
    pub(super) miscorrections: u64,
    /// The time that their decodings took.
    pub(super) seconds: f64,
}

impl Tally {
    pub(super) fn trials(&self) -> u64 {
        self.successes + self.misses()
    }

    pub(super) fn misses(&self) -> u64 {
        self.failures + self.miscorrections
    }

    fn count(&mut self, Finished { outcome, seconds }: Finished) {
        match outcome {
            Outcome::Success => self.successes += 1,
            Outcome::Failure => self.failures += 1,
            Outcome::Miscorrection => self.miscorrections += 1,
        }
        self.seconds += seconds;
    }
}

/// One trial, by its row and its place among the trials that this shard has in the row.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Trial {
    pub(super) row: usize,
    pub(super) place: u64,
}

/// How a trial ended, and how long its decoding took.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Finished {
    pub(super) outcome: Outcome,
    pub(super) seconds: f64,
}

#[derive(Clone, Default)]
struct Account {
    tally: Tally,
    /// Trials that are done, while one before them is not.
    waiting: BTreeMap<u64, Finished>,
    /// The trials before this place have been handed out.
    next: u64,
}

pub(super) struct Ledger {
    accounts: Vec<Account>,
    /// A row ends after so many trials, or after so many misses.
    trials: u64,
    misses: u64,
    /// The row whose turn it is.
    turn: usize,
}

impl Ledger {
    pub(super) fn new(rows: usize, trials: u64, misses: Option<u64>) -> Self {
        let accounts = vec![Account::default(); rows];
        Ledger { accounts, trials, misses: misses.unwrap_or(u64::MAX), turn: 0 }
    }

    pub(super) fn rows(&self) -> usize {
        self.accounts.len()
    }

    pub(super) fn tally(&self, row: usize) -> Tally {
        self.accounts[row].tally
    }

    /// How many trials are counted.
    pub(super) fn done(&self) -> u64 {
        self.accounts.iter().map(|account| account.tally.trials()).sum()
    }

    /// The most trials that are still to be counted.
    pub(super) fn left(&self) -> u64 {
        let open = (0..self.rows()).filter(|&row| !self.is_closed(row));
        open.map(|row| self.trials - self.tally(row).trials()).fold(0, u64::saturating_add)
    }

    pub(super) fn is_closed(&self, row: usize) -> bool {
        self.tally(row).trials() >= self.trials || self.tally(row).misses() >= self.misses
    }

    pub(super) fn has(&self, Trial { row, place }: Trial) -> bool {
        place < self.tally(row).trials() || self.accounts[row].waiting.contains_key(&place)
    }

    /// The next trial to run. The rows take turns.
    pub(super) fn hand_out(&mut self) -> Option<Trial> {
        for _ in 0..self.rows() {
            let row = self.turn;
            self.turn = (row + 1) % self.rows();
            let mut trial =
                Trial { row, place: self.accounts[row].next.max(self.tally(row).trials()) };
            while self.has(trial) {
                trial.place += 1;
            }
            if trial.place < self.trials && !self.is_closed(row) {
                self.accounts[row].next = trial.place + 1;
                return Some(trial);
            }
        }
        None
    }

    /// Takes in a trial, and counts all that follow on from those before.
    pub(super) fn enter(&mut self, Trial { row, place }: Trial, finished: Finished) {
        self.accounts[row].waiting.insert(place, finished);
        self.catch_up(row);
    }

    /// Takes the counts of a row from a journal, if they are possible and go further than its own.
    pub(super) fn restore(&mut self, row: usize, tally: Tally) -> bool {
        let counts = [tally.successes, tally.failures, tally.miscorrections];
        let trials = counts.into_iter().try_fold(0, u64::checked_add);
        if row >= self.rows() || trials.is_none_or(|trials| trials > self.trials) {
            return false;
        }
        if tally.misses() > self.misses || tally.trials() < self.tally(row).trials() {
            return false;
        }
        let account = &mut self.accounts[row];
        account.tally = tally;
        account.waiting = account.waiting.split_off(&tally.trials());
        self.catch_up(row);
        true
    }

    fn catch_up(&mut self, row: usize) {
        while !self.is_closed(row) {
            let account = &mut self.accounts[row];
            let Some(finished) = account.waiting.remove(&account.tally.trials()) else { break };
            account.tally.count(finished);
        }
    }
}
