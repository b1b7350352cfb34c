//! `chartwright table`.

use std::io::Write;

use anyhow::{Context, Result};
use chartwright_engines::Engine;
use chartwright_views::TableFormat;
use clap::{Args, ValueEnum};

use crate::args::{GrammarArgs, InputArgs, LimitArgs, VariantArgs, engine_names};
use crate::recording::{self, SizeArgs};
use crate::{output, rejection, trouble};

/// Print the CYK table or the Earley sets
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  chartwright table grammar.cfg aabb
  chartwright table grammar.cfg aabb --engine bottom-up --format latex
  chartwright table -e 'E -> E+E | x' x+x --engine earley --lookahead 1

Exit status: 0 if every input is a member, 1 if one is not, 2 on trouble.")]
pub struct Table {
    /// How to write the table
    #[arg(long, value_name = "NAME", default_value = "text")]
    format: Format,

    /// Print one JSON object for each input; the same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// Refuse an input of more symbols than this
    #[arg(long, value_name = "N", default_value_t = 1_000)]
    max_length: usize,

    #[command(flatten)]
    size: SizeArgs,

    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    inputs: InputArgs,

    /// The algorithm that fills the table
    #[arg(long, value_name = "NAME", default_value = "2nf", value_parser = engine_names(has_table), help_heading = "Running")]
    engine: Engine,

    #[command(flatten)]
    variants: VariantArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    Text,
    Json,
    Markdown,
    Latex,
}

impl Table {
    pub fn run(self) -> Result<bool> {
        let options = self.variants.for_only(self.engine).with_limits(self.limits.apply()?);
        let tracer = self.size.tracer(&self.grammar.load()?, options)?;
        let format = self.format();
        let (mut out, mut gap, mut all_members) = (output::stdout(), "", true);
        let written = self.inputs.for_each_batch(&self.grammar, |items| {
            for item in items {
                let input = tracer.alphabet().read(item.text);
                let run = recording::record(&tracer, &input, self.max_length);
                let run = run.with_context(|| rejection::label(item))?;
                all_members &= run.verdict().is_member();
                write!(out, "{gap}{}", run.table(format))?;
                out.flush()?;
                gap = if format == TableFormat::Json { "" } else { "\n" };
            }
            Ok(())
        });
        trouble::answer(all_members, written)
    }

    fn format(&self) -> TableFormat {
        match if self.json { Format::Json } else { self.format } {
            Format::Text => TableFormat::Text,
            Format::Json => TableFormat::Json,
            Format::Markdown => TableFormat::Markdown,
            Format::Latex => TableFormat::Latex,
        }
    }
}

fn has_table(engine: Engine) -> bool {
    engine.is_textbook() && engine != Engine::Naive
}
