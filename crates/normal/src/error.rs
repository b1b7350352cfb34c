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

/// A name that is no [`Form`](crate::Form), [`Step`] or [`Textbook`](crate::Textbook).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{given:?} is no {kind}; choose from {choices}")]
pub struct UnknownName {
    given: String,
    kind: &'static str,
    choices: String,
}

/// Makes an enum with `ALL` and `name` display as its name and parse from it, in any letter case.
macro_rules! named {
    ($type:ty, $kind:literal) => {
        impl std::fmt::Display for $type {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = crate::UnknownName;

            fn from_str(given: &str) -> Result<Self, Self::Err> {
                crate::error::find(given, $kind, Self::ALL, Self::name)
            }
        }
    };
}
pub(crate) use named;

pub(crate) fn find<T: Copy>(
    given: &str,
    kind: &'static str,
    all: &[T],
    name: fn(T) -> &'static str,
) -> Result<T, UnknownName> {
    all.iter().copied().find(|&value| name(value).eq_ignore_ascii_case(given)).ok_or_else(|| {
        let choices: Vec<_> = all.iter().map(|&value| name(value)).collect();
        UnknownName { given: given.into(), kind, choices: choices.join(", ") }
    })
}
