//! The finished CYK table or Earley sets of a run.

mod grid;
mod json;
mod markup;
mod text;

use chartwright_engines::Engine;

use crate::Run;
use grid::Grid;

/// How [`Run::table`] writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableFormat {
    /// Aligned and boxed, for a terminal.
    #[default]
    Text,
    /// One JSON object on one line.
    Json,
    /// A table in GitHub's Markdown.
    Markdown,
    /// A `tabular` that needs no package.
    Latex,
}

impl Run {
    /// The finished CYK table, laid out as Lange and Leiß's Figure 4, or the Earley sets.
    pub fn table(&self, format: TableFormat) -> String {
        let grid = || match self.engine() {
            Engine::Earley => Grid::of_sets(self),
            _ => Grid::of_cells(self),
        };
        match format {
            TableFormat::Text => text::draw(&grid()),
            TableFormat::Json => json::record(self) + "\n",
            TableFormat::Markdown => markup::markdown(&grid()),
            TableFormat::Latex => markup::latex(&grid()),
        }
    }
}
