//! Groups of options that several subcommands share.

mod engine;
mod grammar;
mod inputs;
mod limits;

pub use engine::{VariantArgs, engine_names};
pub use grammar::{GrammarArgs, GrammarFile, ReadArgs};
pub use inputs::{InputArgs, Item};
pub use limits::LimitArgs;
