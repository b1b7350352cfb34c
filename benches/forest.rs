//! Trees, counts and repairs, each beside the work that it is held against.
//!
//! After criterion's own report come the ratios of the fastest runs, with their targets.

use chartwright_benches::{Bench, corpus};
use chartwright_engines::{Engine, Options, Recognizer};
use chartwright_forest::{Count, Parser, Repairer};
use chartwright_grammar::Grammar;

/// A benchmark, the one that it is divided by, and the target.
const RATIOS: [(&str, &str, &str); 7] = [
    ("atis/count", "atis/recognize", "at most 10"),
    ("json/tree", "json/serde_json", "at most 50"),
    ("json/tree of four copies", "json/tree", "about 4"),
    ("right recursion/1000000", "right recursion/250000", "about 4"),
    ("dense/count 400", "dense/count 200", "8, times the cost of longer numbers"),
    ("brackets/repair", "brackets/bottom-up", "at most 1"),
    ("json/repair of a member", "json/recognize", "about 1"),
];

fn main() {
    let mut bench = Bench::from_args();
    let memory = json(&mut bench);
    atis(&mut bench);
    right_recursion(&mut bench);
    dense(&mut bench);
    brackets(&mut bench);
    bench.print_ratios(&RATIOS);
    if let Some([one, four]) = memory {
        println!(
            "peak memory with one JSON tree: {one} MB (target: under 600); four copies: {four} MB"
        );
    }
}

/// Returns the peak memory after the first small and the first large tree, so it must run first.
fn json(bench: &mut Bench) -> Option<[usize; 2]> {
    let text = String::from_utf8(corpus("speed/citm_catalog.json")?).unwrap();
    let copies = format!("[{}]", [&text[..]; 4].join(","));
    let grammar = grammar(include_str!("../fixtures/json.cfg"));
    let tree = |text: &str| {
        let tree = Parser::new(&grammar).parse(text).unwrap().tree().unwrap();
        assert_eq!(tree.root().text().len(), text.len());
    };
    let memory = [&text, &copies].map(|text| {
        tree(text);
        peak_megabytes()
    });
    bench.run("json/serde_json", || serde_json::from_str::<serde_json::Value>(&text).unwrap());
    bench.run("json/tree", || tree(&text));
    bench.run("json/tree of four copies", || tree(&copies));
    bench.run("json/recognize", || {
        assert!(Recognizer::new(&grammar).check(&text).unwrap().is_member());
    });
    bench.run("json/repair of a member", || assert_eq!(distance(&grammar, &text), 0));
    Some([memory[0]?, memory[1]?])
}

/// Both sides compile the grammar, and run the 98 sentences on one thread.
fn atis(bench: &mut Bench) -> Option<()> {
    let text =
        |name| Some(chartwright_syntax::decode(&corpus(name)?).unwrap().into_text().into_owned());
    let (grammar, lines) = (grammar(&text("atis/atis.cfg")?), text("atis/atis_sentences.txt")?);
    let cases = lines.lines().filter_map(|line| line.split_once(" : "));
    let cases: Vec<(u64, _)> =
        cases.filter_map(|(count, s)| Some((count.parse().ok()?, s))).collect();
    assert_eq!(cases.len(), 98);
    bench.run("atis/recognize", || {
        let mut runner = Recognizer::new(&grammar).runner();
        for &(count, sentence) in &cases {
            assert_eq!(runner.check(sentence).unwrap().is_member(), count > 0);
        }
    });
    bench.run("atis/count", || {
        let mut runner = Parser::new(&grammar).runner();
        for &(count, sentence) in &cases {
            let found =
                runner.parse(sentence).map_or(Count::from(0), |forest| forest.count().unwrap());
            assert_eq!(found, Count::from(count));
        }
    });
    Some(())
}

/// One symbol of look-ahead cannot tell where this list ends, so it takes Leo's shortcut.
fn right_recursion(bench: &mut Bench) {
    let parser = Parser::new(&grammar("S -> L 'a' 'b'\nL -> 'a' L | 'a'"));
    for length in [250_000, 1_000_000] {
        let text = "a".repeat(length - 1) + "b";
        bench.run(&format!("right recursion/{length}"), || {
            let tree = parser.parse(&text).unwrap().tree().unwrap();
            assert_eq!(tree.root().descendants().len(), 2 * length - 1);
        });
    }
}

fn dense(bench: &mut Bench) {
    let parser = Parser::new(&grammar("S -> S S | 'a'"));
    for length in [200u32, 400] {
        let one = chartwright_forest::BigUint::from(1u8);
        let catalan = Count::Finite((1..length).fold(one, |last, n| last * (4 * n - 2) / (n + 1)));
        let text = "a".repeat(length as usize);
        bench.run(&format!("dense/count {length}"), || {
            assert_eq!(parser.parse(&text).unwrap().count().unwrap(), catalan);
        });
    }
}

fn brackets(bench: &mut Bench) {
    let grammar = grammar(include_str!("../fixtures/papers/dyck.cfg"));
    let mut rng = fastrand::Rng::with_seed(1);
    let text: String = (0..1000).map(|_| if rng.bool() { '(' } else { ')' }).collect();
    let mut unmatched = text.clone();
    while unmatched.contains("()") {
        unmatched = unmatched.replace("()", "");
    }
    let fewest = ['(', ')'].map(|bracket| unmatched.matches(bracket).count().div_ceil(2));
    let options = Options::default().with_engine(Engine::BottomUp);
    bench.run("brackets/bottom-up", || {
        let recognizer = Recognizer::with_options(&grammar, options).unwrap();
        assert!(!recognizer.check(&text).unwrap().is_member());
    });
    bench.run("brackets/repair", || assert_eq!(distance(&grammar, &text), fewest[0] + fewest[1]));
}

fn grammar(rules: &str) -> Grammar {
    chartwright_syntax::parse(rules).unwrap()
}

fn distance(grammar: &Grammar, text: &str) -> usize {
    Repairer::new(grammar).repair(text).unwrap().unwrap().distance()
}

/// The most memory that this process has had, where Linux tells it.
fn peak_megabytes() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: usize =
        status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024 / 1_000_000)
}
