//! The command, tested from outside.

mod check;
mod check_all;
mod explain;
mod languages;
mod measure;
mod normalize;
#[cfg(unix)]
mod manual;
mod reading;
mod run;
mod table;
mod trees;
