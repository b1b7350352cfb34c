//! `fast-earley`: Earley's algorithm that remembers its steps.
//!
//! [`step`] is Earley's algorithm on a [`machine`] of shared dotted rules, with [`lookahead`],
//! lazy [`predict`]ions and Leo's shortcut ([`tails`]). Two ideas make its sets recur: origins are
//! named by content ([`graph`]), and deep origins move to a stack ([`frames`]). So each step is
//! worked out once ([`learn`]) and kept in an [`automaton`]. On real languages almost every symbol
//! is then one look-up in a table ([`run`]).

mod automaton;
mod frames;
mod graph;
mod learn;
mod lookahead;
mod machine;
mod predict;
mod run;
mod seen;
mod step;
mod tails;

use std::sync::Arc;

use crate::tuned::reduce::{Columns, Reduced};
use lookahead::Lookahead;
use machine::Machine;
pub(crate) use run::{Run, Scratch};

/// A grammar compiled for `fast-earley`.
#[derive(Debug)]
pub(crate) struct Program {
    machine: Machine,
    columns: Arc<Columns>,
    lookahead: Lookahead,
}

impl Program {
    pub(crate) fn new(reduced: &Reduced, columns: Arc<Columns>) -> Self {
        let machine = Machine::new(&reduced.grouped_left(), &columns);
        Self { lookahead: Lookahead::new(&machine), machine, columns }
    }
}
