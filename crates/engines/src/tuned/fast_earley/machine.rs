//! The rules as one trie for each head, so that rules with a common beginning share their items.

use chartwright_grammar::support::{Groups, components};
use chartwright_grammar::{NonterminalId, Symbol, TerminalId};

use crate::tuned::reduce::{Columns, Reduced};

/// A place in a trie: a dotted rule, or several with the same symbols before the dot.
///
/// With `n` nonterminals, position `A` says that `A` is complete, and `n + A` is the root of its trie.
pub(super) type Position = u32;

/// A way from one position to the next, over a nonterminal or a matcher.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) symbol: u32,
    pub(super) target: Position,
}

/// A rule that begins with some symbol, and its position after that symbol.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub(super) head: u32,
    pub(super) target: Position,
}

#[derive(Debug)]
pub(super) struct Machine {
    /// The reduced grammar's nonterminals, and a last one with the rule `Top -> Start End`.
    pub(super) nonterminals: u32,
    /// By position: where it leads without input. That is over a nullable symbol (Aycock and
    /// Horspool's way with empty rules), or from a rule's end to the completion of its head.
    pub(super) skips: Groups<Position>,
    /// By position: its edges over nonterminals.
    pub(super) waits: Groups<Edge>,
    /// By position: its edges over matchers.
    pub(super) scans: Groups<Edge>,
    /// By nonterminal: the rules that can begin with it.
    pub(super) corners: Groups<Corner>,
    /// By matcher: the rules that can begin with it.
    pub(super) first_scans: Groups<Corner>,
    /// By nonterminal: the nonterminals that its rules can begin with.
    pub(super) children: Groups<u32>,
    /// By nonterminal: a number that it shares with those that it can end in and that can end in it.
    tail_cycles: Vec<usize>,
}

impl Machine {
    pub(super) fn new(reduced: &Reduced, columns: &Columns) -> Self {
        let top = NonterminalId::new(reduced.nonterminal_count());
        let top_body = [reduced.start, TerminalId::new(columns.end_matcher() as usize).into()];
        let mut rules: Vec<_> = reduced.rules().chain([(top, &top_body[..])]).collect();
        rules.sort_unstable();
        rules.dedup();

        let nonterminals = top.index() + 1;
        let mut tries = Tries { positions: 2 * nonterminals, ..Tries::default() };
        for rules in rules.chunk_by(|one, next| one.0 == next.0) {
            tries.add(reduced, rules, nonterminals + rules[0].0.index());
        }
        let tails =
            tries.waits.iter().map(|(_, edge)| (edge.target as usize, edge.symbol as usize));
        let tails = Groups::from_pairs(nonterminals, tails.filter(|tail| tail.0 < nonterminals));
        let mut machine = Self {
            tail_cycles: components(&tails).0,
            nonterminals: nonterminals as u32,
            skips: Groups::from_pairs(tries.positions, tries.skips),
            waits: Groups::from_pairs(tries.positions, tries.waits),
            scans: Groups::from_pairs(tries.positions, tries.scans),
            corners: Groups::default(),
            first_scans: Groups::default(),
            children: Groups::default(),
        };
        machine.index_corners(columns.matcher_count());
        machine
    }

    pub(super) fn position_count(&self) -> usize {
        self.skips.len()
    }

    /// The position before the first symbol of the input.
    pub(super) fn start(&self) -> Position {
        self.root(self.nonterminals - 1)
    }

    #[inline]
    pub(super) fn root(&self, nonterminal: u32) -> Position {
        self.nonterminals + nonterminal
    }

    /// Whether `position` says that a nonterminal, the one with the same number, is complete.
    #[inline]
    pub(super) fn is_complete(&self, position: Position) -> bool {
        position < self.nonterminals
    }

    /// Whether a rule of `head` that ends in `last` is right-recursive.
    pub(super) fn recurs(&self, head: u32, last: u32) -> bool {
        self.tail_cycles[head as usize] == self.tail_cycles[last as usize]
    }

    fn index_corners(&mut self, matchers: usize) {
        let (mut corners, mut first_scans, mut children) = (Vec::new(), Vec::new(), Vec::new());
        let mut todo = Vec::new();
        for head in 0..self.nonterminals {
            let corner = |edge: &Edge| (edge.symbol as usize, Corner { head, target: edge.target });
            todo.push(self.root(head));
            while let Some(position) = todo.pop().map(|position| position as usize) {
                todo.extend(&self.skips[position]);
                corners.extend(self.waits[position].iter().map(corner));
                first_scans.extend(self.scans[position].iter().map(corner));
                children.extend(self.waits[position].iter().map(|e| (head as usize, e.symbol)));
            }
        }
        self.corners = Groups::from_pairs(self.nonterminals as usize, corners);
        self.first_scans = Groups::from_pairs(matchers, first_scans);
        self.children = Groups::from_pairs(self.nonterminals as usize, children);
    }
}

/// The edges of all tries, each with the position that it leaves.
#[derive(Default)]
struct Tries {
    positions: usize,
    skips: Vec<(usize, Position)>,
    waits: Vec<(usize, Edge)>,
    scans: Vec<(usize, Edge)>,
}

impl Tries {
    /// Adds the sorted rules of one head. Each shares what it can with the one before.
    fn add(&mut self, reduced: &Reduced, rules: &[(NonterminalId, &[Symbol])], root: usize) {
        let (mut path, mut previous) = (vec![root], &[][..]);
        for (at, &(head, body)) in rules.iter().enumerate() {
            let shared = body.iter().zip(previous).take_while(|(one, other)| one == other).count();
            let goes_on = rules.get(at + 1).is_some_and(|next| next.1.starts_with(body));
            path.truncate(shared + 1);
            for (index, &symbol) in body.iter().enumerate().skip(shared) {
                let is_leaf = index + 1 == body.len() && !goes_on;
                let target = if is_leaf { head.index() } else { self.positions };
                self.positions += usize::from(!is_leaf);
                self.connect(reduced, path[index], symbol, target as Position);
                path.push(target);
            }
            if path[body.len()] != head.index() {
                self.skips.push((path[body.len()], head.index() as Position));
            }
            previous = body;
        }
    }

    fn connect(&mut self, reduced: &Reduced, from: usize, symbol: Symbol, target: Position) {
        let (edges, index) = match symbol {
            Symbol::Nonterminal(id) => (&mut self.waits, id.index()),
            Symbol::Terminal(id) => (&mut self.scans, id.index()),
        };
        edges.push((from, Edge { symbol: index as u32, target }));
        if reduced.is_nullable(symbol) {
            self.skips.push((from, target));
        }
    }
}
