//! The nearest member: the error correction that Müller's *Cocke-Younger-Kasami* names.

mod edit;
mod one_edit;
mod rules;
mod table;
mod trace;

use std::sync::{Arc, OnceLock};

use chartwright_engines::support::Meter;
use chartwright_engines::{LimitError, Limits, Recognizer, Runner};
use chartwright_grammar::{Alphabet, Grammar, Input};

pub use edit::{Edit, EditKind, Repair};

use edit::{Allowed, Change};
use rules::Rules;
use table::{Cost, Table};

/// Finds the fewest edits that turn a text into a member. It is immutable, `Send + Sync`, and
/// cheap to clone.
///
/// The answer is exact. A member costs what recognizing it does. Other texts may need a table that
/// takes quadratic space and cubic time.
///
/// ```
/// use chartwright_forest::{EditKind, Repairer};
///
/// let repairer = Repairer::new(&chartwright_syntax::parse("S -> 'a' S 'b' | ε")?);
/// let repair = repairer.repair("aaab")?.unwrap();
/// assert_eq!((repair.distance(), repair.result()), (1, "aabb"));
///
/// let repair = repairer.with_edits([EditKind::Insert]).repair("aaab")?.unwrap();
/// assert_eq!((repair.distance(), repair.result()), (2, "aaabbb"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Repairer {
    recognizer: Recognizer,
    allowed: Allowed,
    limits: Limits,
    /// Made for the first text that needs a table.
    rules: Arc<OnceLock<Rules>>,
}

impl Repairer {
    /// Compiles `grammar`, with all three kinds of edit and the default limits.
    pub fn new(grammar: &Grammar) -> Self {
        let (recognizer, allowed) =
            (Recognizer::new(grammar), Allowed::new(EditKind::ALL.to_vec()));
        Self { recognizer, allowed, limits: Limits::default(), rules: Arc::default() }
    }

    /// Allows only these kinds of edit.
    pub fn with_edits(self, kinds: impl IntoIterator<Item = EditKind>) -> Self {
        Self { allowed: Allowed::new(kinds), rules: Arc::default(), ..self }
    }

    /// Sets the limits for each text.
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The alphabet that turns text into this repairer's input.
    pub fn alphabet(&self) -> &Alphabet {
        self.recognizer.alphabet()
    }

    /// A nearest member, unless the allowed edits reach none. It is the same on every run.
    /// For many texts, a [`RepairRunner`] is faster.
    ///
    /// # Errors
    /// The search would pass a limit.
    pub fn repair(&self, text: &str) -> Result<Option<Repair>, LimitError> {
        self.runner().repair(text)
    }

    /// Fresh scratch memory for one thread.
    pub fn runner(&self) -> RepairRunner {
        RepairRunner { repairer: self.clone(), recognizer: self.recognizer.runner() }
    }

    fn by_table(&self, input: &Input, meter: Meter) -> Result<Option<Vec<Change>>, LimitError> {
        let rules = self.rules.get_or_init(|| Rules::new(self.alphabet(), self.allowed));
        if rules.is_empty() {
            return Ok(None);
        }
        // Narrow costs fill more lanes of a vector. Only long insertions can outgrow them.
        match search::<u16>(rules, input, meter)? {
            None if rules.greatest_cost(input.len()) >= u16::NEVER.into() => {
                search::<u64>(rules, input, meter)
            }
            found => Ok(found),
        }
    }
}

fn search<C: Cost>(
    rules: &Rules,
    input: &Input,
    mut meter: Meter,
) -> Result<Option<Vec<Change>>, LimitError> {
    let table = Table::<C>::fill(rules, input, &mut meter)?;
    trace::changes(&table, &mut meter)
}

/// A [`Repairer`] with one thread's scratch memory, which later runs reuse.
#[derive(Debug)]
pub struct RepairRunner {
    repairer: Repairer,
    recognizer: Runner,
}

impl RepairRunner {
    /// A nearest member, unless the allowed edits reach none.
    ///
    /// # Errors
    /// The search would pass a limit.
    pub fn repair(&mut self, text: &str) -> Result<Option<Repair>, LimitError> {
        self.run(&self.repairer.alphabet().read(text))
    }

    /// As [`repair`](Self::repair), for an input that [`Repairer::alphabet`] has cut into symbols.
    /// If another alphabet did, its text is read again.
    ///
    /// # Errors
    /// The search would pass a limit.
    pub fn run(&mut self, input: &Input) -> Result<Option<Repair>, LimitError> {
        if input.alphabet() != self.repairer.alphabet() {
            return self.repair(input.text());
        }
        let meter = Meter::start(self.repairer.limits);
        self.recognizer.set_limits(self.repairer.limits);
        let verdict = self.recognizer.run(input)?;
        let Some(rejection) = verdict.rejection() else { return Ok(Some(Repair::none(input))) };
        if let Some(repair) = self.try_one_edit(input, rejection.offset(), meter)? {
            return Ok(Some(repair));
        }
        let changes = self.repairer.by_table(input, meter)?;
        Ok(changes.map(|changes| Repair::new(input, &input.spans(), changes)))
    }

    /// Changes the limits of later runs.
    pub fn set_limits(&mut self, limits: Limits) {
        self.repairer.limits = limits;
    }
}
