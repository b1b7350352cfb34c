//! Every engine on the same short inputs: `cargo bench --bench engines`.

use chartwright_benches::ROOT;
use chartwright_engines::{Engine, Options, Recognizer};
use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};

fn engines(criterion: &mut Criterion) {
    let nested = |pairs| "(".repeat(pairs) + &")".repeat(pairs);
    let abc = "ab".repeat(40) + "b" + &"c".repeat(40);
    let sums = ["(a0+b)*a"; 12].join("+");
    // Only the first is short enough for `naive`, and only `abc` is linear.
    compare(criterion, "dyck", &nested(6));
    compare(criterion, "dyck", &nested(64));
    compare(criterion, "abc", &abc);
    compare(criterion, "lange-leiss", &sums);
}

/// Times each engine that takes the fixture `name`, on one of its members.
fn compare(criterion: &mut Criterion, name: &str, member: &str) {
    let text = std::fs::read_to_string(format!("{ROOT}/fixtures/papers/{name}.cfg")).unwrap();
    let grammar = chartwright_syntax::parse(&text).unwrap();
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(member.len() as u64));
    for (label, options) in variants() {
        let hopeless = options.engine() == Engine::Naive && member.len() > 12;
        let Some(recognizer) =
            Recognizer::with_options(&grammar, options).ok().filter(|_| !hopeless)
        else {
            continue;
        };
        let (input, mut runner) = (recognizer.alphabet().read(member), recognizer.runner());
        group.bench_function(BenchmarkId::new(label, member.len()), |bencher| {
            bencher.iter(|| assert!(runner.run(&input).unwrap().is_member()));
        });
    }
    group.finish();
}

fn variants() -> impl Iterator<Item = (String, Options)> {
    let on = |engine| Options::default().with_engine(engine);
    let plain = Engine::ALL.iter().map(move |&engine| (engine.to_string(), on(engine)));
    let exhaustive = [Engine::TopDown, Engine::BottomUp]
        .map(|engine| (format!("{engine}-exhaustive"), on(engine).with_exhaustive(true)));
    let lookahead =
        [1, 2].map(|k| (format!("earley-lookahead-{k}"), on(Engine::Earley).with_lookahead(k)));
    plain.chain(exhaustive).chain(lookahead)
}

criterion_group!(benches, engines);
criterion_main!(benches);
