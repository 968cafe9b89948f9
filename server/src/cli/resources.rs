//! The command's threads, and how much of its memory a file may take.

use std::num::NonZeroUsize;
use std::thread;

use anyhow::Context;
use kakari_grammar::Failure;
use kakari_grammar::limits::{MEMORY_LIMIT, STACK_BYTES, threads};

/// A byte of grammar takes 20 to 100 bytes of memory, and up to this with a finding on each line.
const MOST_BYTES_FOR_A_BYTE: usize = 500;

/// Starts the pool of threads, and runs a command on a stack as large as theirs.
pub(super) fn run_with_threads<T: Send>(
    jobs: Option<NonZeroUsize>,
    command: impl FnOnce() -> anyhow::Result<T> + Send,
) -> anyhow::Result<T> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads(jobs))
        .stack_size(STACK_BYTES)
        .build_global()
        .context("cannot start threads; try a lower --jobs")?;
    thread::scope(|scope| {
        let builder = thread::Builder::new()
            .name("kakari".into())
            .stack_size(STACK_BYTES);
        let running = builder
            .spawn_scoped(scope, command)
            .context("cannot start a thread")?;
        running.join().map_err(|_| Failure::Internal)?
    })
}

/// Whether so much text could take all the memory that there is.
pub(super) fn may_exhaust_memory(text_bytes: usize) -> bool {
    MEMORY_LIMIT.is_some_and(|limit| text_bytes > limit / MOST_BYTES_FOR_A_BYTE)
}

pub(super) fn describe_limit() -> String {
    match *MEMORY_LIMIT {
        Some(limit) => format!("the limit of {} MB of memory", limit >> 20),
        None => "this machine's memory".to_owned(),
    }
}

/// What a corpus that is read whole may take. Learning from it needs as much again.
pub(super) fn corpus_bytes() -> usize {
    MEMORY_LIMIT.map_or(usize::MAX, |limit| limit / 4)
}
