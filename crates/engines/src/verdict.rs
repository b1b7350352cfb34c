//! What a run found.

use chartwright_grammar::{Alphabet, Terminal, TerminalId};

use crate::Engine;

/// The answer for one input, and what it cost.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub(crate) member: bool,
    pub(crate) engine: Engine,
    pub(crate) steps: Option<u64>,
    pub(crate) table_bytes: usize,
    pub(crate) rejection: Option<Rejection>,
}

impl Verdict {
    /// Whether the input is in the language.
    pub fn is_member(&self) -> bool {
        self.member
    }

    /// The engine that decided. Under [`Engine::Auto`] it may differ from input to input.
    pub fn engine(&self) -> Engine {
        self.engine
    }

    /// The steps of a textbook engine, counted as its paper counts them.
    pub fn steps(&self) -> Option<u64> {
        self.steps
    }

    /// The bytes in the engine's tables at the end of the run.
    pub fn table_bytes(&self) -> usize {
        self.table_bytes
    }

    /// Where a non-member goes wrong. Textbook engines do not say.
    pub fn rejection(&self) -> Option<&Rejection> {
        self.rejection.as_ref()
    }
}

/// Where an input stops being the start of a member. Every tuned engine gives the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    pub(crate) offset: usize,
    pub(crate) continuations: Continuations,
}

impl Rejection {
    /// The length, in input symbols, of the longest prefix that some member starts with.
    /// It is the input's length if the input ends too early, and 0 if the language is empty.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// What could have come at the offset.
    pub fn continuations(&self) -> &Continuations {
        &self.continuations
    }
}

/// What may follow a prefix.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Continuations {
    expected: Vec<Terminal>,
    end_allowed: bool,
}

impl Continuations {
    /// From terminals of [`Alphabet::grammar`], in any order.
    pub(crate) fn new(alphabet: &Alphabet, pieces: &[TerminalId], end_allowed: bool) -> Self {
        let mut expected: Vec<_> = pieces.iter().map(|&piece| alphabet.remainder(piece)).collect();
        expected.sort_unstable();
        expected.dedup();
        Self { expected, end_allowed }
    }

    /// The terminals that may come next, sorted. Where the prefix ends inside a terminal of
    /// several symbols, the rest of that terminal stands for it.
    pub fn expected(&self) -> &[Terminal] {
        &self.expected
    }

    /// Whether the prefix is a member itself.
    pub fn end_allowed(&self) -> bool {
        self.end_allowed
    }
}
