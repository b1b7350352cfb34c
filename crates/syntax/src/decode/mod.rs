//! From the bytes of a file to text.

mod encoding;
mod lines;

use std::borrow::Cow;

pub use encoding::Encoding;
pub use lines::Lines;

/// Decodes a whole file, and drops its byte-order mark. Line ends stay as they are.
///
/// A byte-order mark settles the encoding. Without one, UTF-16 is known by its zero bytes, and
/// what is not UTF-8 is taken for Windows-1252, which includes Latin-1.
///
/// ```
/// use chartwright_syntax::{Encoding, decode};
///
/// let decoded = decode(b"S -> caf\xE9")?;
/// assert_eq!((decoded.text(), decoded.encoding()), ("S -> café", Encoding::Windows1252));
/// # Ok::<(), chartwright_syntax::DecodeError>(())
/// ```
///
/// # Errors
/// If the bytes break the encoding that they announce, or are UTF-8 in part.
pub fn decode(bytes: &[u8]) -> Result<Decoded<'_>, DecodeError> {
    let (announced, mark) = Encoding::announced(bytes);
    match decode_as(&bytes[mark..], announced) {
        Ok(decoded) => Ok(Decoded { marked: mark > 0, ..decoded }),
        Err(error) => Err(DecodeError { offset: error.offset + mark, ..error }),
    }
}

fn decode_as(bytes: &[u8], announced: Option<Encoding>) -> Result<Decoded<'_>, DecodeError> {
    let encoding = announced.unwrap_or(Encoding::Utf8);
    match encoding.decode(bytes) {
        Ok(text) => Ok(Decoded { text, encoding, marked: false }),
        Err(_) if announced.is_none() && !is_mostly_utf8(bytes) => {
            decode_as(bytes, Some(Encoding::Windows1252))
        }
        Err(offset) => Err(DecodeError { encoding, offset }),
    }
}

/// Damaged UTF-8 must not pass for Windows-1252, which would garble every accent and arrow.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    sound > broken
}

/// The text of a file, from [`decode`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded<'b> {
    text: Cow<'b, str>,
    encoding: Encoding,
    marked: bool,
}

impl<'b> Decoded<'b> {
    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text, still borrowed from the bytes if they were UTF-8.
    pub fn into_text(self) -> Cow<'b, str> {
        self.text
    }

    /// The encoding of the bytes.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// Whether the encoding is a guess: the bytes are not plain UTF-8, and no mark names another.
    pub fn is_guess(&self) -> bool {
        !self.marked && self.encoding != Encoding::Utf8
    }
}

/// Bytes that are no text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the file is damaged or binary: it looks like {encoding} text, but byte {offset} is not")]
pub struct DecodeError {
    encoding: Encoding,
    offset: usize,
}

impl DecodeError {
    /// How many bytes come before the first that is wrong.
    pub fn offset(&self) -> usize {
        self.offset
    }
}
