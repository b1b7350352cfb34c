//! `auto` beside the better of `fast-cyk` and `fast-earley`.

use std::time::Duration;

use anyhow::{Result, ensure};
use chartwright_engines::Engine;

use super::NO_CORPUS;
use crate::bench::Bench;
use crate::parsers::{Ours, Parser, Sample};
use crate::random;
use crate::table::{Table, met, milliseconds, times};
use crate::work::Work;

const MEAN_TARGET: f64 = 1.5;
const RANDOM_GRAMMARS: usize = 200;

pub fn on_rows(bench: &mut Bench) -> Result<String> {
    let (mut table, mut contests) = (Table::new(&HEADER), Vec::new());
    for row in bench.rows.clone() {
        let Some(work) = bench.load(row)? else {
            table.row([row.name, NO_CORPUS]);
            continue;
        };
        let spoiled = work.spoiled(1)?;
        for (name, work) in [(row.name.into(), work), (format!("{}, spoiled", row.name), spoiled)] {
            let contest = Contest::run(bench, name, &work)?;
            table.row(contest.cells());
            contests.push(contest);
        }
    }
    Ok(format!("{METHOD}\n\n{table}\n{}", conclusion(&contests)))
}

pub fn on_random_grammars(bench: &mut Bench) -> Result<String> {
    let mut contests = Vec::new();
    let mut rules = String::new();
    let seeds = bench.settings.seed.map_or(0..=u64::MAX, |seed| seed..=seed);
    let usable = seeds.filter_map(|seed| Some((seed, random::work(seed).transpose()?)));
    for (seed, work) in usable.take(RANDOM_GRAMMARS) {
        let work = work?;
        let name = format!("seed {seed}, n = {}", work.texts[0].len());
        eprintln!("random: {name}");
        contests.push(Contest::run(bench, format!("{name}, spoiled"), &work.spoiled(seed)?)?);
        contests.push(Contest::run(bench, name, &work)?);
        if bench.settings.seed.is_some() {
            rules = format!("```\n{}```\n\n", chartwright_syntax::print(&work.grammar));
        }
    }
    ensure!(!contests.is_empty(), "that seed's grammar has no long member");
    contests.sort_by(|one, other| other.excess().total_cmp(&one.excess()));
    let mut table = Table::new(&HEADER);
    contests.iter().take(10).for_each(|contest| table.row(contest.cells()));
    Ok(format!("{rules}{METHOD} The worst cases:\n\n{table}\n{}", conclusion(&contests)))
}

const METHOD: &str = "Set-up and recognition together. A spoiled input has one symbol changed and is \
    rejected. An engine that was cut off counts with the time that it was given.";
const HEADER: [&str; 6] =
    ["Work", "auto, ms", "fast-cyk, ms", "fast-earley, ms", "auto / best", "Within 4× + 1 ms"];

fn conclusion(contests: &[Contest]) -> String {
    let logarithms = contests.iter().map(|contest| contest.ratio().ln());
    let mean = (logarithms.sum::<f64>() / contests.len().max(1) as f64).exp();
    let beyond = contests.iter().filter(|contest| contest.excess() > 1.0).count();
    let mut table = Table::new(&["Measure", "Measured", "Target", "Met"]);
    let title = format!("geometric mean of {} cases", contests.len());
    table.row([title, times(mean), format!("{MEAN_TARGET}×"), met(mean <= MEAN_TARGET)]);
    table.row(["cases beyond 4× + 1 ms", &beyond.to_string(), "0", &met(beyond == 0)]);
    table.to_string()
}

/// The three engines on one work.
struct Contest {
    name: String,
    auto: Sample,
    singles: [Sample; 2],
    /// How long a single engine was given.
    patience: Duration,
}

impl Contest {
    fn run(bench: &mut Bench, name: String, work: &Work) -> Result<Self> {
        let patience = 2 * Ours::AUTO.run(work)?.total() + Duration::from_millis(2);
        let [cyk, earley] =
            [Engine::FastCyk, Engine::FastEarley].map(|it| Ours::new(it).cut_off_after(patience));
        let [auto, singles @ ..] = bench.race(&name, work, [&Ours::AUTO, &cyk, &earley])?;
        Ok(Self { name, auto, singles, patience })
    }

    fn best(&self) -> Duration {
        let time = |it: &Sample| if it.verdicts.is_some() { it.total() } else { self.patience };
        time(&self.singles[0]).min(time(&self.singles[1]))
    }

    fn ratio(&self) -> f64 {
        self.auto.total().div_duration_f64(self.best())
    }

    /// The time of `auto` as a part of the most that it may take.
    fn excess(&self) -> f64 {
        self.auto.total().div_duration_f64(4 * self.best() + Duration::from_millis(1))
    }

    fn cells(&self) -> [String; 6] {
        let [auto, cyk, earley] = [&self.auto, &self.singles[0], &self.singles[1]].map(|it| {
            if it.verdicts.is_some() { milliseconds(it.total()) } else { "cut off".into() }
        });
        [self.name.clone(), auto, cyk, earley, times(self.ratio()), met(self.excess() <= 1.0)]
    }
}
