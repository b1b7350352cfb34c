//! From text to the classes that engines read.

mod input;
mod mode;
mod partition;
mod spell;
mod words;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use input::Input;
pub use mode::InputMode;
pub use spell::Piece;

use crate::support::Groups;
use crate::symbol::id;
use crate::{CharSet, Grammar, RuleId, Symbol, Terminal, TerminalId};
use partition::Partition;

id! {
    /// Input symbols that match exactly the same terminals of one [`Alphabet`].
    Class
}

impl Class {
    /// The symbols that match no terminal. Its number is 0.
    pub const UNKNOWN: Self = Self(0);
}

/// The input symbols that a grammar can tell apart. It is cheap to clone.
///
/// A range of a million characters is one class, so ranges cost an engine nothing.
///
/// ```
/// use chartwright_grammar::{Alphabet, CharSet, Class, GrammarBuilder};
///
/// let mut builder = GrammarBuilder::new();
/// let (name, letter) = (builder.nonterminal("Name"), builder.set(CharSet::from_iter(['a'..='z'])));
/// builder.rule(name, [letter.into()]);
/// let input = Alphabet::new(&builder.build(name)).read("az?");
/// assert_eq!(input.classes(), [Class::new(1), Class::new(1), Class::UNKNOWN]);
/// ```
#[derive(Clone, Debug)]
pub struct Alphabet(Arc<Tables>);

#[derive(Debug)]
struct Tables {
    source: Grammar,
    spelled: Grammar,
    pieces: Vec<Piece>,
    partition: Partition,
    /// Words of several characters. Their classes follow those of the characters.
    words: Vec<String>,
    word_classes: FxHashMap<String, Class>,
    /// The most bytes in one input symbol that some terminal matches.
    longest_word: usize,
    classes: Groups<Class>,
    terminals: Groups<TerminalId>,
}

impl Alphabet {
    /// The alphabet of `grammar` in that grammar's [`InputMode`].
    pub fn new(grammar: &Grammar) -> Self {
        let (spelled, pieces) = spell::spell(grammar);
        let mode = grammar.mode();
        let blanks = ('\0'..='\u{3000}').filter(|&c| mode.skips(c)).map(|c| c..=c).collect();
        let terminals = spelled.parts.terminals.iter();
        let sets: Vec<_> = terminals.map(|terminal| characters(terminal, &blanks)).collect();
        let partition = Partition::new(&sets);

        let (mut words, mut word_classes) = (Vec::new(), FxHashMap::default());
        let mut classes = Groups::default();
        for (terminal, set) in spelled.parts.terminals.iter().zip(&sets) {
            match terminal {
                Terminal::Text(word) if set.is_empty() && !word.trim().is_empty() => {
                    classes.push([*word_classes.entry(word.clone()).or_insert_with(|| {
                        words.push(word.clone());
                        Class::new(partition.members.len() + words.len() - 1)
                    })])
                }
                _ => classes.push(partition.classes(set)),
            };
        }
        let matches = spelled
            .terminals()
            .flat_map(|t| classes[t.index()].iter().map(move |c| (c.index(), t)));
        let terminals = Groups::from_pairs(partition.members.len() + words.len(), matches);
        let longest_word = words.iter().map(String::len).fold(char::MAX.len_utf8(), usize::max);
        Self(Arc::new(Tables {
            source: grammar.clone(),
            spelled,
            pieces,
            partition,
            words,
            word_classes,
            longest_word,
            classes,
            terminals,
        }))
    }

