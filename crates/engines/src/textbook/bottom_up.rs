//! The classic CYK table on Chomsky normal form: Müller's Algorithm 2, Sang 2.1.3.
//!
//! A step is a pass through the innermost loop: one rule tried at one split. Müller leaves that
//! loop at the first split that fits. With `exhaustive` it goes on, as Sang's does.

use chartwright_grammar::NonterminalId;

use super::Reason;
use super::parts::{Listener, Observer, Pair, Rules, Table, Word};
use crate::LimitError;

pub(super) fn recognize(
    rules: &Rules<NonterminalId>,
    exhaustive: bool,
    word: Word,
    observer: &mut Observer<impl Listener>,
) -> Result<bool, LimitError> {
    let mut table = first_row(rules, word, observer)?;
    for length in 2..=word.len() {
        for start in 0..=word.len() - length {
            let end = start + length;
            observer.cell(start, end)?;
            for &Pair { rule, head, left, right } in &rules.pairs {
                let (mut steps, mut split) = (0, None);
                for at in start + 1..end {
                    steps += 1;
                    if table.get(left, start, at) && table.get(right, at, end) {
                        split = split.or(Some(at));
                        if !exhaustive {
                            break;
                        }
                    }
                }
                if let Some(at) = split
                    && table.set(head, start, end)
                {
                    observer.found(head, start, end, Reason::Split { rule, at });
                }
                observer.steps(steps)?;
            }
        }
    }
    Ok(table.get(rules.grammar.start(), 0, word.len()))
}

/// A table with the parts of one symbol filled in: lines 2 to 6 of Algorithms 2 and 4.
pub(super) fn first_row<T: Copy>(
    rules: &Rules<T>,
    word: Word,
    observer: &mut Observer<impl Listener>,
) -> Result<Table, LimitError> {
    let mut table = Table::new(&rules.grammar, word, observer)?;
    for at in 0..word.len() {
        observer.cell(at, at + 1)?;
        for head in rules.grammar.nonterminals() {
            if let Some(reason) = rules.reads(head, word, at) {
                table.set(head, at, at + 1);
                observer.found(head, at, at + 1, reason);
            }
        }
        observer.tick(rules.grammar.size())?;
    }
    Ok(table)
}
