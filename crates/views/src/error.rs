//! Why a run cannot be shown.

use chartwright_engines::LimitError;

/// A run cannot be recorded or drawn.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The engine `naive` was asked for its table.
    #[error("the engine naive keeps no table; top-down is the same recursion with one")]
    NoTable,
    /// The work would pass the tracer's limits.
    #[error(transparent)]
    Limit(#[from] LimitError),
}
