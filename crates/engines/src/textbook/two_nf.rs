//! CYK on binary normal form: Lange and Leiß's Figure 3.
//!
//! Empty rules and unit rules stay in the grammar. Instead, each cell is closed under the inverse
//! unit relation. The paper has no counter; here a step is a pass through its lines 8 and 9: one
//! rule tried at one split.

use chartwright_grammar::{Grammar, Symbol, UnitGraph};
use fixedbitset::FixedBitSet;

use super::Reason;
use super::parts::{Cells, Listener, Observer, Pair, Rules, Word};
use crate::LimitError;

/// `rules` names symbols by [`Grammar::symbol_index`].
pub(super) fn recognize(
    rules: &Rules<usize>,
    graph: &UnitGraph,
    word: Word,
    observer: &mut Observer<impl Listener>,
) -> Result<bool, LimitError> {
    let grammar = &rules.grammar;
    let mut table = Cells::new(grammar.symbol_count(), word, observer)?;
    for at in 0..word.len() {
        observer.cell(at, at + 1)?;
        let mut cell = Cell::open(&mut table, grammar, at, at + 1);
        word.terminals(at).for_each(|id| cell.add(id.into(), Reason::Input, observer));
        table[(at, at + 1)] = cell.close(graph, observer)?;
    }
    for end in 2..=word.len() {
        for start in (0..end - 1).rev() {
            observer.cell(start, end)?;
            let mut cell = Cell::open(&mut table, grammar, start, end);
            for at in start + 1..end {
                let (before, after) = (&table[(start, at)], &table[(at, end)]);
                for &Pair { rule, head, left, right } in &rules.pairs {
                    if before.contains(left) && after.contains(right) {
                        cell.add(head.into(), Reason::Split { rule, at }, observer);
                    }
                }
                observer.steps(rules.pairs.len())?;
            }
            observer.tick(end - start)?;
            table[(start, end)] = cell.close(graph, observer)?;
        }
    }
    Ok(table[(0, word.len())].contains(grammar.start().index()))
}

/// A cell that is out of the table to be filled: the paper's `T'`.
struct Cell<'g> {
    grammar: &'g Grammar,
    start: usize,
    end: usize,
    set: FixedBitSet,
    in_order: Vec<Symbol>,
}

impl<'g> Cell<'g> {
    fn open(table: &mut Cells, grammar: &'g Grammar, start: usize, end: usize) -> Self {
        let set = std::mem::take(&mut table[(start, end)]);
        Self { grammar, start, end, set, in_order: Vec::new() }
    }

    #[inline]
    fn add(&mut self, symbol: Symbol, reason: Reason, observer: &mut Observer<impl Listener>) {
        if !self.set.put(self.grammar.symbol_index(symbol)) {
            self.in_order.push(symbol);
            observer.found(symbol, self.start, self.end, reason);
        }
    }

    /// Adds all that the inverse unit graph leads to, by breadth-first search (Lemma 6).
    fn close(
        mut self,
        graph: &UnitGraph,
        observer: &mut Observer<impl Listener>,
    ) -> Result<FixedBitSet, LimitError> {
        let mut done = 0;
        while let Some(&symbol) = self.in_order.get(done) {
            done += 1;
            for edge in graph.edges_from(symbol) {
                self.add(edge.head().into(), Reason::Unit { rule: edge.rule(), symbol }, observer);
            }
            observer.tick(graph.edges_from(symbol).len())?;
        }
        Ok(self.set)
    }
}
