//! `ambiguity`.

use std::time::Duration;

use chartwright_engines::Limits;
use chartwright_forest::Parser;
use chartwright_grammar::Grammar;
use chartwright_language::{SearchOptions, ambiguity};
use chartwright_testkit::{language, listing};

use crate::{fixture, grammar, in_order, random, up_to};

fn witness(grammar: &Grammar, length: usize) -> Option<String> {
    ambiguity(grammar, &up_to(length)).unwrap().witness().map(|found| found.word().to_owned())
}

#[test]
fn the_witness_is_the_first_member_whose_forest_is_ambiguous() {
    for grammar in (0..1000).map(random) {
        let mut runner = Parser::new(&grammar).runner();
        let mut members = in_order(language(&grammar, 5)).into_iter();
        let wanted = members.find(|word| runner.parse(word).unwrap().is_ambiguous());
        assert_eq!(witness(&grammar, 5), wanted, "{}", listing(&grammar));
    }
}

#[test]
fn known_witnesses() {
    assert_eq!(witness(&fixture("papers/g7"), 10).unwrap(), "abbb");
    assert_eq!(witness(&fixture("papers/g10"), 10).unwrap(), "bbabc");
    let dangling = "if ready then if ready then go else go";
    assert_eq!(witness(&fixture("dangling-else"), 10).unwrap(), dangling);
}

#[test]
fn deterministic_grammars_have_none() {
    assert_eq!(witness(&fixture("expressions"), 30), None);
    assert_eq!(witness(&fixture("json"), 12), None);
}

#[test]
fn a_symbol_whose_derivations_look_alike_does_not_hide_another() {
    let rules = "S -> 'a' | %['a' 'z'] | A | B\nA -> 'b'\nB -> 'b'";
    assert_eq!(witness(&grammar(rules), 3).unwrap(), "b");
}

#[test]
fn sampling_finds_an_ambiguity_beyond_the_exact_search() {
    let rules =
        format!("S -> P | {}Q\nQ -> P | ε\nP -> 'a' P 'a' | 'b' P 'b' | ε", "'c' ".repeat(51));
    let limits = Limits::default().with_memory(200_000).with_time(Duration::from_secs(600));
    let outcome =
        ambiguity(&grammar(&rules), &SearchOptions::default().with_limits(limits)).unwrap();
    assert!(outcome.is_sampled());
    assert_eq!(outcome.witness().unwrap().word(), "c".repeat(51));
}
