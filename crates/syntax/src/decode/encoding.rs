//! The encodings, and how a file's first bytes show them.

use std::borrow::Cow;
use std::fmt;

/// How a file's bytes stand for characters. It displays as its usual name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8, which includes ASCII.
    Utf8,
    /// UTF-16, low byte first, as Windows saves "Unicode".
    Utf16Le,
    /// UTF-16, high byte first.
    Utf16Be,
    /// UTF-32, low byte first.
    Utf32Le,
    /// UTF-32, high byte first.
    Utf32Be,
    /// Windows-1252, which includes Latin-1.
    Windows1252,
}

/// UTF-32 comes first, because its mark starts like that of UTF-16.
const MARKS: [(&[u8], Encoding); 5] = [
    (b"\xFF\xFE\0\0", Encoding::Utf32Le),
    (b"\0\0\xFE\xFF", Encoding::Utf32Be),
    (b"\xFF\xFE", Encoding::Utf16Le),
    (b"\xFE\xFF", Encoding::Utf16Be),
    (b"\xEF\xBB\xBF", Encoding::Utf8),
];

impl Encoding {
    /// The encoding that the first bytes show, if any, and the length of its byte-order mark.
    pub(super) fn announced(start: &[u8]) -> (Option<Self>, usize) {
        match MARKS.iter().find(|(mark, _)| start.starts_with(mark)) {
            Some(&(mark, encoding)) => (Some(encoding), mark.len()),
            None => (unmarked_utf16(&start[..start.len().min(1024)]), 0),
        }
    }

    /// The bytes in one code unit.
    pub(super) fn unit_bytes(self) -> usize {
        match self {
            Self::Utf8 | Self::Windows1252 => 1,
            Self::Utf16Le | Self::Utf16Be => 2,
            Self::Utf32Le | Self::Utf32Be => 4,
        }
    }

    /// The value of one code unit.
    pub(super) fn unit(self, bytes: &[u8]) -> u32 {
        let join = |value, &byte: &u8| value << 8 | u32::from(byte);
        match self {
            Self::Utf16Le | Self::Utf32Le => bytes.iter().rev().fold(0, join),
            _ => bytes.iter().fold(0, join),
        }
    }

    /// The text, or the offset of the first wrong byte.
    pub(super) fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, usize> {
        let units = bytes.chunks_exact(self.unit_bytes());
        let (rest, units) = (units.remainder().len(), units.map(|unit| self.unit(unit)));
        let text = match self {
            Self::Utf8 => str::from_utf8(bytes).map_err(|error| error.valid_up_to())?.into(),
            Self::Windows1252 => encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0,
            Self::Utf16Le | Self::Utf16Be => {
                let characters = char::decode_utf16(units.map(|unit| unit as u16));
                collect(characters.map(Result::ok), |character| 2 * character.len_utf16())?
            }
            Self::Utf32Le | Self::Utf32Be => collect(units.map(char::from_u32), |_| 4)?,
        };
        if rest == 0 { Ok(text) } else { Err(bytes.len() - rest) }
    }
}

fn collect(
    characters: impl Iterator<Item = Option<char>>,
    bytes_of: impl Fn(char) -> usize,
) -> Result<Cow<'static, str>, usize> {
    let mut text = String::new();
    for character in characters {
        text.push(character.ok_or_else(|| text.chars().map(&bytes_of).sum::<usize>())?);
    }
    Ok(text.into())
}

/// Most characters of a grammar or a word list are ASCII, so in UTF-16 every other byte is zero.
fn unmarked_utf16(start: &[u8]) -> Option<Encoding> {
    let (pairs, odd) = start.as_chunks::<2>();
    let printable = |byte: u8| byte >= b' ' || byte.is_ascii_whitespace();
    let mostly = |low: usize| {
        let narrow = pairs.iter().filter(|pair| printable(pair[low]) && pair[1 - low] == 0).count();
        odd.is_empty() && narrow >= 3 && 2 * narrow > pairs.len() && !pairs.contains(&[0, 0])
    };
    [Encoding::Utf16Le, Encoding::Utf16Be].into_iter().zip(0..).find(|e| mostly(e.1)).map(|e| e.0)
}

impl fmt::Display for Encoding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le => "UTF-16LE",
            Self::Utf16Be => "UTF-16BE",
            Self::Utf32Le => "UTF-32LE",
            Self::Utf32Be => "UTF-32BE",
            Self::Windows1252 => "Windows-1252",
        })
    }
}
