//! Telling where an input goes wrong.

use chartwright_engines::Rejection;
use chartwright_grammar::Input;
use serde_json::{Value, json};

use crate::args::Item;

/// How messages name an input: by its file and line, or by its shortened text in quotes.
pub fn label(item: &Item) -> String {
    format!("{:?} {:?} {:?}", item.path, item.line, item.text)
}

/// The lines that show a rejection: its place, the text with a caret, and what was expected.
pub fn describe(item: &Item, input: &Input, rejection: &Rejection) -> String {
    format!("{} {:?}\n", label(item), input.span(rejection.offset()))
}

/// The value of the JSON key `error`.
pub fn to_json(_item: &Item, _input: &Input, rejection: &Rejection) -> Value {
    json!({"offset": rejection.offset()})
}
