//! Plain recursion on Chomsky normal form: Müller's Algorithm 1, Sang 2.1.1, Kolling's Algorithm 2.
//!
//! It remembers nothing, so it takes exponential time and has no table. A step is a call.
//! The loops over rules and splits are in [`Calls`].

use chartwright_grammar::NonterminalId;

use super::parts::{Calls, Goal, Listener, Next, Observer, Rules, Word};
use crate::LimitError;

pub(super) fn recognize(
    rules: &Rules<NonterminalId>,
    word: Word,
    observer: &mut Observer<impl Listener>,
) -> Result<bool, LimitError> {
    let mut calls = Calls::new(rules, false, word, observer)?;
    let mut next = Next::Call(Goal::whole(&rules.grammar, word));
    loop {
        next = match next {
            Next::Call(goal) => {
                observer.step();
                observer.tick(1)?;
                observer.asked(goal);
                match goal.len() {
                    1 => Next::Return(goal, rules.reads(goal.symbol, word, goal.start)),
                    _ => calls.enter(goal),
                }
            }
            Next::Return(goal, reason) => {
                observer.answered(goal, reason);
                let Some(next) = calls.resume(reason.is_some()) else {
                    return Ok(reason.is_some());
                };
                next
            }
        };
    }
}
