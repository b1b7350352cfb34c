//! A compiled grammar, and running it.

use std::collections::BTreeSet;
use std::sync::Arc;

use chartwright_grammar::{Alphabet, Grammar, Input};

use crate::support::{DottedRules, Meter, Next, map_within};
use crate::textbook::Textbook;
use crate::{CompileError, Continuations, Engine, LimitError, Limits, Options, Rejection, Verdict};

/// A grammar compiled for one engine. It is immutable, `Send + Sync`, and cheap to clone.
#[derive(Clone, Debug)]
pub struct Recognizer {
    alphabet: Alphabet,
    options: Options,
    compiled: Arc<DottedRules>,
    textbook: Option<Arc<Textbook>>,
}

impl Recognizer {
    /// Compiles `grammar` for [`Engine::Auto`] with the default limits.
    pub fn new(grammar: &Grammar) -> Self {
        Self::with_options(grammar, Options::default()).expect("auto takes every grammar")
    }

    /// Compiles `grammar` for the engine in `options`.
    ///
    /// # Errors
    /// A textbook engine may be unable to bring the grammar into its form.
    pub fn with_options(grammar: &Grammar, options: Options) -> Result<Self, CompileError> {
        let alphabet = Alphabet::new(grammar);
        let compiled = Arc::new(DottedRules::new(&alphabet));
        let textbook = options.engine().is_textbook().then(|| Textbook::new(&alphabet, options));
        let textbook = textbook.transpose()?.map(Arc::new);
        Ok(Self { alphabet, options, compiled, textbook })
    }

    /// The alphabet that turns text into this recognizer's input.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The options that it was compiled with.
    pub fn options(&self) -> Options {
        self.options
    }

    /// Decides one text. For many, a [`Runner`] or [`check_all`](Self::check_all) is faster.
    ///
    /// # Errors
    /// The run would pass a limit.
    pub fn check(&self, text: &str) -> Result<Verdict, LimitError> {
        self.runner().check(text)
    }

    /// Decides many texts on rayon's current thread pool. The results keep their order.
    pub fn check_all(&self, texts: &[impl AsRef<str> + Sync]) -> Vec<Result<Verdict, LimitError>> {
        let work = |runner: &mut Runner, text: &_, limits| {
            runner.set_limits(limits);
            runner.check(AsRef::as_ref(text))
        };
        let needs_more = |result: &_| matches!(result, Err(LimitError::Memory { .. }));
        map_within(texts, self.options.limits(), &mut vec![], || self.runner(), work, needs_more)
    }

    /// Fresh scratch memory for one thread.
    pub fn runner(&self) -> Runner {
        Runner { recognizer: self.clone(), limits: self.options.limits() }
    }
}

/// A [`Recognizer`] with one thread's scratch memory, which later runs reuse.
#[derive(Debug)]
pub struct Runner {
    recognizer: Recognizer,
    limits: Limits,
}

impl Runner {
    /// Decides one text.
    ///
    /// # Errors
    /// The run would pass a limit.
    pub fn check(&mut self, text: &str) -> Result<Verdict, LimitError> {
        self.run(&self.recognizer.alphabet.read(text))
    }

    /// Decides an input that is already cut into symbols.
    ///
    /// # Errors
    /// The run would pass a limit.
    pub fn run(&mut self, input: &Input) -> Result<Verdict, LimitError> {
        let mut meter = Meter::start(self.limits);
        if let Some(textbook) = &self.recognizer.textbook {
            return textbook.run(input, &mut meter);
        }
        let (rules, alphabet) = (&*self.recognizer.compiled, &self.recognizer.alphabet);
        let mut sets: Vec<Vec<(u32, usize)>> = Vec::new();
        let mut items = vec![(DottedRules::START, 0)];
        loop {
            let at = sets.len();
            let mut seen = BTreeSet::from_iter(items.clone());
            let (mut done, mut expected, mut scanned) = (0, Vec::new(), Vec::new());
            while let Some(&(dot, origin)) = items.get(done) {
                done += 1;
                meter.tick(50)?;
                let mut new = Vec::new();
                match rules.next(dot) {
                    Next::Terminal(id) => {
                        expected.push(id);
                        let fits =
                            input.classes().get(at).is_some_and(|&c| alphabet.matches(id, c));
                        scanned.extend(fits.then_some((dot + 1, origin)));
                    }
                    Next::Nonterminal(id) => {
                        new.extend(rules.first_dots(id).iter().map(|&dot| (dot, at)));
                        new.extend(rules.is_nullable(id).then_some((dot + 1, origin)));
                    }
                    Next::End => {
                        let waits = |w: &&(u32, usize)| {
                            rules.next(w.0) == Next::Nonterminal(rules.head(dot))
                        };
                        new.extend(
                            sets.get(origin)
                                .into_iter()
                                .flatten()
                                .filter(waits)
                                .map(|w| (w.0 + 1, w.1)),
                        );
                    }
                }
                items.extend(new.into_iter().filter(|&item| seen.insert(item)));
            }
            if scanned.is_empty() {
                let end = seen.contains(&(DottedRules::ACCEPT, 0));
                let member = end && at == input.len();
                let rejection = (!member).then(|| Rejection {
                    offset: at,
                    continuations: Continuations::new(alphabet, &expected, end),
                });
                return Ok(Verdict {
                    member,
                    engine: Engine::FastEarley,
                    steps: None,
                    table_bytes: 0,
                    rejection,
                });
            }
            sets.push(std::mem::replace(&mut items, scanned));
        }
    }

    /// Changes the limits of later runs.
    pub fn set_limits(&mut self, limits: Limits) {
        self.limits = limits;
    }
}
