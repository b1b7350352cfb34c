//! What the criterion benchmarks share. Run one with `cargo bench --bench NAME`.

use std::collections::HashMap;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

/// The repository's root.
pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// The bytes of a public file, from the folder that `CHARTWRIGHT_CORPUS` names.
/// If it is missing, says so, and the caller skips its benchmark.
pub fn corpus(name: &str) -> Option<Vec<u8>> {
    let folder = std::env::var_os("CHARTWRIGHT_CORPUS").map(PathBuf::from);
    let path = Path::new(ROOT).join(folder.unwrap_or("../shared/corpus".into())).join(name);
    std::fs::read(&path).inspect_err(|error| eprintln!("skipped: {}: {error}", path.display())).ok()
}

/// Criterion, with a record of each benchmark's fastest run, so that ratios come from one run.
#[expect(missing_debug_implementations, reason = "Criterion has none")]
pub struct Bench {
    criterion: Criterion,
    fastest: HashMap<String, Duration>,
}

impl Bench {
    /// Takes criterion's options from the command line.
    pub fn from_args() -> Self {
        Self { criterion: Criterion::default().configure_from_args(), fastest: HashMap::new() }
    }

    /// Times `work` under a name of the form `group/function`.
    pub fn run<T>(&mut self, name: &str, mut work: impl FnMut() -> T) {
        let (group, function) = name.split_once('/').expect("the name has a group");
        let mut once = || {
            let start = Instant::now();
            drop(black_box(work()));
            let time = start.elapsed();
            let fastest = self.fastest.entry(name.to_owned()).or_insert(time);
            *fastest = time.min(*fastest);
            time
        };
        let mut group = self.criterion.benchmark_group(group);
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
        group.bench_function(function, |bencher| {
            bencher.iter_custom(|runs| (0..runs).map(|_| once()).sum());
        });
    }

    /// For each benchmark, the one that it is divided by, and the target: prints their ratio.
    pub fn print_ratios(&self, ratios: &[(&str, &str, &str)]) {
        for &(name, base, target) in ratios {
            if let (Some(time), Some(unit)) = (self.fastest.get(name), self.fastest.get(base)) {
                let ratio = time.div_duration_f64(*unit);
                println!(
                    "{name} : {base} = {time:.1?} : {unit:.1?} = {ratio:.2} (target: {target})"
                );
            }
        }
    }
}
