//! Which way `normalize` takes, and what the user should know about it.

use std::str::FromStr;

use anyhow::{Result, ensure};
use chartwright_grammar::support::merge_equal_terminals;
use chartwright_grammar::{Alphabet, Grammar, UnknownName};
use chartwright_normal::{Form, Normalizer, Step, Textbook};
use clap::Args;
use clap::builder::{PossibleValue, TypedValueParser};

use super::explain::short;
use crate::args::one_of;
use crate::output;

/// The form to reach, or the steps to run.
#[derive(Debug, Args)]
pub struct RouteArgs {
    /// The form to reach, without useless symbols [default: cnf]
    #[arg(long, value_name = "FORM", ignore_case = true, conflicts_with_all = ["steps", "textbook"],
        value_parser = choices(Form::ALL, |form| (form.name(), form.description().into())))]
    to: Option<Form>,

    /// Run just these steps, in this order, with no clean-up
    #[arg(long, value_name = "STEP,...", value_delimiter = ',', ignore_case = true,
        value_parser = choices(Step::ALL, |step| (step.name(), step.description().into())))]
    steps: Vec<Step>,

    /// Run the steps of a textbook, as Lange and Leiß list them
    #[arg(long, value_name = "BOOK", ignore_case = true, conflicts_with = "steps",
        value_parser = choices(Textbook::ALL, |book| (book.name(), describe(book))))]
    textbook: Option<Textbook>,

    /// Leave the empty word out of the language
    #[arg(long)]
    drop_empty: bool,
}

impl RouteArgs {
    pub fn normalizer(&self) -> Result<Normalizer> {
        let Some(steps) = self.named_steps() else {
            return Ok(
                Normalizer::to(self.to.unwrap_or(Form::Cnf)).with_drop_empty(self.drop_empty)
            );
        };
        ensure!(
            !self.drop_empty || steps.contains(&Step::Del),
            "--drop-empty is the work of DEL, which is not among the steps"
        );
        Ok(Normalizer::steps(steps.iter().copied()).with_drop_empty(self.drop_empty))
    }

    /// The length below which words are dropped on purpose.
    pub fn shortest_kept(&self) -> usize {
        let has_short = self.named_steps().is_some_and(|steps| steps.contains(&Step::Short));
        if has_short || self.to == Some(Form::S2f) { 2 } else { usize::from(self.drop_empty) }
    }

    /// The grammar to start from. Where the words of one terminal will be lost, long terminals are
    /// spelled out first, so that only words of one input symbol are.
    pub fn prepare(&self, grammar: Grammar) -> Grammar {
        if self.shortest_kept() == 2 { spelled_out(&grammar) } else { grammar }
    }

    /// Warns of what may surprise in `result`.
    pub fn remark_on(&self, result: &Grammar) {
        if self.shortest_kept() == 2 {
            output::warning("S2F drops the words shorter than two symbols");
        }
        if result.rules().len() == 0 {
            output::note("no rule is left: the language is empty");
        }
        let four = [Step::Bin, Step::Del, Step::Unit, Step::Term];
        if let Some(book) = self.textbook {
            if let Some(rule) = book.target().violation(result) {
                let (form, rule) = (book.target().name().to_uppercase(), short(result, rule));
                output::note(format_args!("these steps do not end in {form}: {rule} is left"));
            }
        } else if four.iter().all(|step| self.steps.contains(step))
            && !Step::end_in_cnf(&self.steps)
        {
            match Form::Cnf.violation(result).map(|rule| short(result, rule)) {
                Some(rule) => output::warning(format_args!(
                    "this order does not end in CNF: {rule} is left; the order {} does",
                    self.mended_order()
                )),
                None => output::note("this order ends in CNF here, but not for every grammar"),
            }
        }
    }

    /// The steps, followed by the fewest more that make them end in CNF.
    fn mended_order(&self) -> String {
        let repairs: [&[Step]; 4] = [
            &[Step::Unit],
            &[Step::Term],
            &[Step::Del, Step::Unit],
            &[Step::Del, Step::Unit, Step::Term],
        ];
        let mut orders = repairs.iter().map(|repair| [&self.steps[..], repair].concat());
        let order = orders.find(|order| Step::end_in_cnf(order)).unwrap_or_default();
        Vec::from_iter(order.iter().map(|step| step.name())).join(",")
    }

    fn named_steps(&self) -> Option<&[Step]> {
        let given = (!self.steps.is_empty()).then_some(&self.steps[..]);
        self.textbook.map(Textbook::steps).or(given)
    }
}

/// The grammar with one terminal for each input symbol.
fn spelled_out(grammar: &Grammar) -> Grammar {
    merge_equal_terminals(Alphabet::new(grammar).grammar())
}

fn describe(book: Textbook) -> String {
    let steps: Vec<_> = book.steps().iter().map(|step| step.title()).collect();
    format!("{}: {}", book.authors(), steps.join(", "))
}

/// A parser for the values in `all`, which `--help` lists with their descriptions.
fn choices<T>(all: &[T], texts: fn(T) -> (&'static str, String)) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = UnknownName> + Copy + Send + Sync + 'static,
{
    let values = all.iter().map(|&value| texts(value));
    one_of(values.map(|(name, help)| PossibleValue::new(name).help(help)))
}
