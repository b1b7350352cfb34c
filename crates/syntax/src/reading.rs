//! Reading a grammar.

use chartwright_grammar::{Grammar, GrammarBuilder, InputMode, Symbol};

use crate::diagnostic::located;
use crate::place::Span;
use crate::{Diagnostic, Error, Kind, Notation, Options};

/// Reads a grammar with the default [`Options`], and drops the warnings.
pub fn parse(text: &str) -> Result<Grammar, Error> {
    read(text, &Options::default()).map(Reading::into_grammar)
}

/// Reads a grammar in arrow notation.
pub fn read(text: &str, options: &Options) -> Result<Reading, Error> {
    let (mut builder, mut start, mut mode) =
        (GrammarBuilder::new(), options.start.clone(), options.mode);
    let mut lines = Vec::new();
    for line in text.lines().map(str::trim).filter(|l| !l.is_empty() && !l.starts_with('#')) {
        if let Some(name) = line.strip_prefix("%start ") {
            start.get_or_insert(name.trim_matches(['<', '>']).into());
        } else if let Some(name) = line.strip_prefix("%symbols ") {
            mode = mode.or(name.parse().ok());
        } else if let Some((head, body)) = line.split_once("->") {
            lines.push((builder.nonterminal(head.trim().trim_matches(['<', '>'])), body));
        } else {
            let at = line.as_ptr().addr() - text.as_ptr().addr();
            let error =
                Diagnostic::syntax(Span::new(at, at + line.len()), "this line has no arrow");
            return Err(Error { diagnostics: located(text, vec![error]) });
        }
    }
    let quoted = lines.iter().any(|l| l.1.contains(" '") || l.1.contains(" \""));
    let packed = !quoted && lines.iter().all(|l| l.1.split('|').all(|a| !a.trim().contains(' ')));
    let mut words = false;
    for &(head, mut rest) in &lines {
        let mut body: Vec<Symbol> = Vec::new();
        while let Some(first) = {
            rest = rest.trim_start();
            rest.chars().next()
        } {
            let mut length = first.len_utf8();
            if first == '|' {
                builder.rule(head, std::mem::take(&mut body));
            } else if quoted && matches!(first, '\'' | '"') {
                let (text, used) = unquote(rest);
                length = used;
                if let Some(more) = rest[used..].strip_prefix("..") {
                    let (last, used) = unquote(more);
                    length += 2 + used;
                    let range = text.chars().zip(last.chars()).map(|(a, b)| a..=b);
                    body.push(builder.set(range.collect()).into());
                } else {
                    words |= text.chars().count() > 1;
                    body.push(builder.text(&text).into());
                }
            } else if first != 'ε' {
                if !packed {
                    length = rest.find([' ', '|']).unwrap_or(rest.len());
                }
                let word = &rest[..length];
                let word = if length > 2 { word.trim_matches(['<', '>']) } else { word };
                let name = builder.find(word).is_some() || (quoted && first.is_alphanumeric());
                words |= !name && word.chars().count() > 1;
                body.push(if name {
                    builder.nonterminal(word).into()
                } else {
                    builder.text(word).into()
                });
            }
            rest = &rest[length..];
        }
        builder.rule(head, body);
    }
    let start = start.map(|name| builder.nonterminal(&name)).or(lines.first().map(|l| l.0));
    let start = start.ok_or_else(|| Diagnostic::error(Kind::NoRules, "there are no rules"))?;
    let mode = mode.unwrap_or(if words { InputMode::Words } else { InputMode::Letters });
    Ok(Reading { grammar: builder.build(start).with_mode(mode), warnings: Vec::new() })
}

fn unquote(text: &str) -> (String, usize) {
    let (mut characters, mut found) = (text.chars(), String::new());
    let quote = characters.next();
    while let Some(character) = characters.next().filter(|&c| Some(c) != quote) {
        found.extend(match (character == '\\').then(|| characters.next()).flatten() {
            None => Some(character),
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('t') => Some('\t'),
            Some('u') => {
                let digits: String =
                    characters.by_ref().skip(1).take_while(|&c| c != '}').collect();
                u32::from_str_radix(&digits, 16).ok().and_then(char::from_u32)
            }
            other => other,
        });
    }
    (found, text.len() - characters.as_str().len())
}

/// A grammar, with what is known about its text.
#[derive(Clone, Debug)]
pub struct Reading {
    grammar: Grammar,
    warnings: Vec<Diagnostic>,
}

impl Reading {
    /// The grammar.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The grammar alone.
    pub fn into_grammar(self) -> Grammar {
        self.grammar
    }

    /// The notation.
    pub fn notation(&self) -> Notation {
        Notation::Arrow
    }

    /// What every user of the grammar should hear: guesses, ignored text, undefined symbols.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// What is probably wrong with the grammar.
    pub fn lints(&self) -> Vec<Diagnostic> {
        Vec::new()
    }
}
