//! Forests, trees, counts and repairs.

mod large;
mod nodes;
mod pitfalls;
mod repair;
mod trees;

use chartwright_forest::{Forest, Parser};
use chartwright_grammar::Grammar;

fn grammar(rules: &str) -> Grammar {
    chartwright_syntax::parse(rules).unwrap()
}

fn forest(rules: &str, text: &str) -> Forest {
    Parser::new(&grammar(rules)).parse(text).unwrap()
}

/// The first trees, each on one line.
fn shown(forest: &Forest, most: usize) -> Vec<String> {
    forest.trees().take(most).map(|tree| tree.unwrap().to_string()).collect()
}
