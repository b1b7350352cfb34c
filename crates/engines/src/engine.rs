//! The engines by name.

use chartwright_grammar::named;

/// An algorithm that decides membership. It parses from and displays as its [`name`](Self::name).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Whatever is fastest for the grammar and the input.
    #[default]
    Auto,
    /// CYK on tiles of bits, for densely ambiguous input.
    FastCyk,
    /// Earley's algorithm with shared sets, for real languages.
    FastEarley,
    /// Plain recursion on Chomsky normal form.
    Naive,
    /// Memoised recursion on Chomsky normal form.
    TopDown,
    /// The classic CYK table on Chomsky normal form.
    BottomUp,
    /// Memoised recursion for linear grammars.
    LinearTopDown,
    /// The quadratic CYK table for linear grammars.
    LinearBottomUp,
    /// Li and Alagappan's CYK, which looks rules up by their right side.
    CnfLike,
    /// Lange and Leiß's CYK on binary normal form.
    TwoNf,
    /// Lange and Leiß's CYK with dotted rules and no normal form.
    Dotted,
    /// Earley's algorithm as published.
    Earley,
}

named!(Engine, "engine");

impl Engine {
    /// Every engine: the tuned ones, then the textbook ones.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::FastCyk,
        Self::FastEarley,
        Self::Naive,
        Self::TopDown,
        Self::BottomUp,
        Self::LinearTopDown,
        Self::LinearBottomUp,
        Self::CnfLike,
        Self::TwoNf,
        Self::Dotted,
        Self::Earley,
    ];

    /// The name on the command line, such as `fast-cyk`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::FastCyk => "fast-cyk",
            Self::FastEarley => "fast-earley",
            Self::Naive => "naive",
            Self::TopDown => "top-down",
            Self::BottomUp => "bottom-up",
            Self::LinearTopDown => "linear-top-down",
            Self::LinearBottomUp => "linear-bottom-up",
            Self::CnfLike => "cnf-like",
            Self::TwoNf => "2nf",
            Self::Dotted => "dotted",
            Self::Earley => "earley",
        }
    }

    /// Whether the engine follows a paper step by step. Such an engine counts its steps, and
    /// does not say where a rejected input goes wrong.
    pub fn is_textbook(self) -> bool {
        !matches!(self, Self::Auto | Self::FastCyk | Self::FastEarley)
    }
}
