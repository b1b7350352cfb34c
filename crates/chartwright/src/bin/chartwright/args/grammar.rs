//! Options that name a grammar and say how to read it.

use anyhow::{Result, bail};
use chartwright_grammar::Grammar;
use clap::Args;

/// Where the grammar is, and how to read it.
#[derive(Debug, Args)]
#[command(next_help_heading = "Grammar")]
pub struct GrammarArgs {
    /// The grammar's file, or - for standard input. Leave it out when -e gives the rules
    #[arg(value_name = "GRAMMAR", help_heading = "Arguments")]
    path: Option<String>,

    /// A rule, in place of the grammar's file (repeatable)
    #[arg(short = 'e', long = "rule", value_name = "RULE")]
    rules: Vec<String>,
}

impl GrammarArgs {
    /// Reads the grammar and shows its warnings.
    pub fn load(&self) -> Result<Grammar> {
        bail!("cannot read {:?}", self.path)
    }

    /// With `-e`, the argument in the grammar's place is the first word.
    pub fn first_word(&self) -> Option<&str> {
        self.path.as_deref().filter(|_| !self.rules.is_empty())
    }

    /// Whether the grammar takes standard input.
    pub fn reads_stdin(&self) -> bool {
        self.rules.is_empty() && self.path.as_deref() == Some("-")
    }
}
