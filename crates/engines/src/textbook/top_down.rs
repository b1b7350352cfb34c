//! Memoised recursion on Chomsky normal form: Müller's Algorithm 3, Sang 2.1.2.
//!
//! A step is a call, one that the table answers included. The loops over rules and splits are in
//! [`Calls`]. With `exhaustive` they solve the right part even if the left one fails, as Sang does.
//!
//! Algorithm 3 as printed returns an entry when it is *not* known; the test here is the other way.

use chartwright_grammar::NonterminalId;

use super::parts::{Calls, Goal, Listener, Memo, Next, Observer, Rules, Word};
use crate::LimitError;

pub(super) fn recognize(
    rules: &Rules<NonterminalId>,
    exhaustive: bool,
    word: Word,
    observer: &mut Observer<impl Listener>,
) -> Result<bool, LimitError> {
    let mut table = Memo::new(&rules.grammar, word, observer)?;
    let mut calls = Calls::new(rules, exhaustive, word, observer)?;
    let mut next = Next::Call(Goal::whole(&rules.grammar, word));
    loop {
        let holds = match next {
            Next::Call(goal) => {
                observer.step();
                observer.tick(1)?;
                let Some(known) = table.get(goal) else {
                    observer.asked(goal);
                    next = match goal.len() {
                        1 => Next::Return(goal, rules.reads(goal.symbol, word, goal.start)),
                        _ => calls.enter(goal),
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
        let Some(resumed) = calls.resume(holds) else { return Ok(holds) };
        next = resumed;
    }
}
