//! `compare`, `ambiguity`, and listing and drawing members.
//!
//! Two figures come from single runs, printed before criterion's: how much faster `compare` is than
//! checking every word, and the peak heap for a thousand members.

use std::alloc::System;
use std::time::Instant;

use chartwright_benches::{ROOT, corpus};
use chartwright_engines::{Engine, Options, Recognizer};
use chartwright_grammar::Grammar;
use chartwright_language::{Members, Sampler, SearchOptions, ambiguity, compare};
use criterion::{Criterion, criterion_group, criterion_main};
use peakmem_alloc::{PeakMemAlloc, PeakMemAllocTrait};

#[global_allocator]
static HEAP: PeakMemAlloc<System> = PeakMemAlloc::system();

criterion_group!(benches, equal_numbers, atis, json);
criterion_main!(benches);

const LENGTH: usize = 20;

fn equal_numbers(criterion: &mut Criterion) {
    let both = ["marking/model.cfg", "marking/answers/1.cfg"]
        .map(|name| read(name, &std::fs::read(format!("{ROOT}/fixtures/{name}")).unwrap()));
    let options = SearchOptions::default().with_max_length(LENGTH);
    let search = || assert!(compare(&both[0], &both[1], &options).unwrap().witness().is_none());
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let (shared, plain) =
        one_thread.install(|| (seconds(search), seconds(|| check_every_word(&both))));
    println!(
        "equal numbers up to length {LENGTH}, one thread: compare {:.2} ms, every word on fast-cyk {plain:.1} s, ratio {:.0}",
        shared * 1e3,
        plain / shared
    );
    criterion.bench_function("compare/equal-numbers", |bencher| bencher.iter(search));
}

fn check_every_word(both: &[Grammar; 2]) {
    let options = Options::default().with_engine(Engine::FastCyk);
    let mut runners =
        both.each_ref().map(|g| Recognizer::with_options(g, options).unwrap().runner());
    let mut word = String::new();
    // The bits after a number's leading one spell a word.
    for number in 1u32..2 << LENGTH {
        word.clear();
        word.extend((0..number.ilog2()).map(|bit| if number >> bit & 1 == 0 { 'a' } else { 'b' }));
        let [one, other] =
            runners.each_mut().map(|runner| runner.check(&word).unwrap().is_member());
        assert_eq!(one, other, "{word}");
    }
}

fn atis(criterion: &mut Criterion) {
    let Some(bytes) = corpus("atis/atis.cfg") else { return };
    thousand_members(criterion, "generate/atis-first", ("atis.cfg", &bytes), |grammar| {
        Members::new(grammar).take(1000).map(Result::unwrap).collect()
    });
}

fn json(criterion: &mut Criterion) {
    let Some(bytes) = corpus("abnf/rfc8259.abnf") else { return };
    thousand_members(criterion, "generate/json-random", ("rfc8259.abnf", &bytes), |grammar| {
        Sampler::new(grammar, 200).unwrap().members(1).take(1000).collect()
    });
    let (grammar, options) = (read("rfc8259.abnf", &bytes), SearchOptions::default());
    let search = || assert!(ambiguity(&grammar, &options).unwrap().witness().is_some());
    criterion.bench_function("ambiguity/json", |bencher| bencher.iter(search));
}

/// Checks the members that `generate` makes, prints its peak heap with reading, and times it.
fn thousand_members(
    criterion: &mut Criterion,
    title: &str,
    (name, bytes): (&str, &[u8]),
    generate: impl Fn(&Grammar) -> Vec<String>,
) {
    HEAP.reset_peak_memory();
    let grammar = read(name, bytes);
    let words = generate(&grammar);
    let peak = HEAP.get_peak_memory();
    let verdicts = Recognizer::new(&grammar).check_all(&words).into_iter();
    assert_eq!(verdicts.filter(|verdict| verdict.as_ref().unwrap().is_member()).count(), 1000);
    println!("{title}: 1000 members, all accepted, peak heap {:.1} MB", peak as f64 / 1e6);
    criterion.bench_function(title, |bencher| bencher.iter(|| generate(&grammar)));
}

fn read(name: &str, bytes: &[u8]) -> Grammar {
    let options = chartwright_syntax::Options::default().with_file_name(name);
    let decoded = chartwright_syntax::decode(bytes).unwrap();
    chartwright_syntax::read(decoded.text(), &options).unwrap().into_grammar()
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}
