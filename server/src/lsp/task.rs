//! Runs analysis off the thread that reads messages.

use std::panic::AssertUnwindSafe;

use futures::FutureExt;
use kakari_engine::Budget;

/// Runs `work` on a blocking thread. Dropping the future, as a cancelled request does, cancels the
/// budget. A panic in `work` resumes here.
pub(super) async fn in_background<T: Send + 'static>(
    work: impl FnOnce(&Budget) -> T + Send + 'static,
) -> T {
    let guard = CancelOnDrop::default();
    let budget = guard.budget();
    match tokio::task::spawn_blocking(move || work(&budget)).await {
        Ok(result) => result,
        // The server is shutting down, and nobody waits for the answer.
        Err(error) if error.is_cancelled() => std::future::pending().await,
        Err(error) => std::panic::resume_unwind(error.into_panic()),
    }
}

/// Freeing a large grammar takes milliseconds.
pub(super) fn drop_in_background(value: impl Send + 'static) {
    tokio::task::spawn_blocking(move || drop(value));
}

/// Stops the work that runs under its budget when it is dropped.
#[derive(Default)]
pub(super) struct CancelOnDrop(Budget);

impl CancelOnDrop {
    pub(super) fn budget(&self) -> Budget {
        self.0.clone()
    }
}

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// `None` if `work` panics. The panic's message has then gone to standard error, the server's log.
pub(super) async fn caught<T>(work: impl Future<Output = T>) -> Option<T> {
    AssertUnwindSafe(work).catch_unwind().await.ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_shutdown_overtakes_is_dropped_without_a_panic() {
        let runtime = tokio::runtime::Builder::new_current_thread()
            .build()
            .unwrap();
        let handle = runtime.handle().clone();
        runtime.shutdown_background();
        let _inside = handle.enter();
        assert_eq!(in_background(|_| 1).now_or_never(), None);
    }
}
