//! Measuring one size.

use std::time::{Duration, Instant};

use chartwright_engines::{CompileError, Engine, LimitError, Limits, Options, Recognizer, Verdict};
use chartwright_grammar::Grammar;

use super::RunError;
use crate::{Outcome, Protocol, Row, Series, Timing};

/// The row for `size`. The protocol's budget is what the series has left.
pub(super) fn measure(series: &Series, size: usize, protocol: Protocol) -> Result<Row, RunError> {
    let row = Row { size, threads: protocol.threads, ..series.blank.clone() };
    match Trial::new(series, size, protocol).and_then(|trial| trial.measure(row.clone())) {
        Ok(row) => Ok(row),
        Err(Stop::Early(outcome)) => Ok(Row { outcome, ..row }),
        Err(Stop::Failed(error)) => Err(error),
    }
}

enum Stop {
    Early(Outcome),
    Failed(RunError),
}

struct Trial<'a> {
    series: &'a Series,
    size: usize,
    protocol: Protocol,
    started: Instant,
    grammar: Grammar,
    /// The texts, each with whether it is a member.
    cases: Vec<(String, bool)>,
}

struct Setup {
    recognizer: Recognizer,
    normalized_size: Option<usize>,
    time: Duration,
}

/// One run on each text.
struct Pass {
    /// The mean for one text.
    time: Duration,
    peak_bytes: Option<usize>,
    verdicts: Vec<Verdict>,
}

impl<'a> Trial<'a> {
    fn new(series: &'a Series, size: usize, protocol: Protocol) -> Result<Self, Stop> {
        let (started, (grammar, length)) = (Instant::now(), (series.work)(size));
        let mut trial = Self { series, size, protocol, started, grammar, cases: Vec::new() };
        let options = Options::default().with_engine(Engine::Auto).with_limits(trial.limits()?);
        let reference = Recognizer::with_options(&trial.grammar, options)?;
        for text in series.family.texts(&reference, length)? {
            let member = match series.family.verdict() {
                Some(member) => member,
                None => reference.check(&text)?.is_member(),
            };
            trial.cases.push((text, member));
        }
        if trial.cases.is_empty() { Err(Stop::Early(Outcome::NoInput)) } else { Ok(trial) }
    }

    fn measure(&self, row: Row) -> Result<Row, Stop> {
        let setup = self.set_up()?;
        let started = Instant::now();
        let first = self.pass(&setup)?;
        let timing = self.repeat(&setup, first.time, started.elapsed())?;
        let seconds =
            |part: fn(&Timing) -> Duration| timing.as_ref().map(|it| part(it).as_secs_f64());
        let (inputs, verdicts) = (self.cases.len(), first.verdicts.iter());
        let lengths = self.cases.iter().map(|case| setup.recognizer.alphabet().read(&case.0).len());
        let steps: Option<u64> = verdicts.clone().map(Verdict::steps).sum();
        Ok(Row {
            length: lengths.max(),
            inputs: Some(inputs),
            members: Some(self.cases.iter().filter(|case| case.1).count()),
            runs: Some(timing.as_ref().map_or(0, Timing::runs)),
            mean_seconds: seconds(Timing::mean),
            median_seconds: seconds(Timing::median),
            spread_seconds: seconds(Timing::spread),
            fastest_seconds: seconds(Timing::fastest),
            slowest_seconds: seconds(Timing::slowest),
            setup_seconds: timing.is_some().then_some(setup.time.as_secs_f64()),
            steps: steps.map(|steps| steps.div_ceil(inputs as u64)),
            table_bytes: Some(verdicts.map(Verdict::table_bytes).sum::<usize>().div_ceil(inputs)),
            peak_bytes: first.peak_bytes,
            grammar_size: Some(self.grammar.size()),
            normalized_size: setup.normalized_size,
            ..row
        })
    }

