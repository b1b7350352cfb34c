//! Options that name the texts to work on.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;

use super::GrammarArgs;

/// The texts to work on. Flatten it after [`GrammarArgs`].
#[derive(Debug, Args)]
#[command(next_help_heading = "Inputs")]
pub struct InputArgs {
    /// Texts to work on; '' is the empty word. Put -- before one that starts with a dash
    #[arg(value_name = "WORD", help_heading = "Arguments", allow_negative_numbers = true)]
    words: Vec<String>,

    /// A file whose whole text is one input (repeatable)
    #[arg(long = "file", value_name = "PATH")]
    files: Vec<PathBuf>,

    /// A file with one input on each line; - is standard input (repeatable)
    #[arg(long, value_name = "PATH")]
    lines: Vec<PathBuf>,
}

/// One input, and where it came from.
#[derive(Clone, Copy, Debug)]
pub struct Item<'a> {
    /// The text.
    pub text: &'a str,
    /// The file, unless the text was an argument.
    pub path: Option<&'a Path>,
    /// The text's line in that file, from 1, if it came from `--lines`.
    pub line: Option<usize>,
}

impl InputArgs {
    /// Hands the inputs to `take` in order, in batches of bounded size.
    pub fn for_each_batch(
        &self,
        grammar: &GrammarArgs,
        mut take: impl FnMut(&[Item]) -> Result<()>,
    ) -> Result<()> {
        let words = grammar.first_word().into_iter().chain(self.words.iter().map(String::as_str));
        let words: Vec<_> = words.map(|text| Item { text, path: None, line: None }).collect();
        ensure!(words.len() + self.files.len() + self.lines.len() > 0, "no input");
        ensure!(!grammar.reads_stdin() || !self.lines.contains(&"-".into()), "stdin twice");
        take(&words)?;
        for path in &self.files {
            let mut text = String::new();
            open(path)?.read_to_string(&mut text)?;
            take(&[Item { text: &text, path: Some(path), line: None }])?;
        }
        for path in &self.lines {
            let lines = BufReader::new(open(path)?).lines().collect::<io::Result<Vec<_>>>()?;
            let item = |(line, text)| Item { text, path: Some(path), line: Some(line) };
            take(&(1..).zip(lines.iter().map(String::as_str)).map(item).collect::<Vec<_>>())?;
        }
        Ok(())
    }
}

fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == "-" {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).with_context(|| format!("cannot read {}", path.display()))?))
}
