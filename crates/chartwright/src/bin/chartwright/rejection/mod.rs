//! Telling where an input goes wrong.

mod excerpt;
mod expected;
mod unknown;

use std::ops::Range;

use chartwright_engines::Rejection;
use chartwright_grammar::support::visible;
use chartwright_grammar::{Class, Input, Terminal};
use serde_json::{Value, json};

use crate::args::Item;
use crate::output::{BAD, paint};
use excerpt::Excerpt;
pub use excerpt::quoted;
pub use unknown::describe_unknown;

/// What stands before each line that explains an answer, to set it under the input's label.
pub const INDENT: &str = "     ";

/// How messages name an input: by its file, or by its shortened text in quotes.
pub fn label(item: &Item) -> String {
    match item.path {
        Some(path) if item.line.is_none() => visible(&path.to_string_lossy()).into_owned(),
        _ => quoted(item.text),
    }
}

/// The lines that show a rejection: its place, the text with a caret, and what was expected.
pub fn describe(item: &Item, input: &Input, rejection: &Rejection) -> String {
    let Some(expected) = expected::sentence(rejection.continuations()) else {
        return format!("{INDENT}the grammar derives no text at all\n");
    };
    let span = input.span(rejection.offset());
    let excerpt = Excerpt::new(input.text(), span.clone());
    let problem = match input.classes().get(rejection.offset()) {
        None => "the input ends too early".to_owned(),
        Some(&Class::UNKNOWN) => unknown::sentence(input, &input.text()[span]),
        Some(_) => format!("unexpected {}", quoted(&input.text()[span])),
    };
    let place = place_of(item, &excerpt);
    let (shown, margin, carets) = excerpt.draw();
    let later = match input.classes().get(rejection.offset()) {
        Some(&Class::UNKNOWN) => String::new(),
        _ => describe_unknown(input),
    };
    format!(
        "{INDENT}{place}: {problem}\n{INDENT}{shown}\n{INDENT}{margin}{} expected {expected}\n{later}",
        paint(BAD, carets)
    )
}

/// A rejection in short, for standard error.
pub fn note(item: &Item, input: &Input, rejection: &Rejection) -> String {
    let place = place(item, input, input.span(rejection.offset()));
    let why = expected::sentence(rejection.continuations())
        .map_or("the grammar derives no text at all".into(), |next| {
            format!("{place}: expected {next}")
        });
    format!("{} is not in the language\n{INDENT}{why}", label(item))
}

/// Where these bytes of an input begin: `file:line:column`, without the file for an argument.
pub fn place(item: &Item, input: &Input, bytes: Range<usize>) -> String {
    place_of(item, &Excerpt::new(input.text(), bytes))
}

/// The value of the JSON key `error`.
pub fn to_json(item: &Item, input: &Input, rejection: &Rejection) -> Value {
    let span = input.span(rejection.offset());
    let excerpt = Excerpt::new(input.text(), span.clone());
    let expected = rejection.continuations().expected().iter().map(|terminal| match terminal {
        Terminal::Text(text) => text.clone(),
        Terminal::Set(set) => set.to_string(),
    });
    let mut error = json!({
        "offset": rejection.offset(),
        "line": line(item, &excerpt),
        "column": excerpt.column,
        "found": (rejection.offset() < input.len()).then(|| &input.text()[span]),
        "expected": expected.collect::<Vec<_>>(),
        "end_allowed": rejection.continuations().end_allowed(),
    });
    if let Some(symbol) = unknown::first(input) {
        error["unknown"] = symbol.into();
    }
    error
}

fn place_of(item: &Item, excerpt: &Excerpt) -> String {
    let file = item.path.map(|path| format!("{}:", visible(&path.to_string_lossy())));
    format!("{}{}:{}", file.unwrap_or_default(), line(item, excerpt), excerpt.column)
}

/// The line in the input's file, or in the input itself.
fn line(item: &Item, excerpt: &Excerpt) -> usize {
    item.line.unwrap_or(1) + excerpt.line - 1
}
