//! What the command adds to the library: starting, reading, decoding, mapping and printing.

use std::fs;
use std::io::Write;
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use chartwright_engines::support::Bytes;

use super::NO_CORPUS;
use crate::bench::Bench;
use crate::parsers::{Batch, Ours, WholeCommand};
use crate::rows;
use crate::table::{Table, milliseconds, times};

const ROWS: [&str; 7] = ["dyck", "expressions", "json", "rfc8259", "c", "sexp", "atis"];

pub fn run(bench: &mut Bench) -> Result<String> {
    let command = WholeCommand::build()?;
    let mut table =
        Table::new(&["Work", "On symbols, ms", "On text, ms", "Command, ms", "Command / on text"]);
    for row in bench.rows.clone().into_iter().filter(|row| ROWS.contains(&row.name)) {
        let Some(work) = bench.load(row)? else {
            table.row([row.title, NO_CORPUS]);
            continue;
        };
        let samples = bench.race(row.name, &work, [&Ours::AUTO, &Batch(Ours::AUTO), &command])?;
        let [symbols, text, whole] = samples.map(|sample| sample.total());
        let cells = [symbols, text, whole].map(milliseconds);
        table.row(
            [row.title.into()]
                .into_iter()
                .chain(cells)
                .chain([times(whole.div_duration_f64(text))]),
        );
    }
    let [start] = bench.race("start", &rows::flat(2)?, [&command])?;
    let [few, many] = [streaming_peak(&command, 100)?, streaming_peak(&command, 1000)?];
    Ok(format!(
        "The library's set-up and recognition, on symbols and on text, and the whole process.\n\n{table}\n\
         On a word of two symbols the command takes {} ms. Its resident memory with `--lines` is {few} \
         after 100,000 lines and {many} after 1,000,000.\n",
        milliseconds(start.total())
    ))
}

/// The command's peak resident memory after so many thousand lines, where Linux's /proc tells it.
fn streaming_peak(command: &WholeCommand, thousands: usize) -> Result<String> {
    let work = rows::expressions(1000, 50)?;
    let mut check = command.check(&work.grammar)?;
    let mut child =
        check.args(["--lines", "-"]).stdin(Stdio::piped()).stdout(Stdio::null()).spawn()?;
    let (mut pipe, lines) = (child.stdin.take().context("no pipe")?, work.texts.join("\n") + "\n");
    (0..thousands).try_for_each(|_| pipe.write_all(lines.as_bytes()))?;
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
    drop(pipe);
    ensure!(child.wait()?.success(), "the command rejected a member");
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.parse::<Bytes>().ok());
    Ok(peak.map_or("unknown".into(), |peak| peak.to_string()))
}
