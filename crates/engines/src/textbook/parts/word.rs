//! The input as the algorithms see it.

use chartwright_grammar::{Alphabet, Class, TerminalId};
use fixedbitset::FixedBitSet;

/// The papers' `s[1..n]`, counted from 0. Ranges overlap, so a symbol may match several terminals.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub(super) alphabet: &'a Alphabet,
    pub(super) classes: &'a [Class],
    /// The terminals that stand in some rule.
    pub(super) used: &'a FixedBitSet,
}

impl<'a> Word<'a> {
    pub fn len(self) -> usize {
        self.classes.len()
    }

    /// Whether there is a symbol at `at`, and `terminal` matches it.
    #[inline]
    pub fn has(self, at: usize, terminal: TerminalId) -> bool {
        self.classes.get(at).is_some_and(|&class| self.alphabet.matches(terminal, class))
    }

    /// The terminals that match the symbol at `at`.
    pub fn terminals(self, at: usize) -> impl Iterator<Item = TerminalId> + 'a {
        let terminals = self.alphabet.terminals(self.classes[at]).iter().copied();
        terminals.filter(move |terminal| self.used.contains(terminal.index()))
    }
}
