//! `chartwright check --engine all`: every engine that applies, side by side.

use std::time::{Duration, Instant};

use anyhow::{Context, Error, Result, bail};
use chartwright_engines::support::Bytes;
use chartwright_engines::{CompileError, Engine, LimitError, Limits, Recognizer, Verdict};
use chartwright_grammar::{Grammar, Input};
use serde_json::{Value, json};

use super::Check;
use crate::args::Item;
use crate::output::{self, BAD, GOOD, NOTABLE, paint};
use crate::{rejection, trouble};

/// Without `--timeout`, what each engine but `auto` gets for one input. `naive` would need years.
const PATIENCE: Duration = Duration::from_secs(1);

/// What one engine made of one input.
struct Row {
    engine: Engine,
    result: Result<Verdict, LimitError>,
    time: Duration,
}

/// Runs one engine at a time, so that none slows another down.
pub fn run(check: &Check, grammar: &Grammar, limits: Limits) -> Result<bool> {
    let recognizers = compile(check, grammar, limits);
    let (mut gap, mut all_members) = ("", true);
    let written = check.inputs.for_each_batch(&check.grammar, |items| {
        for item in items {
            let input = recognizers[0].alphabet().read(item.text);
            let rows: Vec<_> = recognizers.iter().map(|each| measure(each, item)).collect();
            let verdict = agreed(&rows).with_context(|| rejection::label(item))?;
            all_members &= verdict.is_member();
            let show = if check.json { as_json } else { as_text };
            output::print(format_args!("{gap}{}", show(item, &input, verdict, &rows)))?;
            gap = if check.json { "" } else { "\n" };
        }
        Ok(())
    });
    trouble::answer(all_members, written)
}

/// The engines that take the grammar, `auto` first.
fn compile(check: &Check, grammar: &Grammar, limits: Limits) -> Vec<Recognizer> {
    let patient = limits.with_time(limits.time().unwrap_or(PATIENCE));
    let compile = |&engine: &Engine| {
        let limits = if engine == Engine::Auto { limits } else { patient };
        match Recognizer::with_options(grammar, check.variants.options(engine).with_limits(limits))
        {
            Ok(recognizer) => return Some(recognizer),
            Err(CompileError::Form {
                source: chartwright_normal::Error::NotLinear { .. }, ..
            }) => {}
            Err(error) => {
                output::note(format_args!("{engine} is left out: {:#}", Error::new(error)));
            }
        }
        None
    };
    Engine::ALL.iter().filter_map(compile).collect()
}

fn measure(recognizer: &Recognizer, item: &Item) -> Row {
    let (input, mut runner) = (recognizer.alphabet().read(item.text), recognizer.runner());
    let started = Instant::now();
    let result = runner.run(&input);
    Row { engine: recognizer.options().engine(), result, time: started.elapsed() }
}

/// The first verdict, if there is one and no other contradicts it.
fn agreed(rows: &[Row]) -> Result<&Verdict> {
    let mut verdicts = rows.iter().filter_map(|row| row.result.as_ref().ok());
    let Some(first) = verdicts.next() else {
        return rows[0].result.as_ref().map_err(|&error| error.into());
    };
    if let Some(other) = verdicts.find(|other| other.is_member() != first.is_member()) {
        bail!("{} and {} disagree, which is a bug in Chartwright", first.engine(), other.engine());
    }
    Ok(first)
}

fn as_json(item: &Item, input: &Input, verdict: &Verdict, rows: &[Row]) -> String {
    let row = |row: &Row| {
        let mut record = json!({"engine": row.engine.name(), "member": null});
        match &row.result {
            Ok(verdict) => {
                record["member"] = verdict.is_member().into();
                record["steps"] = verdict.steps().into();
                record["table_bytes"] = verdict.table_bytes().into();
            }
            Err(error) => record["limit"] = limit(error).0.into(),
        }
        record["seconds"] = row.time.as_secs_f64().into();
        record
    };
    let mut record = json!({"member": verdict.is_member(), "engine": verdict.engine().name()});
    if let Some(why) = verdict.rejection() {
        record["error"] = rejection::to_json(item, input, why);
    }
    record["engines"] = rows.iter().map(row).collect::<Value>();
    format!("{record}\n")
}

fn as_text(item: &Item, input: &Input, verdict: &Verdict, rows: &[Row]) -> String {
    let mut text = super::as_text(item, input.alphabet(), verdict);
    text += &format!(
        "\n{:16}  {:7}  {:>13}  {:>9}  {:>7}\n",
        "engine", "verdict", "steps", "time", "memory"
    );
    for Row { engine, result, time } in rows {
        let rest = match result {
            Ok(verdict) => {
                let answer =
                    if verdict.is_member() { paint(GOOD, "yes") } else { paint(BAD, "no ") };
                let steps = verdict.steps().map_or("-".into(), |steps| steps.to_string());
                let (time, memory) = (format!("{time:.1?}"), Bytes(verdict.table_bytes()));
                format!("{answer}      {steps:>13}  {time:>9}  {memory:>7}")
            }
            Err(error) => format!("{}  {}", paint(NOTABLE, "stopped"), limit(error).1),
        };
        text += &format!("{engine:16}  {rest}\n");
    }
    text
}

/// The limit's name in JSON, and what the table says about it.
fn limit(error: &LimitError) -> (&'static str, String) {
    match *error {
        LimitError::Time { limit, .. } => {
            ("time", format!("at the time limit of {} s (--timeout)", limit.as_secs_f64()))
        }
        LimitError::Memory { limit, .. } => {
            ("memory", format!("at the memory limit of {} (--max-memory)", Bytes(limit)))
        }
        _ => ("other", error.to_string()),
    }
}
