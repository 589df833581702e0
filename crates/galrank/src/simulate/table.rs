//! Results as a table, as CSV and as JSON.

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use serde_json::json;

use super::experiment::Shard;
use super::results::{Results, Row, wilson};
use crate::failure::Result;
use crate::streams::Destination;

const OUTCOMES: [&str; 3] = ["success", "failure", "miscorrection"];

#[derive(Clone, Copy, ValueEnum)]
enum Layout {
    Table,
    Csv,
    Json,
}

#[derive(Args)]
pub(super) struct Report {
    /// The form of the results; `merge` and `plot` read json
    #[arg(long, default_value = "table", ignore_case = true)]
    format: Layout,
    #[command(flatten)]
    pub(super) destination: Destination,
}

impl Report {
    pub(super) fn write(&self, results: &Results) -> Result<()> {
        self.destination.write(|out| match self.format {
            Layout::Table => table(out, results),
            Layout::Csv => csv(out, results),
            Layout::Json => json(out, results),
        })
    }
}

impl Row {
    fn rates(&self) -> [[f64; 3]; 3] {
        [self.successes, self.failures, self.miscorrections].map(|count| wilson(count, self.trials))
    }

    fn mean_seconds(&self) -> f64 {
        self.seconds / self.trials.max(1) as f64
    }
}

fn table(out: &mut dyn Write, results: &Results) -> io::Result<()> {
    let part = if results.shard == Shard::WHOLE {
        String::new()
    } else {
        format!(", shard {}", results.shard)
    };
    writeln!(
        out,
        "{}, seed {}{part}; rates in % with 95% intervals",
        results.title(),
        results.experiment.seed
    )?;
    let [success, failure, miscorrection] = OUTCOMES;
    writeln!(
        out,
        "decoder    shape       rank    trials  {success:24}{failure:24}{miscorrection:24}  mean ms"
    )?;
    for row in &results.rows {
        write!(
            out,
            "{:11}{:11}{:5}{:10}  ",
            row.cell.decoder, row.cell.shape, row.cell.rank, row.trials
        )?;
        for [rate, low, high] in row.rates().map(|rate| rate.map(|x| 100.0 * x)) {
            write!(out, "{:24}", format!("{rate:6.2} ({low:.2}-{high:.2})"))?;
        }
        writeln!(out, "{:9.3}", 1e3 * row.mean_seconds())?;
    }
    Ok(())
}

fn csv(out: &mut dyn Write, results: &Results) -> io::Result<()> {
    let rates =
        OUTCOMES.map(|outcome| format!("{outcome}_rate,{outcome}_low,{outcome}_high")).join(",");
    writeln!(
        out,
        "decoder,shape,rank,trials,successes,failures,miscorrections,{rates},mean_seconds"
    )?;
    for row @ Row { cell, trials, successes, failures, miscorrections, .. } in &results.rows {
        write!(
            out,
            "{},{},{},{trials},{successes},{failures},{miscorrections}",
            cell.decoder,
            quoted(&cell.shape),
            cell.rank
        )?;
        row.rates().as_flattened().iter().try_for_each(|x| write!(out, ",{x}"))?;
        writeln!(out, ",{}", row.mean_seconds())?;
    }
    Ok(())
}

/// A name from a file of results, which may be anything, as one cell that is no formula.
fn quoted(name: &str) -> String {
    if name.chars().all(|c| c.is_ascii_alphanumeric()) {
        return name.to_owned();
    }
    let guard = if name.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    format!("\"{guard}{}\"", name.replace('"', "\"\""))
}

fn json(out: &mut dyn Write, results: &Results) -> io::Result<()> {
    let mut value = serde_json::to_value(results)?;
    for (i, row) in results.rows.iter().enumerate() {
        for (outcome, [rate, low, high]) in OUTCOMES.iter().zip(row.rates()) {
            value["results"][i][outcome] = json!({ "rate": rate, "low": low, "high": high });
        }
        value["results"][i]["mean_seconds"] = json!(row.mean_seconds());
    }
    writeln!(out, "{value:#}")
}

impl Results {
    /// The code and its field.
    pub(crate) fn title(&self) -> String {
        let header = |key: &str| self.experiment.setting.get(key);
        let length = header("length").map_or(String::new(), |n| format!(" of length {n}"));
        format!(
            "{}{length} over {}",
            header("code").map_or("a code", String::as_str),
            header("field").map_or("a field", String::as_str)
        )
    }
}
