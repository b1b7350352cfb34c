//! JSON that is put together as text. A long list of [`Value`]s takes many times the room.

use std::fmt::{Display, Write};

use serde_json::Value;

/// The array of `elements`, each of which displays as JSON.
pub(crate) fn array(elements: impl IntoIterator<Item = impl Display>) -> String {
    let mut text = String::from("[");
    for element in elements {
        let gap = if text.len() > 1 { "," } else { "" };
        write!(text, "{gap}{element}").expect("a string takes any text");
    }
    text + "]"
}

/// `object`, which is not empty, with one more key whose value is JSON text already.
pub(crate) fn with_key(object: &Value, key: &str, value: &str) -> String {
    let object = object.to_string();
    format!("{},\"{key}\":{value}}}", &object[..object.len() - 1])
}
