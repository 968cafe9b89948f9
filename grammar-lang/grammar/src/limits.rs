//! Threads, stacks and budgets, fitted to the memory that the process may have.

use std::num::NonZeroUsize;
use std::sync::LazyLock;
use std::{fs, thread};

use kakari_engine::Budget;

/// The stack of each thread. It counts against a limit on address space, used or not.
pub const STACK_BYTES: usize = 32 << 20;

/// Under a limit on memory, each thread needs this much of it: for its stack, the allocator's
/// arena and a chart.
const BYTES_FOR_A_THREAD: usize = 448 << 20;

const MAX_THREADS: usize = 256;

/// The lower of the limits that `ulimit -v` and a container set.
pub static MEMORY_LIMIT: LazyLock<Option<usize>> = LazyLock::new(|| {
    let number_after = |path: &str, name: &str| {
        let text = fs::read_to_string(path).ok()?;
        let rest = text.lines().find_map(|line| line.strip_prefix(name))?;
        rest.split_whitespace().next()?.parse().ok()
    };
    let address_space = number_after("/proc/self/limits", "Max address space");
    let container = number_after("/sys/fs/cgroup/memory.max", "");
    address_space.into_iter().chain(container).min()
});

/// How many threads to start, if so many are wanted.
pub fn threads(jobs: Option<NonZeroUsize>) -> usize {
    let wanted = jobs.or_else(|| thread::available_parallelism().ok());
    let affordable = MEMORY_LIMIT.map_or(MAX_THREADS, |limit| limit / BYTES_FOR_A_THREAD);
    wanted
        .map_or(1, NonZeroUsize::get)
        .min(affordable)
        .clamp(1, MAX_THREADS)
}

/// What each of so many searches at once may spend.
pub fn budget(searches: usize) -> Budget {
    let full = Budget::default();
    // A growing array briefly takes three times what it holds, and the grammar needs room too.
    let share = MEMORY_LIMIT.map_or(usize::MAX, |limit| limit / 4 / searches);
    full.with_bytes(share.min(full.bytes()))
}
