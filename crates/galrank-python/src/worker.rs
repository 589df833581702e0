//! Runs the library's work away from the interpreter.
//!
//! The caller waits without the GIL and answers signals. On Ctrl-C it returns at once, and the work
//! ends at its next checkpoint. The threads are our own and are made again in a forked child, where
//! rayon's global pool would wait for threads that no longer exist.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::Duration;

use galrank::field_core::{self, internal::parallel};
use galrank::{Error, rm_decode};
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyUserWarning, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

const PATIENCE: Duration = Duration::from_millis(50);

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

pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> galrank::Result<T> + Send + 'static,
) -> PyResult<T> {
    run_watched(py, &|| Ok(()), work)
}

/// The same, calling `tick` now and then while it waits.
pub(crate) fn run_watched<T: Send + 'static>(
    py: Python<'_>,
    tick: &dyn Fn() -> PyResult<()>,
    work: impl FnOnce() -> galrank::Result<T> + Send + 'static,
) -> PyResult<T> {
    let result = Arc::new(Mutex::new(None));
    let slot = Arc::clone(&result);
    wait(
        py,
        tick,
        Box::new(move || *slot.lock().unwrap_or_else(PoisonError::into_inner) = Some(work())),
    )?;
    let result = result.lock().unwrap_or_else(PoisonError::into_inner).take();
    result.expect("the work has ended").map_err(|error| exception(py, &error))
}

fn wait(
    py: Python<'_>,
    tick: &dyn Fn() -> PyResult<()>,
    work: Box<dyn FnOnce() + Send>,
) -> PyResult<()> {
    let (sender, mut receiver) = mpsc::channel();
    let flag = Arc::new(AtomicBool::new(false));
    let obeyed = Some(Arc::clone(&flag));
    pool(py)?.spawn(move || {
        _ = sender.send(parallel::obeying(obeyed, || catch_unwind(AssertUnwindSafe(work))))
    });
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(PATIENCE)) {
            Ok(Ok(())) => return Ok(()),
            Ok(Err(panic)) => return Err(fault(&*panic)),
            Err(_) => {
                if let Err(interruption) = py.check_signals().and_then(|()| tick()) {
                    flag.store(true, Ordering::Relaxed);
                    return Err(interruption);
                }
            }
        }
    }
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
