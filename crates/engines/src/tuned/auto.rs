//! `auto`: a race between the tuned engines.
//!
//! Which one is faster depends on the input as much as on the grammar, and it shows only in
//! running them. Both read from left to right, can pause, and count their cost. So `fast-earley`
//! begins, and from then on the turn goes to whichever looks cheaper for getting twice as far as the
//! leader has got. A wrong guess costs one turn. The counts do not come from a clock, so the same
//! run takes the same route.

use super::{fast_cyk, fast_earley};
use crate::LimitError;
use crate::support::Meter;
use crate::verdict::Decision;

/// Rough nanoseconds for the first turn. Most short inputs need no more.
const FIRST_TURN: usize = 30_000;

/// Runs the race. `rival` starts `fast-cyk`, which need not even be compiled until then.
pub(crate) fn race<'a>(
    mut earley: fast_earley::Run<'a>,
    rival: impl Fn() -> fast_cyk::Run<'a>,
    (length, grammar_size): (usize, usize),
    meter: &mut Meter,
) -> Result<Decision, LimitError> {
    let mut cyk = fast_cyk::Run::may_fit(length, meter).then_some(None::<fast_cyk::Run>);
    loop {
        let before = (earley.offset(), earley.cost());
        let budget = match cyk {
            Some(_) => earley.cost().saturating_add(FIRST_TURN.max(earley.cost() / 4)),
            None => usize::MAX,
        };
        let held = cyk.iter().flatten().map(fast_cyk::Run::bytes).sum();
        match meter.beside(held, |meter| earley.resume(budget, meter)) {
            Ok(Some(decision)) => return Ok(decision),
            Ok(None) => {}
            Err(LimitError::Memory { .. }) if cyk.is_some() => {
                earley.abandon();
                return cyk.flatten().unwrap_or_else(rival).finish(meter);
            }
            Err(error) => return Err(error),
        }
        let rate = (earley.cost() - before.1) as f64 / (earley.offset() - before.0).max(1) as f64;
        while let Some(started) = &mut cyk {
            let lead = earley.offset().max(started.as_ref().map_or(0, fast_cyk::Run::offset));
            let goal = fast_cyk::Run::round_up(2 * lead).min(length + 1);
            let cost = match started {
                Some(run) => run.cost_to(goal),
                None => fast_cyk::Run::guess(goal, grammar_size),
            };
            if cost >= rate * (goal - earley.offset()) as f64 {
                break;
            }
            let run = started.get_or_insert_with(&rival);
            match meter.beside(earley.bytes(), |meter| run.advance(meter)) {
                Ok(Some(decision)) => return Ok(decision),
                Ok(None) => {}
                Err(LimitError::Memory { .. }) => cyk = None,
                Err(error) => return Err(error),
            }
        }
    }
}
