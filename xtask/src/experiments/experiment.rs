//! How an experiment is declared.

use std::sync::Arc;
use std::time::Duration;

use chartwright_engines::{Engine, Options};
use chartwright_grammar::Grammar;
use chartwright_harness::{Family, Quantity, Series};
use chartwright_normal::Normalizer;

use super::claims::{Check, Claim, Source};
use super::figure::{CykTable, Figure};

/// How large a run is. Arrays of three hold a value for each, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    Quick,
    Default,
    Full,
}

impl Scale {
    pub fn name(self) -> &'static str {
        ["quick", "default", "full"][self as usize]
    }
}

pub struct Paper {
    /// The name on the command line and in the names of files.
    pub name: &'static str,
    pub authors: &'static str,
    pub title: &'static str,
    pub experiments: Vec<Experiment>,
}

/// Every engine on every case at every size, with the figures and claims that rest on that.
pub struct Experiment {
    pub name: &'static str,
    pub title: &'static str,
    /// What grows from size to size.
    pub x: Quantity,
    pub timed: bool,
    pub figures: Vec<Figure>,
    pub tables: Vec<CykTable>,
    pub claims: Vec<Claim>,
    cases: Vec<Case>,
    engines: Vec<Contender>,
    sizes: [Vec<usize>; 3],
    budgets: [f64; 3],
}

#[derive(Clone)]
struct Case {
    name: String,
    work: Arc<dyn Fn(usize) -> (Grammar, usize) + Send + Sync>,
    family: Family,
}

/// An engine, perhaps behind a transform of the grammar.
pub struct Contender {
    options: Options,
    route: Option<(String, Normalizer)>,
}

impl Experiment {
    pub fn new(name: &'static str, title: &'static str) -> Self {
        Self {
            name,
            title,
            x: Quantity::Length,
            timed: true,
            figures: Vec::new(),
            tables: Vec::new(),
            claims: Vec::new(),
            cases: Vec::new(),
            engines: Vec::new(),
            sizes: Default::default(),
            budgets: [0.3, 5.0, 120.0],
        }
    }

    /// Adds families of growing inputs for a grammar of fixtures/papers/.
    pub fn on(self, fixture: &str, families: impl IntoIterator<Item = Family>) -> Self {
        self.on_grammar(fixture, super::papers::fixture(fixture), families)
    }

    /// Adds families of growing inputs for any grammar.
    pub fn on_grammar(
        self,
        name: &str,
        grammar: Grammar,
        families: impl IntoIterator<Item = Family>,
    ) -> Self {
        self.on_grammars(name, move |length| (grammar.clone(), length), families)
    }

    /// Adds cases in which `work` gives the grammar and the input's length for each size.
    pub fn on_grammars(
        mut self,
        name: &str,
        work: impl Fn(usize) -> (Grammar, usize) + Send + Sync + 'static,
        families: impl IntoIterator<Item = Family>,
    ) -> Self {
        let work = Arc::new(work);
        let case = |family| Case { name: name.into(), work: work.clone(), family };
        self.cases.extend(families.into_iter().map(case));
        self
    }

    pub fn engines(mut self, engines: impl IntoIterator<Item = impl Into<Contender>>) -> Self {
        self.engines.extend(engines.into_iter().map(Into::into));
        self
    }

    /// The sizes of a quick, a default and a full run.
    pub fn sizes(self, sizes: [Vec<usize>; 3]) -> Self {
        Self { sizes, ..self }
    }

    /// The seconds for one series in a quick, a default and a full run.
    pub fn budgets(self, budgets: [f64; 3]) -> Self {
        Self { budgets, ..self }
    }

    /// Plots and fits against something else than the input's length.
    pub fn against(self, x: Quantity) -> Self {
        Self { x, ..self }
    }

    /// Only counts, so that the series may run side by side.
    pub fn untimed(self) -> Self {
        Self { timed: false, ..self }
    }

    pub fn figure(mut self, figure: Figure) -> Self {
        self.figures.push(figure);
        self
    }

    pub fn table(mut self, table: CykTable) -> Self {
        self.tables.push(table);
        self
    }

    /// Something that the paper says or expects.
    pub fn claim(self, text: impl Into<String>, check: Check) -> Self {
        self.with_claim(Source::Paper, text.into(), check)
    }

    /// Something that the paper says, and that is known to be wrong.
    pub fn error(self, text: impl Into<String>, check: Check) -> Self {
        self.with_claim(Source::Error, text.into(), check)
    }

    /// Something that the paper does not say, and that we expect.
    pub fn addition(self, text: impl Into<String>, check: Check) -> Self {
        self.with_claim(Source::Added, text.into(), check)
    }

    fn with_claim(mut self, source: Source, text: String, check: Check) -> Self {
        self.claims.push(Claim { source, text, check });
        self
    }

    pub fn sizes_at(&self, scale: Scale) -> Vec<usize> {
        self.sizes[scale as usize].clone()
    }

    pub fn budget_at(&self, scale: Scale) -> Duration {
        Duration::from_secs_f64(self.budgets[scale as usize])
    }

    pub fn series(&self) -> Vec<Series> {
        let series = |case: &Case, engine: &Contender| {
            let Case { name, work, family } = case.clone();
            let series = Series::of_grammars(&name, move |size| work(size), family, engine.options);
            match engine.route.clone() {
                Some((name, normalizer)) => series
                    .with_engine_name(&name)
                    .with_normalizer(normalizer)
                    .with_timed_setup(true),
                None => series,
            }
        };
        let pairs =
            self.cases.iter().flat_map(|case| self.engines.iter().map(move |it| (case, it)));
        pairs.map(|(case, engine)| series(case, engine).with_experiment(self.name)).collect()
    }
}

impl Contender {
    /// A transform and then an engine, timed together.
    pub fn route(name: impl Into<String>, normalizer: Normalizer, engine: Engine) -> Self {
        Self { route: Some((name.into(), normalizer)), ..engine.into() }
    }
}

impl From<Options> for Contender {
    fn from(options: Options) -> Self {
        Self { options, route: None }
    }
}

impl From<Engine> for Contender {
    fn from(engine: Engine) -> Self {
        Options::default().with_engine(engine).into()
    }
}

/// `step`, twice that, and so on up to `last`.
pub fn even(step: usize, last: usize) -> Vec<usize> {
    (step..=last).step_by(step).collect()
}

/// `first`, doubled again and again up to `last`.
pub fn doubling(first: usize, last: usize) -> Vec<usize> {
    std::iter::successors(Some(first), |size| Some(size * 2)).take_while(|&it| it <= last).collect()
}

/// The same sizes at every scale.
pub fn always(sizes: impl IntoIterator<Item = usize>) -> [Vec<usize>; 3] {
    let sizes = Vec::from_iter(sizes);
    [sizes.clone(), sizes.clone(), sizes]
}
