//! Which children can be built without repeating a cycle.
//!
//! Asking before choosing means that listing never runs into a dead end, of which a cyclic forest
//! can have exponentially many.

use std::collections::VecDeque;

use chartwright_engines::LimitError;
use chartwright_engines::support::Meter;
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{Child, Graph, Id, Link, NONE};

/// A search for trees that avoid some ancestors. A cycle stays within one span, so only the nodes
/// with the parent's span are in doubt. The search goes only as far as each question needs.
pub(super) struct Viability<'a> {
    graph: &'a Graph,
    parent: Id,
    ancestors: &'a FixedBitSet,
    seen: FxHashSet<Id>,
    /// Breadth first, so that a near way out of a long cycle is found soon.
    unexplored: VecDeque<Id>,
    proven: FxHashSet<Id>,
    /// For each node, the links that wait for its proof, with their owners.
    waiting: FxHashMap<Id, Vec<(Id, Link)>>,
}

impl<'a> Viability<'a> {
    pub(super) fn new(graph: &'a Graph, parent: Id, ancestors: &'a FixedBitSet) -> Self {
        let (seen, unexplored, proven, waiting) = Default::default();
        Self { graph, parent, ancestors, seen, unexplored, proven, waiting }
    }

    /// Whether `child` has a tree that holds none of the ancestors.
    pub(super) fn allows(&mut self, child: Child, meter: &mut Meter) -> Result<bool, LimitError> {
        let goal = Link { left: NONE, right: child.node };
        let Some(node) = self.part_in_doubt(goal) else { return Ok(true) };
        self.discover(node);
        while !self.proven.contains(&node) {
            let Some(next) = self.unexplored.pop_front() else { return Ok(false) };
            let links = self.graph.links(next);
            meter.tick(links.len() * 16)?;
            self.try_links(links.iter().map(|&link| (next, link)).collect());
        }
        Ok(true)
    }

    /// Proves the owner of each link whose parts are proven, and lets the other links wait.
    fn try_links(&mut self, mut links: Vec<(Id, Link)>) {
        while let Some((owner, link)) = links.pop() {
            if let Some(part) = self.part_in_doubt(link) {
                self.waiting.entry(part).or_default().push((owner, link));
                self.discover(part);
            } else if self.proven.insert(owner) {
                links.extend(self.waiting.remove(&owner).unwrap_or_default());
            }
        }
    }

    fn discover(&mut self, node: Id) {
        if !self.ancestors.contains(node as usize) && self.seen.insert(node) {
            self.unexplored.push_back(node);
        }
    }

    fn part_in_doubt(&self, link: Link) -> Option<Id> {
        let span = self.graph.span(self.parent);
        link.parts().find(|part| self.graph.span(*part) == span && !self.proven.contains(part))
    }
}
