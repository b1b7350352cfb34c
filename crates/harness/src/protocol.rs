//! How a series is measured.

use std::time::Duration;

/// How often each size is run, on how many threads, and how long a series may take.
///
/// The default follows Müller, and Li and Alagappan: ten timed runs, here after one warm-up, on one
/// thread. Its budget is ten seconds.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Protocol {
    pub(crate) warm_ups: usize,
    pub(crate) runs: usize,
    pub(crate) budget: Duration,
    pub(crate) threads: usize,
    pub(crate) heap: Option<Heap>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Heap {
    pub(crate) reset: fn(),
    pub(crate) peak: fn() -> usize,
}

impl Default for Protocol {
    fn default() -> Self {
        Self { warm_ups: 1, runs: 10, budget: Duration::from_secs(10), threads: 1, heap: None }
    }
}

impl Protocol {
    /// Sets the runs before the timed ones. There is at least one: it counts the steps and bytes.
    pub fn with_warm_ups(self, warm_ups: usize) -> Self {
        Self { warm_ups: warm_ups.max(1), ..self }
    }

    /// Sets the number of timed runs at each size.
    ///
    /// With 0 the series is *untimed*: it has steps and table bytes but no times and no peak heap,
    /// and it may run beside other untimed series. A timed series waits until no other series of
    /// this process is running, and keeps them waiting while it measures a size.
    pub fn with_runs(self, runs: usize) -> Self {
        Self { runs, ..self }
    }

    /// Limits the time for a whole series, making its inputs included.
    ///
    /// A size gets fewer runs if no more fit, and the first size at which not even one fits ends the
    /// series with [`Outcome::OutOfTime`](crate::Outcome::OutOfTime).
    pub fn with_budget(self, budget: Duration) -> Self {
        Self { budget, ..self }
    }

    /// Lets an engine use this many threads. Only `auto` and `fast-cyk` use more than one.
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: threads.max(1), ..self }
    }

    /// Measures the peak heap through the program's own counting allocator. `peak` gives the most
    /// bytes that were in use since `reset`, beyond those in use then.
    ///
    /// ```
    /// use chartwright_harness::Protocol;
    /// use peakmem_alloc::{PeakMemAlloc, PeakMemAllocTrait};
    ///
    /// #[global_allocator]
    /// static HEAP: PeakMemAlloc<std::alloc::System> = PeakMemAlloc::system();
    ///
    /// let protocol = Protocol::default().with_heap(|| HEAP.reset_peak_memory(), || HEAP.get_peak_memory());
    /// ```
    pub fn with_heap(self, reset: fn(), peak: fn() -> usize) -> Self {
        Self { heap: Some(Heap { reset, peak }), ..self }
    }

    /// The number of timed runs at each size.
    pub fn runs(&self) -> usize {
        self.runs
    }

    /// The time for a whole series.
    pub fn budget(&self) -> Duration {
        self.budget
    }
}
