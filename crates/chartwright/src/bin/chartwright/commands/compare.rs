//! `chartwright compare`.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use chartwright_engines::{Limits, Recognizer, Rejection};
use chartwright_forest::{Forest, Tree};
use chartwright_grammar::support::visible;
use chartwright_grammar::{Grammar, Input, InputMode};
use chartwright_language::{Difference, Outcome, Side, compare};
use chartwright_views::tree;
use clap::{ArgMatches, Args, Command, FromArgMatches};
use serde_json::json;

use crate::args::{GrammarFile, Item, LimitArgs, ReadArgs};
use crate::output::{self, BAD, GOOD, paint};
use crate::search::{self, SearchArgs};
use crate::{rejection, trouble};

/// Find the first word that only one of two grammars has
#[derive(Debug, Args)]
#[command(
    override_usage = "chartwright compare [OPTIONS] <GRAMMAR> <GRAMMAR>",
    after_help = "\
Examples:
  chartwright compare model.cfg answer.cfg
  chartwright compare old.abnf new.ebnf --max-length 12
  chartwright compare model.cfg -e 'S -> aSb | ε'

Shorter words come first, then those with lower code points. No program can prove all equal grammars
equal, so the answer says how far the search got.

Exit status: 0 if no difference was found, 1 if one was, 2 on trouble."
)]
pub struct Compare {
    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    sources: Sources,

    #[command(flatten)]
    how: ReadArgs,

    #[command(flatten)]
    search: SearchArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

/// A grammar, and what messages call it.
struct Named {
    name: String,
    grammar: Grammar,
}

/// What backs a difference: the word's tree in one grammar, and its rejection by the other.
struct Evidence<'a> {
    has: &'a Named,
    lacks: &'a Named,
    item: Item<'a>,
    /// `None` if it is too large.
    tree: Option<Tree>,
    input: Input<'a>,
    /// `None` if the other grammar cuts the text into other words, as `==` into `=` and `=`.
    rejection: Option<Rejection>,
}

impl Compare {
    pub fn run(self) -> Result<bool> {
        let limits = self.limits.apply()?;
        let both = in_one_mode(self.sources.read(&self.how)?)?;
        let [first, second] = [&both[0].grammar, &both[1].grammar];
        let outcome = self.search.run(limits, |options| compare(first, second, &options))?;
        let evidence = outcome.witness().map(|found| Evidence::new(found, &both, limits));
        let show = if self.json { as_json } else { as_text };
        let written = output::print(show(&outcome, evidence.transpose()?));
        trouble::answer(outcome.witness().is_none(), written)
    }
}

/// Makes both grammars cut text in one way, as the search does.
fn in_one_mode(files: [GrammarFile; 2]) -> Result<[Named; 2]> {
    let mut both =
        files.map(|file| Named { name: file.name, grammar: file.reading.into_grammar() });
    let [one, other] = [both[0].grammar.mode(), both[1].grammar.mode()];
    if one != other {
        let modes = format!("{} reads {one} and {} reads {other}", both[0].name, both[1].name);
        ensure!(
            one != InputMode::Words && other != InputMode::Words,
            "{modes}; choose one way for both with --symbols chars, words or letters"
        );
        output::note(format_args!("{modes}, so both are read as chars; --symbols chooses"));
        both.iter_mut().for_each(|named| named.grammar = named.grammar.with_mode(InputMode::Chars));
    }
    Ok(both)
}

impl<'a> Evidence<'a> {
    fn new(found: &'a Difference, [first, second]: &'a [Named; 2], limits: Limits) -> Result<Self> {
        let (has, lacks) =
            if found.side() == Side::First { (first, second) } else { (second, first) };
        let tree = search::evidence(&has.grammar, found.word(), limits, Forest::tree)?;
        let recognizer = Recognizer::new(&lacks.grammar);
        let (input, mut runner) = (recognizer.alphabet().read(found.word()), recognizer.runner());
        runner.set_limits(limits);
        let rejection = runner.run(&input)?.rejection().cloned();
        let item = Item { text: found.word(), path: None, line: None };
        Ok(Self { has, lacks, item, tree, input, rejection })
    }
}

fn as_json(outcome: &Outcome<Difference>, evidence: Option<Evidence>) -> String {
    let found = outcome.witness();
    let record = json!({
        "witness": found.map(Difference::word),
        "in": found.map(|found| if found.side() == Side::First { "first" } else { "second" }),
        "length": found.map(Difference::length),
    });
    let mut record = search::with_extent(record, outcome);
    let Some(Evidence { item, tree, input, rejection, .. }) = evidence else {
        return format!("{record}\n");
    };
    record["error"] = rejection.map(|found| rejection::to_json(&item, &input, &found)).into();
    let tree = tree.map_or("null".to_owned(), |tree| tree::json(tree.root()).to_string());
    search::with_raw_key(&record, "tree", tree) + "\n"
}

fn as_text(outcome: &Outcome<Difference>, evidence: Option<Evidence>) -> String {
    let Some(Evidence { has, lacks, item, tree, input, rejection }) = evidence else {
        return format!("{} {}\n", paint(GOOD, "no difference"), search::extent(outcome));
    };
    let (has, lacks) = (visible(&has.name), visible(&lacks.name));
    let word = search::witness_name(item.text);
    let why = match rejection {
        Some(at) => {
            format!("Where {lacks} rejects it:\n{}", rejection::describe(&item, &input, &at))
        }
        None => format!("{lacks} takes this text too, but only by cutting it into other words.\n"),
    };
    let (verdict, caveat) = (paint(BAD, "different"), search::sampling_caveat(outcome));
    let tree = tree.map(|tree| format!("Its tree in {has}:\n{}\n", tree::text(tree.root())));
    let tree = tree.unwrap_or_default();
    format!("{verdict}: {word} is in {has} but not in {lacks}\n{caveat}\n{tree}{why}")
}

/// The two grammars, in the order of the command line.
#[derive(Debug)]
struct Sources {
    flags: SourceFlags,
    rules_first: bool,
}

#[derive(Debug, Args)]
struct SourceFlags {
    /// The two grammars' files; - is standard input
    #[arg(value_name = "GRAMMAR")]
    paths: Vec<PathBuf>,

    /// A rule, in place of one grammar's file (repeatable)
    #[arg(short = 'e', long = "rule", value_name = "RULE", help_heading = "Grammar")]
    rules: Vec<String>,
}

impl Sources {
    fn read(&self, how: &ReadArgs) -> Result<[GrammarFile; 2]> {
        let file = |path: &Path| how.read_file(path).map(GrammarFile::warn);
        let rules = || how.read_rules(&self.flags.rules).map(GrammarFile::warn);
        Ok(match (&self.flags.paths[..], self.flags.rules.is_empty()) {
            ([one, other], true) if one == other && one == Path::new("-") => {
                bail!("only one of the grammars can come from standard input")
            }
            ([one, other], true) => [file(one)?, file(other)?],
            ([path], false) if self.rules_first => [rules()?, file(path)?],
            ([path], false) => [file(path)?, rules()?],
            _ => bail!("give two grammars: two files, or one file and the other's rules with -e"),
        })
    }
}

impl FromArgMatches for Sources {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let rules_first = matches.index_of("rules") < matches.index_of("paths");
        Ok(Self { flags: SourceFlags::from_arg_matches(matches)?, rules_first })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|sources| *self = sources)
    }
}

impl Args for Sources {
    fn augment_args(command: Command) -> Command {
        SourceFlags::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        SourceFlags::augment_args_for_update(command)
    }
}
