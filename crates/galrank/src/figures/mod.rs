//! Figures, each as the text of an SVG file.
//!
//! ```
//! let svg = galrank::figures::radii(&"type(5,5)".parse()?)?;
//! assert!(svg.starts_with("<svg") && svg.contains("half the distance"));
//! # Ok::<(), galrank::Error>(())
//! ```

mod chart;
mod rates;

use field_core::Extension;
use galois_group::Galois;
use rank_codes::{Code, MonomialCode, ReedMuller};
use rm_decode::{NearestDecoder, Pair};

use self::chart::{Chart, Scale, Series};
use crate::kinds::each;
use crate::simulate::Results;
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

/// A simulation's rates against the rank, with their 95% intervals. Below them are its misses on a
/// logarithmic axis, beside the curve of the decoder's formula.
pub fn simulation(results: &Results) -> Result<String> {
    chart::stacked(&rates::charts(results))
}

/// Some numbers of each Reed–Muller code over a field, and the field's type in words.
fn by_order<L: Extension, const M: usize>(
    galois: &Galois<L>,
    numbers: impl Fn(&ReedMuller<L>) -> Result<[usize; M]>,
) -> Result<(Vec<[usize; M]>, String)> {
    let theta = galois.theta()?;
    let rows =
        (0..=ReedMuller::greatest_order(galois)?).map(|r| numbers(&ReedMuller::new(galois, r)?));
    let orders: Vec<String> = theta.orders().iter().map(usize::to_string).collect();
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
        scale: Scale::Linear,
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
        scale: Scale::Linear,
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
        scale: Scale::Linear,
        series: vec![stairs("hyperbolic", &hyperbolic), stairs("Reed–Muller", &reed_muller)],
    })
}
