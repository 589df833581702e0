//! Figures, each as the text of an SVG file.
//!
//! ```
//! let svg = galrank::figures::radii(&"type(5,5)".parse()?)?;
//! assert!(svg.starts_with("<svg") && svg.contains("half the distance"));
//! # Ok::<(), galrank::Error>(())
//! ```

mod chart;

use field_core::Extension;
use galois_group::Galois;
use rank_codes::{Code, MonomialCode, ReedMuller};
use rm_decode::{NearestDecoder, Pair};

use self::chart::{Chart, Series};
use crate::kinds::each;
use crate::simulate::{Results, wilson};
use crate::{Field, Result};

/// The dimension and distance of Reed–Muller codes against their order.
pub fn parameters(field: &Field) -> Result<String> {
    each!(Field, field, |galois| parameters_chart(galois))?.to_svg()
}

/// The ranks that the decoders of Reed–Muller codes correct, against the order.
pub fn radii(field: &Field) -> Result<String> {
    each!(Field, field, |galois| radii_chart(galois))?.to_svg()
}

/// The dimensions of Reed–Muller and of hyperbolic codes against their distance.
pub fn families(field: &Field) -> Result<String> {
    each!(Field, field, |galois| families_chart(galois))?.to_svg()
}

/// A simulation's rates against the rank, with their 95% intervals.
pub fn simulation(results: &Results) -> Result<String> {
    simulation_chart(results).to_svg()
}

/// Some numbers of each Reed–Muller code over a field, and the field's type in words.
fn by_order<L: Extension, const M: usize>(
    galois: &Galois<L>,
    numbers: impl Fn(&ReedMuller<L>) -> Result<[usize; M]>,
) -> Result<(Vec<[usize; M]>, String)> {
    let rows =
        (0..=ReedMuller::greatest_order(galois)?).map(|r| numbers(&ReedMuller::new(galois, r)?));
    let orders: Vec<String> = galois.theta()?.orders().iter().map(usize::to_string).collect();
    Ok((rows.collect::<Result<_>>()?, format!("type ({})", orders.join(", "))))
}

fn parameters_chart<L: Extension>(galois: &Galois<L>) -> Result<Chart> {
    let (rows, kind) =
        by_order(galois, |code| Ok([code.dimension(), code.distance().lower_bound()]))?;
    let column = |name, i: usize| Series::counts(name, rows.iter().map(|row| row[i]).enumerate());
    let series = vec![column("dimension k(r)", 0), column("distance d(r)", 1)];
    Ok(Chart {
        title: format!("Reed–Muller codes of {kind}"),
        axes: ["order r", "dimension, distance"],
        series,
    })
}

fn radii_chart<L: Extension>(galois: &Galois<L>) -> Result<Chart> {
    let (rows, kind) = by_order(galois, |code| {
        Ok([code.radius(), Pair::best_radius(code)?, NearestDecoder::new(code)?.reach()])
    })?;
    let column = |name, i: usize| Series::counts(name, rows.iter().map(|row| row[i]).enumerate());
    let series = vec![
        column("voting: half the distance", 0),
        column("best error-correcting pair", 1),
        column("nearest: the reach for dense errors", 2),
    ];
    Ok(Chart {
        title: format!("Decoding radii of Reed–Muller codes of {kind}"),
        axes: ["order r", "rank corrected"],
        series,
    })
}

/// Each family as a staircase, since there are no codes on a line between two of its members.
fn families_chart<L: Extension>(galois: &Galois<L>) -> Result<Chart> {
    let (reed_muller, kind) =
        by_order(galois, |code| Ok([code.distance().lower_bound(), code.dimension()]))?;
    let mut hyperbolic = Vec::new();
    let mut distance = 0;
    while distance < galois.degree() {
        let code = MonomialCode::hyperbolic(galois, distance + 1)?;
        distance = code.distance().lower_bound();
        hyperbolic.push([distance, code.dimension()]);
    }
    let stairs = |name, codes: &[[usize; 2]]| {
        let best = |least| codes.iter().filter(|[d, _]| *d >= least).map(|[_, k]| *k).max();
        Series::counts(name, (1..=galois.degree()).filter_map(|least| Some((least, best(least)?))))
    };
    Ok(Chart {
        title: format!("Reed–Muller and hyperbolic codes of {kind}"),
        axes: ["required distance", "greatest dimension"],
        series: vec![stairs("hyperbolic", &hyperbolic), stairs("Reed–Muller", &reed_muller)],
    })
}

fn simulation_chart(results: &Results) -> Chart {
    let mut series = Vec::new();
    for rows in results
        .0
        .rows
        .chunk_by(|a, b| (&a.cell.decoder, &a.cell.shape) == (&b.cell.decoder, &b.cell.shape))
    {
        let name = |outcome| format!("{}, {}: {outcome}", rows[0].cell.decoder, rows[0].cell.shape);
        let successes = rows.iter().map(|row| (row.cell.rank, wilson(row.successes, row.trials)));
        series.push(Series { name: name("success"), points: successes.collect() });
        if rows.iter().any(|row| row.miscorrections > 0) {
            let wrong =
                rows.iter().map(|row| (row.cell.rank, wilson(row.miscorrections, row.trials)));
            series.push(Series { name: name("miscorrection"), points: wrong.collect() });
        }
    }
    Chart { title: results.title(), axes: ["rank of the error", "rate"], series }
}
