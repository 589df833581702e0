//! Simulations and their results.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use galrank::simulate::{self, Event, Simulation};
use pyo3::prelude::*;

use crate::code::{Code, certainty};
use crate::worker::{run, run_watched, warn};

#[pyclass(frozen, module = "galrank._core")]
pub(crate) struct Results(simulate::Results);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Plan {
    ranks: Vec<usize>,
    shapes: Vec<String>,
    decoders: Vec<String>,
    erasures: (usize, usize),
    proved: bool,
    trials: u64,
    seed: u64,
    shard: String,
    journal: Option<PathBuf>,
}

#[derive(Default)]
struct Progress {
    done: AtomicU64,
    all: AtomicU64,
    warning: OnceLock<String>,
}

#[pymethods]
impl Results {
    /// `watch` is called with the numbers of finished trials and of all trials.
    #[staticmethod]
    fn run(py: Python<'_>, code: &Code, plan: Plan, watch: Bound<'_, PyAny>) -> PyResult<Self> {
        let mut simulation = Simulation::new(&code.0);
        let progress = Arc::new(Progress::default());
        let tick =
            || watch.call1((progress.done.load(Relaxed), progress.all.load(Relaxed))).map(drop);
        let shared = Arc::clone(&progress);
        let results = run_watched(py, &tick, move || {
            simulation.shapes =
                plan.shapes.iter().map(|name| name.parse()).collect::<Result<_, _>>()?;
            simulation.decoders =
                plan.decoders.iter().map(|name| name.parse()).collect::<Result<_, _>>()?;
            simulation.ranks = plan.ranks;
            simulation.erasures = plan.erasures;
            simulation.trials = plan.trials;
            simulation.seed = plan.seed;
            simulation.shard = plan.shard.parse()?;
            simulation.journal = plan.journal;
            simulation.certainty = certainty(plan.proved);
            simulation.run_watched(&|event| match event {
                Event::Started { done, left, .. } => {
                    shared.done.store(done, Relaxed);
                    shared.all.store(done + left, Relaxed);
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
