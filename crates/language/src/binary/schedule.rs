//! Filling a table by node and length, only as far as members of a given length need it.

use std::cmp::Reverse;
use std::ops::Range;

use super::lengths::add;
use super::{Binary, ENDLESS, Node};

/// The cells that each length of member needs beyond those of the shorter ones.
#[derive(Debug)]
pub(crate) struct Schedule {
    /// The nodes that no member has needed yet, the next to be needed last.
    waiting: Vec<Node>,
    active: Vec<Node>,
}

impl Schedule {
    pub(crate) fn new(binary: &Binary) -> Self {
        let mut waiting: Vec<_> = (0..binary.pairs.len()).collect();
        waiting.retain(|&node| first_need(binary, node) != ENDLESS);
        waiting.sort_by_key(|&node| Reverse(first_need(binary, node)));
        Self { waiting, active: Vec::new() }
    }

    /// The nodes and lengths that members of length `total` add, each after those it is made of.
    /// Call it for every length in turn, from that of the shortest member or below.
    pub(crate) fn advance(&mut self, binary: &Binary, total: usize) -> Vec<(Node, usize)> {
        let lengths = &binary.lengths;
        while let Some(node) = self.waiting.pop_if(|node| first_need(binary, *node) <= total) {
            self.active.push(node);
        }
        self.active.retain(|&node| total - lengths.context[node] <= lengths.longest[node]);
        self.active.sort_by_key(|&node| (Reverse(lengths.context[node]), node));
        self.active.iter().map(|&node| (node, total - lengths.context[node])).collect()
    }

    /// How many cells the members up to length `total` need.
    pub(crate) fn cells(binary: &Binary, total: usize) -> usize {
        let lengths = &binary.lengths;
        let cells = (0..binary.pairs.len()).filter_map(|node| {
            let longest = total.checked_sub(lengths.context[node])?.min(lengths.longest[node]);
            Some(longest.checked_sub(lengths.shortest[node])?.saturating_add(1))
        });
        cells.fold(0, usize::saturating_add)
    }
}

/// The length of the shortest member that `node` takes part in.
fn first_need(binary: &Binary, node: Node) -> usize {
    add(binary.lengths.shortest[node], binary.lengths.context[node])
}

/// A value for each node and length, filled in the order of a [`Schedule`].
#[derive(Debug)]
pub(crate) struct Table<T> {
    /// Each node's shortest length, and its values from that length on.
    rows: Vec<(usize, Vec<T>)>,
    cells: usize,
}

impl<T: Copy> Table<T> {
    pub(crate) fn new(binary: &Binary) -> Self {
        let rows = binary.lengths.shortest.iter().map(|&shortest| (shortest, Vec::new()));
        Self { rows: rows.collect(), cells: 0 }
    }

    /// Sets the value of the node's next length.
    pub(crate) fn push(&mut self, node: Node, value: T) {
        self.rows[node].1.push(value);
        self.cells += 1;
    }

    pub(crate) fn get(&self, node: Node, length: usize) -> Option<T> {
        let (shortest, values) = &self.rows[node];
        values.get(length.checked_sub(*shortest)?).copied()
    }

    /// The values of a pair's two parts, for each of these lengths of the left one.
    pub(crate) fn parts(
        &self,
        [left, right]: [Node; 2],
        length: usize,
        splits: Range<usize>,
    ) -> impl Iterator<Item = (T, T)> + Clone {
        let row = |node: Node, from: usize| {
            let (shortest, values) = &self.rows[node];
            if splits.is_empty() { &[] } else { &values[from - shortest..][..splits.len()] }
        };
        let (left, right) = (row(left, splits.start), row(right, length + 1 - splits.end));
        left.iter().copied().zip(right.iter().rev().copied())
    }

    pub(crate) fn bytes(&self) -> usize {
        self.cells * size_of::<T>()
    }
}
