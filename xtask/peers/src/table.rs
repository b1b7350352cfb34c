//! Markdown tables, and the numbers in them.

use std::fmt;
use std::time::Duration;

/// A table that displays as Markdown with aligned columns.
pub struct Table(Vec<Vec<String>>);

impl Table {
    pub fn new(header: &[&str]) -> Self {
        Self(vec![header.iter().map(|&title| title.into()).collect()])
    }

    /// Adds a row. Cells that it lacks stay empty.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl ToString>) {
        let mut row: Vec<_> =
            cells.into_iter().map(|c| c.to_string().replace('|', "\\|")).collect();
        row.resize(self.0[0].len(), String::new());
        self.0.push(row);
    }
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| self.0.iter().map(|row| row[column].chars().count()).max();
        let widths: Vec<_> = (0..self.0[0].len()).filter_map(width).collect();
        let rule: Vec<_> = widths.iter().map(|&width| "-".repeat(width)).collect();
        for row in [&self.0[0], &rule].into_iter().chain(&self.0[1..]) {
            row.iter()
                .zip(&widths)
                .try_for_each(|(cell, width)| write!(out, "| {cell:width$} "))?;
            writeln!(out, "|")?;
        }
        Ok(())
    }
}

pub fn milliseconds(time: Duration) -> String {
    number(time.as_secs_f64() * 1e3)
}

pub fn times(ratio: f64) -> String {
    format!("{}×", number(ratio))
}

pub fn met(met: bool) -> String {
    if met { "yes" } else { "**no**" }.into()
}

/// About three digits, and commas between thousands.
pub fn number(value: f64) -> String {
    if value < 99.95 {
        let decimals = [9.995, 0.9995].iter().filter(|&&bound| value < bound).count() + 1;
        return format!("{value:.decimals$}");
    }
    let mut digits = format!("{value:.0}");
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    digits
}
