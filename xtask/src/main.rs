//! The project's own tasks: `cargo xtask --help`.

use clap::Parser;

/// Chartwright's experiments, snapshots and peer benchmark
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {}

fn main() -> anyhow::Result<()> {
    match Task::try_parse()? {}
}
