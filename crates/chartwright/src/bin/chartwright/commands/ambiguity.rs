//! `chartwright ambiguity`.

use anyhow::Result;
use chartwright_engines::LimitError;
use chartwright_forest::{Count, Forest, Node, Tree};
use chartwright_language::{Ambiguous, Outcome, ambiguity};
use chartwright_views::tree;
use clap::Args;
use serde_json::json;

use crate::args::{GrammarArgs, LimitArgs};
use crate::output::{self, BAD, GOOD, paint};
use crate::search::{self, SearchArgs};
use crate::trouble;

/// Find the first word that has two trees
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  chartwright ambiguity grammar.cfg
  chartwright ambiguity -e 'E -> E+E | x' --max-length 10

Shorter words come first, then those with lower code points. No program can rule out ambiguity for
all grammars, so the answer says how far the search got.

Exit status: 0 if no such word was found, 1 if one was, 2 on trouble.")]
pub struct Ambiguity {
    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    search: SearchArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

/// What shows that a witness is ambiguous, as far as the limits allow.
#[derive(Default)]
struct Evidence {
    count: Option<Count>,
    trees: Vec<Tree>,
}

impl Ambiguity {
    pub fn run(self) -> Result<bool> {
        let limits = self.limits.apply()?;
        let grammar = self.grammar.load_alone()?;
        let outcome = self.search.run(limits, |options| ambiguity(&grammar, &options))?;
        let evidence = match outcome.witness() {
            Some(found) => search::evidence(&grammar, found.word(), limits, Evidence::new)?,
            None => None,
        };
        let show = if self.json { as_json } else { as_text };
        let written = output::print(show(&outcome, evidence.unwrap_or_default()));
        trouble::answer(outcome.witness().is_none(), written)
    }
}

impl Evidence {
    fn new(forest: &Forest) -> Result<Self, LimitError> {
        Ok(Self { trees: two_trees(forest)?, count: forest.count().ok() })
    }
}

fn as_json(outcome: &Outcome<Ambiguous>, Evidence { trees, .. }: Evidence) -> String {
    let witness = outcome.witness();
    let record =
        json!({"witness": witness.map(|w| w.word()), "length": witness.map(|w| w.length())});
    let trees: Vec<_> = trees.iter().map(|tree| tree::json(tree.root()).to_string()).collect();
    let trees = format_args!("[{}]", trees.join(","));
    search::with_raw_key(&search::with_extent(record, outcome), "trees", trees) + "\n"
}

fn as_text(outcome: &Outcome<Ambiguous>, Evidence { count, trees }: Evidence) -> String {
    let Some(witness) = outcome.witness() else {
        return format!("{} {}\n", paint(GOOD, "no ambiguity"), search::extent(outcome));
    };
    let count = match count {
        Some(Count::Infinite) => "infinitely many".to_owned(),
        Some(count) => count.to_string(),
        None => "two or more".to_owned(),
    };
    let (verdict, word) = (paint(BAD, "ambiguous"), search::witness_name(witness.word()));
    let mut text =
        format!("{verdict}: {word} has {count} trees\n{}", search::sampling_caveat(outcome));
    let is_part = |root: &Node| root.span().len() < witness.length();
    if let Some(part) = trees.first().map(Tree::root).filter(is_part) {
        text += &format!(
            "They come from a cycle where {} is read:\n",
            search::witness_name(part.text())
        );
    }
    for tree in trees {
        text += &format!("\n{}", tree::text(tree.root()));
    }
    text
}

/// Two trees of the whole word. If it has a second only by going round a cycle, which the forest
/// does not list, the two readings of the span where that happens.
fn two_trees(forest: &Forest) -> Result<Vec<Tree>, LimitError> {
    let trees = forest.trees().take(2).collect::<Result<Vec<_>, _>>()?;
    if trees.len() == 2 {
        return Ok(trees);
    }
    Ok(forest.ambiguity()?.map_or(trees, |found| found.readings().to_vec()))
}
