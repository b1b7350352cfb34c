//! `Summary`.

use chartwright_language::{Members, Summary};
use chartwright_testkit::{language, listing};

use crate::{doubling, grammar, in_order, random};

#[test]
fn lengths_agree_with_the_members() {
    for grammar in (0..600).map(random) {
        let (summary, shown) = (Summary::new(&grammar), listing(&grammar));
        let members = in_order(language(&grammar, 5));
        let shortest = summary.shortest_member(5);
        assert_eq!(shortest.as_ref().map(String::len), members.first().map(String::len), "{shown}");
        assert!(shortest.is_none_or(|word| members.contains(&word)), "{shown}");
        assert_eq!(summary.is_empty(), grammar.useful().is_empty(), "{shown}");
        if let Some(longest) = summary.longest_length() {
            assert!(members.iter().all(|word| word.len() <= longest), "{shown}");
            assert!(Members::new(&grammar).with_min_length(longest).next().is_some(), "{shown}");
        } else if !summary.is_empty() {
            let mut long = Members::new(&grammar).with_min_length(8).with_max_length(60);
            assert!(long.next().is_some(), "{shown}");
        }
    }
}

#[test]
fn cycles_that_add_nothing_leave_a_language_finite() {
    let summary = Summary::new(&grammar("S -> E S E | A\nA -> S | 'a' 'b'\nE -> E E | ε"));
    assert_eq!(summary.longest_length(), Some(2));
}

#[test]
fn a_huge_shortest_member_is_measured_and_not_spelled() {
    let summary = Summary::new(&doubling(30));
    assert_eq!((summary.shortest_length(), summary.shortest_member(1000)), (Some(1 << 30), None));
    assert!(Summary::new(&doubling(100)).is_finite());
}
