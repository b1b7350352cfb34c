//! Small tools that the Chartwright crates share. They are no part of the stable interface.

mod graph;
mod groups;
mod text;

pub use crate::name::find_named;
pub use graph::components;
pub use groups::Groups;
pub use text::{counted, is_invisible, shortened, visible};
