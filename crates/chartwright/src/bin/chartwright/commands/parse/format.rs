//! Writing trees in each format.

use chartwright_engines::LimitError;
use chartwright_forest::{Forest, Tree};
use chartwright_views::tree;
use clap::ValueEnum;

use super::page::Page;

/// What a node takes in a tree and in the layout of its picture, roughly.
const PICTURE_NODE_BYTES: usize = 128;

/// How to show a tree.
#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Format {
    /// An indented tree
    Text,
    /// One line of brackets, as NLTK reads them
    Brackets,
    /// One JSON object for each input
    Json,
    /// A graph for Graphviz
    Dot,
    /// One picture for each input
    Svg,
    /// For the LaTeX package forest
    Latex,
    /// The leftmost derivation
    Leftmost,
    /// The rightmost derivation
    Rightmost,
}

impl Format {
    /// Whether people read it, so that it may hold headings and rejections too.
    pub fn is_for_people(self) -> bool {
        matches!(self, Self::Text | Self::Leftmost | Self::Rightmost)
    }

    /// Writes the first trees of `forest`, up to `most`, and tells how many those were.
    pub fn write(self, page: &mut Page, forest: &Forest, most: usize) -> Result<usize, LimitError> {
        if self == Self::Json {
            let (ambiguous, infinite) = (forest.is_ambiguous(), forest.is_infinite());
            let facts = format_args!(r#""ambiguous":{ambiguous},"infinite":{infinite}"#);
            page.add(format_args!(r#"{{"member":true,{facts},"trees":["#))?;
        }
        let (mut count, mut pictures) = (0, Vec::new());
        for tree in forest.trees().take(most) {
            let tree = tree?;
            page.add(if count == 0 { "" } else { self.separator() })?;
            count += 1;
            let root = tree.root();
            match self {
                Self::Text => page.add(tree::text(root))?,
                Self::Brackets => page.add(format_args!("{}\n", tree::brackets(root)))?,
                Self::Json => page.add(tree::json(root))?,
                Self::Dot => page.add(tree::dot(root))?,
                Self::Latex => page.add(tree::latex(root))?,
                Self::Leftmost => page.add(tree::leftmost_derivation(root))?,
                Self::Rightmost => page.add(tree::rightmost_derivation(root))?,
                Self::Svg => {
                    page.hold(root.descendants().len() * PICTURE_NODE_BYTES)?;
                    pictures.push(tree);
                }
            }
        }
        match self {
            Self::Json => page.add("]}\n")?,
            Self::Svg => page.add(tree::svg_column(pictures.iter().map(Tree::root)))?,
            _ => {}
        }
        Ok(count)
    }

    fn separator(self) -> &'static str {
        match self {
            Self::Json => ",",
            Self::Brackets | Self::Svg => "",
            _ => "\n",
        }
    }
}
