//! The reduced grammar in binary normal form, with empty rules folded into unit rules.

use chartwright_grammar::Symbol;
use chartwright_grammar::support::Groups;
use rustc_hash::FxHashMap;

use crate::tuned::reduce::Reduced;

/// A symbol's number: the matchers first, then the nonterminals, then suffixes of long rules.
pub(super) type Id = u32;

/// `head -> left right`, where both parts read input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pair {
    pub(super) head: Id,
    pub(super) left: Id,
    pub(super) right: Id,
}

#[derive(Debug)]
pub(super) struct Rules {
    pub(super) matchers: Id,
    pub(super) start: Id,
    pub(super) has_empty_word: bool,
    pub(super) by_left: Groups<Pair>,
    pub(super) by_head: Groups<Pair>,
    /// Lange and Leiß's inverse unit graph: who derives all that a symbol derives.
    pub(super) parents: Groups<Id>,
    /// The same edges, from the other end.
    pub(super) children: Groups<Id>,
}

impl Rules {
    pub(super) fn new(reduced: &Reduced) -> Self {
        let matchers = reduced.matchers.len();
        let id = |symbol| match symbol {
            Symbol::Terminal(id) => id.index() as Id,
            Symbol::Nonterminal(id) => (matchers + id.index()) as Id,
        };
        let mut binary = Binary { nullable: vec![false; matchers], ..Binary::default() };
        binary.nullable.extend((0..reduced.nonterminal_count()).map(|id| reduced.nullable[id]));
        for (head, body) in reduced.rules() {
            binary.add_rule(id(head.into()), body.iter().map(|&symbol| id(symbol)));
        }
        let Binary { nullable, mut pairs, mut units, .. } = binary;
        pairs.sort_unstable();
        pairs.dedup();
        units.retain(|(head, child)| head != child);
        units.sort_unstable();
        units.dedup();
        let symbols = nullable.len();
        Self {
            matchers: matchers as Id,
            start: id(reduced.start),
            has_empty_word: reduced.is_nullable(reduced.start),
            by_left: Groups::from_pairs(symbols, pairs.iter().map(|&p| (p.left as usize, p))),
            by_head: Groups::from_pairs(symbols, pairs.iter().map(|&p| (p.head as usize, p))),
            parents: Groups::from_pairs(symbols, units.iter().map(|u| (u.1 as usize, u.0))),
            children: Groups::from_pairs(symbols, units.iter().map(|u| (u.0 as usize, u.1))),
        }
    }

    pub(super) fn symbol_count(&self) -> usize {
        self.by_left.len()
    }
}

#[derive(Default)]
struct Binary {
    nullable: Vec<bool>,
    pairs: Vec<Pair>,
    /// Heads, each with a symbol that can be all of one of its rules.
    units: Vec<(Id, Id)>,
    suffixes: FxHashMap<(Id, Id), Id>,
}

impl Binary {
    fn add_rule(&mut self, head: Id, mut body: impl DoubleEndedIterator<Item = Id>) {
        let Some(first) = body.next() else { return };
        match body.rev().reduce(|right, left| self.suffix(left, right)) {
            Some(right) => self.add_pair(Pair { head, left: first, right }),
            None => self.units.push((head, first)),
        }
    }

    fn suffix(&mut self, left: Id, right: Id) -> Id {
        let fresh = self.nullable.len() as Id;
        let head = *self.suffixes.entry((left, right)).or_insert(fresh);
        if head == fresh {
            self.nullable.push(self.nullable[left as usize] && self.nullable[right as usize]);
            self.add_pair(Pair { head, left, right });
        }
        head
    }

    fn add_pair(&mut self, pair: Pair) {
        self.pairs.push(pair);
        for (empty, rest) in [(pair.left, pair.right), (pair.right, pair.left)] {
            if self.nullable[empty as usize] {
                self.units.push((pair.head, rest));
            }
        }
    }
}
