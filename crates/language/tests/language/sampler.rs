//! `Sampler`.

use std::collections::{BTreeMap, BTreeSet};

use chartwright_engines::{LimitError, Recognizer};
use chartwright_language::{Sampler, SamplerOptions};
use chartwright_testkit::{language, listing};

use crate::{fixture, grammar, random};

/// Checks that the words of a sampler come as often as their weights say.
fn assert_shares(sampler: &Sampler, weights: &[(&str, usize)]) {
    let mut seen = BTreeMap::new();
    let total: usize = weights.iter().map(|weight| weight.1).sum();
    sampler.members(1).take(2000 * total).for_each(|word| *seen.entry(word).or_insert(0) += 1);
    assert_eq!(seen.len(), weights.len(), "{seen:?}");
    for &(word, weight) in weights {
        assert!((1800 * weight..2200 * weight).contains(&seen[word]), "{word} in {seen:?}");
    }
}

#[test]
fn samples_are_members_of_the_length_whenever_there_are_any() {
    for (grammar, length) in (0..600).map(random).zip((0..5).cycle()) {
        let mut wanted = language(&grammar, length);
        wanted.retain(|word| word.len() == length);
        let sampler = Sampler::new(&grammar, length).unwrap();
        let drawn: BTreeSet<_> = sampler.members(0).take(50).collect();
        assert!(drawn.is_subset(&wanted), "{}", listing(&grammar));
        assert_eq!((drawn.is_empty(), sampler.is_empty()), (wanted.is_empty(), wanted.is_empty()));
    }
}

#[test]
fn words_of_an_unambiguous_grammar_are_equally_likely() {
    let sampler = Sampler::new(&grammar("S -> '(' S ')' S | ε"), 6).unwrap();
    let words = ["((()))", "(()())", "(())()", "()(())", "()()()"];
    assert_shares(&sampler, &words.map(|word| (word, 1)));
}

#[test]
fn each_derivation_counts_even_of_the_empty_word() {
    let rules = "S -> 'a' | E 'b' E | O O O\nE -> F | ε\nF -> ε\nO -> 'c' | ε";
    assert_shares(&Sampler::new(&grammar(rules), 1).unwrap(), &[("a", 1), ("b", 4), ("c", 3)]);
}

#[test]
fn a_cycle_hides_no_word() {
    let rules = "S -> A | 'a'\nA -> B | 'b'\nB -> S | 'c'";
    assert_shares(&Sampler::new(&grammar(rules), 1).unwrap(), &[("a", 1), ("b", 1), ("c", 1)]);
}

#[test]
fn a_set_counts_for_each_character_unless_terminals_are_even() {
    let sets = grammar("S -> 'a' | %['x' 'z']");
    assert_shares(&Sampler::new(&sets, 1).unwrap(), &[("a", 1), ("x", 1), ("z", 1)]);
    let even = SamplerOptions::default().with_even_terminals(true);
    assert_shares(&Sampler::with_options(&sets, 1, even).unwrap(), &[("a", 2), ("x", 1), ("z", 1)]);
}

#[test]
fn counts_far_beyond_the_range_of_floats_still_give_members() {
    for (name, length) in [("json", 400), ("expressions", 3001), ("english", 100)] {
        let (grammar, recognizer) = (fixture(name), Recognizer::new(&fixture(name)));
        let sampler = Sampler::new(&grammar, length).unwrap();
        let words: BTreeSet<_> = sampler.members(5).take(5).collect();
        assert_eq!(words, sampler.members(5).take(5).collect());
        assert_eq!(words.len(), 5);
        for word in &words {
            assert_eq!(recognizer.alphabet().read(word).len(), length);
            assert!(recognizer.check(word).unwrap().is_member(), "{word}");
        }
    }
}

#[test]
fn an_absurd_length_is_refused_at_once() {
    let refusal = Sampler::new(&fixture("papers/dyck"), usize::MAX);
    assert!(matches!(refusal, Err(LimitError::Memory { .. })));
    assert!(Sampler::new(&fixture("papers/finite"), usize::MAX).unwrap().is_empty());
}
