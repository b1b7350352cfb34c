//! What the commands that search a language share: options, progress, and how far they got.

use std::time::Duration;

use anyhow::Result;
use chartwright_engines::{LimitError, Limits};
use chartwright_forest::{Forest, Parser};
use chartwright_grammar::{Grammar, Terminal};
use chartwright_language::{Outcome, SearchOptions};
use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde_json::{Value, json};

use crate::{output, trouble};

/// The most memory for the trees of a witness. A few rules can make them exponentially large.
const EVIDENCE_MEMORY: usize = 256 << 20;

/// How far to search.
#[derive(Debug, Args)]
#[command(next_help_heading = "Search")]
pub struct SearchArgs {
    /// Look at every word of up to N symbols [default: as far as 3 seconds or --timeout allow,
    /// then at random longer members]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,

    /// Chooses the random members that are tried without --max-length [default: 0]
    #[arg(long, value_name = "S", conflicts_with = "max_length")]
    seed: Option<u64>,
}

impl SearchArgs {
    /// Runs `search`, and meanwhile shows on a terminal which length it has reached.
    pub fn run<T>(&self, limits: Limits, search: impl FnOnce(SearchOptions) -> T) -> T {
        let goal = self.max_length.map(|length| format!(" of {length}")).unwrap_or_default();
        let spinner = spinner(&format!("at length {{pos}}{goal}"));
        let options = SearchOptions::default().with_limits(limits);
        let options = self.max_length.into_iter().fold(options, SearchOptions::with_max_length);
        let options = self.seed.into_iter().fold(options, SearchOptions::with_seed);
        search(options.with_progress(move |length| spinner.set_position(length as u64)))
    }
}

/// A line on standard error, if that is a terminal. It goes away when it is dropped.
pub fn spinner(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(&format!("{{spinner}} {template} ({{elapsed}})"));
    let spinner =
        ProgressBar::new_spinner().with_style(style.expect("the template is well formed"));
    spinner.enable_steady_tick(Duration::from_millis(100));
    spinner.with_finish(ProgressFinish::AndClear)
}

/// A witness in quotes. It is never shortened, as users will want to try it.
pub fn witness_name(word: &str) -> String {
    match word {
        "" => "the empty word".to_owned(),
        _ => Terminal::Text(word.to_owned()).to_string(),
    }
}

/// What `ask` finds in the forest of the witness `word`. If that would pass a limit, there is a
/// note instead: the witness is the answer, with its trees or without.
pub fn evidence<T>(
    grammar: &Grammar,
    word: &str,
    limits: Limits,
    ask: impl FnOnce(&Forest) -> Result<T, LimitError>,
) -> Result<Option<T>> {
    let limits = limits.with_memory(limits.memory().min(EVIDENCE_MEMORY));
    let find = || anyhow::Ok(ask(&Parser::new(grammar).with_limits(limits).parse(word)?)?);
    match find() {
        Err(error) if trouble::limit(&error).is_some() => {
            output::note(format_args!("no tree is shown: {error}; try `chartwright parse`"));
            Ok(None)
        }
        found => found.map(Some),
    }
}

/// How far a search without a witness got. It follows words such as "no difference".
pub fn extent<W>(outcome: &Outcome<W>) -> String {
    if outcome.is_complete() {
        return "at any length (the language is finite)".to_owned();
    }
    let checked = format!("up to length {}", outcome.checked_length());
    match outcome.samples() {
        0 => checked,
        samples => format!(
            "{checked}; by sampling, none among {samples} random members of up to {} symbols",
            outcome.sampled_length()
        ),
    }
}

/// A line that says so if the witness need not be the first.
pub fn sampling_caveat<W>(outcome: &Outcome<W>) -> String {
    if !outcome.is_sampled() {
        return String::new();
    }
    let checked = outcome.checked_length();
    format!(
        "It was found by sampling, and may not be the first. There is none up to length {checked}.\n"
    )
}

/// `record` with the JSON keys that tell how far the search got.
pub fn with_extent<W>(mut record: Value, outcome: &Outcome<W>) -> Value {
    record["checked_length"] = json!(outcome.checked_length());
    record["complete"] = json!(outcome.is_complete());
    record["samples"] = json!(outcome.samples());
    record["sampled"] = json!(outcome.is_sampled());
    record
}

/// `record` as text, with one more key whose value is JSON text already. Trees come that way,
/// because a deep one would overflow the stack as a [`Value`].
pub fn with_raw_key(record: &Value, key: &str, value: impl std::fmt::Display) -> String {
    let record = record.to_string();
    format!("{},\"{key}\":{value}}}", &record[..record.len() - 1])
}
