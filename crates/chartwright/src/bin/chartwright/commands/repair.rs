//! `chartwright repair`.

use anyhow::Result;
use chartwright_forest::{Edit, EditKind, Repair as Found, Repairer};
use chartwright_views::repair::diff;
use clap::Args;
use clap::builder::TypedValueParser;
use serde_json::{Value, json};

use crate::args::{GrammarArgs, InputArgs, Item, LimitArgs, one_of};
use crate::batch::{Reply, answer_each};
use crate::output::{BAD, GOOD, paint};
use crate::rejection::{self, INDENT};

/// The fewest edits that turn a text into a member
#[derive(Debug, Args)]
#[command(after_help = "\
An edit replaces, deletes or inserts one input symbol: a character or a word, as the grammar reads.

Examples:
  chartwright repair -e 'S -> aSb | ε' aaab
  chartwright repair grammar.cfg 'she saw man' --edits insert
  chartwright repair rfc8259.abnf --file broken.json --result > mended.json

Exit status: 0 if every input is a member already, 1 if one is not, 2 on trouble.")]
pub struct Repair {
    /// The kinds of edit that are allowed
    #[arg(long, value_name = "KINDS", value_delimiter = ',', default_value = "replace,delete,insert", value_parser = kind_names())]
    edits: Vec<EditKind>,

    /// Print only the nearest member, as it is
    #[arg(long, conflicts_with = "json")]
    result: bool,

    /// Print one JSON object for each input
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    inputs: InputArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

impl Repair {
    pub fn run(self) -> Result<bool> {
        let limits = self.limits.apply()?;
        let repairer = Repairer::new(&self.grammar.load()?).with_edits(self.edits.clone());
        let init = || repairer.runner();
        answer_each(&self.grammar, &self.inputs, limits, init, |runner, item, limits| {
            runner.set_limits(limits);
            let found = runner.repair(item.text)?;
            let yes = found.as_ref().is_some_and(|found| found.distance() == 0);
            let (text, note) = match found {
                _ if self.json => (format!("{}\n", as_json(found.as_ref())), None),
                Some(found) if self.result => (as_result(item, &found), None),
                Some(found) => (as_text(item, &found), None),
                None => self.out_of_reach(item),
            };
            Ok(Reply { yes, text, note })
        })
    }

    fn out_of_reach(&self, item: &Item) -> (String, Option<String>) {
        let kinds: Vec<_> = self.edits.iter().map(|kind| kind.name()).collect();
        let why = format!("no member can be reached with the edits {}", kinds.join(","));
        if self.result {
            return (String::new(), Some(format!("{}: {why}", rejection::label(item))));
        }
        (format!("{}  {}\n{INDENT}{why}\n", paint(BAD, "no repair"), rejection::label(item)), None)
    }
}

fn kind_names() -> impl TypedValueParser<Value = EditKind> {
    one_of(EditKind::ALL.iter().map(|kind| kind.name()))
}

fn as_json(found: Option<&Found>) -> Value {
    let Some(found) = found else {
        return json!({"member": false, "distance": null, "result": null, "edits": null});
    };
    let edit = |edit: &Edit| {
        let (old, new) = (&found.original()[edit.removed()], &found.result()[edit.added()]);
        json!({"kind": edit.kind().name(), "offset": edit.offset(), "old": old, "new": new})
    };
    json!({
        "member": found.distance() == 0,
        "distance": found.distance(),
        "result": found.result(),
        "edits": found.edits().iter().map(edit).collect::<Value>(),
    })
}

/// A whole file gets no line end added, since that could make it a non-member.
fn as_result(item: &Item, found: &Found) -> String {
    let is_file = item.path.is_some() && item.line.is_none();
    format!("{}{}", found.result(), if is_file { "" } else { "\n" })
}

fn as_text(item: &Item, found: &Found) -> String {
    let answer = match found.distance() {
        0 => paint(GOOD, "0 edits".to_owned()),
        1 => paint(BAD, "1 edit".to_owned()),
        distance => paint(BAD, format!("{distance} edits")),
    };
    let mut text = format!("{answer}  {}\n", rejection::label(item));
    for line in diff(found).to_string().lines() {
        text += &match line.chars().next() {
            Some('-') => format!("{}\n", paint(BAD, line)),
            Some('+') => format!("{}\n", paint(GOOD, line)),
            _ => format!("{line}\n"),
        };
    }
    text
}
