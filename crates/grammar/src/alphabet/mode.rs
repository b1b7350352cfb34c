//! The three ways from text to input symbols.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use unicode_normalization::{UnicodeNormalization, is_nfc};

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

impl InputMode {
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

impl fmt::Display for InputMode {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Chars => "chars",
            Self::Words => "words",
            Self::Letters => "letters",
        })
    }
}

/// A name that is no [`InputMode`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is no way to read symbols; choose chars, words or letters")]
pub struct UnknownMode(String);

impl FromStr for InputMode {
    type Err = UnknownMode;

    fn from_str(name: &str) -> Result<Self, UnknownMode> {
        let modes = [Self::Chars, Self::Words, Self::Letters];
        modes.into_iter().find(|m| m.to_string() == name).ok_or_else(|| UnknownMode(name.into()))
    }
}
