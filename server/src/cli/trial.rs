//! Tries a large file in a process of its own. A process cannot survive running out of memory, and
//! the size of a grammar tells too little of what it needs.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::ensure;

use super::allocator::OUT_OF_MEMORY;
use super::{Common, LAUNCHER, input, resources};

/// Fails if `command`, which must write no file, runs out of memory on this file. `text_bytes`
/// counts all that it would read.
pub(super) fn ensure_fits(
    command: &[&str],
    path: &Path,
    text_bytes: usize,
    common: &Common,
) -> anyhow::Result<()> {
    ensure!(
        !resources::may_exhaust_memory(text_bytes) || !runs_out(command, path, common),
        "{} is too large for {}, and is left out",
        input::name(path),
        resources::describe_limit()
    );
    Ok(())
}

/// Any other failure is left for the real run to report.
fn runs_out(command: &[&str], path: &Path, common: &Common) -> bool {
    let jobs = common.jobs.map(|jobs| format!("--jobs={jobs}"));
    let encoding = common.encoding.map(|name| format!("--encoding={name}"));
    let Some([program, first_arguments @ ..]) = LAUNCHER.get().map(Vec::as_slice) else {
        return false;
    };
    let ended = Command::new(program)
        .args(first_arguments)
        .args(command)
        .args(jobs.iter().chain(&encoding))
        .arg("--")
        .arg(path)
        .stdout(Stdio::null())
        .output();
    ended.is_ok_and(|ended| {
        // A container's limit is kept by killing.
        ended.status.code().is_none()
            || String::from_utf8_lossy(&ended.stderr).contains(OUT_OF_MEMORY)
    })
}
