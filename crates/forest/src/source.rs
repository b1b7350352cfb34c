//! The text that a forest and its trees speak of.

use std::ops::Range;
use std::sync::OnceLock;

use chartwright_grammar::{Alphabet, Input, InputMode};

/// Characters from one noted place to the next.
const STRIDE: usize = 16;

/// A copy of an input, so that trees need no lifetime.
#[derive(Debug)]
pub(crate) struct Source {
    pub(crate) alphabet: Alphabet,
    text: String,
    len: usize,
    /// The bytes of each symbol. Counting never needs them.
    spans: OnceLock<Vec<Range<usize>>>,
    /// In their place, where every character is a symbol: the first byte of each stride.
    strides: OnceLock<Vec<usize>>,
}

impl Source {
    pub(crate) fn new(input: &Input) -> Self {
        let (alphabet, text) = (input.alphabet().clone(), input.text().to_owned());
        Self { alphabet, text, len: input.len(), spans: OnceLock::new(), strides: OnceLock::new() }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The bytes from the first of these symbols to the last.
    pub(crate) fn bytes(&self, symbols: Range<usize>) -> Range<usize> {
        if self.len == self.text.len() {
            return symbols;
        }
        if self.alphabet.mode() == InputMode::Chars {
            return self.byte_of(symbols.start)..self.byte_of(symbols.end);
        }
        let spans = self.spans.get_or_init(|| self.alphabet.read(&self.text).spans());
        let end = symbols.end.checked_sub(1).map_or(0, |last| spans[last].end);
        if symbols.is_empty() { end..end } else { spans[symbols.start].start..end }
    }

    /// Where a character begins, or the text's end.
    fn byte_of(&self, character: usize) -> usize {
        let starts = |from: usize| self.text[from..].char_indices().map(move |(at, _)| from + at);
        let strides = self.strides.get_or_init(|| starts(0).step_by(STRIDE).collect());
        let found =
            strides.get(character / STRIDE).and_then(|&at| starts(at).nth(character % STRIDE));
        found.unwrap_or(self.text.len())
    }
}
