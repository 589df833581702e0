//! Loops that go to rayon's threads only when they are long enough to gain from it.
//!
//! A cost is a rough count of machine operations for one item. It decides where the work runs,
//! never what comes out.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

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
/// that the thread is filling, [`OnceLock::get_or_init`] waits for ever, and so does a child that
/// is forked meanwhile. So the value is made outside the cell, perhaps by several threads at once.
pub fn once<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = make();
        cell.get_or_init(|| value)
    })
}

thread_local! {
    static INTERRUPT: RefCell<Option<Arc<AtomicBool>>> = const { RefCell::new(None) };
}

/// What a [`checkpoint`] unwinds with.
#[derive(Debug)]
pub struct Interrupted;

/// Runs work that ends at its next [`checkpoint`] once `flag` is set.
pub fn obeying<T>(flag: Option<Arc<AtomicBool>>, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Arc<AtomicBool>>);
    impl Drop for Restore {
        fn drop(&mut self) {
            INTERRUPT.set(self.0.take());
        }
    }
    let _restore = Restore(INTERRUPT.replace(flag));
    work()
}

/// The flag that this thread obeys, for the threads that it starts.
pub fn interrupt() -> Option<Arc<AtomicBool>> {
    INTERRUPT.with_borrow(Clone::clone)
}

/// Unwinds, without a message, if this thread's work has been interrupted. Whoever set the flag
/// catches that.
pub fn checkpoint() {
    if INTERRUPT.with_borrow(|flag| flag.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)))
    {
        std::panic::resume_unwind(Box::new(Interrupted));
    }
}

/// How many threads share the work.
pub fn threads() -> usize {
    rayon::current_num_threads()
}

/// The one place that meets rayon. Its iterators take long to compile, so it is not generic.
fn share(tasks: usize, task: &(dyn Fn(usize) + Sync)) {
    let flag = interrupt();
    (0..tasks).into_par_iter().for_each(|i| obeying(flag.clone(), || task(i)));
}

/// How many of `count` items of this cost make one task.
fn portion(count: usize, cost: usize) -> usize {
    GRAIN.div_ceil(cost).max(count / (16 * rayon::current_num_threads()))
}

fn take<T: Default>(slot: &Mutex<T>) -> T {
    std::mem::take(&mut slot.lock().unwrap_or_else(PoisonError::into_inner))
}

/// The values f(0), …, f(count − 1).
pub fn map<T: Send>(count: usize, cost: usize, f: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let period = GRAIN.div_ceil(cost.max(1)).next_power_of_two() - 1;
    let item = |i: usize| {
        if i & period == 0 {
            checkpoint();
        }
        f(i)
    };
    let run = |range: std::ops::Range<usize>| range.map(item).collect::<Vec<T>>();
    if !worthwhile(count.saturating_mul(cost)) {
        return run(0..count);
    }
    let portion = portion(count, cost);
    let parts: Vec<Mutex<Vec<T>>> =
        (0..count.div_ceil(portion)).map(|_| Mutex::default()).collect();
    share(parts.len(), &|i| {
        let part = run(i * portion..count.min((i + 1) * portion));
        *parts[i].lock().unwrap_or_else(PoisonError::into_inner) = part;
    });
    let mut values = Vec::with_capacity(count);
    for part in parts.iter() {
        values.append(&mut take(part));
    }
    values
}

/// Calls f(i, chunk i) on the chunks of `length` items; `cost` is that of one item.
pub fn chunks<T: Send>(
    items: &mut [T],
    length: usize,
    cost: usize,
    f: impl Fn(usize, &mut [T]) + Sync,
) {
    fn run<T: Send>(
        items: &mut [T],
        length: usize,
        cost: usize,
        f: &(dyn Fn(usize, &mut [T]) + Sync),
    ) {
        let from = |first: usize, items: &mut [T]| {
            checkpoint();
            items.chunks_mut(length).zip(first..).for_each(|(chunk, i)| f(i, chunk))
        };
        if !worthwhile(items.len().saturating_mul(cost)) {
            return from(0, items);
        }
        let portion = portion(items.len().div_ceil(length), cost.saturating_mul(length));
        let parts: Vec<_> = items.chunks_mut(portion * length).map(Mutex::new).collect();
        share(parts.len(), &|i| from(i * portion, take(&parts[i])));
    }
    run(items, length.max(1), cost, &f);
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
    let mut table = vec![blank; rows.saturating_mul(columns)];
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
