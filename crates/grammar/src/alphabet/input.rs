//! A text as the engines see it.

use std::borrow::Cow;
use std::ops::Range;

use super::{Alphabet, Class, InputMode};

/// A text cut into input symbols by [`Alphabet::read`].
#[derive(Clone, Debug)]
pub struct Input<'t> {
    alphabet: Alphabet,
    text: Cow<'t, str>,
    classes: Vec<Class>,
}

impl<'t> Input<'t> {
    pub(super) fn read(alphabet: &Alphabet, text: &'t str) -> Self {
        let text = alphabet.mode().compose(text);
        let mut classes = Vec::new();
        push_classes(alphabet, &text, &mut classes);
        Self { alphabet: alphabet.clone(), text, classes }
    }

    /// The alphabet that read the text.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The text. Except in [`InputMode::Chars`], its accents are composed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The class of each input symbol.
    pub fn classes(&self) -> &[Class] {
        &self.classes
    }

    /// The number of input symbols.
    pub fn len(&self) -> usize {
        self.classes.len()
    }

    /// Whether this is the empty word.
    pub fn is_empty(&self) -> bool {
        self.classes.is_empty()
    }

    /// The bytes of each symbol in [`text`](Self::text). Each call reads the text again.
    pub fn spans(&self) -> Vec<Range<usize>> {
        let mut spans = Vec::with_capacity(self.len());
        for_each_symbol(&self.alphabet, &self.text, |_, span| spans.push(span));
        spans
    }

    /// The bytes of one symbol. Past the last symbol, the empty span where that one ends.
    /// Each call reads the text again.
    pub fn span(&self, offset: usize) -> Range<usize> {
        let (mut found, mut seen) = (0..0, 0);
        for_each_symbol(&self.alphabet, &self.text, |_, span| {
            if seen <= offset {
                found = span;
            }
            seen += 1;
        });
        if offset < seen { found } else { found.end..found.end }
    }

    /// The text of each symbol. Each call reads the text again.
    pub fn symbols(&self) -> Vec<&str> {
        self.spans().into_iter().map(|span| &self.text[span]).collect()
    }
}

/// Bytes in a part: small enough for its classes to stay in the processor's cache.
const PART: usize = 1 << 14;

impl Alphabet {
    /// Takes a part off the front of `text`, and adds its classes. Part by part, that gives the
    /// same as [`read`](Self::read), without the memory for all of them at once.
    #[doc(hidden)]
    pub fn read_part(&self, text: &mut &str, classes: &mut Vec<Class>) {
        // No accent composes across the start of an ASCII character, and no word across a blank.
        let may_begin = |&at: &usize| match self.mode() {
            InputMode::Chars => text.is_char_boundary(at),
            InputMode::Letters => text.as_bytes()[at].is_ascii(),
            InputMode::Words => text.as_bytes()[at].is_ascii_whitespace(),
        };
        let part;
        (part, *text) = text.split_at((PART..text.len()).find(may_begin).unwrap_or(text.len()));
        push_classes(self, &self.mode().compose(part), classes);
    }
}

fn push_classes(alphabet: &Alphabet, composed: &str, classes: &mut Vec<Class>) {
    if alphabet.mode() == InputMode::Chars || has_only_letters(composed, alphabet.mode()) {
        read_characters(alphabet, composed, classes);
    } else {
        for_each_symbol(alphabet, composed, |class, _| classes.push(class));
    }
}

/// Whether a text of letters has no blank to skip, and so reads as characters do.
fn has_only_letters(text: &str, mode: InputMode) -> bool {
    mode == InputMode::Letters && text.bytes().fold(true, |all, byte| all & byte.is_ascii_graphic())
}

/// Maps blocks of ASCII byte by byte, which is several times faster than decoding characters.
fn read_characters(alphabet: &Alphabet, mut text: &str, classes: &mut Vec<Class>) {
    let partition = &alphabet.0.partition;
    classes.reserve(text.len());
    while !text.is_empty() {
        let (block, rest) = text.split_at(text.ceil_char_boundary(128));
        if block.is_ascii() {
            classes.extend(block.bytes().map(|byte| partition.ascii[usize::from(byte)]));
        } else {
            classes.extend(block.chars().map(|character| partition.class(character)));
        }
        text = rest;
    }
}

fn for_each_symbol(alphabet: &Alphabet, text: &str, mut visit: impl FnMut(Class, Range<usize>)) {
    let mode = alphabet.mode();
    if mode == InputMode::Words {
        return super::words::for_each_word(alphabet, text, visit);
    }
    for (at, character) in text.char_indices().filter(|&(_, character)| !mode.skips(character)) {
        visit(alphabet.0.partition.class(character), at..at + character.len_utf8());
    }
}
