//! What stands around the rules on their own line: Markdown, a program's quotes, or a tuple.

use super::line::strong_start;
use crate::lex::{is_all, is_blank, is_name_character, name};

/// Markdown's marks for bold text, code and formulas, and the quote of a program's string.
const MARKS: [&str; 4] = ["**", "`", "$", "\""];

#[derive(Clone, Copy, Debug)]
pub(super) enum Frame<'t> {
    /// A mark around single symbols: `**S** -> a**S**b`.
    Marks(&'static str),
    /// Text before and after the rules, which may name the start symbol.
    Around { before: &'t str, rules: &'t str, after: &'t str, start: Option<&'t str> },
}

impl<'t> Frame<'t> {
    pub(super) fn of(line: &'t str) -> Option<Self> {
        let line = line.trim_matches(is_blank);
        if line.starts_with(['#', '/', '%', ';', '|']) {
            return None;
        }
        // Most lines are a name, a blank and an arrow, and are spared the search.
        let first_word = line.trim_start_matches(is_name_character);
        if first_word.len() < line.len() && first_word.starts_with(" ->") {
            return None;
        }
        let head = strong_start(line)?.head;
        let at = head.as_ptr().addr() - line.as_ptr().addr();
        Self::marked(line, head, at).or_else(|| Self::tuple(line, at + head.len()))
    }

    /// The frame of a line whose `head`, at the offset `at`, starts with a mark.
    fn marked(line: &'t str, head: &str, at: usize) -> Option<Self> {
        let mark = MARKS.into_iter().find(|mark| head.starts_with(mark))?;
        let inner = &head[mark.len()..];
        if !inner.starts_with(|first: char| first.is_alphabetic() || first == '<') {
            return None;
        }
        if inner.ends_with(mark) {
            return (mark != "\"").then_some(Self::Marks(mark));
        }
        let (before, rest) = line.split_at(at + mark.len());
        let rules = rest.trim_end_matches([',', ';', '.']).strip_suffix(mark)?;
        Some(Self::Around { before, rules, after: &rest[rules.len()..], start: None })
    }

    /// `G = ({S}, {a, b}, {S -> aSb, S -> ε}, S)`, whose first head ends at the offset `end`.
    fn tuple(line: &'t str, end: usize) -> Option<Self> {
        let (before, rest) = line.split_at(line[..end].rfind('{')? + 1);
        let (rules, after) = rest.split_at(rest.rfind('}')?);
        strong_start(rules).filter(|first| is_all(name, first.head))?;
        let (_, sets) = before.split_once(['(', '<', '⟨'])?;
        let tail = after.trim_end_matches(['.', ';']).strip_suffix([')', '>', '⟩'])?;
        // The start symbol comes last, or just before the rules.
        let start = [tail, sets.rsplit_once(',')?.0]
            .into_iter()
            .filter_map(|parts| Some(parts.rsplit_once(',')?.1.trim()))
            .find(|part| is_all(name, part))?;
        Some(Self::Around { before, rules, after, start: Some(start) })
    }
}
