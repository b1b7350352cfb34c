//! `chartwright normalize`.

mod explain;
mod json;
mod route;

use anyhow::{Result, anyhow};
use chartwright_engines::Limits;
use chartwright_grammar::Grammar;
use chartwright_language::{Difference, Outcome, SearchOptions, Side, compare};
use chartwright_normal::{Error, Normalized, Normalizer, Stage, Step};
use clap::Args;

use crate::args::{GrammarArgs, LimitArgs};
use crate::search::{self, SearchArgs};
use crate::{output, trouble};
use route::RouteArgs;

/// Bring a grammar into a normal form, or run single steps on it
#[derive(Debug, Args)]
#[command(
    mut_arg("max_length", |arg| arg.requires("verify")),
    mut_arg("seed", |arg| arg.requires("verify")),
    after_help = "\
Examples:
  chartwright normalize grammar.cfg --to cnf
  chartwright normalize grammar.cfg --steps del,unit,term,bin --explain
  chartwright normalize grammar.cfg --textbook hopcroft --verify

Exit status: 0 when done, 1 if --verify finds a difference, 2 on trouble."
)]
pub struct Normalize {
    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    route: RouteArgs,

    /// Show the grammar and its size after each step, and where each new rule came from
    #[arg(long)]
    explain: bool,

    /// Compare the result's language with the original's, as `compare` does
    #[arg(long)]
    verify: bool,

    /// Refuse a step that would grow the grammar past this size (one for each rule and symbol)
    #[arg(long, value_name = "N", default_value_t = Normalizer::DEFAULT_MAX_SIZE)]
    max_size: usize,

    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    search: SearchArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

impl Normalize {
    pub fn run(self) -> Result<bool> {
        let limits = self.limits.apply()?;
        let normalizer = self.route.normalizer()?.with_max_size(self.max_size);
        let source = self.route.prepare(self.grammar.load_alone()?);
        let (result, stages) = self.transform(&normalizer, &source).map_err(with_advice)?;
        self.route.remark_on(result.grammar());
        let verified = self.verify.then(|| self.compare(&source, result.grammar(), limits));
        let verified = verified.transpose()?;
        let written = if self.json {
            output::print(json::record(&result, &stages, verified.as_ref()))
        } else if self.explain {
            output::print(explain::steps(&source, &stages))
        } else {
            output::print(chartwright_syntax::print(result.grammar()))
        };
        trouble::answer(verified.is_none_or(|outcome| outcome.witness().is_none()), written)
    }

    /// The result and, for `--explain`, the stages on the way.
    fn transform(
        &self,
        how: &Normalizer,
        source: &Grammar,
    ) -> Result<(Normalized, Vec<Stage>), Error> {
        let stages = if self.explain { how.trace(source)? } else { Vec::new() };
        let result =
            stages.last().map_or_else(|| how.run(source), |last| Ok(last.result().clone()));
        Ok((result?, stages))
    }

    fn compare(
        &self,
        source: &Grammar,
        result: &Grammar,
        limits: Limits,
    ) -> Result<Outcome<Difference>> {
        let shortest = self.route.shortest_kept();
        let search =
            |options: SearchOptions| compare(source, result, &options.with_min_length(shortest));
        let outcome = self.search.run(limits, search)?;
        match outcome.witness() {
            Some(found) => {
                let verb = if found.side() == Side::First { "loses" } else { "adds" };
                output::warning(format_args!(
                    "not verified: the result {verb} {}",
                    search::witness_name(found.word())
                ));
            }
            None => {
                let but =
                    ["", "but for the empty word, ", "but for words shorter than two, "][shortest];
                output::note(format_args!(
                    "verified: {but}no difference {}",
                    search::extent(&outcome)
                ));
            }
        }
        Ok(outcome)
    }
}

fn with_advice(error: Error) -> anyhow::Error {
    match error {
        Error::TooLarge { step: Step::Del, .. } => anyhow!(
            "{error}; raise the limit with --max-size, or run BIN first, which keeps DEL linear"
        ),
        Error::TooLarge { .. } => anyhow!("{error}; raise the limit with --max-size"),
        _ => error.into(),
    }
}
