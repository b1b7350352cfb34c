//! Groups of options that several subcommands share.

mod chart;
mod engine;
mod grammar;
mod inputs;
mod limits;
mod names;

pub use chart::{ChartArgs, forest_or_rejection};
pub use engine::{VariantArgs, engine_names};
pub use grammar::{GrammarArgs, GrammarFile, ReadArgs};
pub use inputs::{InputArgs, Item};
pub use limits::{LimitArgs, seconds};
pub use names::one_of;
