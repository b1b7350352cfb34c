//! Two threads against one.

use anyhow::Result;
use chartwright_engines::Engine;

use crate::bench::Bench;
use crate::parsers::{Batch, Ours, Parser};
use crate::rows;
use crate::table::{Table, met, milliseconds, times};
use crate::work::Work;

const TARGET: f64 = 1.6;

pub fn run(bench: &mut Bench) -> Result<String> {
    let mut table = Table::new(&["Work", "One thread, ms", "Two, ms", "Faster", "Target", "Met"]);
    let mut compare = |title: &str, work: Work, parsers: [&dyn Parser; 2]| -> Result<()> {
        eprintln!("threads: {title}");
        let [one, two] = bench.race(title, &work, parsers)?.map(|sample| sample.recognition);
        let ratio = one.div_duration_f64(two);
        let target = format!("{TARGET}×");
        table.row([
            title.into(),
            milliseconds(one),
            milliseconds(two),
            times(ratio),
            target,
            met(ratio >= TARGET),
        ]);
        Ok(())
    };
    let on = |engine, threads| Ours::new(engine).on_threads(threads);
    let (one, two) = (on(Engine::FastCyk, 1)?, on(Engine::FastCyk, 2)?);
    compare("fast-cyk, G8, n = 12,000", rows::g8(12_000)?, [&one, &two])?;
    compare("fast-cyk, Dyck `()()…`, n = 12,000", rows::flat(12_000)?, [&one, &two])?;
    let (one, two) = (Batch(on(Engine::Auto, 1)?), Batch(on(Engine::Auto, 2)?));
    compare(
        "a batch of 20,000 expressions of 500 tokens",
        rows::expressions(20_000, 500)?,
        [&one, &two],
    )?;
    Ok(table.to_string())
}
