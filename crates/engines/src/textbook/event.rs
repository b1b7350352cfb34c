//! What a textbook engine tells its observer.

use chartwright_grammar::{NonterminalId, RuleId, Symbol, TerminalId};

/// One thing that an engine did.
///
/// Symbols and rules are those of [`Tracer::grammar`](super::Tracer::grammar). `start` and `end`
/// count input symbols from 0, and `end` is exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// An engine that fills its whole table turns to a cell.
    #[non_exhaustive]
    Cell {
        /// Where the cell's part of the input starts.
        start: usize,
        /// Where it ends.
        end: usize,
    },
    /// A recursive engine takes up a question that its table cannot answer. [`Found`](Self::Found)
    /// or [`Refuted`](Self::Refuted) answers it, after the questions that it leads to.
    #[non_exhaustive]
    Asked {
        /// The symbol that may derive the part.
        symbol: NonterminalId,
        /// Where the part starts.
        start: usize,
        /// Where it ends.
        end: usize,
        /// The rule that the caller is trying. The first question has none.
        rule: Option<RuleId>,
    },
    /// A symbol derives a part of the input.
    #[non_exhaustive]
    Found {
        /// The symbol.
        symbol: Symbol,
        /// Where the part starts.
        start: usize,
        /// Where it ends.
        end: usize,
        /// The first reason that the engine met.
        reason: Reason,
    },
    /// A recursive engine has tried all rules of a symbol in vain.
    #[non_exhaustive]
    Refuted {
        /// The symbol.
        symbol: NonterminalId,
        /// Where the part starts.
        start: usize,
        /// Where it ends.
        end: usize,
    },
    /// `dotted` puts a dotted rule into a cell: the body before the dot derives the part.
    #[non_exhaustive]
    Dotted {
        /// The rule.
        rule: RuleId,
        /// How many symbols of the body stand before the dot.
        dot: usize,
        /// Where the part starts.
        start: usize,
        /// Where it ends.
        end: usize,
    },
    /// `earley` adds an item to the end of a set.
    #[non_exhaustive]
    Item {
        /// The rule.
        rule: RuleId,
        /// How many symbols of the body stand before the dot.
        dot: usize,
        /// The item's origin: the set in which its rule was predicted.
        start: usize,
        /// The set that gets the item.
        end: usize,
        /// What may follow the rule. If it is shorter than the look-ahead, the input ends after it.
        lookahead: &'a [TerminalId],
        /// The operation that made the item.
        cause: Cause,
    },
}

/// Why a symbol is in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// It is a terminal that matches the input symbol.
    Input,
    /// The body of this rule derives the part: a terminal or, for `dotted`, any body.
    Rule(RuleId),
    /// The two symbols of a rule derive the two sides of a split.
    #[non_exhaustive]
    Split {
        /// The rule.
        rule: RuleId,
        /// Where the left side ends and the right side starts.
        at: usize,
    },
    /// The unit closure added it: a rule has a symbol of the same cell, and else only nullable ones.
    #[non_exhaustive]
    Unit {
        /// The rule.
        rule: RuleId,
        /// The symbol that was in the cell before.
        symbol: Symbol,
    },
}

/// Why an Earley item is in its set. Other items are named by their place in their set, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The first set starts with the rules of the start symbol.
    Start,
    /// This item of the same set waits for the rule's head.
    Predicted(usize),
    /// This item of the set before waited for the input symbol.
    Scanned(usize),
    /// An item waited for a nonterminal that is now complete.
    #[non_exhaustive]
    Completed {
        /// The item that waited, in the set that is the origin of the complete one.
        waiting: usize,
        /// The complete item, in the same set as the new one.
        complete: usize,
    },
}
