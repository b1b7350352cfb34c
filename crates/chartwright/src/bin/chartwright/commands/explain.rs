//! `chartwright explain`.

use std::collections::BTreeSet;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use chartwright_engines::Engine;
use chartwright_engines::textbook::Tracer;
use chartwright_syntax::{Diagnostic, Place};
use chartwright_views::{PageOptions, Run};
use clap::Args;

use crate::args::{GrammarArgs, GrammarFile, InputArgs, LimitArgs, VariantArgs, engine_names};
use crate::recording::{self, SizeArgs};
use crate::{output, rejection, trouble};

/// Write the whole run on one word as an HTML page to step through
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  chartwright explain grammar.cfg aabb --output page.html
  chartwright explain -e 'E -> E+E | x' x+x+x --engine earley --output page.html

Exit status: 0 if the word is a member, 1 if it is not, 2 on trouble. With 0 or 1 there is a page.")]
pub struct Explain {
    /// Where to write the page [default: standard output, unless that is a terminal]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,

    /// Draw at most this many trees
    #[arg(long, value_name = "N", default_value_t = PageOptions::DEFAULT_MAX_TREES)]
    trees: usize,

    /// Refuse a word of more symbols than this
    #[arg(long, value_name = "N", default_value_t = 64)]
    max_length: usize,

    #[command(flatten)]
    size: SizeArgs,

    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    inputs: InputArgs,

    /// The algorithm to show
    #[arg(long, value_name = "NAME", default_value = "2nf", value_parser = engine_names(has_page), help_heading = "Running")]
    engine: Engine,

    #[command(flatten)]
    variants: VariantArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

impl Explain {
    pub fn run(self) -> Result<bool> {
        let options = self.variants.for_only(self.engine).with_limits(self.limits.apply()?);
        let file = self.grammar.read()?.warn();
        let run = self.record(&self.size.tracer(file.reading.grammar(), options)?)?;
        ensure!(
            self.output.is_some() || !io::stdout().is_terminal(),
            "name the page's file with --output page.html"
        );
        let page = run.page(&self.page_options(&file))?;
        let Some(path) = self.output.filter(|path| path != "-") else {
            return trouble::answer(run.verdict().is_member(), output::print(page));
        };
        output::write_file(&path, page)?;
        output::note(format_args!("wrote {}; open it in a browser", path.display()));
        Ok(run.verdict().is_member())
    }

    fn record(&self, tracer: &Tracer) -> Result<Run> {
        let mut run = None;
        self.inputs.for_each_batch(&self.grammar, |items| {
            for item in items {
                ensure!(run.is_none(), "a page shows one word; put quotes round one with blanks");
                let input = tracer.alphabet().read(item.text);
                let recorded = recording::record(tracer, &input, self.max_length);
                run = Some(recorded.with_context(|| rejection::label(item))?);
            }
            Ok(())
        })?;
        run.context("there is no word to explain")
    }

    fn page_options(&self, file: &GrammarFile) -> PageOptions {
        let mut options = PageOptions::default().with_max_trees(self.trees);
        // A page is handed on, so it does not tell where its grammar was kept.
        let path = PathBuf::from(&file.name);
        if let Some(name) = path.file_name().filter(|_| path.is_file()) {
            options = options.with_name(name.to_string_lossy());
        }
        let (lints, mut seen) = (file.reading.lints(), BTreeSet::new());
        // A warning may come again as a lint, without its help.
        let remarks = file.reading.warnings().iter().chain(&lints);
        let remarks = remarks.filter(|it| seen.insert((it.place().map(Place::line), it.message())));
        remarks.map(sentence).fold(options, PageOptions::with_lint)
    }
}

fn sentence(remark: &Diagnostic) -> String {
    let line = remark.place().map(|place| format!("Line {}: ", place.line()));
    let help = remark.help().map(|help| format!(" ({help})"));
    format!("{}{}{}", line.unwrap_or_default(), remark.message(), help.unwrap_or_default())
}

fn has_page(engine: Engine) -> bool {
    engine.is_textbook() && !matches!(engine, Engine::Naive | Engine::Dotted)
}
