//! The numbers by which a grammar names its parts.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The id with this number.
            ///
            /// # Panics
            /// If `index` does not fit 32 bits.
            #[inline]
            pub fn new(index: usize) -> Self {
                Self(u32::try_from(index).expect("ids fit 32 bits"))
            }

            /// The number, for use as an index into a table.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id;

id! {
    /// A nonterminal of one grammar.
    NonterminalId
}
id! {
    /// A terminal of one grammar.
    TerminalId
}
id! {
    /// A rule of one grammar.
    RuleId
}

/// One place in a rule's body. There will never be a third kind, so matches need no wildcard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A symbol that rules rewrite.
    Nonterminal(NonterminalId),
    /// A symbol that matches input.
    Terminal(TerminalId),
}

impl Symbol {
    /// The nonterminal, if this is one.
    #[inline]
    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Nonterminal(id) => Some(id),
            Self::Terminal(_) => None,
        }
    }

    /// The terminal, if this is one.
    #[inline]
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Terminal(id) => Some(id),
            Self::Nonterminal(_) => None,
        }
    }
}

impl From<NonterminalId> for Symbol {
    fn from(id: NonterminalId) -> Self {
        Self::Nonterminal(id)
    }
}

impl From<TerminalId> for Symbol {
    fn from(id: TerminalId) -> Self {
        Self::Terminal(id)
    }
}
