//! The command, tested from outside.

mod check;
mod languages;
mod measure;
mod normalize;
mod run;
