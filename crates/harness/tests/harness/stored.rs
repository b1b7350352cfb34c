use chartwright_engines::Engine;
use chartwright_harness::{CsvError, Outcome, Protocol, Provenance, Quantity, from_csv, to_csv};

use crate::{nested, rows};

/// Written by release 0.1.0. Never change it: every later release must read it.
const FORMAT_1: &str = include_str!("format-1.csv");

#[test]
fn reads_format_1() {
    let rows = from_csv(FORMAT_1).unwrap();
    let outcomes: Vec<_> = rows.iter().map(|row| row.outcome()).collect();
    assert_eq!(
        outcomes,
        [Outcome::NoInput, Outcome::Measured, Outcome::Measured, Outcome::OutOfTime]
    );
    assert_eq!(rows[2].names(), ["", "fixtures/papers/dyck.cfg", "({(}{)})", "naive"]);
    assert_eq!(rows[2].point(Quantity::Length, Quantity::Steps), Some((8.0, 1295.0)));
    assert_eq!(rows[2].value(Quantity::Runs), Some(10.0));
}

#[test]
fn rows_come_back_as_they_were() {
    let provenance = Provenance::default().with_commit("'a\"b,c").with_label("=1+1");
    let mut rows = rows(&nested(Engine::Earley), &[2, 4], Protocol::default());
    rows[1] = rows[1].clone().with_provenance(&provenance);
    let text = to_csv(&rows);
    assert!(text.ends_with(",'=1+1\n"));
    assert_eq!(from_csv(&text).unwrap(), rows);
    assert_eq!(from_csv(&to_csv([])).unwrap(), []);
}

#[test]
fn an_unknown_column_is_passed_over() {
    let wider: String = FORMAT_1.lines().map(|line| format!("new,{line}\n")).collect();
    assert_eq!(from_csv(&wider), from_csv(FORMAT_1));
}

#[test]
fn a_later_format_and_a_damaged_line_are_refused() {
    let later = from_csv(&FORMAT_1.replacen("\n1,", "\n2,", 1));
    assert!(matches!(later, Err(CsvError::Newer { line: 2, format: 2, .. })));
    let cut = from_csv(&FORMAT_1[..FORMAT_1.len() - 20]);
    assert!(matches!(cut, Err(CsvError::Malformed { line: 5, .. })));
    assert!(matches!(from_csv("a,b\n"), Err(CsvError::Malformed { line: 1, .. })));
}
