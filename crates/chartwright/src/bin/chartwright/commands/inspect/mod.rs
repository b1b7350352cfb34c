//! `chartwright inspect`.

mod json;
mod text;

use std::collections::BTreeSet;

use anyhow::Result;
use chartwright_grammar::{Grammar, NonterminalId, Symbol, UnitGraph};
use chartwright_language::Summary;
use chartwright_normal::Form;
use chartwright_syntax::Diagnostic;
use clap::Args;

use crate::args::{GrammarArgs, GrammarFile};
use crate::output;

/// A shortest member is shown if it has at most this many symbols.
const LONGEST_SHOWN: usize = 200;

/// How a grammar was read, its size, forms and language, and what may be wrong with it
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  chartwright inspect grammar.cfg
  chartwright inspect rfc3986.abnf --start URI --all
  chartwright inspect grammar.y --json

The exit status is 0 whenever the grammar can be read, lints or not.")]
pub struct Inspect {
    /// Print one JSON object, with every list in full
    #[arg(long)]
    json: bool,

    /// Show long lists in full
    #[arg(long)]
    all: bool,

    #[command(flatten)]
    grammar: GrammarArgs,
}

impl Inspect {
    pub fn run(self) -> Result<bool> {
        self.grammar.refuse_word()?;
        let file = self.grammar.read()?.warn();
        let facts = Facts::new(&file);
        output::print(if self.json { json::show(&facts) } else { text::show(&facts, self.all) })?;
        Ok(true)
    }
}

/// What both outputs tell.
struct Facts<'f> {
    file: &'f GrammarFile,
    grammar: &'f Grammar,
    /// The terminals that some rule uses.
    terminals: Vec<Symbol>,
    forms: Vec<&'static str>,
    nullable: Vec<&'f str>,
    /// The pairs `(A, y)` with a rule `A -> α y β` whose `α` and `β` are nullable.
    units: BTreeSet<(NonterminalId, Symbol)>,
    summary: Summary,
    lints: Vec<Diagnostic>,
}

impl<'f> Facts<'f> {
    fn new(file: &'f GrammarFile) -> Self {
        let grammar = file.reading.grammar();
        let used: BTreeSet<_> = grammar
            .rules()
            .flat_map(|rule| rule.body())
            .filter_map(|symbol| symbol.terminal())
            .collect();
        Self {
            file,
            grammar,
            terminals: used.into_iter().map(Symbol::from).collect(),
            forms: Form::ALL
                .iter()
                .filter(|form| form.holds(grammar))
                .map(|form| form.name())
                .collect(),
            nullable: grammar.nullable().iter().map(|id| grammar.name(id)).collect(),
            units: UnitGraph::new(grammar)
                .edges()
                .iter()
                .map(|edge| (edge.head(), edge.symbol()))
                .collect(),
            summary: Summary::new(grammar),
            lints: file.reading.lints(),
        }
    }

    fn helpers(&self) -> usize {
        self.grammar.nonterminals().filter(|&id| self.grammar.is_helper(id)).count()
    }
}
