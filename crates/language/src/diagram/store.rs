//! The states of a diagram, and the one operation that makes them: a sum of products.

use chartwright_engines::LimitError;
use chartwright_engines::support::{Interner, Meter};

use super::Letter;

/// The remembered sums are forgotten when they take more than this, or a quarter of the limit.
const MEMO_BYTES: usize = 128 << 20;

/// A set of words of one length, never an empty one: a state, and a mark for "each of them twice".
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Words(u32);

impl Words {
    /// Just the empty word.
    pub(crate) const END: Self = Self(0);

    pub(crate) fn state(self) -> usize {
        self.0 as usize >> 1
    }

    /// Whether the words count twice or more.
    pub(crate) fn twice(self) -> bool {
        self.0 & 1 == 1
    }

    pub(crate) fn doubled(self, twice: bool) -> Self {
        Self(self.0 | u32::from(twice))
    }

    fn once(self) -> Self {
        Self(self.0 & !1)
    }
}

/// A first letter, and the words that may follow it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub(crate) letter: Letter,
    pub(crate) rest: Words,
}

/// Each word of one set followed by each of another. Only `left` carries the mark, so sorting puts
/// equal products side by side; and it is the empty word only if `right` is too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Product {
    right: Words,
    left: Words,
}

impl Product {
    #[inline]
    pub(super) fn new(left: Words, right: Words) -> Self {
        let twice = left.twice() || right.twice();
        let (left, right) = if left.state() == 0 { (right, left) } else { (left, right) };
        Self { left: left.doubled(twice), right: right.once() }
    }
}

/// The limits on one diagram.
pub(super) struct Budget<'m> {
    meter: &'m mut Meter,
    other_bytes: usize,
    sharers: usize,
}

impl<'m> Budget<'m> {
    pub(super) fn new(meter: &'m mut Meter, other_bytes: usize, sharers: usize) -> Self {
        Self { meter, other_bytes, sharers }
    }

    pub(super) fn spend(&mut self, work: usize, bytes: usize) -> Result<(), LimitError> {
        self.meter.tick(work)?;
        self.meter.check_memory((self.other_bytes + bytes).saturating_mul(self.sharers))
    }
}

/// States, each a list of edges by ascending letter. Without counting, equal sets are one state.
#[derive(Debug)]
pub(crate) struct Store {
    counting: bool,
    states: Interner<Edge>,
    /// For each state, whether some word from it counts twice.
    has_twice: Vec<bool>,
    sums: Interner<Product>,
    results: Vec<Words>,
}

/// A sum that is being worked out, one first letter after another.
struct Frame {
    sum: usize,
    /// What is left of each product after each first letter; the lowest letter last.
    moves: Vec<(Letter, Product)>,
    edges: Vec<Edge>,
}

impl Store {
    pub(super) fn new(counting: bool) -> Self {
        let (states, sums) = (Interner::default(), Interner::default());
        let mut store = Self { counting, states, has_twice: vec![], sums, results: vec![] };
        store.state(&[]);
        store
    }

    #[inline]
    pub(crate) fn edges(&self, words: Words) -> &[Edge] {
        &self.states[words.state() as u32]
    }

    /// Whether one of the words has several derivations.
    pub(crate) fn has_twice(&self, words: Words) -> bool {
        words.twice() || self.has_twice[words.state()]
    }

    pub(super) fn bytes(&self) -> usize {
        self.states.bytes() + self.has_twice.capacity() + self.memo_bytes()
    }

    /// The words of one of these letters.
    pub(super) fn one_of(&mut self, letters: &[Letter]) -> Option<Words> {
        let edges: Vec<_> =
            letters.iter().map(|&letter| Edge { letter, rest: Words::END }).collect();
        (!edges.is_empty()).then(|| self.state(&edges))
    }

    /// The words of all `products`, which have one length.
    ///
    /// This is the subset construction: the words after a first letter are a sum of products again.
    /// Taking all products at once makes no state that is not part of the result.
    pub(super) fn sum(
        &mut self,
        mut products: Vec<Product>,
        twice: bool,
        budget: &mut Budget,
    ) -> Result<Option<Words>, LimitError> {
        if products.is_empty() {
            return Ok(None);
        }
        if self.memo_bytes() > MEMO_BYTES.min(budget.meter.limits().memory() / 4 / budget.sharers) {
            (self.sums, self.results) = (Interner::default(), Vec::new());
        }
        products.sort_unstable();
        let mut path = Vec::new();
        let mut found = self.open(&mut products, &mut path);
        while let Some(frame) = path.last_mut() {
            if let Some((edge, rest)) = frame.edges.last_mut().zip(found) {
                edge.rest = rest;
            }
            if let Some(&(letter, _)) = frame.moves.last() {
                frame.edges.push(Edge { letter, rest: Words::END });
                products.clear();
                while let Some((_, product)) = frame.moves.pop_if(|next| next.0 == letter) {
                    products.push(product);
                }
                budget.spend(8 * products.len(), self.bytes())?;
                found = self.open(&mut products, &mut path);
            } else {
                let words = self.state(&frame.edges);
                (self.results[frame.sum], found) = (words, Some(words));
                path.pop();
            }
        }
        Ok(found.map(|words| words.doubled(twice && self.counting)))
    }

    /// The sum of sorted `products` if it is known. If not, adds a frame to work it out.
    fn open(&mut self, products: &mut Vec<Product>, path: &mut Vec<Frame>) -> Option<Words> {
        products.dedup_by(|next, kept| {
            let equal = (next.left.once(), next.right) == (kept.left.once(), kept.right);
            kept.left = kept.left.doubled(equal && self.counting);
            equal
        });
        if let [Product { left, right: Words::END }] = products[..] {
            return Some(left);
        }
        let sum = self.sums.intern(products).0 as usize;
        if let Some(&known) = self.results.get(sum) {
            return Some(known);
        }
        // Nothing reads this before it is set: the sums on the way there have shorter words.
        self.results.push(Words::END);
        let mut moves = Vec::with_capacity(2 * products.len());
        for &Product { left, right } in products.iter() {
            let after = |edge: &Edge| Product::new(edge.rest.doubled(left.twice()), right);
            moves.extend(self.edges(left).iter().map(|edge| (edge.letter, after(edge))));
        }
        moves.sort_unstable_by(|one, other| other.cmp(one));
        path.push(Frame { sum, moves, edges: Vec::new() });
        None
    }

    fn state(&mut self, edges: &[Edge]) -> Words {
        let state = self.states.intern(edges).0 as usize;
        if state == self.has_twice.len() {
            self.has_twice
                .push(self.counting && edges.iter().any(|edge| self.has_twice(edge.rest)));
        }
        Words((state as u32) << 1)
    }

    fn memo_bytes(&self) -> usize {
        self.sums.bytes() + self.results.capacity() * size_of::<Words>()
    }
}
