//! Threads, stacks and memory, fitted to the limits that the process runs under.

use std::num::NonZeroUsize;
use std::sync::LazyLock;
use std::{fs, thread};

use anyhow::{Context, anyhow};
use kakari_engine::Budget;

/// The stack of each thread. It counts against a limit on address space, used or not.
pub const STACK_BYTES: usize = 32 << 20;

/// Under a limit on memory, each thread needs this much of it: for its stack, the allocator's
/// arena and a chart.
const BYTES_FOR_A_THREAD: usize = 448 << 20;

/// A byte of grammar takes 20 to 100 bytes of memory, and up to this with a finding on each line.
const MOST_BYTES_FOR_A_BYTE: usize = 500;

const MAX_THREADS: usize = 256;

/// The lower of the limits that `ulimit -v` and a container set.
static MEMORY_LIMIT: LazyLock<Option<usize>> = LazyLock::new(|| {
    let number_after = |path: &str, name: &str| {
        let text = fs::read_to_string(path).ok()?;
        let rest = text.lines().find_map(|line| line.strip_prefix(name))?;
        rest.split_whitespace().next()?.parse().ok()
    };
    let address_space = number_after("/proc/self/limits", "Max address space");
    let container = number_after("/sys/fs/cgroup/memory.max", "");
    address_space.into_iter().chain(container).min()
});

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
        running
            .join()
            .map_err(|_| anyhow!("Kakari failed through a fault of its own"))?
    })
}

/// How many threads to start, if so many are wanted.
pub fn threads(jobs: Option<NonZeroUsize>) -> usize {
    let wanted = jobs.or_else(|| thread::available_parallelism().ok());
    let affordable = MEMORY_LIMIT.map_or(MAX_THREADS, |limit| limit / BYTES_FOR_A_THREAD);
    wanted
        .map_or(1, NonZeroUsize::get)
        .min(affordable)
        .clamp(1, MAX_THREADS)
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

/// What each of so many searches at once may spend.
pub fn budget(searches: usize) -> Budget {
    let full = Budget::default();
    // A growing array briefly takes three times what it holds, and the grammar needs room too.
    let share = MEMORY_LIMIT.map_or(usize::MAX, |limit| limit / 4 / searches);
    full.with_bytes(share.min(full.bytes()))
}
