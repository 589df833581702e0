//! Results as a table, as CSV and as JSON.

use std::fmt::{self, Write};

use serde_json::json;

use super::experiment::{Cell, Shard};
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
        let rows = &self.0.rows;
        let cells: Vec<[String; 3]> = rows.iter().map(|row| row.rates().map(in_percent)).collect();
        let width = cells.iter().flatten().map(|cell| cell.len() + 2).fold(24, usize::max);
        let names =
            rows.iter().map(|row| row.cell.decoder.chars().count() + 1).fold(11, usize::max);

        write!(out, "{:names$}shape       rank    trials  ", "decoder")?;
        for outcome in OUTCOMES {
            write!(out, "{outcome:width$}")?;
        }
        write!(out, "  mean ms")?;
        for (row, rates) in rows.iter().zip(&cells) {
            let Cell { decoder, shape, rank } = &row.cell;
            write!(out, "\n{decoder:names$}{shape:11}{rank:5} {:9}  ", row.trials)?;
            for rate in rates {
                write!(out, "{rate:width$}")?;
            }
            write!(out, "{:9.3}", 1e3 * row.mean_seconds())?;
        }
        Ok(())
    }
}

/// A rate with its interval.
fn in_percent(rate: [f64; 3]) -> String {
    let [rate, low, high] = rate.map(percent);
    let dash = if low.contains('e') || high.contains('e') { " to " } else { "-" };
    format!("{rate:>6} ({low}{dash}{high})")
}

/// Two decimals, unless they would hide how far a rate is from 0 or from 1.
fn percent(rate: f64) -> String {
    let percent = 100.0 * rate;
    let rest = 100.0 - percent;
    if percent > 0.0 && percent < 0.1 {
        format!("{percent:.1e}")
    } else if rest > 0.0 && rest < 0.01 {
        format!("{percent:.*}", (-rest.log10()).ceil() as usize)
    } else {
        format!("{percent:.2}")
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
        let parts = header("interleave").map_or(String::new(), |s| format!("{s} words of "));
        let erasures =
            header("erasures").map_or(String::new(), |counts| format!(" with erasures {counts}"));
        format!(
            "{parts}{}{length}{erasures} over {}",
            header("code").map_or("a code", String::as_str),
            header("field").map_or("a field", String::as_str)
        )
    }
}

#[cfg(test)]
mod tests {
    use super::{in_percent, wilson};

    #[test]
    fn a_rare_failure_keeps_its_digits() {
        assert_eq!(in_percent(wilson(1, 100_000)), "1.0e-3 (1.8e-4 to 5.7e-3)");
        assert_eq!(in_percent(wilson(99_998, 100_000)), "99.998 (99.993-99.9995)");
        assert_eq!(in_percent(wilson(81, 263)), " 30.80 (25.53-36.62)");
    }
}
