//! Notices that the editor has died, even if another process keeps the server's input open.

use std::time::Duration;

const INTERVAL: Duration = Duration::from_millis(500);

/// Returns when the process has ended. If it cannot be seen to begin with, as from inside a
/// container, the end of the input is the only sign and this never returns.
pub(crate) fn ended(process_id: u32) -> impl Future<Output = ()> {
    let is_visible = is_running(process_id);
    async move {
        if !is_visible {
            std::future::pending::<()>().await;
        }
        while is_running(process_id) {
            tokio::time::sleep(INTERVAL).await;
        }
    }
}

#[cfg(unix)]
fn is_running(process_id: u32) -> bool {
    use rustix::process::{Pid, test_kill_process};

    let pid = i32::try_from(process_id).ok().and_then(Pid::from_raw);
    let exists = pid.is_some_and(|pid| test_kill_process(pid) != Err(rustix::io::Errno::SRCH));
    // A dead process exists until its parent collects it. Linux shows that as state Z.
    let status = std::fs::read_to_string(format!("/proc/{process_id}/status"));
    exists && !status.is_ok_and(|status| status.contains("\nState:\tZ"))
}

#[cfg(not(unix))]
fn is_running(_: u32) -> bool {
    false
}
