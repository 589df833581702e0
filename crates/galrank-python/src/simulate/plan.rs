//! The arguments of `simulate`, and the simulation that they describe.

use std::path::PathBuf;

use galrank::internal::At;
use galrank::simulate::Simulation;
use galrank::simulate::internal::Entrant;
use galrank::{Decoder, Method, Result};
use pyo3::prelude::*;

use super::calls::{Caller, serve};
use crate::code::{Code, certainty};
use crate::worker::run_watched;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(super) struct Plan {
    ranks: Vec<usize>,
    shapes: Vec<String>,
    has_channel: bool,
    decoders: Vec<String>,
    /// Decoders under the user's names, each with our method, or with none if it is a function.
    named: Vec<(String, Option<String>)>,
    erasures: (usize, usize),
    proved: bool,
    trials: Option<u64>,
    until_failures: Option<u64>,
    seed: u64,
    shard: String,
    journal: Option<PathBuf>,
}

impl Plan {
    /// Does `work` on the simulation, calling `tick` now and then.
    pub(super) fn carry_out<T: Send + 'static>(
        self,
        code: &Code,
        hooks: &Bound<'_, PyAny>,
        tick: &dyn Fn() -> PyResult<()>,
        work: impl FnOnce(&Simulation) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let calls_back = self.has_channel || self.named.iter().any(|(_, method)| method.is_none());
        let code = code.0.clone();
        let (caller, calls) = Caller::new();
        let work = move || work(&self.simulation(&code, caller)?);
        if calls_back {
            serve(hooks, calls, tick, work)
        } else {
            run_watched(hooks.py(), tick, work)
        }
    }

    fn simulation(self, code: &galrank::Code, caller: Caller) -> Result<Simulation> {
        let mut simulation = Simulation::new(code);
        if let Some(failures) = self.until_failures {
            simulation = simulation.until_failures(failures);
        }
        simulation.trials = self.trials.unwrap_or(simulation.trials);
        simulation.ranks = self.ranks;
        simulation.erasures = self.erasures;
        simulation.seed = self.seed;
        simulation.shard = self.shard.parse()?;
        simulation.journal = self.journal;
        simulation.certainty = certainty(self.proved);
        simulation.channel = self.has_channel.then(|| caller.channel());

        for shape in &self.shapes {
            simulation.shapes.push(shape.parse().at("shapes")?);
        }
        for method in &self.decoders {
            simulation.decoders.push(method.parse().at("decoders")?);
        }
        for (name, method) in self.named {
            let entrant = match method {
                Some(method) => {
                    let method: Method = method.parse().at("decoders")?;
                    let decoder = Decoder::with(code, method, simulation.certainty);
                    Entrant::Decoder(decoder.at(format_args!("decoders: {name}"))?)
                }
                None => caller.decoder(&name),
            };
            simulation.entrants.push((name, entrant));
        }
        Ok(simulation)
    }
}
