//! Recording a textbook engine's run, for the commands that draw one.

use anyhow::{Result, ensure};
use chartwright_engines::textbook::Tracer;
use chartwright_grammar::Input;
use chartwright_views::Run;

use crate::{output, rejection};

/// Runs the engine on `input`, unless that is too long to draw. Notes an unknown symbol,
/// which a table would show only as an empty cell.
pub fn record(tracer: &Tracer, input: &Input, max_length: usize) -> Result<Run> {
    ensure!(
        input.len() <= max_length,
        "too long to draw: {} symbols, and the limit is {max_length}; raise it with --max-length",
        input.len(),
    );
    let unknown = rejection::describe_unknown(input);
    if !unknown.is_empty() {
        output::note(unknown.trim());
    }
    Ok(Run::record(tracer, input)?)
}
