//! The `chartwright` command.

mod args;
mod batch;
mod commands;
mod describe;
mod diagnostics;
mod files;
mod output;
mod recording;
mod rejection;
mod search;
mod trouble;

use std::process::ExitCode;

use clap::Parser;

use commands::Command;

/// Check, parse, transform and study any context-free grammar
#[derive(Debug, Parser)]
#[command(
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  chartwright check grammar.cfg aabb aab
  chartwright check rfc8259.abnf --file data.json
  chartwright parse -e 'E -> E+E | x' x+x
  chartwright normalize grammar.cfg --to cnf --explain

Exit status: 0 yes, 1 no, 2 trouble."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

fn main() -> ExitCode {
    match Cli::parse().command.run() {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) => trouble::report(&error),
    }
}
