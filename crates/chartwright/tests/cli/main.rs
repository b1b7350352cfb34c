//! The command, tested from outside.

mod check;
mod run;