    /// Cuts `text` into input symbols.
    pub fn read<'t>(&self, text: &'t str) -> Input<'t> {
        Input::read(self, text)
    }

    /// How texts are cut.
    pub fn mode(&self) -> InputMode {
        self.0.source.mode()
    }

    /// The grammar that the alphabet was made from.
    pub fn source(&self) -> &Grammar {
        &self.0.source
    }

    /// The grammar with long terminals spelled out, so that each matches one input symbol.
    ///
    /// Nonterminals and rules keep their ids. All terminal ids in this type's methods are this
    /// grammar's; [`piece`](Self::piece) leads back to the source's. Two may have the same text.
    pub fn grammar(&self) -> &Grammar {
        &self.0.spelled
    }

    /// The part of a source terminal that `terminal` stands for.
    pub fn piece(&self, terminal: TerminalId) -> Piece {
        self.0.pieces[terminal.index()]
    }

    /// What is left to match of the source terminal, from the piece `terminal` on.
    pub fn remainder(&self, terminal: TerminalId) -> Terminal {
        let piece = self.piece(terminal);
        if piece.index() == 0 {
            return self.source().terminal(terminal).clone();
        }
        let rest =
            &self.grammar().parts.terminals[terminal.index()..][..piece.count() - piece.index()];
        Terminal::Text(self.join(rest.iter().filter_map(|piece| match piece {
            Terminal::Text(text) => Some(text),
            Terminal::Set(_) => None,
        })))
    }

    /// The text that reads as these input symbols: words get a blank between them.
    pub fn join(&self, symbols: impl IntoIterator<Item = impl AsRef<str>>) -> String {
        let mut text = String::new();
        for symbol in symbols {
            if self.mode() == InputMode::Words && !text.is_empty() {
                text.push(' ');
            }
            text.push_str(symbol.as_ref());
        }
        text
    }

    /// The number of classes, [`Class::UNKNOWN`] included.
    pub fn class_count(&self) -> usize {
        self.0.terminals.len()
    }

    /// The class of one input symbol.
    #[inline]
    pub fn class_of(&self, symbol: &str) -> Class {
        match only_character(symbol) {
            Some(character) => self.0.partition.class(character),
            None => self.0.word_classes.get(symbol).copied().unwrap_or(Class::UNKNOWN),
        }
    }

    /// The input symbols in a class: a set of characters, or one word of several characters.
    pub fn members(&self, class: Class) -> Terminal {
        let sets = &self.0.partition.members;
        match sets.get(class.index()) {
            Some(set) => Terminal::Set(set.clone()),
            None => Terminal::Text(self.0.words[class.index() - sets.len()].clone()),
        }
    }

    /// The classes that `terminal` matches, ascending. None if it holds only skipped blanks.
    #[inline]
    pub fn classes(&self, terminal: TerminalId) -> &[Class] {
        &self.0.classes[terminal.index()]
    }

    /// The terminals that match `class`, ascending.
    #[inline]
    pub fn terminals(&self, class: Class) -> &[TerminalId] {
        &self.0.terminals[class.index()]
    }

    /// Whether `terminal` matches the symbols of `class`.
    #[inline]
    pub fn matches(&self, terminal: TerminalId, class: Class) -> bool {
        match self.classes(terminal) {
            [only] => *only == class,
            classes => classes.binary_search(&class).is_ok(),
        }
    }

    /// The rules that take part in deriving some readable text, in the order written.
    pub fn useful_rules(&self) -> Vec<RuleId> {
        let readable = |terminal| !self.classes(terminal).is_empty();
        let useful = self.grammar().useful_with(readable);
        let usable = |&symbol: &Symbol| symbol.terminal().map_or(useful.contains(symbol), readable);
        let rules = self.grammar().rules().filter(|rule| useful.contains(rule.head()));
        rules.filter(|rule| rule.body().iter().all(usable)).map(|rule| rule.id()).collect()
    }
}

/// Alphabets are equal if their grammars are. Clones of one compare in constant time.
impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        self.source() == other.source()
    }
}

impl Eq for Alphabet {}

/// The single characters that `terminal` matches, less the skipped `blanks`.
fn characters(terminal: &Terminal, blanks: &CharSet) -> CharSet {
    match terminal {
        Terminal::Set(set) => set.difference(blanks),
        Terminal::Text(text) => only_character(text)
            .filter(|&c| !blanks.contains(c))
            .map(|c| c..=c)
            .into_iter()
            .collect(),
    }
}

#[inline]
fn only_character(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.as_str().is_empty())
}
