//! Every guess that the readers make, one kind a file. `docs/notations.md` states them for users.
//!
//! A guess that could well be wrong comes with a warning, which says how to get the other reading.

pub(crate) mod brackets;
pub(crate) mod comment;
pub(crate) mod doubts;
pub(crate) mod epsilon;
mod frame;
pub(crate) mod line;
mod misspelt;
pub(crate) mod mode;
pub(crate) mod notation;
pub(crate) mod paste;
pub(crate) mod punctuation;
pub(crate) mod style;
