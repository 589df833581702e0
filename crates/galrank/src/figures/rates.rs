//! The figure of a simulation.

use super::chart::{Chart, Point, Scale, Series};
use crate::simulate::{Results, Row, wilson};

/// The rates of success, and below them those of misses on a logarithmic axis.
pub(super) fn charts(results: &Results) -> Vec<Chart> {
    let mut rates = Vec::new();
    let mut misses = Vec::new();
    for rows in results.0.rows.chunk_by(|a, b| a.cell.is_in_series_with(&b.cell)) {
        let name = |what| format!("{}, {}: {what}", rows[0].cell.decoder, rows[0].cell.shape);
        rates.push(Series::new(name("success"), rows.iter().map(|row| rate(row, row.successes))));
        if rows.iter().any(|row| row.miscorrections > 0) {
            let points = rows.iter().map(|row| rate(row, row.miscorrections));
            rates.push(Series::new(name("miscorrection"), points));
        }

        let seen = rows.iter().filter(|row| row.misses() > 0);
        misses.push(Series::new(name("measured"), seen.map(|row| log2(rate(row, row.misses())))));
        let predicted = |row: &Row| Some(Point::exact(row.cell.rank, row.log2_by_formula?));
        misses.push(Series::new(name("formula"), rows.iter().filter_map(predicted)).into_curve());
    }
    misses.retain(|series| !series.points.is_empty());

    let axis = "rank of the error";
    let mut charts = vec![Chart {
        title: results.title(),
        axes: [axis, "rate"],
        scale: Scale::Linear,
        series: rates,
    }];
    if !misses.is_empty() {
        charts.push(Chart {
            title: "Failures and miscorrections".to_owned(),
            axes: [axis, "rate, on a logarithmic axis"],
            scale: Scale::PowersOfTwo,
            series: misses,
        });
    }
    charts
}

fn rate(row: &Row, count: u64) -> Point {
    let [y, low, high] = wilson(count, row.trials);
    Point { x: row.cell.rank, y, low, high }
}

fn log2(Point { x, y, low, high }: Point) -> Point {
    Point { x, y: y.log2(), low: low.log2(), high: high.log2() }
}
