//! The algorithms of the five papers, and a way to watch them work.
//!
//! A [`Recognizer`](crate::Recognizer) runs them for a verdict and a count of steps. A [`Tracer`]
//! runs the same code, and also hands each [`Event`] to an observer.

mod bottom_up;
mod cnf_like;
mod compiled;
mod dotted;
mod earley;
mod event;
mod linear_bottom_up;
mod linear_top_down;
mod naive;
mod parts;
mod top_down;
mod tracer;
mod two_nf;

pub(crate) use compiled::Textbook;
pub use event::{Cause, Event, Reason};
pub use tracer::Tracer;