    /// The runs after the first, for as long as another of its `cost` fits the budget. If no timed
    /// run fits, the time of the `first` stands in.
    fn repeat(
        &self,
        setup: &Setup,
        first: Duration,
        cost: Duration,
    ) -> Result<Option<Timing>, Stop> {
        let Protocol { warm_ups, runs, .. } = self.protocol;
        if runs == 0 {
            return Ok(None);
        }
        let mut times = vec![first];
        while times.len() < warm_ups.saturating_add(runs) && cost < self.time_left() {
            match self.pass(setup) {
                Err(Stop::Early(_)) => break,
                pass => times.push(pass?.time),
            }
        }
        Ok(Timing::of(times.split_off(warm_ups.min(times.len() - 1))))
    }

    fn pass(&self, setup: &Setup) -> Result<Pass, Stop> {
        let heap = self.protocol.heap.filter(|_| self.protocol.runs > 0);
        let (mut time, mut peak_bytes, mut verdicts) = (Duration::ZERO, None, Vec::new());
        for (text, member) in &self.cases {
            let (input, limits) = (setup.recognizer.alphabet().read(text), self.limits()?);
            heap.inspect(|heap| (heap.reset)());
            let fresh = self.series.timed_setup.then(|| self.set_up()).transpose()?;
            // A runner learns from its inputs, so each run gets a new one.
            let mut runner = fresh.as_ref().unwrap_or(setup).recognizer.runner();
            runner.set_limits(limits);
            let started = Instant::now();
            let verdict = runner.run(&input)?;
            time += started.elapsed() + fresh.map_or(Duration::ZERO, |fresh| fresh.time);
            peak_bytes = peak_bytes.max(heap.map(|heap| (heap.peak)()));
            if verdict.is_member() != *member {
                let (engine, start) =
                    (self.series.blank.engine.clone(), text.chars().take(40).collect());
                let (size, member) = (self.size, *member);
                return Err(Stop::Failed(RunError::WrongVerdict { engine, size, start, member }));
            }
            verdicts.push(verdict);
        }
        Ok(Pass { time: time.div_f64(self.cases.len() as f64), peak_bytes, verdicts })
    }

    fn set_up(&self) -> Result<Setup, Stop> {
        let (options, started) = (self.series.options.with_limits(self.limits()?), Instant::now());
        let normalized =
            self.series.normalizer.as_ref().map(|it| it.run(&self.grammar)).transpose()?;
        let normalized = normalized.as_ref().map(|normalized| normalized.grammar());
        let recognizer = Recognizer::with_options(normalized.unwrap_or(&self.grammar), options)?;
        Ok(Setup {
            recognizer,
            normalized_size: normalized.map(Grammar::size),
            time: started.elapsed(),
        })
    }

    /// The series' own limits, with no more time than the budget has left.
    fn limits(&self) -> Result<Limits, Stop> {
        let (limits, left) = (self.series.options.limits(), self.time_left());
        if left.is_zero() {
            return Err(Stop::Early(Outcome::OutOfTime));
        }
        Ok(limits.with_time(limits.time().map_or(left, |time| time.min(left))))
    }

    fn time_left(&self) -> Duration {
        self.protocol.budget.saturating_sub(self.started.elapsed())
    }
}

impl From<LimitError> for Stop {
    fn from(error: LimitError) -> Self {
        Self::Early(match error {
            LimitError::Time { .. } => Outcome::OutOfTime,
            _ => Outcome::OutOfMemory,
        })
    }
}

impl From<CompileError> for Stop {
    fn from(error: CompileError) -> Self {
        match error {
            CompileError::Limit(limit) => limit.into(),
            _ => Self::Failed(RunError::Compile(error)),
        }
    }
}

impl From<chartwright_normal::Error> for Stop {
    fn from(error: chartwright_normal::Error) -> Self {
        match error {
            chartwright_normal::Error::TooLarge { .. } => Self::Early(Outcome::OutOfMemory),
            _ => Self::Failed(RunError::Form(error)),
        }
    }
}
