//! Check, parse, transform and study any context-free grammar.

pub use chartwright_engines as engines;
pub use chartwright_grammar as grammar;
