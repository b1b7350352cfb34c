//! `chartwright parse`.

mod format;
mod page;

use anyhow::Result;
use chartwright_engines::Rejection;
use chartwright_engines::support::Meter;
use chartwright_forest::Forest;
use chartwright_grammar::Input;
use chartwright_views::tree::readings;
use clap::Args;
use serde_json::json;

use crate::args::{ChartArgs, GrammarArgs, InputArgs, Item, LimitArgs, forest_or_rejection};
use crate::batch::{Reply, answer_each};
use crate::output::{BAD, GOOD, paint};
use crate::rejection::{self, INDENT};
use format::Format;
use page::Page;

/// Show how a text is derived: its tree, or several
#[derive(Debug, Args)]
#[command(after_help = "\
The first tree prefers earlier rules, and within a rule longer first children. If there are more
trees, a note on standard error shows the smallest span with two readings.

Examples:
  chartwright parse -e 'S -> aSb | ε' aabb
  chartwright parse grammar.cfg 'she saw the man with the telescope' --trees 10
  chartwright parse grammar.cfg aabb --format svg > tree.svg
  chartwright parse rfc8259.abnf --file data.json --json

Exit status: 0 if every input is a member, 1 if one is not, 2 on trouble.")]
pub struct Parse {
    /// Show up to this many trees of each input, or `all`
    #[arg(long, value_name = "N", default_value = "1", value_parser = tree_count)]
    trees: usize,

    /// How to show each tree
    #[arg(long, value_enum, default_value_t = Format::Text, default_value_if("json", "true", "json"))]
    format: Format,

    /// Print one JSON object for each input; short for --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,

    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    inputs: InputArgs,

    #[command(flatten)]
    chart: ChartArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

impl Parse {
    pub fn run(self) -> Result<bool> {
        let limits = self.limits.apply()?;
        let parser = self.chart.parser(&self.grammar.load()?)?;
        let init = || parser.runner();
        answer_each(&self.grammar, &self.inputs, limits, init, |runner, item, limits| {
            let (meter, input) = (Meter::start(limits), parser.alphabet().read(item.text));
            runner.set_limits(limits);
            match forest_or_rejection(runner.run(&input))? {
                Ok(forest) => self.show(item, &input, &forest.within(meter), meter),
                Err(why) => Ok(self.refuse(item, &input, &why)),
            }
        })
    }

    fn show(&self, item: &Item, input: &Input, forest: &Forest, meter: Meter) -> Result<Reply> {
        let mut page = Page::new(meter, forest.table_bytes());
        if self.format.is_for_people() && !self.inputs.is_single(&self.grammar) {
            page.add(format_args!("{}  {}\n", paint(GOOD, "yes"), rejection::label(item)))?;
        }
        let shown = self.format.write(&mut page, forest, self.trees)?;
        let note = self.ambiguity_note(item, input, forest, shown)?;
        Ok(Reply { yes: true, text: page.into_text(), note })
    }

    fn ambiguity_note(
        &self,
        item: &Item,
        input: &Input,
        forest: &Forest,
        shown: usize,
    ) -> Result<Option<String>> {
        let Some(ambiguity) = forest.ambiguity()? else { return Ok(None) };
        let extent = if forest.is_infinite() {
            "it has infinitely many trees, and only those that repeat no cycle are shown".to_owned()
        } else if self.trees == 1 {
            "this is its first tree, and --trees N shows more".to_owned()
        } else if shown < self.trees {
            format!("it has {shown} trees")
        } else {
            format!("these are its first {shown} trees")
        };
        let root = ambiguity.readings()[0].root();
        let mut note = format!(
            "{} is ambiguous: {extent}\n{INDENT}{}: the smallest span with two readings is {}",
            rejection::label(item),
            rejection::place(item, input, root.byte_span()),
            rejection::quoted(root.text()),
        );
        for reading in readings(&ambiguity).to_string().lines() {
            note += &format!("\n{INDENT}{reading}");
        }
        Ok(Some(note))
    }

    fn refuse(&self, item: &Item, input: &Input, why: &Rejection) -> Reply {
        let mut reply = Reply::default();
        if self.format == Format::Json {
            let error = rejection::to_json(item, input, why);
            reply.text = format!("{}\n", json!({"member": false, "trees": [], "error": error}));
        } else if self.format.is_for_people() {
            let why = rejection::describe(item, input, why);
            reply.text = format!("{}  {}\n{why}", paint(BAD, "no "), rejection::label(item));
        } else {
            reply.note = Some(rejection::note(item, input, why));
        }
        reply
    }
}

fn tree_count(text: &str) -> Result<usize, &'static str> {
    let count = if text == "all" { Some(usize::MAX) } else { text.parse().ok() };
    count.filter(|&count| count > 0).ok_or("write a number above zero, or all")
}
