//! Calls from the threads of a simulation to the user's channel and decoders.
//!
//! Those run on the thread that called `simulate`, one at a time. So they need not be safe for threads,
//! which Sage is not, and Ctrl-C and a debugger reach them. They may use galrank themselves: the
//! simulation that waits for them has threads of its own, and leaves the package's pool free.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use galrank::field_core::internal::parallel;
use galrank::internal::At;
use galrank::simulate::Channel;
use galrank::simulate::internal::{Entrant, Guess};
use galrank::{Error, Result};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::ThreadPoolBuilder;

use crate::values::Word;
use crate::worker::exception;

const PATIENCE: Duration = Duration::from_millis(50);

pub(super) enum Call {
    Transmit { sent: galrank::Word, rank: usize, seed: u64, reply: Sender<galrank::Word> },
    Decode { name: String, received: galrank::Word, reply: Sender<Guess> },
}

impl Call {
    fn answer(self, hooks: &Bound<'_, PyAny>) -> PyResult<()> {
        let unwrapped = |word: Py<Word>| word.get().0.clone();
        match self {
            Call::Transmit { sent, rank, seed, reply } => {
                let received = hooks.call_method1("transmit", (Word(sent), rank, seed))?;
                _ = reply.send(unwrapped(received.extract()?));
            }
            Call::Decode { name, received, reply } => {
                let answer = hooks.call_method1("decode", (name, Word(received)))?;
                let (codeword, seconds): (Option<Py<Word>>, f64) = answer.extract()?;
                _ = reply.send(Guess { codeword: codeword.map(unwrapped), seconds });
            }
        }
        Ok(())
    }
}

/// The simulation's end of the line.
#[derive(Clone)]
pub(super) struct Caller(Sender<Call>);

impl Caller {
    pub(super) fn new() -> (Self, Receiver<Call>) {
        let (sender, calls) = mpsc::channel();
        (Caller(sender), calls)
    }

    pub(super) fn channel(&self) -> Channel {
        let caller = self.clone();
        Channel::new(move |sent, rank, seed| {
            caller.ask(|reply| Call::Transmit { sent: sent.clone(), rank, seed, reply })
        })
    }

    pub(super) fn decoder(&self, name: &str) -> Entrant {
        let caller = self.clone();
        let name = name.to_owned();
        Entrant::Function(Arc::new(move |received| {
            caller.ask(|reply| Call::Decode {
                name: name.clone(),
                received: received.clone(),
                reply,
            })
        }))
    }

    fn ask<T>(&self, call: impl FnOnce(Sender<T>) -> Call) -> Result<T> {
        let (reply, answer) = mpsc::channel();
        _ = self.0.send(call(reply));
        answer.recv().map_err(|_| Error::invalid("the simulation is abandoned"))
    }
}

/// Starts `work`, which owns every [`Caller`], and answers its calls until it ends or one of them raises.
pub(super) fn serve<T: Send + 'static>(
    hooks: &Bound<'_, PyAny>,
    calls: Receiver<Call>,
    tick: &dyn Fn() -> PyResult<()>,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let py = hooks.py();
    let is_abandoned = Arc::new(AtomicBool::new(false));
    let obeyed = Some(Arc::clone(&is_abandoned));
    let thread = std::thread::Builder::new().spawn(move || {
        let pool = ThreadPoolBuilder::new().stack_size(16 << 20).build();
        pool.at("cannot start a thread")?.install(|| parallel::obeying(obeyed, work))
    })?;

    answer_all(hooks, calls, tick).inspect_err(|_| is_abandoned.store(true, Relaxed))?;
    match py.detach(|| thread.join()) {
        Ok(result) => result.map_err(|error| exception(py, &error)),
        Err(_) => Err(PyRuntimeError::new_err("a fault in galrank, during a simulation")),
    }
}

fn answer_all(
    hooks: &Bound<'_, PyAny>,
    mut calls: Receiver<Call>,
    tick: &dyn Fn() -> PyResult<()>,
) -> PyResult<()> {
    let py = hooks.py();
    loop {
        let waiting = &mut calls;
        match py.detach(move || waiting.recv_timeout(PATIENCE)) {
            Ok(call) => call.answer(hooks)?,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
        py.check_signals()?;
        tick()?;
    }
}
