//! The project's own tasks: `cargo xtask --help`.

mod experiments;
mod peers;
mod snapshots;

use clap::Parser;

/// Chartwright's experiments, snapshots and peer benchmark
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    Experiments(experiments::Experiments),
    Peers(peers::Peers),
    Snapshots(snapshots::Snapshots),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Experiments(task) => task.run(),
        Task::Peers(task) => task.run(),
        Task::Snapshots(task) => task.run(),
    }
}
