//! Working on many inputs in parallel, with the results in order.

use std::io::Write;

use anyhow::{Context, Result};
use chartwright_engines::support::map_within;
use chartwright_engines::{LimitError, Limits};

use crate::args::{GrammarArgs, InputArgs, Item};
use crate::{output, rejection, trouble};

/// What there is to say about one input.
#[derive(Debug, Default)]
pub struct Reply {
    /// Whether the answer is yes.
    pub yes: bool,
    /// For standard output, with its line ends.
    pub text: String,
    /// For standard error, before the text.
    pub note: Option<String>,
}

/// Prints the reply to every input, and tells whether all were yes. The first error ends it.
///
/// Each thread gets its scratch memory from `init`. `answer` must keep to the limits that it is given.
pub fn answer_each<S: Send>(
    grammar: &GrammarArgs,
    inputs: &InputArgs,
    limits: Limits,
    init: impl Fn() -> S + Sync,
    answer: impl Fn(&mut S, &Item, Limits) -> Result<Reply> + Sync,
) -> Result<bool> {
    let (mut out, mut states, mut all_yes) = (output::stdout(), Vec::new(), true);
    let written = inputs.for_each_batch(grammar, |items| {
        let replies = map_within(items, limits, &mut states, &init, &answer, ran_out_of_memory);
        for (item, reply) in items.iter().zip(replies) {
            let reply = reply.with_context(|| rejection::label(item))?;
            all_yes &= reply.yes;
            if let Some(note) = reply.note {
                out.flush()?;
                output::note(note);
            }
            out.write_all(reply.text.as_bytes())?;
        }
        Ok(out.flush()?)
    });
    trouble::answer(all_yes, written)
}

fn ran_out_of_memory(reply: &Result<Reply>) -> bool {
    matches!(reply.as_ref().err().and_then(trouble::limit), Some(LimitError::Memory { .. }))
}
