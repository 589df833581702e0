//! Loops that go to rayon's threads only when they are long enough to gain from it.
//!
//! A cost is a rough count of machine operations for one item. It decides where the work runs,
//! never what comes out.

use std::sync::OnceLock;

use rayon::prelude::*;

/// About the work that pays for handing a task to another thread.
const GRAIN: usize = 1 << 16;

/// Whether work of this total cost should be shared.
pub fn worthwhile(cost: usize) -> bool {
    cost >= 2 * GRAIN && rayon::current_num_threads() > 1
}

/// The value of `cell`, made by `make` if it has none.
///
/// A thread that waits for parallel work runs other tasks meanwhile. If one of those asks for a cell
/// that the thread is filling, [`OnceLock::get_or_init`] waits for ever. So the value is made
/// outside the cell, perhaps by several threads at once.
pub fn once<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = make();
        cell.get_or_init(|| value)
    })
}

/// The values f(0), …, f(count − 1).
pub fn map<T: Send>(count: usize, cost: usize, f: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if worthwhile(count.saturating_mul(cost)) {
        (0..count).into_par_iter().with_min_len(GRAIN.div_ceil(cost)).map(&f).collect()
    } else {
        (0..count).map(f).collect()
    }
}

/// Calls f(i, chunk i) on the chunks of `length` items; `cost` is that of one item.
pub fn chunks<T: Send>(
    items: &mut [T],
    length: usize,
    cost: usize,
    f: impl Fn(usize, &mut [T]) + Sync,
) {
    let length = length.max(1);
    if worthwhile(items.len().saturating_mul(cost)) {
        let chunks = items.par_chunks_mut(length).enumerate();
        chunks.with_min_len(GRAIN.div_ceil(cost * length)).for_each(|(i, chunk)| f(i, chunk));
    } else {
        items.chunks_mut(length).enumerate().for_each(|(i, chunk)| f(i, chunk));
    }
}

/// The rows×columns matrix (f(i, j)), row by row. It is filled in tiles, so that `f` may read
/// another matrix by columns without leaving the cache.
pub fn tabulate<T: Clone + Send + Sync>(
    rows: usize,
    columns: usize,
    blank: T,
    f: impl Fn(usize, usize) -> T + Sync,
) -> Vec<T> {
    const TILE: usize = 8;
    // Most of the cost of a large table is in the first touch of its pages.
    let size = rows.saturating_mul(columns);
    let mut table = if worthwhile(size) {
        rayon::iter::repeat_n(blank, size).collect()
    } else {
        vec![blank; size]
    };
    chunks(&mut table, TILE * columns, 4, |band, table| {
        for first in (0..columns).step_by(TILE) {
            for (i, row) in table.chunks_mut(columns).enumerate() {
                for (j, entry) in row[first..].iter_mut().take(TILE).enumerate() {
                    *entry = f(band * TILE + i, first + j);
                }
            }
        }
    });
    table
}
