//! The three ways from text to input symbols.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::named;

/// How a text is cut into input symbols. It parses from and displays as its name in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputMode {
    /// Every character counts, exactly as given, blanks too.
    #[default]
    Chars,
    /// Blanks separate words. A word that is no terminal is split by longest match, but never
    /// between two letters or digits.
    Words,
    /// As `Chars`, but blanks are skipped and accents are composed.
    Letters,
}

named!(InputMode, "way to read symbols");

impl InputMode {
    /// Every mode.
    pub const ALL: &[Self] = &[Self::Chars, Self::Words, Self::Letters];

    /// The name on the command line, such as `words`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Chars => "chars",
            Self::Words => "words",
            Self::Letters => "letters",
        }
    }

    /// Composes accents (Unicode's NFC), except where text is taken exactly.
    pub(super) fn compose(self, text: &str) -> Cow<'_, str> {
        if self == Self::Chars || text.is_ascii() || is_nfc(text) {
            text.into()
        } else {
            text.nfc().collect::<String>().into()
        }
    }

    /// Whether `character` is skipped rather than read.
    pub(super) fn skips(self, character: char) -> bool {
        self != Self::Chars && character.is_whitespace()
    }
}
