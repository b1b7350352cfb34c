//! Running the series, and saving each row as it comes.

use std::alloc::System;
use std::time::Duration;

use anyhow::{Context, Result};
use chartwright_harness::{Protocol, Series};
use indicatif::{ProgressBar, ProgressStyle};
use peakmem_alloc::{PeakMemAlloc, PeakMemAllocTrait};
use rayon::prelude::*;

use super::experiment::{Experiment, Scale};
use super::store::Store;

#[global_allocator]
static HEAP: PeakMemAlloc<System> = PeakMemAlloc::system();

/// Untimed series first, side by side; then the timed ones, one at a time.
pub fn all(
    experiments: &[&Experiment],
    scale: Scale,
    budget: Option<Duration>,
    store: &Store,
) -> Result<()> {
    let mut jobs = Vec::new();
    for experiment in experiments {
        let protocol = Protocol::default()
            .with_budget(budget.unwrap_or(experiment.budget_at(scale)))
            .with_heap(|| HEAP.reset_peak_memory(), || HEAP.get_peak_memory());
        let protocol = if experiment.timed { protocol } else { protocol.with_runs(0) };
        let job = |series| Job { series, sizes: experiment.sizes_at(scale), protocol };
        jobs.extend(experiment.series().into_iter().map(job));
    }
    let style = ProgressStyle::with_template("{elapsed_precise} {bar:24} {pos}/{len} {wide_msg}")?;
    let bar =
        ProgressBar::new(jobs.iter().map(|job| job.sizes.len() as u64).sum()).with_style(style);
    let (untimed, timed): (Vec<_>, Vec<_>) = jobs.iter().partition(|job| job.protocol.runs() == 0);
    untimed.par_iter().try_for_each(|job| job.run(store, &bar))?;
    for jobs in timed.chunk_by(|one, other| one.series.names()[0] == other.series.names()[0]) {
        if bar.is_hidden() {
            eprintln!(
                "{}/{} {}",
                bar.position(),
                bar.length().unwrap_or(0),
                jobs[0].series.names()[0]
            );
        }
        jobs.iter().try_for_each(|job| job.run(store, &bar))?;
    }
    bar.finish_and_clear();
    Ok(())
}

struct Job {
    series: Series,
    sizes: Vec<usize>,
    protocol: Protocol,
}

impl Job {
    fn run(&self, store: &Store, bar: &ProgressBar) -> Result<()> {
        let name = self.series.names().join(", ");
        bar.set_message(name.clone());
        let mut left = self.sizes.len();
        for row in self.series.run(self.sizes.clone(), self.protocol).after(store.earlier()) {
            store.add(row.with_context(|| name.clone())?)?;
            bar.inc(1);
            left -= 1;
        }
        bar.inc(left as u64);
        Ok(())
    }
}
