//! What can go wrong.

use chartwright_grammar::RuleId;

use crate::Step;

/// Why a grammar was not transformed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A step would pass [`Normalizer::with_max_size`](crate::Normalizer::with_max_size).
    #[error("{} would grow the grammar past the size limit of {limit}", step.title())]
    #[non_exhaustive]
    TooLarge {
        /// The step that was refused.
        step: Step,
        /// The largest size allowed.
        limit: usize,
    },
    /// [`Form::Linear`](crate::Form::Linear) was asked of a grammar that is not linear.
    #[error("the grammar is not linear: {text} has more than one nonterminal")]
    #[non_exhaustive]
    NotLinear {
        /// The first rule with two nonterminals or more.
        rule: RuleId,
        /// That rule, for people to read.
        text: String,
    },
}
