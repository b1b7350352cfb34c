//! `chartwright convert`.

use std::path::PathBuf;

use anyhow::Result;
use chartwright_grammar::InputMode;
use chartwright_syntax::{Format, print_as};
use clap::{Args, ValueEnum};

use crate::args::GrammarArgs;
use crate::output;

/// Write a grammar in another notation
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  chartwright convert rfc3986.abnf --to arrow
  chartwright convert -e 'S -> aSb | ε' --to jflap --output anbn.jff
  chartwright convert grammar.jff --to latex")]
pub struct Convert {
    /// The notation to write
    #[arg(long, value_name = "NOTATION", default_value = "arrow")]
    to: Target,

    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,

    #[command(flatten)]
    grammar: GrammarArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Target {
    /// Arrow notation with terminals in quotes; it reads back as the same grammar
    #[value(alias = "quoted")]
    Arrow,
    /// BNF with names in angle brackets
    Bnf,
    /// A .jff file, in which every symbol is one character
    Jflap,
    /// An align* environment, for the package amsmath
    Latex,
}

impl Convert {
    pub fn run(self) -> Result<bool> {
        let grammar = self.grammar.load_alone()?;
        let text = match self.to {
            Target::Arrow => print_as(&grammar, Format::Arrow)?,
            Target::Bnf => print_as(&grammar, Format::Bnf)?,
            Target::Jflap => print_as(&grammar, Format::Jflap)?,
            Target::Latex => chartwright_views::rules::latex(&grammar),
        };
        if self.to == Target::Jflap && grammar.mode() == InputMode::Words {
            output::warning(
                "JFLAP has no words, so each terminal is spelled out, without blanks around it",
            );
        }
        match self.output.filter(|path| path != "-") {
            Some(path) => output::write_file(&path, text)?,
            None => output::print(text)?,
        }
        Ok(true)
    }
}
