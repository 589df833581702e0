//! Runs the library's work away from the interpreter.
//!
//! The caller waits without the GIL and answers signals. On Ctrl-C it returns at once, and the work
//! ends at its next checkpoint. The threads are our own and are made again in a forked child, where
//! rayon's global pool would wait for threads that no longer exist.
//!
//! Small work is done by the caller, so that it does not wait behind another thread's decoding.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use galrank::field_core::{self, internal::parallel};
use galrank::{Error, rm_decode};
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyUserWarning, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::size::Size;

const PATIENCE: Duration = Duration::from_millis(50);

/// How long an interrupted caller waits for work that may hold a journal.
const GRACE: Duration = Duration::from_secs(2);

/// This process's pool. The lock is only taken with the GIL, so no fork finds it held.
fn pool(_: Python<'_>) -> PyResult<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, &'static ThreadPool)>> = Mutex::new(None);
    let mut pool = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    if let Some((_, threads)) = pool.filter(|(owner, _)| *owner == process) {
        return Ok(threads);
    }
    let threads = ThreadPoolBuilder::new().stack_size(16 << 20).build();
    let threads = threads.map_err(|cause| PyOSError::new_err(cause.to_string()))?;
    Ok(pool.insert((process, Box::leak(Box::new(threads)))).1)
}

/// Runs work on the pool.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> galrank::Result<T> + Send + 'static,
) -> PyResult<T> {
    run_on_pool(py, &|| Ok(()), Duration::ZERO, work)
}

/// Runs small work in place, and large work on the pool.
pub(crate) fn run_sized<T: Send + 'static>(
    py: Python<'_>,
    size: Size,
    work: impl FnOnce() -> galrank::Result<T> + Send + 'static,
) -> PyResult<T> {
    if size == Size::Large {
        return run(py, work);
    }
    let result = catch_unwind(AssertUnwindSafe(work)).map_err(|panic| fault(&*panic))?;
    result.map_err(|error| exception(py, &error))
}

/// Runs work on the pool, calling `tick` now and then. If it is interrupted, it gets some time to end,
/// so that its journal is unlocked by the time the caller can run it again.
pub(crate) fn run_watched<T: Send + 'static>(
    py: Python<'_>,
    tick: &dyn Fn() -> PyResult<()>,
    work: impl FnOnce() -> galrank::Result<T> + Send + 'static,
) -> PyResult<T> {
    run_on_pool(py, tick, GRACE, work)
}

fn run_on_pool<T: Send + 'static>(
    py: Python<'_>,
    tick: &dyn Fn() -> PyResult<()>,
    grace: Duration,
    work: impl FnOnce() -> galrank::Result<T> + Send + 'static,
) -> PyResult<T> {
    let result = Arc::new(Mutex::new(None));
    let slot = Arc::clone(&result);
    let job = move || {
        // Work that was abandoned in the queue does not begin.
        parallel::checkpoint();
        let value = work();
        *slot.lock().unwrap_or_else(PoisonError::into_inner) = Some(value);
    };
    wait(py, tick, grace, Box::new(job))?;
    let result = result.lock().unwrap_or_else(PoisonError::into_inner).take();
    result.expect("the work has ended").map_err(|error| exception(py, &error))
}

fn wait(
    py: Python<'_>,
    tick: &dyn Fn() -> PyResult<()>,
    grace: Duration,
    work: Box<dyn FnOnce() + Send>,
) -> PyResult<()> {
    let (sender, mut receiver) = mpsc::channel();
    let flag = Arc::new(AtomicBool::new(false));
    let obeyed = Some(Arc::clone(&flag));
    pool(py)?.spawn(move || {
        _ = sender.send(parallel::obeying(obeyed, || catch_unwind(AssertUnwindSafe(work))))
    });
    let mut ending = || {
        let waiting = &mut receiver;
        py.detach(move || waiting.recv_timeout(PATIENCE)).ok()
    };

    let interruption = loop {
        if let Some(outcome) = ending() {
            return outcome.map_err(|panic| fault(&*panic));
        }
        if let Err(interruption) = py.check_signals().and_then(|()| tick()) {
            break interruption;
        }
    };
    flag.store(true, Ordering::Relaxed);
    let deadline = Instant::now() + grace;
    while Instant::now() < deadline && ending().is_none() {
        py.check_signals()?;
    }
    Err(interruption)
}

/// The exception for a panic.
fn fault(panic: &(dyn Any + Send)) -> PyErr {
    let cause = match panic.downcast_ref::<String>() {
        Some(text) => text.as_str(),
        None => panic.downcast_ref::<&str>().copied().unwrap_or("unknown"),
    };
    PyRuntimeError::new_err(format!("a fault in galrank: {cause}"))
}

/// Calls Python's `warnings.warn`.
pub(crate) fn warn(py: Python<'_>, text: &str, stack_level: usize) -> PyResult<()> {
    let category = py.get_type::<PyUserWarning>();
    py.import("warnings")?.call_method1("warn", (text, category, stack_level))?;
    Ok(())
}

pub(crate) fn exception(py: Python<'_>, error: &Error) -> PyErr {
    let text = error.to_string();
    let (class, at_least) = match error {
        Error::Io { source, .. } => return std::io::Error::new(source.kind(), text).into(),
        Error::Layer(layer @ rm_decode::Error::BeyondRadius { .. }) => {
            ("BeyondRadius", layer.distance_at_least())
        }
        Error::Layer(layer @ rm_decode::Error::Tie { .. }) => ("Tie", layer.distance_at_least()),
        Error::Layer(layer) if error.is_undecoded() => ("Undecided", layer.distance_at_least()),
        Error::Layer(layer) if *layer == field_core::Error::DivisionByZero.into() => {
            ("DivisionByZero", None)
        }
        _ => return PyValueError::new_err(text),
    };
    let class = py.import("galrank._errors").and_then(|errors| errors.getattr(class));
    let raised = class.and_then(|class| match at_least {
        Some(at_least) => class.call1((text, at_least)),
        None => class.call1((text,)),
    });
    raised.map_or_else(|failure| failure, PyErr::from_value)
}
