//! Lines and columns in an input.

/// Whether `character` is a line end, or a half of CRLF.
pub fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

/// A byte of a text with its line and its column in characters, both from 1.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    byte: usize,
    /// The line. LF, CRLF and CR each end one.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Position {
    /// The first byte.
    pub const START: Self = Self { byte: 0, line: 1, column: 1 };

    /// The position of a later `byte`. Only the text between the two is read.
    pub fn advanced(self, text: &str, byte: usize) -> Self {
        let passed = &text[self.byte..byte];
        // The second half of a Windows line end belongs to the line that it ends.
        let whole = passed.strip_suffix('\r').filter(|_| text[byte..].starts_with('\n'));
        let whole = whole.unwrap_or(passed);
        let line = self.line + whole.matches(is_line_end).count() - whole.matches("\r\n").count();
        let column = match whole.rfind(is_line_end) {
            Some(end) => 1 + passed[end + 1..].chars().count(),
            None => self.column + passed.chars().count(),
        };
        Self { byte, line, column }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_steps_and_one_leap_reach_the_same_place() {
        let text = "é\r\nb\r\rc\n";
        let places = [(1, 1), (1, 2), (1, 3), (2, 1), (2, 2), (3, 1), (4, 1), (4, 2)];
        let mut stepped = Position::START;
        for ((byte, _), place) in text.char_indices().zip(places) {
            stepped = stepped.advanced(text, byte);
            let leapt = Position::START.advanced(text, byte);
            assert_eq!([stepped, leapt].map(|at| (at.line, at.column)), [place; 2]);
        }
    }
}
