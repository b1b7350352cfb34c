//! Earley's algorithm with `k` symbols of look-ahead: Li and Alagappan's Algorithm 1.
//!
//! The paper has no counter; here a step is one try to add an item to a set. Two things differ:
//!
//! - The paper's completer misses an item that starts to wait for a nonterminal after that was
//!   completed as empty in the same set. The predictor here makes up for it.
//! - There is no added rule `φ -> S ⊣`. The first set starts with the rules of `S`, so every item
//!   is one of the user's.

use chartwright_grammar::{Grammar, NonterminalId, RuleId, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::parts::{First, Listener, Lookahead, Lookaheads, Observer, Word};
use super::{Cause, Event};
use crate::LimitError;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    rule: RuleId,
    dot: u32,
    origin: usize,
    lookahead: Lookahead,
}

struct Chart<'a, L> {
    grammar: &'a Grammar,
    word: Word<'a>,
    observer: &'a mut Observer<L>,
    lookaheads: Lookaheads<'a>,
    sets: Vec<Vec<Item>>,
    /// The items that the predictor and the completer have put into the current set.
    seen: FxHashSet<Item>,
    /// The nonterminals completed as empty in the current set, each with its complete item.
    empty: FxHashMap<NonterminalId, usize>,
}

pub(super) fn recognize(
    grammar: &Grammar,
    first: &First,
    word: Word,
    observer: &mut Observer<impl Listener>,
) -> Result<bool, LimitError> {
    let (lookaheads, (sets, seen, empty)) = (Lookaheads::new(first), Default::default());
    let mut chart = Chart { grammar, word, observer, lookaheads, sets, seen, empty };
    for rule in grammar.rules_of(grammar.start()) {
        let item = Item { rule: rule.id(), dot: 0, origin: 0, lookahead: Lookahead::END };
        chart.add(0, item, Cause::Start)?;
    }
    let mut at = 0;
    while at < chart.sets.len() {
        chart.process(at)?;
        at += 1;
    }
    Ok(chart.sets.get(word.len()).into_iter().flatten().any(|&item| {
        let whole = item.origin == 0 && item.lookahead == Lookahead::END;
        whole && chart.next(item).is_none() && grammar.rule(item.rule).head() == grammar.start()
    }))
}

impl<L: Listener> Chart<'_, L> {
    fn process(&mut self, at: usize) -> Result<(), LimitError> {
        let mut index = 0;
        while let Some(&item) = self.sets[at].get(index) {
            match self.next(item) {
                None => self.complete(at, index)?,
                Some(Symbol::Nonterminal(wanted)) => self.predict(at, index, wanted)?,
                Some(Symbol::Terminal(wanted)) if self.word.has(at, wanted) => {
                    self.add(at + 1, item.advanced(), Cause::Scanned(index))?;
                }
                Some(Symbol::Terminal(_)) => {}
            }
            index += 1;
        }
        self.sets[at].shrink_to_fit();
        self.seen.clear();
        self.empty.clear();
        Ok(())
    }

    fn predict(
        &mut self,
        at: usize,
        index: usize,
        wanted: NonterminalId,
    ) -> Result<(), LimitError> {
        let item = self.sets[at][index];
        let (rule, rest) = (self.grammar.rule(item.rule), item.dot as usize + 1);
        let lookaheads = self.lookaheads.after(rule, rest, item.lookahead, self.observer)?;
        for rule in self.grammar.rules_of(wanted) {
            for &lookahead in lookaheads.iter() {
                let new = Item { rule: rule.id(), dot: 0, origin: at, lookahead };
                self.add(at, new, Cause::Predicted(index))?;
            }
        }
        if let Some(&complete) = self.empty.get(&wanted) {
            self.add(at, item.advanced(), Cause::Completed { waiting: index, complete })?;
        }
        Ok(())
    }

    fn complete(&mut self, at: usize, complete: usize) -> Result<(), LimitError> {
        let Item { rule, origin, lookahead, .. } = self.sets[at][complete];
        if !self.lookaheads.fits(lookahead, self.word, at) {
            return Ok(());
        }
        let head = self.grammar.rule(rule).head();
        if origin == at {
            self.empty.entry(head).or_insert(complete);
        }
        for waiting in 0..self.sets[origin].len() {
            let item = self.sets[origin][waiting];
            if self.next(item) == Some(head.into()) {
                self.add(at, item.advanced(), Cause::Completed { waiting, complete })?;
            }
        }
        self.observer.tick(self.sets[origin].len())
    }

    fn add(&mut self, set: usize, item: Item, cause: Cause) -> Result<(), LimitError> {
        self.observer.step();
        self.observer.tick(1)?;
        // Only the scanner moves a dot over a terminal, so its items are always new.
        if !matches!(cause, Cause::Scanned(_)) && !self.seen.insert(item) {
            return Ok(());
        }
        if set == self.sets.len() {
            self.observer.allocate(size_of::<Vec<Item>>())?;
            self.sets.push(Vec::new());
        }
        self.observer.allocate(size_of::<Item>())?;
        self.observer.room_for(self.seen.capacity() * size_of::<Item>())?;
        self.sets[set].push(item);
        let (rule, dot, lookahead) =
            (item.rule, item.dot as usize, self.lookaheads.string(item.lookahead));
        self.observer.report(Event::Item {
            rule,
            dot,
            start: item.origin,
            end: set,
            lookahead,
            cause,
        });
        Ok(())
    }

    /// The symbol after the dot.
    fn next(&self, item: Item) -> Option<Symbol> {
        self.grammar.rule(item.rule).body().get(item.dot as usize).copied()
    }
}

impl Item {
    fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }
}
