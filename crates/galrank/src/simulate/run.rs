//! Running the trials of an experiment on all threads.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use field_core::internal::parallel;
use field_core::rand::RngCore;
use rank_codes::{RankChannel, Shape};

use super::experiment::{Cell, Experiment, Outcome};
use super::hooks::Entrant;
use super::journal::Journal;
use super::ledger::{Finished, Ledger};
use super::origin::Origin;
use super::{Event, Results, Shard, Simulation};
use crate::error::At;
use crate::{Decoder, Erasures, Result, Word};

/// One row of the results, ready to be run.
pub(super) struct Row {
    cell: Cell,
    decoder: Entrant,
}

impl Row {
    /// log₂ of the rate of misses by the decoder's formula, where that applies and is not zero.
    pub(super) fn formula(&self, simulation: &Simulation) -> Option<f64> {
        let Entrant::Decoder(decoder) = &self.decoder else { return None };
        let is_uniform =
            self.cell.shape == Shape::Dense.to_string() && simulation.erasures == (0, 0);
        if !is_uniform {
            return None;
        }
        Some(decoder.failure_rate(self.cell.rank)?.log2()).filter(|log2| log2.is_finite())
    }
}

/// What the threads share.
struct Books {
    ledger: Ledger,
    journal: Option<Journal>,
}

pub(super) fn run(simulation: &Simulation, watch: &(dyn Fn(Event) + Sync)) -> Result<Results> {
    let experiment = simulation.experiment()?;
    let shard = simulation.shard;
    let rows = prepare_rows(simulation, &experiment)?;
    let mut ledger =
        Ledger::new(rows.len(), shard.size(experiment.trials), experiment.until_failures);
    let journal = match &simulation.journal {
        Some(path) => Some(Journal::open(path, &experiment, shard, &mut ledger)?),
        None => None,
    };
    if let Some(cause) = journal.as_ref().and_then(|journal| journal.unlocked.clone()) {
        watch(Event::Unlocked { cause });
    }
    watch(Event::Started { done: ledger.done(), left: ledger.left() });

    let books = Mutex::new(Books { ledger, journal });
    let open = || books.lock().expect("no thread panics while it holds the books");
    let outcome = on_separate_threads(|| {
        let Some(trial) = open().ledger.hand_out() else { return Ok(false) };
        let finished =
            run_trial(simulation, &experiment, &rows[trial.row], shard.number_at(trial.place))?;
        {
            let Books { ledger, journal } = &mut *open();
            ledger.enter(trial, finished);
            if let Some(journal) = journal {
                journal.note(ledger, trial.row)?;
            }
        }
        watch(Event::Trial);
        Ok(true)
    });

    let Books { ledger, journal } = &mut *open();
    let written = journal.as_mut().map_or(Ok(()), |journal| journal.finish(ledger));
    outcome.and(written)?;
    let formulas: Vec<_> = rows.iter().map(|row| row.formula(simulation)).collect();
    Ok(results_of(&experiment, shard, Origin::for_code(&simulation.code)?, ledger, &formulas))
}

pub(super) fn results_of(
    experiment: &Experiment,
    shard: Shard,
    origin: Origin,
    ledger: &Ledger,
    formulas: &[Option<f64>],
) -> Results {
    let mut results = Results::new(experiment, shard, origin);
    for (row, &formula) in formulas.iter().enumerate() {
        results.set(row, ledger.tally(row), formula);
    }
    results
}

pub(super) fn prepare_rows(simulation: &Simulation, experiment: &Experiment) -> Result<Vec<Row>> {
    let mut decoders = simulation.named_decoders();
    for name in simulation.names_in_catalogue() {
        let decoder =
            simulation.catalogue.decoder(&simulation.code, &name, simulation.certainty)?;
        decoders.push((name, Entrant::Decoder(decoder)));
    }
    let mut rows = Vec::new();
    for cell in experiment.cells() {
        let (_, decoder) =
            decoders.iter().find(|(name, _)| *name == cell.decoder).expect("it is listed");
        rows.push(Row { cell, decoder: decoder.clone() });
    }
    Ok(rows)
}

pub(super) fn run_trial(
    simulation: &Simulation,
    experiment: &Experiment,
    row: &Row,
    number: u64,
) -> Result<Finished> {
    let code = &simulation.code;
    let rank = row.cell.rank;
    let rng = &mut experiment.generator(&row.cell, number);
    let sent = code.encode(&code.random_message(rng))?;
    let mut received = match &simulation.channel {
        Some(channel) => (channel.0)(&sent, rank, rng.next_u64() >> 1)?,
        None => {
            let channel = RankChannel::new(rank).with_shape(row.cell.shape.parse()?);
            code.transmit(&channel, &sent, rng)?
        }
    };
    let mut erasures = None;
    if simulation.erasures != (0, 0) {
        let drawn = Erasures::random(&code.field(), sent.len(), simulation.erasures, rng)?;
        received = drawn.damage(&received, 9, rng)?;
        erasures = Some(drawn);
    }

    match &row.decoder {
        Entrant::Decoder(decoder) => decode(decoder, &sent, &received, erasures.as_ref()),
        Entrant::Function(guess) => guess(&received)?.judge(&row.cell.decoder, code, &sent),
    }
}

fn decode(
    decoder: &Decoder,
    sent: &Word,
    received: &Word,
    erasures: Option<&Erasures>,
) -> Result<Finished> {
    let start = Instant::now();
    let verdict = match erasures {
        Some(erasures) => decoder.decode_with_erasures(received, erasures),
        None => decoder.decode(received),
    };
    let seconds = start.elapsed().as_secs_f64();
    let outcome = match verdict {
        Ok(decoded) if decoded.codeword == *sent => Outcome::Success,
        Ok(_) => Outcome::Miscorrection,
        Err(error) if error.is_undecoded() => Outcome::Failure,
        Err(error) => return Err(error),
    };
    Ok(Finished { outcome, seconds })
}

/// Repeats `step` on each thread until it finds no more work, or fails on any. Each thread has a pool of
/// its own, so that the time of a trial is that of one thread and holds no work stolen from another.
pub(super) fn on_separate_threads(step: impl Fn() -> Result<bool> + Sync) -> Result<()> {
    let has_failed = AtomicBool::new(false);
    let work = || -> Result<()> {
        while !has_failed.load(Relaxed) {
            parallel::checkpoint();
            if !step().inspect_err(|_| has_failed.store(true, Relaxed))? {
                break;
            }
        }
        Ok(())
    };
    let flag = parallel::interrupt();
    let alone = || {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
        pool.at("cannot start a thread")?.install(|| parallel::obeying(flag.clone(), work))
    };
    std::thread::scope(|scope| {
        let workers: Vec<_> =
            (0..rayon::current_num_threads()).map(|_| scope.spawn(alone)).collect();
        // All are joined first: the scope would report one that was interrupted as a panic.
        let endings: Vec<_> = workers.into_iter().map(|worker| worker.join()).collect();
        for ending in endings {
            ending.unwrap_or_else(|cause| std::panic::resume_unwind(cause))?;
        }
        Ok(())
    })
}
