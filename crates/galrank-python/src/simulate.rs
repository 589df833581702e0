//! Simulations and their results.

mod calls;
mod plan;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use galrank::simulate::{self, Event, internal};
use pyo3::prelude::*;

use self::plan::Plan;
use crate::code::Code;
use crate::worker::{exception, run, warn};

#[pyclass(frozen, module = "galrank._core")]
pub(crate) struct Results(simulate::Results);

#[derive(Default)]
struct Progress {
    done: AtomicU64,
    all: AtomicU64,
    warning: OnceLock<String>,
}

#[pymethods]
impl Results {
    /// `watch` is called with the numbers of finished trials and of all trials. `hooks` has the user's
    /// functions.
    #[staticmethod]
    fn run(
        py: Python<'_>,
        code: &Code,
        plan: Plan,
        hooks: Bound<'_, PyAny>,
        watch: Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let progress = Arc::new(Progress::default());
        let tick =
            || watch.call1((progress.done.load(Relaxed), progress.all.load(Relaxed))).map(drop);
        let shared = Arc::clone(&progress);
        let results = plan.carry_out(code, &hooks, &tick, move |simulation| {
            simulation.run_watched(&|event| match event {
                Event::Started { done, left, .. } => {
                    shared.done.store(done, Relaxed);
                    shared.all.store(done.saturating_add(left), Relaxed);
                }
                Event::Unlocked { cause, .. } => _ = shared.warning.set(cause),
                Event::Trial => _ = shared.done.fetch_add(1, Relaxed),
                _ => {}
            })
        })?;
        if let Some(cause) = progress.warning.get() {
            warn(py, cause, 1)?;
        }
        tick()?;
        Ok(Results(results))
    }

    /// The results in JSON texts, of which several are the shards of one experiment.
    #[staticmethod]
    fn read(py: Python<'_>, texts: Vec<String>) -> PyResult<Self> {
        run(py, move || {
            if let [text] = texts.as_slice() {
                return simulate::Results::from_json(text.as_bytes()).map(Results);
            }
            let mut parts = Vec::new();
            for (i, text) in texts.iter().enumerate() {
                parts.push((format!("part {i}"), simulate::Results::from_json(text.as_bytes())?));
            }
            simulate::Results::merge(parts).map(Results)
        })
    }

    fn write(&self, py: Python<'_>, form: String) -> PyResult<String> {
        let results = self.0.clone();
        run(py, move || match form.as_str() {
            "json" => Ok(results.to_json()),
            "csv" => Ok(results.to_csv()),
            "svg" => galrank::figures::simulation(&results),
            _ => Ok(results.to_string()),
        })
    }
}

/// Keeps the counts of a simulation whose trials an executor runs in batches.
#[pyclass(module = "galrank._core")]
pub(crate) struct Dispatcher(internal::Dispatcher);

#[pymethods]
impl Dispatcher {
    #[new]
    fn new(code: &Code, plan: Plan, hooks: Bound<'_, PyAny>) -> PyResult<Self> {
        plan.carry_out(code, &hooks, &|| Ok(()), internal::Dispatcher::new).map(Dispatcher)
    }

    fn hand_out(&mut self, at_once: u64) -> Option<String> {
        self.0.hand_out(at_once)
    }

    /// The report of a batch. `watch` is called now and then, and may end the work by raising.
    #[staticmethod]
    fn run_batch(
        code: &Code,
        plan: Plan,
        hooks: Bound<'_, PyAny>,
        batch: String,
        watch: Bound<'_, PyAny>,
    ) -> PyResult<String> {
        let tick = || watch.call0().map(drop);
        plan.carry_out(code, &hooks, &tick, move |simulation| {
            internal::run_batch(simulation, &batch)
        })
    }

    fn enter(&mut self, py: Python<'_>, report: &str) -> PyResult<()> {
        self.0.enter(report).map_err(|error| exception(py, &error))
    }

    fn progress(&self) -> (u64, u64) {
        self.0.progress()
    }

    fn results(&self) -> Option<Results> {
        self.0.results().map(Results)
    }
}
