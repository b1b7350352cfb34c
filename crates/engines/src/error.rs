//! Why a grammar could not be compiled.

use crate::{Engine, LimitError};

/// An engine cannot take a grammar. Only textbook engines refuse any.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CompileError {
    /// The grammar cannot be brought into the engine's form.
    #[error("the engine {engine} cannot take this grammar")]
    #[non_exhaustive]
    Form {
        /// The engine.
        engine: Engine,
        /// Why not.
        source: chartwright_normal::Error,
    },
    /// [`Engine::Earley`] was given too much look-ahead.
    #[error("a look-ahead of {asked} is past the fixed limit of {limit} symbols")]
    #[non_exhaustive]
    Lookahead {
        /// The look-ahead in the options.
        asked: usize,
        /// The longest that the engine takes.
        limit: usize,
    },
    /// Working out the look-ahead strings would pass the limits of a run.
    #[error("cannot work out the look-ahead")]
    Limit(#[from] LimitError),
    /// A [`Tracer`](crate::textbook::Tracer) was asked for a tuned engine.
    #[error("the engine {engine} does not show its steps; choose a textbook engine")]
    #[non_exhaustive]
    NotTextbook {
        /// The engine.
        engine: Engine,
    },
}
