//! What the algorithms share, so that each file beside this folder holds just its algorithm.

mod calls;
mod form;
mod lookahead;
mod observer;
mod rules;
mod tables;
mod word;

pub(super) use calls::{Calls, Goal, Next};
pub(super) use form::Prepared;
pub(super) use lookahead::{First, Lookahead, Lookaheads};
pub(super) use observer::{Listener, Observer};
pub(super) use rules::{Pair, Rules};
pub(super) use tables::{Cells, Memo, Table};
pub(super) use word::Word;
