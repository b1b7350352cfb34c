//! The command, tested from outside.

mod check;
mod measure;
mod run;
