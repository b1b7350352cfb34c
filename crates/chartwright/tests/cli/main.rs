//! The command, tested from outside.

mod check;
mod check_all;
mod explain;
mod languages;
mod measure;
mod normalize;
mod run;
mod table;
