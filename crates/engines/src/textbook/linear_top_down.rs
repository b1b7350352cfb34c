//! Memoised recursion for linear grammars: Müller's Algorithm 5.
//!
//! A rule `A -> a B` or `A -> B a` leads to at most one call, and only if its terminal fits.
//! A step is a call, one that the table answers included.

use chartwright_grammar::Symbol::{self, Nonterminal, Terminal};

use super::Reason;
use super::parts::{Goal, Listener, Memo, Next, Observer, Pair, Rules, Word};
use crate::LimitError;

/// A call that waits for the nonterminal of a rule.
struct Frame<'r> {
    goal: Goal,
    /// The goal's reason, should the answer be yes.
    reason: Reason,
    untried: &'r [Pair<Symbol>],
}

pub(super) fn recognize(
    rules: &Rules<Symbol>,
    word: Word,
    observer: &mut Observer<impl Listener>,
) -> Result<bool, LimitError> {
    let mut table = Memo::new(&rules.grammar, word, observer)?;
    observer.room_for(word.len() * size_of::<Frame>())?;
    let mut frames = Vec::with_capacity(word.len());
    let mut next = Next::Call(Goal::whole(&rules.grammar, word));
    loop {
        let holds = match next {
            Next::Call(goal) => {
                observer.step();
                observer.tick(1 + rules.pairs_of(goal.symbol).len())?;
                let Some(known) = table.get(goal) else {
                    observer.asked(goal);
                    next = match goal.len() {
                        1 => Next::Return(goal, rules.reads(goal.symbol, word, goal.start)),
                        _ => try_rules(goal, rules.pairs_of(goal.symbol), word, &mut frames),
                    };
                    continue;
                };
                known
            }
            Next::Return(goal, reason) => {
                observer.answered(goal, reason);
                table.set(goal, reason.is_some());
                reason.is_some()
            }
        };
        next = match frames.pop() {
            None => return Ok(holds),
            Some(frame) if holds => Next::Return(frame.goal, Some(frame.reason)),
            Some(frame) => try_rules(frame.goal, frame.untried, word, &mut frames),
        };
    }
}

/// Calls the nonterminal of the first rule whose terminal fits, or fails if there is none.
fn try_rules<'r>(
    goal: Goal,
    mut pairs: &'r [Pair<Symbol>],
    word: Word,
    frames: &mut Vec<Frame<'r>>,
) -> Next {
    let Goal { start, end, .. } = goal;
    while let Some(&Pair { rule, left, right, .. }) = pairs.split_off_first() {
        let (at, symbol, start, end) = match (left, right) {
            (Terminal(first), Nonterminal(rest)) if word.has(start, first) => {
                (start + 1, rest, start + 1, end)
            }
            (Nonterminal(rest), Terminal(last)) if word.has(end - 1, last) => {
                (end - 1, rest, start, end - 1)
            }
            _ => continue,
        };
        frames.push(Frame { goal, reason: Reason::Split { rule, at }, untried: pairs });
        return Next::Call(Goal { symbol, start, end, rule: Some(rule) });
    }
    Next::Return(goal, None)
}
