//! Leo's shortcut, which makes right recursion linear.
//!
//! A waiter is *forced* if it alone waits for its symbol and its rule ends with that symbol. A
//! completion climbs a chain of forced waiters without a choice, so it may jump to the top and
//! leave a note. At the end, only the notes that the root leads to are turned into nodes.

use chartwright_engines::LimitError;
use chartwright_grammar::NonterminalId;
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Chart;
use super::waiters::Waiter;
use crate::graph::{Id, Link, heap};

/// The top waiters of a chain are climbed one by one: for so few, a note would cost more.
const CLIMBED: u32 = 3;

/// What is known of the chain from one forced waiter up: nothing, a length of at most
/// [`CLIMBED`], or the last waiter that a jump passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Chain(u32);

impl Chain {
    pub(super) const UNKNOWN: Self = Self(u32::MAX);
    const EMPTY: Self = Self(0);

    /// The chain that has `waiter` below this one.
    fn extended(self, waiter: u32) -> Self {
        match self.0 {
            ..CLIMBED => Self(self.0 + 1),
            CLIMBED => Self(CLIMBED + 1 + waiter),
            _ => self,
        }
    }

    fn last_passed(self) -> Option<u32> {
        self.0.checked_sub(CLIMBED + 1)
    }
}

/// A jump from the symbol node `bottom`, which `waiter` waits for, to the symbol node `top`.
#[derive(Clone, Copy, Debug)]
struct Jump {
    top: Id,
    waiter: u32,
    bottom: Id,
}

#[derive(Debug, Default)]
pub(super) struct Shortcuts {
    jumps: Vec<Jump>,
    /// The always empty symbols that end the rules of forced waiters.
    tails: FxHashSet<NonterminalId>,
    /// Their nodes at each position where a jump was made.
    tail_nodes: FxHashMap<(NonterminalId, u32), Id>,
    path: Vec<u32>,
}

impl Shortcuts {
    pub(super) fn bytes(&self) -> usize {
        heap(&self.jumps) + heap(&self.path) + self.tail_nodes.capacity() * 3 * size_of::<Id>()
    }
}

impl Chart<'_> {
    /// Jumps from `bottom` if `waiter`, the only one for it in `set`, is low in a long chain.
    #[inline]
    pub(super) fn take_shortcut(
        &mut self,
        waiter: u32,
        set: u32,
        bottom: Id,
    ) -> Result<bool, LimitError> {
        if self.waiters[waiter].chain == Chain::UNKNOWN {
            self.measure_chain(waiter, set)?;
        }
        let Some(last) = self.waiters[waiter].chain.last_passed() else { return Ok(false) };
        let Waiter { target, origin, .. } = self.waiters[last];
        let top = self.symbol_node(self.automaton.head(target), origin);
        self.shortcuts.jumps.push(Jump { top, waiter, bottom });
        for symbol in Vec::from_iter(self.shortcuts.tails.iter().copied()) {
            let node = self.empty_node(symbol)?;
            self.shortcuts.tail_nodes.insert((symbol, self.at), node);
        }
        self.count_steps(1 + self.shortcuts.tails.len()).map(|()| true)
    }

    /// Notes the chain in `waiter` and in each waiter above it that does not know its own.
    fn measure_chain(&mut self, mut waiter: u32, mut set: u32) -> Result<(), LimitError> {
        let mut above = loop {
            let Waiter { symbol, target, origin, chain, .. } = self.waiters[waiter];
            if chain != Chain::UNKNOWN {
                break chain;
            }
            // The root has one more reader than it has waiters.
            let is_root = symbol == self.start && set == 0;
            let tails = &mut self.shortcuts.tails;
            let note = |symbol| _ = tails.insert(symbol);
            if is_root || self.automaton.forced_end(target, &mut self.meter, note)?.is_none() {
                self.waiters[waiter].chain = Chain::EMPTY;
                break Chain::EMPTY;
            }
            self.shortcuts.path.push(waiter);
            let next = self.waiters.of(self.automaton.head(target), origin);
            if next.len() != 1 {
                break Chain::EMPTY;
            }
            (waiter, set) = (next.start, origin);
        };
        while let Some(waiter) = self.shortcuts.path.pop() {
            above = above.extended(waiter);
            self.waiters[waiter].chain = above;
        }
        Ok(())
    }

    /// Makes the nodes that were jumped over, as far as `root` leads to them.
    pub(super) fn expand_shortcuts(&mut self, root: Id) -> Result<(), LimitError> {
        let mut jumps = std::mem::take(&mut self.shortcuts.jumps);
        if jumps.is_empty() {
            return Ok(());
        }
        jumps.sort_unstable_by_key(|jump| jump.top);
        let tops = FixedBitSet::from_iter(jumps.iter().rev().map(|jump| jump.top as usize));
        let mut seen = FixedBitSet::with_capacity(self.graph.len());
        let mut todo = vec![root];
        seen.insert(root as usize);
        while let Some(node) = todo.pop() {
            if tops.contains(node as usize) {
                let jumps = &jumps[jumps.partition_point(|jump| jump.top < node)..];
                self.expand(&jumps[..jumps.partition_point(|jump| jump.top == node)])?;
                seen.grow(self.graph.len());
            }
            let links = self.graph.links(node);
            let parts = links.iter().flat_map(|link| link.parts());
            todo.extend(parts.filter(|&part| !seen.put(part as usize)));
            self.count_steps(links.len())?;
        }
        Ok(())
    }

    /// Climbs the chains of all jumps to one top. Where two meet, they share the rest.
    fn expand(&mut self, jumps: &[Jump]) -> Result<(), LimitError> {
        let may_meet = jumps.len() > 1;
        let mut awaited = FxHashMap::default();
        awaited.extend(jumps.iter().filter(|_| may_meet).map(|jump| (jump.waiter, jump.bottom)));
        for &Jump { top, mut waiter, mut bottom } in jumps {
            let end = self.graph.span(top).end;
            loop {
                let Waiter { target, origin, chain, .. } = self.waiters[waiter];
                let link = self.finish_rule(waiter, bottom, end)?;
                if chain.last_passed() == Some(waiter) {
                    break self.graph.add_link(top, link);
                }
                waiter = self.waiters.of(self.automaton.head(target), origin).start;
                if let Some(&met) = awaited.get(&waiter) {
                    break self.graph.add_link(met, link);
                }
                bottom = self.graph.add_node(origin, end, link);
                awaited.extend(may_meet.then_some((waiter, bottom)));
            }
        }
        self.graph.close_packs();
        Ok(())
    }

    /// Gives a forced waiter its last children, and returns the link for its head.
    fn finish_rule(&mut self, waiter: u32, child: Id, end: u32) -> Result<Link, LimitError> {
        self.count_steps(1)?;
        let Waiter { target, origin, item, .. } = self.waiters[waiter];
        let mut item = self.graph.add_node(origin, end, Link { left: item, right: child });
        let rule = self.automaton.forced_end(target, &mut self.meter, |symbol| {
            let right = self.shortcuts.tail_nodes[&(symbol, end)];
            item = self.graph.add_node(origin, end, Link { left: item, right });
        })?;
        Ok(Link::by_rule(item, rule.expect("the waiter is forced")))
    }
}
