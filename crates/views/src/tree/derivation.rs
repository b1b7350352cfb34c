//! A tree as the steps that rewrite its root into its text.

use std::fmt::{self, Display, Formatter};

use chartwright_forest::Node;

use super::quoted;

/// The derivation that always rewrites the first nonterminal, one sentential form a line.
/// Its length is quadratic in the tree's size.
pub fn leftmost_derivation(root: Node<'_>) -> impl Display {
    fmt::from_fn(move |out| derive(out, root, false))
}

/// The derivation that always rewrites the last nonterminal, one sentential form a line.
/// Its length is quadratic in the tree's size.
pub fn rightmost_derivation(root: Node<'_>) -> impl Display {
    fmt::from_fn(move |out| derive(out, root, true))
}

fn derive(out: &mut Formatter, root: Node, from_right: bool) -> fmt::Result {
    writeln!(out, "  {}", quoted(root))?;
    let (mut form, mut labels) = (vec![root], vec![format!(" {}", quoted(root))]);
    loop {
        let mut open = (0..form.len()).filter(|&at| !form[at].is_leaf());
        let Some(at) = (if from_right { open.next_back() } else { open.next() }) else {
            return Ok(());
        };
        let children = form[at].children();
        labels.splice(at..=at, children.clone().map(|child| format!(" {}", quoted(child))));
        form.splice(at..=at, children);
        writeln!(out, "⇒{}", if form.is_empty() { " ε".into() } else { labels.concat() })?;
    }
}
