//! Leo's shortcut for right recursion.
//!
//! If a rule ends in the awaited symbol, and finishing that rule would only hand on to what waits
//! at its origin, then the new node may as well hold what waits there. A right-recursive list then
//! has the same node at every element, and finishing it takes one step.

use super::graph::{Entry, Graph, HOLE, Item};
use super::machine::Machine;
use super::seen::Seen;

/// The most items that may replace one. Without a bound, nodes could grow with the input.
const MOST_HEIRS: usize = 8;

#[derive(Debug, Default)]
pub(super) struct Tails {
    seen: Seen,
    finished: Vec<u32>,
    heirs: Vec<Item>,
}

impl Tails {
    /// Adds the entries that make `item` go on when `awaited` is complete.
    #[inline]
    pub(super) fn push(
        &mut self,
        machine: &Machine,
        graph: &Graph,
        awaited: u32,
        mut item: Item,
        entries: &mut Vec<Entry>,
    ) {
        while machine.is_complete(item.position)
            && item.origin != HOLE
            && self.find_heirs(machine, graph, item)
        {
            let [only] = self.heirs[..] else {
                return entries.extend(self.heirs.iter().map(|&item| Entry { awaited, item }));
            };
            item = only;
        }
        entries.push(Entry { awaited, item });
    }

    /// Lists what the completion `item` leads to. Fails if that needs its origin, or is too much.
    fn find_heirs(&mut self, machine: &Machine, graph: &Graph, item: Item) -> bool {
        let predicted = graph.predicted(item.origin);
        self.heirs.clear();
        self.finished.clear();
        self.finished.push(item.position);
        self.seen.clear();
        self.seen.insert(item);
        while let Some(finished) = self.finished.pop() {
            let corners = machine.corners[finished as usize].iter();
            for corner in corners.filter(|corner| predicted.contains(corner.head)) {
                if !machine.is_complete(corner.target) {
                    return false;
                }
                if self.seen.insert(Item { position: corner.target, ..item }) {
                    self.finished.push(corner.target);
                }
            }
            self.heirs.extend(graph.waiting(item.origin, finished).take(MOST_HEIRS + 1));
            if self.heirs.len() > MOST_HEIRS {
                return false;
            }
        }
        true
    }
}
