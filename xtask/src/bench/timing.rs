//! Clocks. A time is the least of several runs, for us and for the peers alike.

use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::Result;

/// The least of the times that `run` returns in about two seconds.
fn least(mut run: impl FnMut() -> Result<f64>) -> Result<f64> {
    let start = Instant::now();
    let mut least = f64::INFINITY;
    let mut runs = 0;
    while start.elapsed().as_secs_f64() < if runs < 5 { 6.0 } else { 2.0 } {
        least = least.min(run()?);
        runs += 1;
    }
    Ok(least)
}

/// The time of `job` on so many threads. `check` sees every result, off the clock.
pub(super) fn library<T>(
    threads: usize,
    job: impl Fn() -> T + Sync,
    check: impl Fn(T) -> bool + Sync,
) -> Result<f64> {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build()?.install(|| {
        least(|| {
            let start = Instant::now();
            let result = job();
            let seconds = start.elapsed().as_secs_f64();
            if check(result) { Ok(seconds) } else { Err("a benchmark gave a wrong result".into()) }
        })
    })
}

/// The time and the peak MiB of a whole process that must end with `status`. Its output is read
/// through a pipe. A fresh parent starts it, because a child inherits its parent's peak.
pub(super) fn process(command: &[&str], status: i32) -> Result<(f64, f64)> {
    let mut peak = 0.0f64;
    let seconds = least(|| {
        let output = Command::new(std::env::current_exe()?).arg("watch").args(command).output()?;
        let numbers = String::from_utf8(output.stdout)?
            .split_whitespace()
            .map(str::parse)
            .collect::<Result<Vec<f64>, _>>()?;
        match numbers[..] {
            [code, seconds, bytes] if code == f64::from(status) => {
                peak = peak.max(bytes / f64::from(1 << 20));
                Ok(seconds)
            }
            _ => Err(format!("{command:?} did not end with status {status}").into()),
        }
    })?;
    Ok((seconds, peak))
}

pub(crate) fn watch(command: &[String]) -> Result<()> {
    let start = Instant::now();
    let mut child = Command::new(&command[0]).args(&command[1..]).stdout(Stdio::piped()).spawn()?;
    std::io::copy(&mut child.stdout.take().ok_or("no pipe")?, &mut std::io::sink())?;
    let end = child.wait4()?;
    println!(
        "{} {} {}",
        end.status.code().unwrap_or(-1),
        start.elapsed().as_secs_f64(),
        end.rusage.maxrss
    );
    Ok(())
}
