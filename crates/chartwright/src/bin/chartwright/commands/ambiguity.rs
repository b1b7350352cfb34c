//! `chartwright ambiguity`.

use anyhow::Result;
use chartwright_forest::{Node, Tree};
use chartwright_language::{Ambiguous, Outcome, ambiguity};
use chartwright_views::tree;
use clap::Args;
use serde_json::json;

use crate::args::{GrammarArgs, LimitArgs};
use crate::output::{self, BAD, GOOD, paint};
use crate::search::{self, SearchArgs};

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

impl Ambiguity {
    pub fn run(self) -> Result<bool> {
        let limits = self.limits.apply()?;
        let grammar = self.grammar.load_alone()?;
        let outcome = self.search.run(limits, |options| ambiguity(&grammar, &options))?;
        let show = if self.json { as_json } else { as_text };
        output::print(show(&outcome)?)?;
        Ok(outcome.witness().is_none())
    }
}

fn as_json(outcome: &Outcome<Ambiguous>) -> Result<String> {
    let witness = outcome.witness();
    let record =
        json!({"witness": witness.map(|w| w.word()), "length": witness.map(|w| w.length())});
    let trees = witness.map(two_trees).transpose()?.unwrap_or_default();
    let trees: Vec<_> = trees.iter().map(|tree| tree::json(tree.root()).to_string()).collect();
    let trees = format_args!("[{}]", trees.join(","));
    Ok(search::with_raw_key(&search::with_extent(record, outcome), "trees", trees) + "\n")
}

fn as_text(outcome: &Outcome<Ambiguous>) -> Result<String> {
    let Some(witness) = outcome.witness() else {
        return Ok(format!("{} {}\n", paint(GOOD, "no ambiguity"), search::extent(outcome)));
    };
    let count = match witness.forest().is_infinite() {
        true => "infinitely many".to_owned(),
        false => witness.forest().count()?.to_string(),
    };
    let (verdict, word) = (paint(BAD, "ambiguous"), search::witness_name(witness.word()));
    let mut text =
        format!("{verdict}: {word} has {count} trees\n{}", search::sampling_caveat(outcome));
    let trees = two_trees(witness)?;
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
    Ok(text)
}

/// Two trees of the whole word. If it has a second only by going round a cycle, which the forest
/// does not list, the two readings of the span where that happens.
fn two_trees(witness: &Ambiguous) -> Result<Vec<Tree>> {
    let trees = witness.forest().trees().take(2).collect::<Result<Vec<_>, _>>()?;
    if trees.len() == 2 {
        return Ok(trees);
    }
    Ok(witness.forest().ambiguity()?.map_or(trees, |found| found.readings().to_vec()))
}
