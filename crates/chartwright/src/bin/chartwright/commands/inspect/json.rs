//! The facts as one JSON object.

use chartwright_syntax::Diagnostic;
use serde_json::{Value, json};

use super::{Facts, LONGEST_SHOWN};
use crate::describe::symbol_json;

pub(super) fn show(facts: &Facts) -> String {
    let Facts { grammar, summary, .. } = facts;
    let reading = &facts.file.reading;
    let unit = |&(head, derived)| json!({"head": grammar.name(head), "symbol": symbol_json(grammar, derived)});
    let record = json!({
        "notation": reading.notation().name(),
        "encoding": facts.file.encoding.to_string(),
        "symbols": grammar.mode().to_string(),
        "start": grammar.name(grammar.start()),
        "nonterminals": grammar.nonterminals().len(),
        "helpers": facts.helpers(),
        "terminals": facts.terminals.len(),
        "rules": grammar.rules().len(),
        "size": grammar.size(),
        "forms": facts.forms,
        "nullable": facts.nullable,
        "unit_relation": facts.units.iter().map(unit).collect::<Value>(),
        "empty": summary.is_empty(),
        "finite": summary.is_finite(),
        "shortest": summary.shortest_member(LONGEST_SHOWN),
        "warnings": reading.warnings().iter().map(diagnostic).collect::<Value>(),
        "lints": facts.lints.iter().map(diagnostic).collect::<Value>(),
    });
    format!("{record}\n")
}

fn diagnostic(diagnostic: &Diagnostic) -> Value {
    json!({
        "kind": diagnostic.kind().to_string(),
        "line": diagnostic.place().map(|place| place.line()),
        "column": diagnostic.place().map(|place| place.column()),
        "message": diagnostic.message(),
        "help": diagnostic.help(),
    })
}
