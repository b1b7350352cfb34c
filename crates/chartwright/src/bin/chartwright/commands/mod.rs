//! The subcommands, one file each.

mod check;
mod completions;
mod table;

use anyhow::Result;
use clap::Subcommand;

/// What to do.
#[derive(Debug, Subcommand)]
pub enum Command {
    Check(check::Check),
    Table(table::Table),
    Completions(completions::Completions),
}

impl Command {
    /// Does it, and tells whether the answer is yes.
    pub fn run(self) -> Result<bool> {
        match self {
            Self::Check(command) => command.run(),
            Self::Table(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
