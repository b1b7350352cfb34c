//! `chartwright generate`.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};

use anyhow::Result;
use chartwright_engines::support::Meter;
use chartwright_engines::{LimitError, Limits};
use chartwright_grammar::Grammar;
use chartwright_grammar::support::visible;
use chartwright_language::{Members, Sampler, SamplerOptions, Summary};
use clap::Args;
use serde_json::json;

use crate::args::{GrammarArgs, LimitArgs};
use crate::{output, search};

/// How many members are shown when nothing says where to stop.
const DEFAULT_LIMIT: usize = 20;

/// So many words are written one by one, as the next length may take a while. Later ones are
/// buffered.
const UNBUFFERED: usize = 1000;

/// List the members of the language, or draw random ones
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  chartwright generate grammar.cfg --max-length 6
  chartwright generate grammar.cfg --limit 100
  chartwright generate grammar.cfg --random 5 --length 40 --seed 7
  chartwright generate rfc8259.abnf --random 5 --length 40 --even-terminals --json

Each member is listed once: the shorter first, then by code points. Lengths count input symbols.")]
pub struct Generate {
    /// Print one JSON object for each word
    #[arg(long)]
    json: bool,

    /// List all members of up to N symbols
    #[arg(long, value_name = "N", conflicts_with = "length")]
    max_length: Option<usize>,

    /// Only members of exactly N symbols
    #[arg(long, value_name = "N")]
    length: Option<usize>,

    /// Stop after K members [default: 20 if no length is given]
    #[arg(long, value_name = "K")]
    limit: Option<usize>,

    /// Draw K random members of --length symbols, uniformly over their derivations
    #[arg(long, value_name = "K", requires = "length", conflicts_with = "max_length")]
    random: Option<usize>,

    /// Chooses the random members [default: 0]
    #[arg(long, value_name = "S", requires = "random")]
    seed: Option<u64>,

    /// In drawing, count a range of characters once, not once for each character in it
    #[arg(long, requires = "random")]
    even_terminals: bool,

    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

impl Generate {
    pub fn run(self) -> Result<bool> {
        let limits = self.limits.apply()?;
        let grammar = self.grammar.load_alone()?;
        let written = match self.random.zip(self.length) {
            Some((count, length)) => self.draw(&grammar, count, length, limits)?,
            None => self.list(&grammar, limits)?,
        };
        if written == 0 && self.limit != Some(0) && self.random != Some(0) {
            output::warning(self.why_none(&Summary::new(&grammar)));
        }
        Ok(true)
    }

    fn list(&self, grammar: &Grammar, limits: Limits) -> Result<usize> {
        let max_length = self.length.or(self.max_length);
        let mut members = Members::new(grammar)
            .with_min_length(self.length.unwrap_or(0))
            .with_max_length(max_length.unwrap_or(usize::MAX))
            .with_limits(limits);
        if max_length.is_some() || self.limit.is_some() {
            return self.write(members);
        }
        let written = self.write(members.by_ref().take(DEFAULT_LIMIT))?;
        if !Summary::new(grammar).is_finite() || members.next().is_some() {
            output::note(format_args!(
                "these are the first {written} members; ask for more with --limit or --max-length"
            ));
        }
        Ok(written)
    }

    fn draw(
        &self,
        grammar: &Grammar,
        count: usize,
        length: usize,
        limits: Limits,
    ) -> Result<usize> {
        let meter = Meter::start(limits);
        let options = SamplerOptions::default().with_even_terminals(self.even_terminals);
        let spinner = search::spinner("counting derivations");
        let sampler = Sampler::with_options(grammar, length, options.with_limits(limits))?;
        drop(spinner);
        let words = sampler.members(self.seed.unwrap_or(0)).take(count);
        self.write(words.map(|word| meter.check_time().map(|()| word)))
    }

    /// Writes the words as they come, and returns their number.
    fn write(&self, words: impl Iterator<Item = Result<String, LimitError>>) -> Result<usize> {
        let (mut out, terminal) = (output::stdout(), io::stdout().is_terminal());
        let (mut written, mut escaped) = (0, false);
        for word in words.take(self.limit.unwrap_or(usize::MAX)) {
            let word = word?;
            if self.json {
                writeln!(out, "{}", json!({"word": word}))?;
            } else {
                let line = line(&word, terminal);
                escaped |= matches!(line, Cow::Owned(_));
                writeln!(out, "{line}")?;
            }
            written += 1;
            if written <= UNBUFFERED {
                out.flush()?;
            }
        }
        out.flush()?;
        if escaped {
            output::note("some characters are shown as escapes; --json gives the exact words");
        }
        Ok(written)
    }

    fn why_none(&self, summary: &Summary) -> String {
        let Some(shortest) = summary.shortest_length() else {
            return "the language is empty".to_owned();
        };
        let wanted = match self.length {
            Some(length) => format!("length {length}"),
            None => format!("a length of up to {}", self.max_length.unwrap_or(usize::MAX)),
        };
        format!("no member has {wanted}; the shortest has length {shortest}")
    }
}

/// A word as one line. In a pipe it stays exact where it can, so that `check --lines` reads it.
fn line(word: &str, terminal: bool) -> Cow<'_, str> {
    match word {
        "" if terminal => "ε".into(),
        _ if terminal || word.contains(|c: char| c.is_control() && c != '\t') => visible(word),
        _ => word.into(),
    }
}
