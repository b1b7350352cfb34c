//! `compare`.

use std::time::Duration;

use chartwright_engines::Limits;
use chartwright_grammar::{Grammar, GrammarBuilder};
use chartwright_language::{SearchError, SearchOptions, Side, compare};
use chartwright_normal::{Form, Normalizer};
use chartwright_testkit::{language, listing};

use crate::{fixture, grammar, in_order, random, up_to};

fn witness(first: &Grammar, second: &Grammar, length: usize) -> Option<(String, Side)> {
    let outcome = compare(first, second, &up_to(length)).unwrap();
    outcome.witness().map(|difference| (difference.word().to_owned(), difference.side()))
}

fn without_rule(grammar: &Grammar, place: usize) -> Grammar {
    let mut builder = GrammarBuilder::with_symbols_of(grammar);
    for rule in grammar.rules().filter(|rule| rule.id().index() != place % grammar.rules().len()) {
        builder.rule(rule.head(), rule.body().iter().copied());
    }
    builder.build(grammar.start())
}

/// Ends by memory, not by time, so that a busy machine gives the same outcome.
fn open_ended() -> SearchOptions {
    let limits = Limits::default().with_memory(100_000).with_time(Duration::from_secs(600));
    SearchOptions::default().with_limits(limits)
}

#[test]
fn the_witness_is_the_first_of_brute_force() {
    for seed in 0..400 {
        let (one, place) = (random(seed), seed as usize);
        let pairs =
            [(without_rule(&one, place), without_rule(&one, place + 1)), (one, random(seed + 1))];
        for (first, second) in pairs {
            let (ours, theirs) = (language(&first, 5), language(&second, 5));
            let wanted = in_order(&ours ^ &theirs).into_iter().next().map(|word| {
                let side = if ours.contains(&word) { Side::First } else { Side::Second };
                (word, side)
            });
            let shown = format!("{}against\n{}", listing(&first), listing(&second));
            assert_eq!(witness(&first, &second, 5), wanted, "{shown}");
        }
    }
}

#[test]
fn a_grammar_and_its_cnf_do_not_differ() {
    for source in (0..100).map(random).chain([fixture("json"), fixture("english")]) {
        let cnf = Normalizer::to(Form::Cnf).run(&source).unwrap();
        assert_eq!(witness(&source, cnf.grammar(), 9), None, "{}", listing(&source));
    }
}

#[test]
fn ranges_are_compared_without_listing_them() {
    let all = grammar("%symbols chars\nS -> ε | S ' '..'\\u{10FFFF}'");
    let most = grammar("%symbols chars\nS -> ε | %[' '..'ÿ' 'ā'..'\\u{10FFFF}'] S | 'Ā'");
    assert_eq!(witness(&most, &all, 9), Some(("Ā ".into(), Side::Second)));
}

#[test]
fn only_finite_languages_are_searched_to_the_end() {
    let complete = |name| compare(&fixture(name), &fixture(name), &up_to(8)).unwrap().is_complete();
    assert!(complete("papers/finite") && complete("papers/stupid") && !complete("papers/dyck"));
}

#[test]
fn words_cannot_be_compared_with_characters() {
    let outcome = compare(&fixture("english"), &fixture("json"), &up_to(3));
    assert_eq!(outcome, Err(SearchError::MixedModes));
}

#[test]
fn a_limit_is_an_error_only_below_a_length_that_was_asked_for() {
    let palindromes = fixture("palindromes");
    let outcome = compare(&palindromes, &palindromes, &open_ended()).unwrap();
    assert!(outcome.witness().is_none() && !outcome.is_complete());
    assert!(outcome.samples() > 0 && outcome.sampled_length() > outcome.checked_length());
    let refusal = compare(&palindromes, &palindromes, &open_ended().with_max_length(99));
    let stop = outcome.checked_length() + 1;
    assert!(matches!(refusal, Err(SearchError::Limit { length, .. }) if length == stop));
}

#[test]
fn sampling_finds_a_difference_beyond_the_exact_search() {
    let rules = "P -> 'a' P 'a' | 'b' P 'b' | ε";
    let more = grammar(&format!("S -> P | {}P\n{rules}", "'c' ".repeat(51)));
    let outcome = compare(&grammar(rules), &more, &open_ended()).unwrap();
    assert!(outcome.is_sampled() && outcome.checked_length() < 51);
    assert_eq!(outcome.witness().map(|d| (d.length(), d.side())), Some((51, Side::Second)));
}
