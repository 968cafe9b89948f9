//! Runs work on threads of our own while the caller waits without the GIL.
//!
//! Their stacks are as large as the command's, whatever the caller's is, and the caller stays free
//! to notice Ctrl-C. No signal handler is needed for that.

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SendError, SyncSender};
use std::time::Duration;
use std::{mem, process, thread};

use kakari_grammar::engine::{Budget, Parser};
use kakari_grammar::limits::{STACK_BYTES, threads};
use pyo3::prelude::*;

use crate::errors::{guarded, no_thread, own_fault};

/// How often a waiting caller lets Python handle its signals.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(40);
/// A worker that has had no job for this long ends, and so frees its chart.
const IDLE_TIME: Duration = Duration::from_secs(1);

type Job = Box<dyn FnOnce(&mut Parser) + Send>;

struct Worker {
    /// Without a buffer, so that no job is left with a worker that is just ending.
    jobs: SyncSender<Job>,
    process: u32,
}

/// Never waited for: a fork may have copied it while it was locked.
static IDLE: Mutex<Vec<Worker>> = Mutex::new(Vec::new());

/// The result of `work`. If a signal's handler raises first, `budget` is cancelled and the work is
/// left to end by itself.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    budget: &Budget,
    work: impl FnOnce(&mut Parser) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, mut results) = mpsc::sync_channel(1);
    let job: Job = Box::new(move |parser| {
        let result = guarded(|| work(parser)).inspect_err(|_| *parser = Parser::default());
        _ = sender.send(result);
    });
    let worker = py.detach(|| start(job))?;
    let result = wait(py, &mut results).inspect_err(|_| budget.cancel())?;
    if let Ok(mut idle) = IDLE.try_lock() {
        idle.push(worker);
    }
    result
}

/// The next message, or the exception of a signal's handler.
pub(crate) fn wait<T: Send>(py: Python<'_>, messages: &mut Receiver<T>) -> PyResult<T> {
    loop {
        let messages = &mut *messages;
        match py.detach(move || messages.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(message) => return Ok(message),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(RecvTimeoutError::Disconnected) => return Err(own_fault("a thread has ended")),
        }
    }
}

/// Threads for one call. Rayon's global ones would be missing in a forked process.
pub(crate) fn pool(jobs: Option<NonZeroUsize>) -> PyResult<rayon::ThreadPool> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads(jobs))
        .stack_size(STACK_BYTES)
        .build()
        .map_err(no_thread)
}

fn start(mut job: Job) -> PyResult<Worker> {
    while let Some(worker) = take_idle() {
        // A fork copies no threads, and may have copied their channels while they were locked.
        if worker.process != process::id() {
            mem::forget(worker);
            continue;
        }
        match worker.jobs.send(job) {
            Ok(()) => return Ok(worker),
            Err(SendError(returned)) => job = returned,
        }
    }
    let (jobs, queue) = mpsc::sync_channel::<Job>(0);
    let serve = move || {
        let mut parser = Parser::default();
        job(&mut parser);
        while let Ok(job) = queue.recv_timeout(IDLE_TIME) {
            job(&mut parser);
        }
    };
    let builder = thread::Builder::new().name("kakari".into());
    let started = builder.stack_size(STACK_BYTES).spawn(serve);
    started.map_err(no_thread)?;
    Ok(Worker {
        jobs,
        process: process::id(),
    })
}

fn take_idle() -> Option<Worker> {
    IDLE.try_lock().ok()?.pop()
}
