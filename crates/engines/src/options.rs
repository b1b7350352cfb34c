//! Choices for compiling a recognizer.

use crate::{Engine, Limits};

/// Which engine runs, and how.
///
/// ```
/// use chartwright_engines::{Engine, Options};
///
/// let options = Options::default().with_engine(Engine::Earley).with_lookahead(1);
/// assert_eq!(options.engine(), Engine::Earley);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    engine: Engine,
    lookahead: usize,
    exhaustive: bool,
    limits: Limits,
}

impl Options {
    /// Chooses the engine. The default is [`Engine::Auto`].
    pub fn with_engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Gives [`Engine::Earley`] this many symbols of look-ahead. The default is none.
    pub fn with_lookahead(self, lookahead: usize) -> Self {
        Self { lookahead, ..self }
    }

    /// Chooses Sang's variants: `top-down` solves both parts of a split, and `bottom-up` tries
    /// every split.
    pub fn with_exhaustive(self, exhaustive: bool) -> Self {
        Self { exhaustive, ..self }
    }

    /// Sets the limits of each run.
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The engine.
    pub fn engine(&self) -> Engine {
        self.engine
    }

    /// The look-ahead of [`Engine::Earley`].
    pub fn lookahead(&self) -> usize {
        self.lookahead
    }

    /// Whether Sang's variants run.
    pub fn exhaustive(&self) -> bool {
        self.exhaustive
    }

    /// The limits of each run.
    pub fn limits(&self) -> Limits {
        self.limits
    }
}
