//! `Members`.

use chartwright_engines::{LimitError, Limits};
use chartwright_language::Members;
use chartwright_testkit::{language, listing};

use crate::{doubling, fixture, grammar, in_order, random};

fn list(members: impl Iterator<Item = Result<String, LimitError>>) -> Vec<String> {
    members.map(Result::unwrap).collect()
}

#[test]
fn members_are_those_of_brute_force_in_order() {
    for grammar in (0..600).map(random) {
        let members = list(Members::new(&grammar).with_max_length(5));
        assert_eq!(members, in_order(language(&grammar, 5)), "{}", listing(&grammar));
    }
}

#[test]
fn finite_languages_end_by_themselves() {
    assert_eq!(Members::new(&fixture("papers/finite")).count(), 256);
    assert_eq!(Members::new(&fixture("papers/stupid")).count(), 0);
    assert_eq!(list(Members::new(&grammar("S -> S S | S | ε"))), [""]);
}

#[test]
fn words_and_ranges_are_merged_by_code_points() {
    let words = grammar("%symbols words\nS -> W 'x'\nW -> 'a'..'c' | 'be' | 'ab' | 'b'");
    assert_eq!(list(Members::new(&words)), ["a x", "ab x", "b x", "be x", "c x"]);
}

#[test]
fn a_range_steps_over_the_surrogates() {
    let range = grammar("%symbols chars\nS -> '\\u{D7FF}'..'\\u{E000}'");
    assert_eq!(list(Members::new(&range)), ["\u{D7FF}", "\u{E000}"]);
}

#[test]
fn the_first_long_members_come_without_listing_the_rest() {
    let members = Members::new(&fixture("papers/dyck")).with_min_length(100).take(1);
    assert_eq!(list(members), ["(".repeat(50) + &")".repeat(50)]);
}

#[test]
fn a_very_long_member_needs_no_deep_stack() {
    assert_eq!(list(Members::new(&doubling(17))), ["a".repeat(1 << 17)]);
}

#[test]
fn a_limit_ends_the_list() {
    let mut members =
        Members::new(&doubling(80)).with_limits(Limits::default().with_memory(1 << 20));
    assert!(matches!(members.next(), Some(Err(LimitError::Memory { .. }))));
    assert!(members.next().is_none());
}

#[test]
fn a_long_chain_of_unit_rules_takes_little_memory() {
    let rules: String = (0..5000).map(|i| format!("A{i} -> A{} | 'w{i}'\n", i + 1)).collect();
    let limits = Limits::default().with_memory(1 << 20);
    assert_eq!(list(Members::new(&grammar(&rules)).with_limits(limits)).len(), 5000);
}
