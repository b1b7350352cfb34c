//! The command, tested from outside.

mod check;
mod check_all;
mod explain;
mod languages;
mod limits;
#[cfg(unix)]
mod manual;
mod measure;
mod normalize;
mod reading;
mod run;
mod table;
mod trees;
