//! The indented tree.

use std::fmt::{self, Display, Formatter};

use chartwright_forest::{Node, Visit};

use super::{is_bare, quoted};

/// The levels after which the indentation starts again. Otherwise a deep tree's text would be
/// quadratic in its size, and wider than any screen.
const LEVELS: usize = 32;

/// An indented tree, one node a line. Below 32 levels the indentation starts again, and each line
/// begins with the number of levels that are left out, as in `[32]`.
pub fn text(root: Node<'_>) -> impl Display {
    fmt::from_fn(move |out| {
        // For each open node, how many of its children are still to be drawn.
        let mut due: Vec<usize> = Vec::new();
        for visit in root.walk() {
            let Visit::Enter(node) = visit else {
                due.pop();
                continue;
            };
            if let Some(siblings) = due.last_mut() {
                *siblings -= 1;
            }
            line(out, &due, &quoted(node))?;
            due.push(node.children().count());
            if is_bare(node) {
                line(out, &due, "ε")?;
            }
        }
        Ok(())
    })
}

fn line(out: &mut Formatter, due: &[usize], label: &str) -> fmt::Result {
    if let Some((&own, above)) = due.split_last() {
        let hidden = above.len() / LEVELS * LEVELS;
        if hidden > 0 {
            write!(out, "[{hidden}] ")?;
        }
        for &siblings in &above[hidden..] {
            out.write_str(if siblings > 0 { "│  " } else { "   " })?;
        }
        out.write_str(if own > 0 { "├─ " } else { "└─ " })?;
    }
    writeln!(out, "{label}")
}
