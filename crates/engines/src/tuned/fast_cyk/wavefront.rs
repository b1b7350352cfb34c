//! Filling several columns of tiles in parallel.
//!
//! A tile is ready once the one below it and the one to its left are finished. Whichever thread
//! finishes the second of those starts it, so no thread waits for a whole diagonal.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::ScopeFifo;

use crate::LimitError;

/// Calls `fill(first, last)` for every tile whose `last` block is in `columns`. Those to the left
/// of the columns must be finished.
pub(super) fn fill_columns(
    columns: Range<usize>,
    fill: impl Fn(usize, usize) -> Result<(), LimitError> + Sync,
) -> Result<(), LimitError> {
    if columns.len() == 1 {
        return (0..columns.end).rev().try_for_each(|first| fill(first, columns.start));
    }
    let half_ready = |last| (0..last).map(|_| AtomicBool::new(last == columns.start)).collect();
    let half_ready = columns.clone().map(half_ready).collect();
    let front = Wavefront { columns: columns.clone(), fill, half_ready, error: OnceLock::new() };
    rayon::scope_fifo(|scope| columns.for_each(|last| front.start(scope, last, last)));
    front.error.into_inner().map_or(Ok(()), Err)
}

struct Wavefront<F> {
    columns: Range<usize>,
    fill: F,
    /// By column and first block: whether one of the tile's two neighbours is finished.
    half_ready: Vec<Vec<AtomicBool>>,
    error: OnceLock<LimitError>,
}

impl<F: Fn(usize, usize) -> Result<(), LimitError> + Sync> Wavefront<F> {
    fn start<'s>(&'s self, scope: &ScopeFifo<'s>, first: usize, last: usize) {
        scope.spawn_fifo(move |scope| {
            if let Err(error) = (self.fill)(first, last) {
                self.error.get_or_init(|| error);
            }
            let above = first.checked_sub(1).map(|first| (first, last));
            let right = self.columns.contains(&(last + 1)).then_some((first, last + 1));
            for (first, last) in above.into_iter().chain(right) {
                let half_ready = &self.half_ready[last - self.columns.start][first];
                if self.error.get().is_none() && half_ready.swap(true, Ordering::AcqRel) {
                    self.start(scope, first, last);
                }
            }
        });
    }
}
