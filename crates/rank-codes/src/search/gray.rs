//! All sums of some vectors over GF(p), one addition apart, and the sharing of them among threads.

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use field_core::internal::parallel;
use field_core::{Field, FiniteField, FiniteValue, Ring};

pub(super) type Values = Vec<FiniteValue>;

/// An offset plus the span over GF(p) of some vectors of its length.
pub(super) struct Coset {
    pub(super) offset: Values,
    /// The vectors, one after another.
    pub(super) generators: Values,
}

impl Coset {
    /// The offset plus the span of `rows` over the field that `scalars` span.
    pub(super) fn new<'a>(
        field: &FiniteField,
        offset: &[FiniteValue],
        rows: impl Iterator<Item = &'a [FiniteValue]>,
        scalars: &[FiniteValue],
    ) -> Self {
        let mut generators = Vec::new();
        for (row, scalar) in rows.flat_map(|row| scalars.iter().map(move |scalar| (row, scalar))) {
            let start = generators.len();
            generators.extend_from_slice(row);
            if *scalar != field.one() {
                field.scale(&mut generators[start..], scalar);
            }
        }
        Coset { offset: offset.to_vec(), generators }
    }

    /// The number of sums, as far as it can be counted.
    pub(super) fn size(&self, field: &FiniteField) -> u64 {
        field
            .characteristic()
            .saturating_pow((self.generators.len() / self.offset.len().max(1)) as u32)
    }

    /// The coefficients of sum number t: the differences of its digits in base p.
    pub(super) fn coefficients(field: &FiniteField, t: u64) -> impl Iterator<Item = FiniteValue> {
        let p = field.characteristic();
        let quotients = std::iter::successors(Some(t), move |t| Some(t / p));
        let residue = move |t: u64| {
            field
                .add(&field.integer((t % p / 2) as i64), &field.integer((t % p).div_ceil(2) as i64))
        };
        quotients.take_while(|&t| t > 0).map(move |t| field.sub(&residue(t), &residue(t / p)))
    }

    /// Visits the sums with these numbers, in Gray's order.
    #[inline]
    pub(super) fn visit<B>(
        &self,
        field: &FiniteField,
        numbers: Range<u64>,
        mut visit: impl FnMut(u64, &[FiniteValue]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let p = field.characteristic();
        let length = self.offset.len();
        let mut sum = self.offset.clone();
        for (c, generator) in
            Coset::coefficients(field, numbers.start).zip(self.generators.chunks(length.max(1)))
        {
            field.sub_scaled(&mut sum, &field.neg(&c), generator);
        }
        for t in numbers.clone() {
            if t > numbers.start {
                let place = match p {
                    2 => t.trailing_zeros() as usize,
                    _ => std::iter::successors(Some(t), |t| Some(t / p))
                        .take_while(|t| t % p == 0)
                        .count(),
                };
                for (x, y) in sum.iter_mut().zip(&self.generators[place * length..]) {
                    *x = field.add(x, y);
                }
            }
            visit(t, &sum)?;
        }
        ControlFlow::Continue(())
    }
}

/// Counts the steps of a search, and reports them now and then.
pub(super) struct Meter<'a> {
    steps: AtomicU64,
    expected: f64,
    report: Option<&'a (dyn Fn(f64) + Sync)>,
}

impl<'a> Meter<'a> {
    /// The steps that a task may take between two calls of [`Meter::add`].
    pub(super) const BATCH: u64 = 1 << 12;

    pub(super) fn new(expected: f64, report: Option<&'a (dyn Fn(f64) + Sync)>) -> Self {
        Meter { steps: AtomicU64::new(0), expected, report }
    }

    /// A meter that tells nobody.
    pub(super) fn silent() -> Self {
        Meter::new(1.0, None)
    }

    pub(super) fn add(&self, steps: u64) {
        parallel::checkpoint();
        let done = self.steps.fetch_add(steps, Relaxed) + steps;
        self.report.inspect(|report| report((done as f64 / self.expected).min(1.0)));
    }

    /// Cuts each of some sets into tasks, and gives their results in order. A result that breaks is
    /// the last, so the outcome does not depend on the threads.
    pub(super) fn share<T: Send>(
        &self,
        sizes: &[u64],
        task: impl Fn(usize, Range<u64>) -> ControlFlow<T, T> + Sync,
    ) -> Vec<T> {
        let alone = self.expected < 4.0 * Meter::BATCH as f64;
        let parts = |(set, &size): (usize, &u64)| {
            let step = size.div_ceil(if alone { 1 } else { 256 }).max(1);
            (0..size.div_ceil(step))
                .map(move |i| (set, i * step..size.min((i * step).saturating_add(step))))
        };
        let tasks: Vec<_> = sizes.iter().enumerate().flat_map(parts).collect();
        let next = AtomicUsize::new(0);
        let end = AtomicUsize::new(tasks.len());
        let work = |_| {
            let numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
                .take_while(|&i| i < end.load(Relaxed));
            let run = |i: usize| match task(tasks[i].0, tasks[i].1.clone()) {
                ControlFlow::Continue(result) => (i, result),
                ControlFlow::Break(result) => (end.fetch_min(i + 1, Relaxed), (i, result)).1,
            };
            numbers.map(run).collect::<Vec<_>>()
        };
        let mut results: Vec<_> =
            parallel::map(if alone { 1 } else { parallel::threads() }, 1 << 20, work)
                .into_iter()
                .flatten()
                .collect();
        results.sort_by_key(|(i, _)| *i);
        results.into_iter().take(end.into_inner()).map(|(_, result)| result).collect()
    }
}
