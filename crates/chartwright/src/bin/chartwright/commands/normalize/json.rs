//! `normalize --json`. It is written rule by rule, as a result may have millions.

use std::fmt::{self, Display, Formatter};

use chartwright_grammar::{Grammar, Rule, RuleId};
use chartwright_language::{Difference, Outcome};
use chartwright_normal::{Normalized, Stage};
use serde_json::{Value, json};

use crate::describe::symbol_json;
use crate::search;

/// The one line of output.
pub fn record(
    result: &Normalized,
    stages: &[Stage],
    verified: Option<&Outcome<Difference>>,
) -> impl Display {
    fmt::from_fn(move |out| {
        out.write_str("{")?;
        write_keys(out, result)?;
        if !stages.is_empty() {
            out.write_str(",\"stages\":")?;
            write_list(out, stages, |out, stage| {
                write!(out, "{{\"step\":\"{}\",\"changed\":{},", stage.step(), stage.changed())?;
                write_keys(out, stage.result())?;
                out.write_str("}")
            })?;
        }
        if let Some(outcome) = verified {
            let record = json!({"witness": outcome.witness().map(Difference::word)});
            write!(out, ",\"verified\":{}", search::with_extent(record, outcome))?;
        }
        out.write_str("}\n")
    })
}

fn write_keys(out: &mut Formatter, result: &Normalized) -> fmt::Result {
    let grammar = result.grammar();
    let (start, size) = (json!(grammar.name(grammar.start())), grammar.size());
    write!(out, "\"start\":{start},\"size\":{size},\"rules\":")?;
    write_list(out, grammar.rules(), |out, rule| write!(out, "{}", rule_value(grammar, rule)))?;
    out.write_str(",\"origins\":")?;
    write_list(out, grammar.rules(), |out, rule| {
        write!(out, "{}", json!(result.origin(rule.id()).rule().map(RuleId::index)))
    })
}

fn write_list<T>(
    out: &mut Formatter,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut Formatter, T) -> fmt::Result,
) -> fmt::Result {
    out.write_str("[")?;
    for (at, item) in items.into_iter().enumerate() {
        out.write_str(if at == 0 { "" } else { "," })?;
        write(out, item)?;
    }
    out.write_str("]")
}

fn rule_value(grammar: &Grammar, rule: Rule) -> Value {
    let body = rule.body().iter().map(|&symbol| symbol_json(grammar, symbol));
    json!({"head": grammar.name(rule.head()), "body": Vec::from_iter(body)})
}
