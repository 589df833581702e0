//! About how long each way of searching takes on one thread. The figures choose the way and refuse
//! what would take hours; no result depends on them.

use field_core::{Extension, Field, FiniteField};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cost {
    pub(super) steps: f64,
    pub(super) seconds: f64,
}

impl Cost {
    fn new(steps: f64, nanoseconds: f64) -> Self {
        Cost { steps, seconds: steps * nanoseconds * 1e-9 }
    }

    /// The ranks of (q^dimension − 1)/(q − 1) matrices of a shape over `base`.
    pub(super) fn of_words(
        base: &FiniteField,
        (rows, columns): (usize, usize),
        q: f64,
        dimension: usize,
    ) -> Self {
        let (entries, least) = ((rows * columns) as f64, rows.min(columns) as f64);
        let packed = order(base) == 2.0 && rows <= 128;
        let rank = if packed {
            40.0 + columns as f64 * (6.0 + least / 4.0)
        } else {
            1000.0 + entries * (30.0 + 2.0 * least)
        };
        Cost::new((0..dimension).map(|i| q.powi(i as i32)).sum(), rank)
    }

    /// A walk through the subspaces of Kⁿ up to a dimension, with a matrix of some height.
    pub(super) fn of_subspaces(
        field: &FiniteField,
        n: usize,
        height: usize,
        dimension: usize,
    ) -> Self {
        let (q, m) = (order(field.base()), field.prime_basis().len() as f64);
        let product = if field.characteristic() == 2 && m <= 128.0 { 5.0 } else { 100.0 + m * m };
        let (mut cost, mut count) = (Cost::default(), 1.0);
        for j in 0..dimension.min(n) {
            cost.seconds +=
                count * (300.0 + (3 * n * height.saturating_sub(j)) as f64 * product) * 1e-9;
            count *= (1.0 - q.powi(j as i32 - n as i32)) / (1.0 - q.powi(-1 - j as i32))
                * q.powi(n as i32 - 2 * j as i32 - 1);
            (cost.steps, cost.seconds) =
                (cost.steps + count, cost.seconds + count * (20.0 + 4.0 * product) * 1e-9);
            if !count.is_finite() {
                break;
            }
        }
        cost
    }

    /// The number of the cheapest of some ways.
    pub(super) fn cheapest(costs: &[Cost]) -> usize {
        (0..costs.len()).min_by(|&a, &b| costs[a].seconds.total_cmp(&costs[b].seconds)).unwrap_or(0)
    }
}

pub(super) fn order(field: &FiniteField) -> f64 {
    (field.characteristic() as f64).powi(field.prime_basis().len() as i32)
}
