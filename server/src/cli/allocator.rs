//! Turns running out of memory into a message and an exit status. Rust itself would abort.
#![allow(
    unsafe_code,
    reason = "stable Rust has no other hook for a failed allocation"
)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::process;
use std::sync::{Mutex, PoisonError};

use kakari_formats::escape;

use super::{COULD_NOT_RUN, LAUNCHER, resources};

/// How the last message starts.
pub(super) const OUT_OF_MEMORY: &str = "error: out of memory";

/// The rest of it, which is written beforehand since writing it takes memory.
static CAUSE: Mutex<String> = Mutex::new(String::new());

/// The system's allocator. It differs only when an allocation fails in a process that is the command's.
pub struct Allocator;

/// Names the file that is about to be read whole, in case memory runs out from here on.
pub(super) fn blame(file: &str) {
    let cause = format!(
        " after opening {}: the input is too large for {}",
        escape::terminal(file),
        resources::describe_limit()
    );
    *CAUSE.lock().unwrap_or_else(PoisonError::into_inner) = cause;
}

// SAFETY: each method passes its arguments to `System` unchanged, and returns its result.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_exit(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

/// Standard error has no buffer, so the message needs no memory.
fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() && LAUNCHER.get().is_some() {
        // Held to the end, so that one thread speaks.
        let cause = CAUSE.lock().unwrap_or_else(PoisonError::into_inner);
        _ = writeln!(io::stderr(), "{OUT_OF_MEMORY}{cause}");
        process::exit(COULD_NOT_RUN.into());
    }
    block
}
