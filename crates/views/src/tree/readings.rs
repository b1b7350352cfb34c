//! Where two readings of a span part.

use std::fmt::{self, Display, Formatter};

use chartwright_forest::{Ambiguity, Node};
use chartwright_grammar::Terminal;

use super::quoted;

/// The most children shown before the first that differs, and from it on.
const CHILDREN: usize = 6;
/// The most characters shown at either end of a child's text.
const CHARACTERS: usize = 16;

/// Two lines, each with the children of one reading and their texts: `E -> E('x+x') '+' E('x')`.
/// Long texts and long lists of children are shortened.
pub fn readings(ambiguity: &Ambiguity) -> impl Display {
    fmt::from_fn(move |out| {
        let [one, other] = ambiguity.readings().each_ref().map(|tree| tree.root());
        let is_same = |(a, b): &(Node, Node)| (a.name(), a.span()) == (b.name(), b.span());
        let common = one.children().zip(other.children()).take_while(is_same).count();
        [one, other].into_iter().try_for_each(|root| reading(out, root, common))
    })
}

fn reading(out: &mut Formatter, root: Node, common: usize) -> fmt::Result {
    let (count, first) = (root.children().count(), common.saturating_sub(CHILDREN));
    write!(out, "{} ->{}", quoted(root), if first > 0 { " …" } else { "" })?;
    for child in root.children().take(common + CHILDREN).skip(first) {
        match child.text() {
            _ if child.is_leaf() => write!(out, " {}", quoted(child))?,
            "" => write!(out, " {}(ε)", quoted(child))?,
            text => write!(out, " {}({})", quoted(child), Terminal::Text(shortened(text)))?,
        }
    }
    match count {
        0 => writeln!(out, " ε"),
        _ => writeln!(out, "{}", if count > common + CHILDREN { " …" } else { "" }),
    }
}

fn shortened(text: &str) -> String {
    let head = text.char_indices().nth(CHARACTERS).map(|found| found.0);
    let tail = text.char_indices().nth_back(CHARACTERS - 1).map(|found| found.0);
    match head.zip(tail) {
        Some((head, tail)) if head < tail => format!("{}…{}", &text[..head], &text[tail..]),
        _ => text.to_owned(),
    }
}
