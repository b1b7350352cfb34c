//! A grammar's rules, sorted by their shape.

use chartwright_grammar::support::Groups;
use chartwright_grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};

use super::Word;
use crate::textbook::Reason;

/// A rule `head -> left right`. `T` is the kind of symbol that the engine's form allows there.
#[derive(Clone, Copy, Debug)]
pub struct Pair<T> {
    pub rule: RuleId,
    pub head: NonterminalId,
    pub left: T,
    pub right: T,
}

/// The rules `A -> x y` and `A -> a` of a grammar, in the order written.
#[derive(Debug)]
pub struct Rules<T> {
    pub grammar: Grammar,
    pub pairs: Vec<Pair<T>>,
    pairs_by_head: Groups<Pair<T>>,
    terminals_by_head: Groups<(RuleId, TerminalId)>,
}

impl<T: Copy> Rules<T> {
    pub fn new(grammar: &Grammar, convert: impl Fn(Symbol) -> T) -> Self {
        let (mut pairs, mut terminals) = (Vec::new(), Vec::new());
        for written in grammar.rules() {
            let (rule, head) = (written.id(), written.head());
            match *written.body() {
                [x, y] => pairs.push(Pair { rule, head, left: convert(x), right: convert(y) }),
                [Symbol::Terminal(terminal)] => terminals.push((head.index(), (rule, terminal))),
                _ => {}
            }
        }
        let heads = grammar.nonterminals().len();
        Self {
            grammar: grammar.clone(),
            pairs_by_head: Groups::from_pairs(heads, pairs.iter().map(|&p| (p.head.index(), p))),
            terminals_by_head: Groups::from_pairs(heads, terminals),
            pairs,
        }
    }

    #[inline]
    pub fn pairs_of(&self, head: NonterminalId) -> &[Pair<T>] {
        &self.pairs_by_head[head.index()]
    }

    /// The rule `head -> a` that derives the symbol at `at`, if there is one.
    #[inline]
    pub fn reads(&self, head: NonterminalId, word: Word, at: usize) -> Option<Reason> {
        let rule = self.terminals_by_head[head.index()].iter().find(|rule| word.has(at, rule.1));
        rule.map(|rule| Reason::Rule(rule.0))
    }
}
