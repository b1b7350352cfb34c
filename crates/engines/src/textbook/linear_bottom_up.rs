//! The CYK table for linear grammars: Müller's Algorithm 4, Sang 4.2.
//!
//! A rule `A -> a B` or `A -> B a` allows just one split, so the time is quadratic. A step is one
//! rule tried on one cell.
//!
//! Algorithm 4 as printed leaves the loop over the rules at the first that fits. That would lose
//! the other heads of the cell, so this loop goes on.

use chartwright_grammar::Symbol::{self, Nonterminal, Terminal};

use super::Reason;
use super::bottom_up::first_row;
use super::parts::{Listener, Observer, Pair, Rules, Word};
use crate::LimitError;

pub(super) fn recognize(
    rules: &Rules<Symbol>,
    word: Word,
    observer: &mut Observer<impl Listener>,
) -> Result<bool, LimitError> {
    let mut table = first_row(rules, word, observer)?;
    for length in 2..=word.len() {
        for start in 0..=word.len() - length {
            let end = start + length;
            observer.cell(start, end)?;
            for &Pair { rule, head, left, right } in &rules.pairs {
                observer.step();
                let (at, fits) = match (left, right) {
                    (Terminal(first), Nonterminal(rest)) => {
                        (start + 1, word.has(start, first) && table.get(rest, start + 1, end))
                    }
                    (Nonterminal(rest), Terminal(last)) => {
                        (end - 1, word.has(end - 1, last) && table.get(rest, start, end - 1))
                    }
                    _ => unreachable!("the linear form has one terminal in each rule"),
                };
                if fits && table.set(head, start, end) {
                    observer.found(head, start, end, Reason::Split { rule, at });
                }
            }
            observer.tick(rules.pairs.len())?;
        }
    }
    Ok(table.get(rules.grammar.start(), 0, word.len()))
}
