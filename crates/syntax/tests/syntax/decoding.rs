//! Files and lists of words as they are saved.

use std::io::{BufReader, ErrorKind};

use chartwright_syntax::{Encoding, Kind, Lines, decode, parse};

const TEXT: &str = "S -> 'é' S\r\n\r\nS -> 'ß'\rS -> €\n";

fn saved() -> Vec<(Encoding, Vec<u8>)> {
    let marked = format!("\u{FEFF}{TEXT}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        (Encoding::Utf8, TEXT.into()),
        (Encoding::Utf8, marked.clone().into()),
        (Encoding::Utf16Le, utf16(&marked, u16::to_le_bytes)),
        (Encoding::Utf16Be, utf16(&marked, u16::to_be_bytes)),
        (
            Encoding::Utf32Le,
            marked.chars().flat_map(|next| u32::from(next).to_le_bytes()).collect(),
        ),
        (Encoding::Windows1252, b"S -> '\xE9' S\r\n\r\nS -> '\xDF'\rS -> \x80\n".into()),
        (Encoding::Utf16Le, utf16(TEXT, u16::to_le_bytes)),
    ]
}

#[test]
fn every_encoding_gives_the_same_text() {
    for (encoding, bytes) in saved() {
        let decoded = decode(&bytes).unwrap();
        assert_eq!((decoded.text(), decoded.encoding()), (TEXT, encoding));
    }
}

#[test]
fn lines_do_not_depend_on_how_the_bytes_arrive() {
    let mut saved = saved();
    let (_, unmarked) = saved.pop().unwrap();
    let pieces = saved.iter().flat_map(|(_, bytes)| (1..8).map(move |size| (bytes, size)));
    for (bytes, size) in pieces.chain([(&unmarked, 4096)]) {
        let lines: Vec<_> =
            Lines::new(BufReader::with_capacity(size, &bytes[..])).map(Result::unwrap).collect();
        assert_eq!(lines, ["S -> 'é' S", "", "S -> 'ß'", "S -> €"]);
    }
}

#[test]
fn an_endless_line_meets_the_limit() {
    let mut lines = Lines::new(BufReader::new(std::io::repeat(b'a'))).with_max_line_bytes(100_000);
    assert_eq!(lines.next().unwrap().unwrap_err().kind(), ErrorKind::FileTooLarge);
    assert!(lines.next().is_none());
}

#[test]
fn damaged_and_binary_files_are_refused() {
    assert_eq!(decode(b"S \xE2\x86\x92 \xCE\xB5 \xFF").unwrap_err().offset(), 9);
    assert_eq!(decode(b"\xFF\xFEa\0b").unwrap_err().offset(), 4);
    let picture = decode(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0").unwrap();
    assert_eq!(parse(picture.text()).unwrap_err().kind(), Kind::Binary);
}

#[test]
fn a_zero_byte_does_not_make_an_input_utf16() {
    assert_eq!(decode(b"[\0]").unwrap().text(), "[\0]");
    assert_eq!(decode(b"123\0").unwrap().text(), "123\0");
}
