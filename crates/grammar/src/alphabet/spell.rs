//! Cutting terminals into pieces of one input symbol each.

use crate::support::Groups;
use crate::{Grammar, InputMode, Symbol, Terminal, TerminalId};

/// The part of one of the user's terminals that a terminal of [`Alphabet::grammar`] stands for.
///
/// [`Alphabet::grammar`]: crate::Alphabet::grammar
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    terminal: TerminalId,
    index: u32,
    count: u32,
}

impl Piece {
    /// The user's terminal.
    pub fn terminal(self) -> TerminalId {
        self.terminal
    }

    /// How many pieces of that terminal come before this one.
    pub fn index(self) -> usize {
        self.index as usize
    }

    /// How many input symbols the whole terminal matches.
    pub fn count(self) -> usize {
        self.count as usize
    }
}

/// The grammar with long terminals spelled out, and what each of its terminals stands for.
///
/// A terminal's first piece keeps its id. The others get new, consecutive ids that no other
/// terminal shares, so rules stay distinct and a piece tells which terminal is being matched.
pub(super) fn spell(grammar: &Grammar) -> (Grammar, Vec<Piece>) {
    let whole = |terminal| Piece { terminal, index: 0, count: 1 };
    let mut pieces: Vec<_> = grammar.terminals().map(whole).collect();
    let mut terminals = grammar.parts.terminals.clone();
    let mut later = Groups::default();
    for id in grammar.terminals() {
        let known = terminals.len();
        let texts = cut(grammar.terminal(id), grammar.mode());
        let count = texts.len() as u32;
        for (index, text) in (0..).zip(texts) {
            let piece = Piece { terminal: id, index, count };
            if index == 0 {
                (pieces[id.index()], terminals[id.index()]) = (piece, Terminal::Text(text));
            } else {
                pieces.push(piece);
                terminals.push(Terminal::Text(text));
            }
        }
        later.push((known..terminals.len()).map(|piece| Symbol::from(TerminalId::new(piece))));
    }
    if terminals == grammar.parts.terminals {
        return (grammar.clone(), pieces);
    }
    let mut parts = (*grammar.parts).clone();
    parts.terminals = terminals;
    parts.bodies = Groups::default();
    for rule in grammar.rules() {
        parts.bodies.push(rule.body().iter().flat_map(|&symbol| {
            let rest = symbol.terminal().map_or(&[][..], |id| &later[id.index()]);
            std::iter::once(symbol).chain(rest.iter().copied())
        }));
    }
    (Grammar::new(parts, grammar.start(), grammar.mode()), pieces)
}

/// The input symbols of a text. None for a set, or for a text of skipped blanks: both stay whole.
fn cut(terminal: &Terminal, mode: InputMode) -> Vec<String> {
    let Terminal::Text(text) = terminal else { return Vec::new() };
    let text = mode.compose(text);
    if mode == InputMode::Words {
        text.split_whitespace().map(String::from).collect()
    } else {
        text.chars().filter(|&character| !mode.skips(character)).map(String::from).collect()
    }
}
