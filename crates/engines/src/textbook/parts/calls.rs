//! The papers' recursion on a stack of its own, since it goes as deep as the input is long.

use chartwright_grammar::{Grammar, NonterminalId, RuleId};

use super::{Listener, Observer, Pair, Rules, Word};
use crate::LimitError;
use crate::textbook::Reason;

/// The arguments of a call: does `symbol` derive the input from `start` to `end`?
#[derive(Clone, Copy)]
pub struct Goal {
    pub symbol: NonterminalId,
    pub start: usize,
    pub end: usize,
    /// The rule that the caller is trying.
    pub rule: Option<RuleId>,
}

impl Goal {
    /// The first call.
    pub fn whole(grammar: &Grammar, word: Word) -> Self {
        Self { symbol: grammar.start(), start: 0, end: word.len(), rule: None }
    }

    pub fn len(self) -> usize {
        self.end - self.start
    }
}

/// What the recursion does next.
pub enum Next {
    Call(Goal),
    /// The call ends: with true if there is a reason.
    Return(Goal, Option<Reason>),
}

/// The calls that wait inside these loops:
///
/// ```text
/// for each rule A -> B C, in the order written
///     for each split k, from left to right
///         if call(B, start, k) and call(C, k, end): return true
/// return false
/// ```
pub struct Calls<'r> {
    rules: &'r Rules<NonterminalId>,
    /// Whether `C` is called even if `B` has failed.
    both_parts: bool,
    frames: Vec<Frame<'r>>,
}

struct Frame<'r> {
    goal: Goal,
    /// The rule being tried, and those after it.
    pairs: &'r [Pair<NonterminalId>],
    split: usize,
    /// The left part's answer, while the right part is being solved.
    left: Option<bool>,
}

impl<'r> Calls<'r> {
    pub fn new(
        rules: &'r Rules<NonterminalId>,
        both_parts: bool,
        word: Word,
        observer: &Observer<impl Listener>,
    ) -> Result<Self, LimitError> {
        // Each call is for a shorter part than its caller.
        observer.room_for(word.len().saturating_mul(size_of::<Frame>()))?;
        Ok(Self { rules, both_parts, frames: Vec::with_capacity(word.len()) })
    }

    /// Starts the loops for a goal of at least two symbols.
    #[inline]
    pub fn enter(&mut self, goal: Goal) -> Next {
        let pairs = self.rules.pairs_of(goal.symbol);
        if pairs.is_empty() {
            return Next::Return(goal, None);
        }
        let frame = Frame { goal, pairs, split: goal.start + 1, left: None };
        let first = frame.call_left();
        self.frames.push(frame);
        first
    }

    /// Hands an answer to the call that waits for it. `None` if it answers the first call.
    #[inline]
    pub fn resume(&mut self, holds: bool) -> Option<Next> {
        let frame = self.frames.last_mut()?;
        let reason = match frame.left.take() {
            None if holds || self.both_parts => {
                frame.left = Some(holds);
                return Some(frame.call_right());
            }
            Some(true) if holds => {
                Some(Reason::Split { rule: frame.pairs[0].rule, at: frame.split })
            }
            _ if frame.advance() => return Some(frame.call_left()),
            _ => None,
        };
        self.frames.pop().map(|frame| Next::Return(frame.goal, reason))
    }
}

impl Frame<'_> {
    #[inline]
    fn call_left(&self) -> Next {
        let Pair { rule, left, .. } = self.pairs[0];
        Next::Call(Goal { symbol: left, end: self.split, rule: Some(rule), ..self.goal })
    }

    #[inline]
    fn call_right(&self) -> Next {
        let Pair { rule, right, .. } = self.pairs[0];
        Next::Call(Goal { symbol: right, start: self.split, rule: Some(rule), ..self.goal })
    }

    /// Moves to the next split or the next rule, and tells whether there is one.
    #[inline]
    fn advance(&mut self) -> bool {
        self.split += 1;
        if self.split == self.goal.end {
            (self.pairs, self.split) = (&self.pairs[1..], self.goal.start + 1);
        }
        !self.pairs.is_empty()
    }
}
