//! Reads and prints context-free grammars.

#![allow(dead_code)]
mod decode;
mod diagnostic;
mod notation;
mod options;
mod place;
mod print;
mod reading;

pub use decode::{DecodeError, Decoded, Encoding, Lines, decode};
pub use diagnostic::{Diagnostic, Error, Kind, Severity};
pub use notation::{Notation, UnknownNotation};
pub use options::Options;
pub use place::Place;
pub use print::print;
pub use reading::{Reading, parse, read};
