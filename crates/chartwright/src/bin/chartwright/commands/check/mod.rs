//! `chartwright check`.

mod all;

use std::fmt::Write;

use anyhow::Result;
use chartwright_engines::{Engine, Recognizer, Verdict};
use chartwright_grammar::Alphabet;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::args::{GrammarArgs, InputArgs, Item, LimitArgs, VariantArgs};
use crate::batch::{Reply, answer_each};
use crate::output::{BAD, GOOD, paint};
use crate::rejection;

/// Is a text in the language? If not, where does it go wrong?
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  chartwright check grammar.cfg aabb aab
  chartwright check -e 'S -> aSb | ε' aabb
  chartwright check rfc8259.abnf --file data.json
  chartwright check grammar.cfg --lines words.txt --json
  chartwright check grammar.cfg aabb --engine all

Exit status: 0 if every input is a member, 1 if one is not, 2 on trouble.")]
pub struct Check {
    /// Print one JSON object for each input
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    inputs: InputArgs,

    /// The algorithm that decides; `all` runs every one that applies, side by side
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = choice(), help_heading = "Running")]
    engine: Choice,

    #[command(flatten)]
    variants: VariantArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, Debug)]
enum Choice {
    One(Engine),
    All,
}

impl Check {
    pub fn run(self) -> Result<bool> {
        let limits = self.limits.apply()?;
        let grammar = self.grammar.load()?;
        let Choice::One(engine) = self.engine else { return all::run(&self, &grammar, limits) };
        let options = self.variants.for_only(engine).with_limits(limits);
        let recognizer = Recognizer::with_options(&grammar, options)?;
        let init = || recognizer.runner();
        answer_each(&self.grammar, &self.inputs, limits, init, |runner, item, limits| {
            runner.set_limits(limits);
            let verdict = runner.check(item.text)?;
            let show = if self.json { as_json } else { as_text };
            let text = show(item, recognizer.alphabet(), &verdict);
            Ok(Reply { yes: verdict.is_member(), text, note: None })
        })
    }
}

fn choice() -> impl TypedValueParser<Value = Choice> {
    let names = Engine::ALL.iter().map(|engine| engine.name()).chain(["all"]);
    PossibleValuesParser::new(names).map(|name| name.parse().map_or(Choice::All, Choice::One))
}

/// Written by hand: on a list of short words, building a JSON value takes longer than deciding.
fn as_json(item: &Item, alphabet: &Alphabet, verdict: &Verdict) -> String {
    let (member, engine) = (verdict.is_member(), verdict.engine());
    let more = match (verdict.steps(), verdict.rejection()) {
        (Some(steps), _) => format!(r#","steps":{steps},"table_bytes":{}"#, verdict.table_bytes()),
        (_, Some(why)) => {
            format!(r#","error":{}"#, rejection::to_json(item, &alphabet.read(item.text), why))
        }
        _ => String::new(),
    };
    format!("{{\"member\":{member},\"engine\":\"{engine}\"{more}}}\n")
}

fn as_text(item: &Item, alphabet: &Alphabet, verdict: &Verdict) -> String {
    let answer = if verdict.is_member() { paint(GOOD, "yes") } else { paint(BAD, "no ") };
    let steps = verdict.steps().map(|steps| format!("  ({steps} steps)")).unwrap_or_default();
    let why = match verdict.rejection() {
        Some(why) => rejection::describe(item, &alphabet.read(item.text), why),
        None if verdict.is_member() => String::new(),
        None => rejection::describe_unknown(&alphabet.read(item.text)),
    };
    let label = rejection::label(item);
    let mut text = String::with_capacity(label.len() + why.len() + 32);
    write!(text, "{answer}  {label}{steps}\n{why}").expect("a string takes any text");
    text
}
