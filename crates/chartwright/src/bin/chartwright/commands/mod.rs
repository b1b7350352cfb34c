//! The subcommands, one file each.

mod ambiguity;
mod check;
mod compare;
mod completions;
mod convert;
mod count;
mod explain;
mod generate;
mod inspect;
mod measure;
mod normalize;
mod parse;
mod repair;
mod table;

use anyhow::Result;
use clap::Subcommand;

/// What to do.
#[derive(Debug, Subcommand)]
pub enum Command {
    Check(check::Check),
    Parse(parse::Parse),
    Count(count::Count),
    Repair(repair::Repair),
    Inspect(inspect::Inspect),
    Normalize(normalize::Normalize),
    Convert(convert::Convert),
    Table(table::Table),
    Explain(explain::Explain),
    Measure(measure::Measure),
    Generate(generate::Generate),
    Compare(compare::Compare),
    Ambiguity(ambiguity::Ambiguity),
    Completions(completions::Completions),
}

impl Command {
    /// Does it, and tells whether the answer is yes.
    pub fn run(self) -> Result<bool> {
        match self {
            Self::Check(command) => command.run(),
            Self::Parse(command) => command.run(),
            Self::Count(command) => command.run(),
            Self::Repair(command) => command.run(),
            Self::Inspect(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Table(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Measure(command) => command.run(),
            Self::Normalize(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Ambiguity(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
