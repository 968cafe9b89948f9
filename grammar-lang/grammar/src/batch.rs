//! Works through a stream on all threads, in flat memory, and hands the results on in order.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use kakari_engine::Parser;

/// How many runs of results may wait, for each thread, behind one that is slow.
const WAITING_RUNS: usize = 64;
const MAX_RUN_LENGTH: usize = 64;
/// Runs grow until they take this long, so that short sentences do not queue for the locks.
const RUN_TIME: Duration = Duration::from_millis(1);

/// Whether the next item may be long in coming, so that each result must go out at once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Supply {
    Ready,
    MayWait,
}

/// Calls `work` on each item and `deliver` on runs of results, until `deliver` fails.
pub fn in_order<T, R: Send>(
    items: impl Iterator<Item = T> + Send,
    supply: Supply,
    work: impl Fn(T, &mut Parser) -> R + Sync,
    deliver: impl FnMut(Vec<R>) -> anyhow::Result<()> + Send,
) -> anyhow::Result<()> {
    let source = Mutex::new((items.fuse(), 0));
    let sink = Mutex::new(Sink {
        deliver,
        waiting: BTreeMap::new(),
        delivered: 0,
        outcome: Ok(()),
    });
    let has_room = Condvar::new();
    rayon::broadcast(|context| {
        let _guard = OnPanic(|| {
            lock(&sink).outcome = Err(anyhow::anyhow!("a thread failed"));
            has_room.notify_all();
        });
        let most_waiting = WAITING_RUNS * context.num_threads();
        let (mut parser, mut run_length) = (Parser::default(), 1);
        loop {
            let (run, number) = {
                let (items, taken) = &mut *lock(&source);
                *taken += 1;
                (items.take(run_length).collect::<Vec<T>>(), *taken - 1)
            };
            if run.is_empty() {
                break;
            }
            let started = Instant::now();
            let results = run
                .into_iter()
                .map(|item| work(item, &mut parser))
                .collect();
            run_length = match supply == Supply::Ready && started.elapsed() < RUN_TIME {
                true => MAX_RUN_LENGTH.min(2 * run_length),
                false => run_length.div_ceil(2),
            };
            let mut sink = lock(&sink);
            let was_full = sink.waiting.len() >= most_waiting;
            sink.add(number, results);
            if was_full {
                has_room.notify_all();
            }
            let is_full =
                |sink: &mut Sink<_, _>| sink.outcome.is_ok() && sink.waiting.len() >= most_waiting;
            if !has_room
                .wait_while(sink, is_full)
                .is_ok_and(|sink| sink.outcome.is_ok())
            {
                break;
            }
        }
    });
    sink.into_inner()
        .unwrap_or_else(PoisonError::into_inner)
        .outcome
}

struct Sink<R, F> {
    deliver: F,
    waiting: BTreeMap<usize, Vec<R>>,
    delivered: usize,
    outcome: anyhow::Result<()>,
}

impl<R, F: FnMut(Vec<R>) -> anyhow::Result<()>> Sink<R, F> {
    fn add(&mut self, number: usize, results: Vec<R>) {
        self.waiting.insert(number, results);
        while self.outcome.is_ok()
            && let Some(results) = self.waiting.remove(&self.delivered)
        {
            self.outcome = (self.deliver)(results);
            self.delivered += 1;
        }
    }
}

/// Keeps the other threads from waiting for ever on one that has panicked.
struct OnPanic<F: Fn()>(F);

impl<F: Fn()> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0();
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
