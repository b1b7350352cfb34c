//! CYK with rules looked up by their right side: Li and Alagappan 3.2.
//!
//! A body is any one or two symbols. For each split, every pair of symbols from the two cells is
//! looked up. The paper has no counter; here a step is one look-up.
//!
//! The paper looks up bodies of one symbol in the first row only, which misses unit rules such as
//! that of its own grammar G4. Here every symbol that enters a cell is looked up.

use chartwright_grammar::{Grammar, RuleId, Symbol};
use rustc_hash::FxHashMap;

use super::Reason;
use super::parts::{Cells, Listener, Observer, Word};
use crate::LimitError;

/// The rules, with their bodies as keys.
#[derive(Debug)]
pub(super) struct ByBody {
    grammar: Grammar,
    rules: FxHashMap<(Symbol, Option<Symbol>), Vec<RuleId>>,
}

pub(super) fn recognize(
    by_body: &ByBody,
    word: Word,
    observer: &mut Observer<impl Listener>,
) -> Result<bool, LimitError> {
    let grammar = &by_body.grammar;
    let mut table = Cells::new(grammar.symbol_count(), word, observer)?;
    for length in 1..=word.len() {
        for start in 0..=word.len() - length {
            let end = start + length;
            observer.cell(start, end)?;
            let mut cell = std::mem::take(&mut table[(start, end)]);
            let mut new = Vec::new();
            let mut add = |new: &mut Vec<_>, symbol, reason| {
                new.extend((!cell.put(grammar.symbol_index(symbol))).then_some((symbol, reason)));
            };
            if length == 1 {
                word.terminals(start).for_each(|id| add(&mut new, id.into(), Reason::Input));
            }
            for at in start + 1..end {
                for x in table[(start, at)].ones().map(|x| grammar.symbol_at(x)) {
                    for y in table[(at, end)].ones().map(|y| grammar.symbol_at(y)) {
                        for (head, rule) in by_body.look_up(x, Some(y), observer)? {
                            add(&mut new, head, Reason::Split { rule, at });
                        }
                    }
                }
                observer.tick(1 + grammar.symbol_count() / 64)?;
            }
            let mut done = 0;
            while let Some(&(symbol, reason)) = new.get(done) {
                done += 1;
                observer.found(symbol, start, end, reason);
                for (head, rule) in by_body.look_up(symbol, None, observer)? {
                    let unit = symbol.nonterminal().map(|_| Reason::Unit { rule, symbol });
                    add(&mut new, head, unit.unwrap_or(Reason::Rule(rule)));
                }
            }
            table[(start, end)] = cell;
        }
    }
    Ok(table[(0, word.len())].contains(grammar.start().index()))
}

impl ByBody {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut rules: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for rule in grammar.rules() {
            if let [first, rest @ ..] = rule.body() {
                rules.entry((*first, rest.first().copied())).or_default().push(rule.id());
            }
        }
        Self { grammar: grammar.clone(), rules }
    }

    /// The rules with the body `x y`, each after its head.
    fn look_up<L: Listener>(
        &self,
        x: Symbol,
        y: Option<Symbol>,
        observer: &mut Observer<L>,
    ) -> Result<impl Iterator<Item = (Symbol, RuleId)> + use<'_, L>, LimitError> {
        let rules = self.rules.get(&(x, y)).map_or(&[][..], Vec::as_slice);
        observer.step();
        observer.tick(1 + rules.len())?;
        Ok(rules.iter().map(|&rule| (self.grammar.rule(rule).head().into(), rule)))
    }
}
