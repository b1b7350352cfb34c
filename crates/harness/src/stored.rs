//! Rows as CSV.

use chartwright_grammar::support::visible;
use serde::Deserialize;

use crate::Row;
use crate::row::FORMAT;

/// A spreadsheet takes a cell that starts with one of these for a formula. `'` guards against that.
const GUARDED: [char; 5] = ['=', '+', '-', '@', '\''];

/// Why a text holds no rows.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CsvError {
    /// A later release wrote a row in a format that this one does not know.
    #[error("line {line} has format {format}, and this release reads up to format {FORMAT}")]
    #[non_exhaustive]
    Newer {
        /// The line, from 1.
        line: u64,
        /// Its format version.
        format: u32,
    },
    /// A line is no row.
    #[error("line {line} is no row of results: {reason}")]
    #[non_exhaustive]
    Malformed {
        /// The line, from 1.
        line: u64,
        /// What is wrong with it.
        reason: String,
    },
}

/// A header line, then one line for each row. Times are in seconds; what was not measured is empty.
///
/// Each line carries the format's version, the machine and the commit, so files can be joined by
/// leaving out the later headers. Invisible characters in names are escaped, and a name that a
/// spreadsheet would take for a formula gets a `'` in front.
pub fn to_csv<'a>(rows: impl IntoIterator<Item = &'a Row>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let mut rows: Vec<_> = rows.into_iter().cloned().collect();
    let only_header = rows.is_empty();
    rows.extend(only_header.then(|| Row::blank("", "", "")));
    for mut row in rows {
        for text in row.texts_mut() {
            let guard = if text.starts_with(GUARDED) { "'" } else { "" };
            *text = format!("{guard}{}", visible(text));
        }
        writer.serialize(row).expect("a row is flat, and memory takes any bytes");
    }
    let bytes = writer.into_inner().expect("memory takes any bytes");
    let text = String::from_utf8_lossy(&bytes);
    text.split_inclusive('\n').take(if only_header { 1 } else { usize::MAX }).collect()
}

/// Reads what [`to_csv`] wrote in this or any earlier release. Columns are found by name, and
/// unknown ones are passed over.
///
/// # Errors
/// A line is no row, or has a later format.
pub fn from_csv(text: &str) -> Result<Vec<Row>, CsvError> {
    #[derive(Deserialize)]
    struct Version {
        format: u32,
    }
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let header = reader.headers().map_err(malformed)?.clone();
    if !header.iter().any(|column| column == "format") {
        return Err(CsvError::Malformed { line: 1, reason: "no column is named format".into() });
    }
    let read = |record: csv::Result<csv::StringRecord>| {
        let record = record.map_err(malformed)?;
        let Version { format } = record.deserialize(Some(&header)).map_err(malformed)?;
        if format > FORMAT {
            return Err(CsvError::Newer { line: line(record.position()), format });
        }
        let mut row: Row = record.deserialize(Some(&header)).map_err(malformed)?;
        for text in row.texts_mut().into_iter().filter(|text| text.starts_with('\'')) {
            text.remove(0);
        }
        Ok(row)
    };
    reader.records().map(read).collect()
}

fn malformed(error: csv::Error) -> CsvError {
    let reason = match error.kind() {
        csv::ErrorKind::Deserialize { err, .. } => err.kind().to_string(),
        csv::ErrorKind::UnequalLengths { expected_len, len, .. } => {
            format!("it has {len} columns, not {expected_len}")
        }
        _ => error.to_string(),
    };
    CsvError::Malformed { line: line(error.position()), reason }
}

fn line(position: Option<&csv::Position>) -> u64 {
    position.map_or(1, csv::Position::line)
}
