//! CYK with dotted rules and no normal form: the end of Lange and Leiß's section 5.
//!
//! The cell of a part `v` holds the symbols that derive `v`, and each `A -> α • β` whose `α` does.
//! The cell of the empty word is the same at every place, so it is worked out once, ahead.
//! The paper has no counter; here a step is one try to move a dot over a symbol.

use chartwright_grammar::support::Groups;
use chartwright_grammar::{Grammar, NonterminalSet, RuleId, Symbol};
use fixedbitset::FixedBitSet;

use super::parts::{Cells, Listener, Observer, Word};
use super::{Event, Reason};
use crate::LimitError;

/// What a cell can hold, by number: the symbols, then each rule's dots from left to right.
#[derive(Debug)]
pub(super) struct Entries {
    grammar: Grammar,
    entries: Vec<Entry>,
    nullable: NonterminalSet,
    /// The dotted rules of the empty word's cell, by the symbol after their dot.
    at_empty: Groups<usize>,
}

#[derive(Clone, Copy, Debug)]
enum Entry {
    Symbol(Symbol),
    Dotted { rule: RuleId, dot: usize, next: Option<Symbol> },
}

pub(super) fn recognize(
    all: &Entries,
    word: Word,
    observer: &mut Observer<impl Listener>,
) -> Result<bool, LimitError> {
    let mut table = Cells::new(all.entries.len(), word, observer)?;
    for length in 1..=word.len() {
        for start in 0..=word.len() - length {
            let end = start + length;
            observer.cell(start, end)?;
            let mut cell = std::mem::take(&mut table[(start, end)]);
            if length == 1 {
                cell.extend(word.terminals(start).map(|id| all.grammar.symbol_index(id.into())));
            }
            for at in start + 1..end {
                for number in table[(start, at)].ones() {
                    if let Entry::Dotted { next: Some(next), .. } = all.entries[number] {
                        observer.step();
                        if table[(at, end)].contains(all.grammar.symbol_index(next)) {
                            cell.insert(number + 1);
                        }
                    }
                }
                observer.tick(1 + all.entries.len() / 8)?;
            }
            close(all, &mut cell, start, end, observer);
            observer.tick(all.entries.len() / 8)?;
            table[(start, end)] = cell;
        }
    }
    Ok(table[(0, word.len())].contains(all.grammar.start().index()))
}

/// Adds what follows within the cell: heads of complete rules, and splits with an empty side.
fn close(
    all: &Entries,
    cell: &mut FixedBitSet,
    start: usize,
    end: usize,
    observer: &mut Observer<impl Listener>,
) {
    let mut todo: Vec<_> = cell.ones().collect();
    while let Some(number) = todo.pop() {
        match all.entries[number] {
            Entry::Symbol(symbol) => {
                if symbol.terminal().is_some() {
                    observer.found(symbol, start, end, Reason::Input);
                }
                for waiting in &all.at_empty[number] {
                    observer.step();
                    todo.extend((!cell.put(waiting + 1)).then_some(waiting + 1));
                }
            }
            Entry::Dotted { rule, dot, next } => {
                observer.report(Event::Dotted { rule, dot, start, end });
                let head = all.grammar.rule(rule).head();
                if next.is_some_and(|next| all.nullable.contains(next)) {
                    observer.step();
                    todo.extend((!cell.put(number + 1)).then_some(number + 1));
                } else if next.is_none() && !cell.put(head.index()) {
                    observer.found(head, start, end, Reason::Rule(rule));
                    todo.push(head.index());
                }
            }
        }
    }
}

impl Entries {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let symbols = (0..grammar.symbol_count()).map(|index| grammar.symbol_at(index));
        let mut entries: Vec<_> = symbols.map(Entry::Symbol).collect();
        let (nullable, mut at_empty) = (grammar.nullable(), Vec::new());
        for rule in grammar.rules() {
            for (dot, &next) in rule.body().iter().enumerate() {
                at_empty.push((grammar.symbol_index(next), entries.len() + dot));
                if !nullable.contains(next) {
                    break;
                }
            }
            entries.extend((0..=rule.body().len()).map(|dot| Entry::Dotted {
                rule: rule.id(),
                dot,
                next: rule.body().get(dot).copied(),
            }));
        }
        let at_empty = Groups::from_pairs(grammar.symbol_count(), at_empty);
        Self { grammar: grammar.clone(), entries, nullable, at_empty }
    }
}
