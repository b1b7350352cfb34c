//! Cutting a text into words.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::{Alphabet, Class};

/// Visits each word's class and bytes.
pub(super) fn for_each_word(
    alphabet: &Alphabet,
    text: &str,
    mut visit: impl FnMut(Class, Range<usize>),
) {
    for mut rest in text.split_whitespace() {
        let mut at = rest.as_ptr().addr() - text.as_ptr().addr();
        while !rest.is_empty() {
            let (class, length) = longest_match(alphabet, rest);
            visit(class, at..at + length);
            at += length;
            rest = &rest[length..];
        }
    }
}

/// The longest terminal at the start of `text`, or else the shortest unknown word there.
#[inline]
fn longest_match(alphabet: &Alphabet, text: &str) -> (Class, usize) {
    let known = (1..=text.len().min(alphabet.0.longest_word)).rev();
    let known = known.filter(|&end| may_end_at(text, end));
    let mut known = known.map(|end| (alphabet.class_of(&text[..end]), end));
    known.find(|found| found.0 != Class::UNKNOWN).unwrap_or_else(|| {
        let end = (1..text.len()).find(|&end| may_end_at(text, end));
        (Class::UNKNOWN, end.unwrap_or(text.len()))
    })
}

/// A word never ends between two letters or digits.
#[inline]
fn may_end_at(text: &str, end: usize) -> bool {
    let joins = |c: char| c.is_alphanumeric() || (!c.is_ascii() && is_combining_mark(c));
    let split = text.split_at_checked(end);
    split.is_some_and(|(left, right)| !(right.starts_with(joins) && left.ends_with(joins)))
}
