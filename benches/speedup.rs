//! The tuned engines beside textbook CYK, on one thread and 2,000 densely ambiguous symbols.
//!
//! Each run compiles the grammar anew, so nothing is kept from the one before.

use chartwright_benches::{Bench, ROOT};
use chartwright_engines::{Engine, Options, Recognizer};

const LENGTH: usize = 2000;

const RATIOS: [(&str, &str, &str); 4] = [
    ("dyck/bottom-up", "dyck/fast-cyk", "at least 500"),
    ("dyck/bottom-up", "dyck/auto", "at least 200"),
    ("g8/bottom-up", "g8/fast-cyk", "at least 300"),
    ("g8/bottom-up", "g8/auto", "at least 200"),
];

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    let random: String = (0..LENGTH).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
    let mut bench = Bench::from_args();
    for (name, word) in [("dyck", "()".repeat(LENGTH / 2)), ("g8", random)] {
        let text = std::fs::read_to_string(format!("{ROOT}/fixtures/papers/{name}.cfg")).unwrap();
        let grammar = chartwright_syntax::parse(&text).unwrap();
        let mut first_verdict = None;
        for engine in [Engine::BottomUp, Engine::FastCyk, Engine::Auto] {
            bench.run(&format!("{name}/{engine}"), || {
                let options = Options::default().with_engine(engine);
                let verdict = Recognizer::with_options(&grammar, options).unwrap().check(&word);
                let is_member = verdict.unwrap().is_member();
                assert_eq!(is_member, *first_verdict.get_or_insert(is_member));
            });
        }
    }
    bench.print_ratios(&RATIOS);
}
