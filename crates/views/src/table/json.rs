//! A table as JSON.

use chartwright_engines::Engine;
use chartwright_grammar::{RuleId, Symbol, Terminal, TerminalId};
use serde_json::{Value, json};

use crate::Run;
use crate::chart::{self, Cell};
use crate::json::{array, with_key};
use crate::run::Item;

pub(super) fn record(run: &Run) -> String {
    let record = json!({
        "member": run.verdict().is_member(),
        "engine": run.engine().name(),
        "steps": run.verdict().steps(),
        "input": run.symbols,
    });
    if run.engine() == Engine::Earley {
        let sets = chart::sets(run).into_iter().enumerate().map(|(position, set)| {
            let items = array(set.into_iter().map(|(origin, it)| item(run, origin, it)));
            with_key(&json!({"position": position}), "items", &items)
        });
        with_key(&record, "sets", &array(sets))
    } else {
        let cells = chart::cells(run).into_iter().map(|(span, it)| cell(run, span, &it));
        with_key(&record, "cells", &array(cells))
    }
}

fn cell(run: &Run, (start, end): (usize, usize), cell: &Cell) -> Value {
    let mut symbols = [&cell.direct[..], &cell.closure].concat();
    symbols.sort_unstable();
    let mut record = json!({"start": start, "end": end, "symbols": names(run, &symbols)});
    let terminals: Vec<_> = symbols.iter().filter_map(|symbol| symbol.terminal()).collect();
    if !terminals.is_empty() {
        record["terminals"] = texts(run, &terminals);
    }
    if run.has_closure() {
        record["closure"] = names(run, &cell.closure);
    }
    if run.is_recursive() {
        record["refuted"] = names(run, &cell.refuted);
    }
    if run.engine() == Engine::Dotted {
        record["items"] = cell.dotted.iter().map(|&(rule, dot)| dotted(run, rule, dot)).collect();
    }
    record
}

fn item(run: &Run, origin: usize, item: &Item) -> Value {
    let mut record = dotted(run, item.rule, item.dot);
    record["origin"] = origin.into();
    if run.tracer.options().lookahead() > 0 {
        record["lookahead"] = texts(run, &item.lookahead);
    }
    record["operation"] = chart::operation(item.cause).into();
    record
}

fn dotted(run: &Run, rule: RuleId, dot: usize) -> Value {
    json!({"rule": run.grammar().rule(rule).to_string(), "dot": dot})
}

fn names(run: &Run, symbols: &[Symbol]) -> Value {
    symbols.iter().filter_map(|s| s.nonterminal()).map(|id| run.grammar().name(id)).collect()
}

/// A text as it is, and a set of characters as arrow notation writes it.
fn texts(run: &Run, terminals: &[TerminalId]) -> Value {
    let text = |&id| match run.grammar().terminal(id) {
        Terminal::Text(text) => text.clone(),
        set => set.to_string(),
    };
    terminals.iter().map(text).collect()
}
