//! `chartwright count`.

use anyhow::Result;
use chartwright_engines::support::Meter;
use chartwright_forest::Count as Number;
use clap::Args;
use serde_json::json;

use crate::args::{ChartArgs, GrammarArgs, InputArgs, LimitArgs, forest_or_rejection};
use crate::batch::{Reply, answer_each};
use crate::rejection;

/// How many trees does a text have?
#[derive(Debug, Args)]
#[command(after_help = "\
Prints the exact number, or `infinite`. With several inputs, each follows its number.

Examples:
  chartwright count -e 'S -> SS | a' aaaaaaaa
  chartwright count grammar.cfg --lines sentences.txt --json

Exit status: 0 if every input has a tree, 1 if one has none, 2 on trouble.")]
pub struct Count {
    /// Print one JSON object for each input
    #[arg(long)]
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

impl Count {
    pub fn run(self) -> Result<bool> {
        let limits = self.limits.apply()?;
        let parser = self.chart.parser(&self.grammar.load()?)?;
        let is_single = self.inputs.is_single(&self.grammar);
        let init = || parser.runner();
        answer_each(&self.grammar, &self.inputs, limits, init, |runner, item, limits| {
            let (meter, input) = (Meter::start(limits), parser.alphabet().read(item.text));
            runner.set_limits(limits);
            let (count, why) = match forest_or_rejection(runner.run(&input))? {
                Ok(forest) => (forest.within(meter).count()?, None),
                Err(why) => (Number::from(0), Some(why)),
            };
            let mut reply = Reply { yes: why.is_none(), ..Reply::default() };
            if self.json {
                let mut record = json!({"member": reply.yes, "count": count.to_string()});
                if let Some(why) = why {
                    record["error"] = rejection::to_json(item, &input, &why);
                }
                reply.text = format!("{record}\n");
            } else if is_single {
                reply.text = format!("{count}\n");
                reply.note = why.map(|why| rejection::note(item, &input, &why));
            } else {
                reply.text = format!("{count}\t{}\n", rejection::label(item));
            }
            Ok(reply)
        })
    }
}
