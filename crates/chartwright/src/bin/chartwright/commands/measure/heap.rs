//! The command's allocator: the system's, with a count of the heap that `measure` can turn on.
//!
//! The counting allocators on offer count always. Their shared counters would have the threads of
//! every other subcommand wait for each other.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize};

static IS_COUNTING: AtomicBool = AtomicBool::new(false);
/// Bytes taken since the count began. Freeing older blocks can make it negative.
static TAKEN: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

/// Begins a count from zero.
pub fn start() {
    TAKEN.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    IS_COUNTING.store(true, Relaxed);
}

/// Ends the count, and tells the most bytes that were taken at one time.
pub fn stop() -> usize {
    IS_COUNTING.store(false, Relaxed);
    PEAK.load(Relaxed).cast_unsigned()
}

#[inline]
fn count(taken: usize, freed: usize) {
    if IS_COUNTING.load(Relaxed) {
        let change = taken.cast_signed() - freed.cast_signed();
        PEAK.fetch_max(TAKEN.fetch_add(change, Relaxed).wrapping_add(change), Relaxed);
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: each method hands its arguments to `System` unchanged and returns its result, so the
// caller's guarantees and `System`'s carry over. `count` neither allocates nor panics.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size(), 0);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size(), 0);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size, layout.size());
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(0, layout.size());
        unsafe { System.dealloc(block, layout) }
    }
}
