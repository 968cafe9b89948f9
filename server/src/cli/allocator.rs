//! Turns running out of memory into a message and an exit status. Rust itself would abort.
#![allow(
    unsafe_code,
    reason = "stable Rust has no other hook for a failed allocation"
)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::process;

use super::COULD_NOT_RUN;

const MESSAGE: &str =
    "error: out of memory: the grammar or corpus is too large for the limit on this process\n";

#[global_allocator]
static ALLOCATOR: Reporting = Reporting;

struct Reporting;

// SAFETY: each method passes its arguments to `System` unchanged, and returns its result.
unsafe impl GlobalAlloc for Reporting {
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
    if block.is_null() {
        _ = io::stderr().write_all(MESSAGE.as_bytes());
        process::exit(COULD_NOT_RUN.into());
    }
    block
}
