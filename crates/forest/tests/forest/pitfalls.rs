//! A small case for each kind of fault that users of general parsers have reported.

use std::collections::BTreeSet;

use chartwright_engines::{CompileError, Engine, Options, Recognizer};
use chartwright_forest::{ParseError, Parser};
use chartwright_grammar::Grammar;
use serde_json::Value;

use crate::{grammar, shown};

struct Case {
    kind: String,
    grammar: Grammar,
    /// Words, each with its number of trees.
    small: Vec<(String, String)>,
    large: Vec<(String, String)>,
}

#[test]
fn counts_and_trees_from_both_charts() {
    for Case { kind, grammar, small, .. } in cases() {
        for engine in [Engine::Auto, Engine::TwoNf] {
            let parser = Parser::new(&grammar).with_engine(engine).unwrap();
            for (word, count) in &small {
                assert_eq!(&counted(&parser, word), count, "{kind}: {word:?} by {engine}");
                let trees = parser.parse(word).map_or(vec![], |forest| shown(&forest, 99));
                let different = BTreeSet::from_iter(&trees).len();
                assert_eq!(
                    [trees.len(), different],
                    [count.parse().unwrap_or(1); 2],
                    "{kind}: {word:?}"
                );
            }
        }
    }
}

#[test]
fn large_inputs() {
    for Case { kind, grammar, large, .. } in cases() {
        let parser = Parser::new(&grammar);
        for (word, count) in large {
            assert_eq!(counted(&parser, &word), count, "{kind}");
            let span = parser.parse(&word).map(|forest| forest.tree().unwrap().root().span());
            assert_eq!(span.ok(), (count != "0").then_some(0..word.len()), "{kind}");
        }
    }
}

#[test]
fn verdicts_of_every_engine() {
    for Case { kind, grammar, small, .. } in cases() {
        for &engine in Engine::ALL {
            let is_linear = matches!(engine, Engine::LinearTopDown | Engine::LinearBottomUp);
            let options = Options::default().with_engine(engine);
            let recognizer = match Recognizer::with_options(&grammar, options) {
                Err(CompileError::Form { .. }) if is_linear => continue,
                other => other.unwrap(),
            };
            // Plain recursion is exponential.
            for (word, count) in small.iter().filter(|c| engine != Engine::Naive || c.0.len() < 10)
            {
                let is_member = recognizer.check(word).unwrap().is_member();
                assert_eq!(is_member, count != "0", "{kind}: {word:?} by {engine}");
            }
        }
    }
}

fn counted(parser: &Parser, word: &str) -> String {
    match parser.parse(word) {
        Err(ParseError::Rejected(_)) => "0".into(),
        other => other.unwrap().count().unwrap().to_string(),
    }
}

fn cases() -> impl Iterator<Item = Case> {
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let repeated = move |part: &Value| text(&part[0]).repeat(part[1].as_u64().unwrap() as usize);
    let large = move |case: &Value| {
        (case["parts"].as_array().unwrap().iter().map(repeated).collect(), text(&case["trees"]))
    };
    include_str!("pitfalls.jsonl").lines().map(move |line| {
        let case: Value = serde_json::from_str(line).unwrap();
        let small = case["trees"].as_object().unwrap().iter();
        Case {
            kind: text(&case["kind"]),
            grammar: grammar(&text(&case["grammar"])),
            small: small.map(|(word, count)| (word.clone(), text(count))).collect(),
            large: case["large"].as_array().into_iter().flatten().map(large).collect(),
        }
    })
}
