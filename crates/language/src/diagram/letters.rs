//! Letters: the groups of input symbols that a search need not tell apart.

use std::ops::RangeInclusive;

use chartwright_grammar::support::Groups;
use chartwright_grammar::{Alphabet, Class, InputMode, Terminal};
use rustc_hash::FxHashMap;

use crate::binary::{Binary, Node};

/// A letter's number. Letters are in the order of their first symbols.
pub(crate) type Letter = u32;

/// Which input symbols make one letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grain {
    /// Those that match the same terminals.
    Terminals,
    /// Those that stand in the same places of the rules, as the digits do in `D -> '0' | '1'`.
    /// One can replace the other in any word, and the number of derivations stays.
    Places,
}

/// Input symbols that follow one another in the order of code points.
#[derive(Clone, Debug)]
pub(crate) enum Run {
    Characters(RangeInclusive<char>),
    Word(String),
}

/// The letters of one grammar, or of several that cut text in the same way.
#[derive(Debug)]
pub(crate) struct Letters {
    /// In order.
    runs: Vec<Run>,
    runs_of: Groups<usize>,
    separator: &'static str,
    grammar_count: usize,
}

impl Letters {
    pub(crate) fn new(grammars: &[&Binary], grain: Grain) -> Self {
        let kinds: Vec<_> = grammars.iter().map(|binary| kinds(binary, grain)).collect();
        let runs = runs(grammars);
        let (mut letters, mut pairs) = (FxHashMap::default(), Vec::new());
        for (at, run) in runs.iter().enumerate() {
            let symbol = run.first();
            let classes = grammars.iter().map(|binary| binary.alphabet.class_of(&symbol));
            let key: Vec<_> =
                classes.zip(&kinds).map(|(class, kinds)| kinds[class.index()]).collect();
            if key.iter().any(|&kind| kind != 0) {
                let next = letters.len();
                pairs.push((*letters.entry(key).or_insert(next), at));
            }
        }
        let separator = if grammars[0].alphabet.mode() == InputMode::Words { " " } else { "" };
        let runs_of = Groups::from_pairs(letters.len(), pairs);
        Self { runs, runs_of, separator, grammar_count: grammars.len() }
    }

    /// The same letters, each with only its first symbol.
    pub(crate) fn first_symbols(self) -> Self {
        let letters = 0..self.runs_of.len();
        let runs = letters.clone().map(|letter| Run::Word(self.first(letter as Letter))).collect();
        Self { runs, runs_of: Groups::from_pairs(letters.len(), letters.clone().zip(0..)), ..self }
    }

    /// The letters whose first symbol each terminal matches, ascending.
    pub(super) fn of_terminals(&self, alphabet: &Alphabet) -> Groups<Letter> {
        let matches = (0..self.runs_of.len() as Letter).flat_map(|letter| {
            let terminals = alphabet.terminals(alphabet.class_of(&self.first(letter)));
            terminals.iter().map(move |terminal| (terminal.index(), letter))
        });
        Groups::from_pairs(alphabet.grammar().terminals().len(), matches)
    }

    /// The numbers of a letter's runs. Runs are numbered in order.
    pub(super) fn runs_of(&self, letter: Letter) -> &[usize] {
        &self.runs_of[letter as usize]
    }

    pub(super) fn run(&self, run: usize) -> &Run {
        &self.runs[run]
    }

    /// What stands between two symbols of a text.
    pub(super) fn separator(&self) -> &'static str {
        self.separator
    }

    pub(super) fn grammar_count(&self) -> usize {
        self.grammar_count
    }

    /// The first text that these letters spell.
    pub(crate) fn spell(&self, letters: &[Letter]) -> String {
        Vec::from_iter(letters.iter().map(|&letter| self.first(letter))).join(self.separator)
    }

    fn first(&self, letter: Letter) -> String {
        self.runs[self.runs_of(letter)[0]].first()
    }
}

impl Run {
    fn first(&self) -> String {
        match self {
            Self::Characters(range) => range.start().to_string(),
            Self::Word(word) => word.clone(),
        }
    }
}

/// Cuts all symbols into runs that lie within one class of each grammar.
fn runs(grammars: &[&Binary]) -> Vec<Run> {
    let after = |character: char| (character..=char::MAX).nth(1);
    let (mut starts, mut words) = (vec!['\0'], Vec::new());
    for alphabet in grammars.iter().map(|binary| &binary.alphabet) {
        for class in (1..alphabet.class_count()).map(Class::new) {
            match alphabet.members(class) {
                Terminal::Set(set) => {
                    let borders = set.ranges().flat_map(|r| [Some(*r.start()), after(*r.end())]);
                    starts.extend(borders.flatten());
                }
                Terminal::Text(word) => {
                    // The word "be" comes between the characters b and c.
                    starts.extend(word.chars().next().and_then(after));
                    words.push(word);
                }
            }
        }
    }
    starts.sort_unstable();
    starts.dedup();
    let ends = starts[1..].iter().filter_map(|&next| ('\0'..next).next_back()).chain([char::MAX]);
    let ranges = starts.iter().zip(ends).map(|(&first, last)| Run::Characters(first..=last));
    let mut runs: Vec<_> = ranges.chain(words.into_iter().map(Run::Word)).collect();
    runs.sort_by_cached_key(Run::first);
    runs.dedup_by_key(|run| run.first());
    runs
}

/// A number for each class, equal where `grain` merges them, and 0 where no rule uses them.
fn kinds(binary: &Binary, grain: Grain) -> Vec<usize> {
    let alphabet = &binary.alphabet;
    let places = places(binary);
    let mut numbers = FxHashMap::from_iter([(Vec::new(), 0)]);
    let kinds = (0..alphabet.class_count()).map(|class| {
        let terminals = alphabet.terminals(Class::new(class)).iter();
        let mut own: Vec<_> = terminals.flat_map(|id| &places[id.index()]).collect();
        if grain == Grain::Terminals && !own.is_empty() {
            return class;
        }
        own.sort_unstable();
        let next = numbers.len();
        *numbers.entry(own).or_insert(next)
    });
    kinds.collect()
}

/// Where each terminal stands: the head, the side of the pair, and what is on the other side.
fn places(binary: &Binary) -> Groups<[Node; 3]> {
    let places = (0..binary.pairs.len()).flat_map(|head| {
        let sides =
            move |&[left, right]: &[Node; 2]| [(left, [head, 0, right]), (right, [head, 1, left])];
        binary.pairs[head].iter().flat_map(sides)
    });
    let places = places.chain([(binary.start, [Node::MAX; 3])]);
    let places = places.filter_map(|(node, place)| Some((binary.terminal(node)?.index(), place)));
    Groups::from_pairs(binary.alphabet.grammar().terminals().len(), places)
}
