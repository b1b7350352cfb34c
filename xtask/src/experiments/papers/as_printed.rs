//! The papers' listings with their mistakes kept, as evidence that they are mistakes.
//!
//! The engines are the mended versions. These take only terminals of one character.

use std::collections::BTreeSet;

use chartwright_grammar::{Grammar, NonterminalId, Rule, Symbol, Terminal};

/// The ways in which a printed bottom-up departs from the right one.
#[derive(Clone, Copy)]
pub struct Slips {
    leaves_rules: bool,
    overshoots: bool,
}

impl Slips {
    pub const NONE: Self = Self { leaves_rules: false, overshoots: false };
    /// After the first rule that fits a cell, no other is tried.
    pub const LEAVES_RULES: Self = Self { leaves_rules: true, ..Self::NONE };
    /// A terminal at the end of a body is compared with the symbol after the part.
    pub const OVERSHOOTS: Self = Self { overshoots: true, ..Self::NONE };
}

/// Müller's Algorithms 2 and 4, and Li and Alagappan's CYK. None has a step for unit rules.
pub fn bottom_up(grammar: &Grammar, word: &[char], slips: Slips) -> bool {
    let mut table = BTreeSet::new();
    let parts = (1..=word.len())
        .flat_map(|length| (length..=word.len()).map(move |end| (end - length, end)));
    for (start, end) in parts {
        for rule in grammar.rules() {
            let derives = |symbol: Symbol, start: usize, end: usize, shift: usize| match symbol {
                Symbol::Nonterminal(id) => table.contains(&(id, start, end)),
                Symbol::Terminal(_) => {
                    end == start + 1 && reads(grammar, symbol, word.get(start + shift))
                }
            };
            let fits = match *rule.body() {
                [only @ Symbol::Terminal(_)] => derives(only, start, end, 0),
                [left, right] => (start + 1..end).any(|at| {
                    derives(left, start, at, 0) && derives(right, at, end, slips.overshoots.into())
                }),
                _ => false,
            };
            if fits {
                table.insert((rule.head(), start, end));
                if slips.leaves_rules && end > start + 1 {
                    break;
                }
            }
        }
    }
    table.contains(&(grammar.start(), 0, word.len()))
}

/// Müller's Algorithm 3 with its own indices, and with its test for an empty entry `inverted` or not.
pub fn top_down(grammar: &Grammar, word: &[char], inverted: bool) -> bool {
    fn call(grammar: &Grammar, word: &[char], head: NonterminalId, i: usize, j: usize) -> bool {
        grammar.rules_of(head).any(|rule| match *rule.body() {
            [only] => j == 0 && reads(grammar, only, word.get(i - 1)),
            [Symbol::Nonterminal(b), Symbol::Nonterminal(c)] => (i + 1..j)
                .any(|k| call(grammar, word, b, i, k) && call(grammar, word, c, i + k, j - k)),
            _ => false,
        })
    }
    // The table starts empty, so under the inverted test the first call returns at once, with
    // nothing. Under the right test the table changes no answer, and is left out here.
    !inverted && call(grammar, word, grammar.start(), 1, word.len())
}

/// Li and Alagappan's Algorithm 1 with no look-ahead. Its completer sees only the items that are
/// in the set already.
pub fn earley(grammar: &Grammar, word: &[char]) -> bool {
    let predict = |head, at| grammar.rules_of(head).map(move |rule| (rule.id(), 0, at));
    let mut sets = vec![Vec::new(); word.len() + 1];
    sets[0].extend(predict(grammar.start(), 0));
    let next = |rule, dot: usize| grammar.rule(rule).body().get(dot).copied();
    for at in 0..=word.len() {
        let mut done = 0;
        while let Some(&(rule, dot, origin)) = sets[at].get(done) {
            done += 1;
            let (into, items): (usize, Vec<_>) = match next(rule, dot) {
                Some(Symbol::Nonterminal(wanted)) => (at, predict(wanted, at).collect()),
                Some(terminal) if reads(grammar, terminal, word.get(at)) => {
                    (at + 1, vec![(rule, dot + 1, origin)])
                }
                Some(_) => continue,
                None => {
                    let head = Some(grammar.rule(rule).head().into());
                    let waiting = sets[origin].iter().filter(|item| next(item.0, item.1) == head);
                    (at, waiting.map(|&(rule, dot, origin)| (rule, dot + 1, origin)).collect())
                }
            };
            for item in items {
                if !sets[into].contains(&item) {
                    sets[into].push(item);
                }
            }
        }
    }
    let complete = |rule: Rule| sets[word.len()].contains(&(rule.id(), rule.body().len(), 0));
    grammar.rules_of(grammar.start()).any(complete)
}

fn reads(grammar: &Grammar, symbol: Symbol, letter: Option<&char>) -> bool {
    let matches =
        |(id, letter): (_, &char)| *grammar.terminal(id) == Terminal::Text(letter.to_string());
    symbol.terminal().zip(letter).is_some_and(matches)
}

#[cfg(test)]
mod tests {
    use super::super::prelude::*;
    use super::*;
    use crate::experiments::data::Data;

    /// Else the evidence might come from a mistake of our own.
    #[test]
    fn the_listings_are_right_where_their_mistakes_do_not_bite() {
        let plain = |grammar: &_, word: &_| bottom_up(grammar, word, Slips::NONE);
        let check = all([
            runs_correctly(fixture("starts-in-a"), "ab", plain),
            runs_correctly(fixture("abc"), "abc", plain),
            runs_correctly(fixture("g8"), "ab", earley),
        ]);
        assert_eq!(check(&Data { x: Length, lines: Vec::new() }).unwrap().verdict, Verdict::Holds);
    }
}
