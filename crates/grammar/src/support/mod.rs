//! Small tools that the Chartwright crates share. They are no part of the stable interface.

mod graph;
mod groups;
mod position;
mod terminals;
mod text;

pub use crate::name::find_named;
pub use graph::components;
pub use groups::Groups;
pub use position::{Position, is_line_end};
pub use terminals::merge_equal_terminals;
pub use text::{counted, is_invisible, shortened, sizes, visible};
