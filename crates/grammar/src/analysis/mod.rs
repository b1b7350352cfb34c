//! Facts about a grammar's symbols, each found in time linear in the grammar's size.

mod derivable;
mod set;
mod unit;

pub use set::NonterminalSet;
pub use unit::{UnitEdge, UnitGraph};
