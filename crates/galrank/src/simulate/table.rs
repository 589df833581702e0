//! Results as a table, as CSV and as JSON.

use std::fmt::{self, Write};

use serde_json::json;

use super::experiment::Shard;
use super::results::{Results, Row, wilson};

const OUTCOMES: [&str; 3] = ["success", "failure", "miscorrection"];

impl Row {
    fn rates(&self) -> [[f64; 3]; 3] {
        [self.successes, self.failures, self.miscorrections].map(|count| wilson(count, self.trials))
    }

    fn mean_seconds(&self) -> f64 {
        self.seconds / self.trials.max(1) as f64
    }
}

impl fmt::Display for Results {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let title = self.title();
        let shard = self.0.shard;
        let seed = self.0.experiment.seed;
        let part = if shard == Shard::WHOLE { String::new() } else { format!(", shard {shard}") };
        writeln!(out, "{title}, seed {seed}{part}; rates in % with 95% intervals")?;
        let [success, failure, miscorrection] = OUTCOMES;
        write!(
            out,
            "decoder    shape       rank    trials  {success:24}{failure:24}{miscorrection:24}  mean ms"
        )?;
        for row @ Row { cell, trials, .. } in &self.0.rows {
            write!(out, "\n{:11}{:11}{:5}{trials:10}  ", cell.decoder, cell.shape, cell.rank)?;
            for [rate, low, high] in row.rates().map(|rate| rate.map(|x| 100.0 * x)) {
                write!(out, "{:24}", format!("{rate:6.2} ({low:.2}-{high:.2})"))?;
            }
            write!(out, "{:9.3}", 1e3 * row.mean_seconds())?;
        }
        Ok(())
    }
}

/// A name from a file of results, which may be anything, as one cell that is no formula.
fn quoted(name: &str) -> String {
    if name.chars().all(|c| c.is_ascii_alphanumeric()) {
        return name.to_owned();
    }
    let guard = if name.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    format!("\"{guard}{}\"", name.replace('"', "\"\""))
}

impl Results {
    /// A line of titles, and one for each decoder, shape and rank.
    pub fn to_csv(&self) -> String {
        let rates = OUTCOMES
            .map(|outcome| format!("{outcome}_rate,{outcome}_low,{outcome}_high"))
            .join(",");
        let mut csv = format!(
            "decoder,shape,rank,trials,successes,failures,miscorrections,{rates},mean_seconds"
        );
        for row @ Row { cell, trials, successes, failures, miscorrections, .. } in &self.0.rows {
            let decoder = quoted(&cell.decoder);
            let shape = quoted(&cell.shape);
            let rank = cell.rank;
            _ = write!(
                csv,
                "\n{decoder},{shape},{rank},{trials},{successes},{failures},{miscorrections}"
            );
            row.rates()
                .as_flattened()
                .iter()
                .chain([&row.mean_seconds()])
                .for_each(|x| _ = write!(csv, ",{x}"));
        }
        csv
    }

    /// The stored form, with the rates and their intervals added.
    pub fn to_json(&self) -> String {
        let mut value = json!(self.0);
        for (i, row) in self.0.rows.iter().enumerate() {
            for (outcome, [rate, low, high]) in OUTCOMES.iter().zip(row.rates()) {
                value["results"][i][outcome] = json!({ "rate": rate, "low": low, "high": high });
            }
            value["results"][i]["mean_seconds"] = json!(row.mean_seconds());
        }
        format!("{value:#}")
    }
    /// The code and its field.
    pub(crate) fn title(&self) -> String {
        let header = |key: &str| self.0.experiment.setting.get(key);
        let length = header("length").map_or(String::new(), |n| format!(" of length {n}"));
        let erasures =
            header("erasures").map_or(String::new(), |counts| format!(" with erasures {counts}"));
        format!(
            "{}{length}{erasures} over {}",
            header("code").map_or("a code", String::as_str),
            header("field").map_or("a field", String::as_str)
        )
    }
}
