//! Showing a part of an input, which may be one line of a megabyte.

use std::ops::Range;

use chartwright_grammar::Terminal;
use chartwright_grammar::support::{Position, is_line_end, shortened, visible};
use unicode_width::UnicodeWidthStr;

/// The most characters shown before a place, and from it on.
const CONTEXT: usize = 36;

/// The most characters of a text in quotes.
const QUOTED: usize = 60;

/// A place in a text, with its line cut into what is before it, at it and after it.
pub struct Excerpt<'t> {
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    parts: [&'t str; 3],
}

impl<'t> Excerpt<'t> {
    pub fn new(text: &'t str, span: Range<usize>) -> Self {
        let Position { line, column, .. } = Position::START.advanced(text, span.start);
        let (earlier, symbol, later) =
            (&text[..span.start], &text[span.clone()], &text[span.end..]);
        // One character more than is shown tells `draw` that the line was cut.
        let before = earlier.chars().rev().take((column - 1).min(CONTEXT + 1));
        let before: usize = before.map(char::len_utf8).sum();
        let before = &earlier[earlier.len() - before..];
        let after = later.split(is_line_end).next().filter(|_| !symbol.contains(is_line_end));
        Self { line, column, parts: [before, symbol, after.unwrap_or("")] }
    }

    /// The line as it is shown, the blanks that lead up to the place, and the carets under it.
    pub fn draw(&self) -> (String, String, String) {
        let [before, symbol, after] = self.parts;
        let cut = before.char_indices().nth_back(CONTEXT).map(|(at, c)| at + c.len_utf8());
        let before = cut.map_or(before.to_owned(), |at| format!("…{}", &before[at..]));
        let parts = [before, shortened(symbol, CONTEXT), shortened(after, CONTEXT)];
        let [before, symbol, after] = parts.map(|part| visible(&part).into_owned());
        let (margin, carets) = (" ".repeat(before.width()), "^".repeat(symbol.width().max(1)));
        (before + &symbol + &after, margin, carets)
    }
}

/// `text` in quotes as arrow notation writes it, shortened if it is long.
pub fn quoted(text: &str) -> String {
    Terminal::Text(shortened(text, QUOTED)).to_string()
}
