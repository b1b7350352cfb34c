//! The counts that the papers print, or that follow from their pseudocode.

use chartwright_engines::Engine::*;
use chartwright_engines::Options;

use super::{ABC, DYCK, check, nested, on};

const STUPID: &str = "S -> S T | T S\nT -> 'a'";

fn steps(grammar: &str, options: Options, word: impl AsRef<str>) -> u64 {
    check(grammar, options, word.as_ref()).steps().unwrap()
}

#[test]
fn kollings_counters_on_nested_brackets() {
    let naive = [2, 4, 6, 8, 10, 20].map(|n| steps(DYCK, on(Naive), nested(n)));
    assert_eq!(naive, [6, 33, 212, 1_295, 7_666, 51_863_993]);
    let top_down = [2, 4, 6, 8, 10, 20, 40].map(|n| steps(DYCK, on(TopDown), nested(n)));
    assert_eq!(top_down, [6, 28, 84, 190, 362, 2_772, 21_742]);
}

#[test]
fn kollings_counters_on_the_stupid_grammar() {
    let counts = |engine| [4, 8, 16].map(|n| steps(STUPID, on(engine), "a".repeat(n)));
    assert_eq!(counts(Naive), [33, 1_596, 3_524_577]);
    assert_eq!(counts(TopDown), [27, 197, 1_481]);
}

#[test]
fn muellers_bottom_up_leaves_only_the_loop_over_splits() {
    let counts = [2, 4, 6, 8, 10, 20, 40].map(|n| steps(DYCK, on(BottomUp), nested(n)));
    assert_eq!(counts, [4, 38, 134, 324, 640, 5_230, 42_260]);
}

#[test]
fn top_down_depends_on_where_the_mistake_is() {
    let flat = "()".repeat(50);
    let words = [flat.clone(), format!("){flat}"), format!("{flat}(")];
    assert_eq!(words.map(|word| steps(DYCK, on(TopDown), word)), [398, 15_151, 450_326]);
}

#[test]
fn sangs_variants_take_no_shortcut() {
    // Four rules, at each of the (n³ - n) / 6 splits.
    assert_eq!(steps(DYCK, on(BottomUp).with_exhaustive(true), nested(10)), 4 * 165);
    assert_eq!(steps(DYCK, on(TwoNf), nested(10)), 4 * 165);
    // The first call, and both parts for each of the three rules of S.
    assert_eq!(steps(DYCK, on(TopDown).with_exhaustive(true), "()"), 7);
}

#[test]
fn the_linear_engines_try_one_split_for_each_rule() {
    // Four rules, in each of the 15 cells above the first row.
    assert_eq!(steps(ABC, on(LinearBottomUp), "ababcc"), 4 * 15);
    // S ababcc, A ababc, S babc, A bab, B babc, S abc, A ab, S b.
    assert_eq!(steps(ABC, on(LinearTopDown), "ababcc"), 8);
}

#[test]
fn cnf_like_follows_unit_rules_above_the_first_row() {
    let g4 = "S -> A\nA -> B C\nB -> 'b'\nC -> 'a'";
    assert!(check(g4, on(CnfLike), "ba").is_member());
}

#[test]
fn earley_completes_an_empty_rule_for_items_that_come_later() {
    for lookahead in 0..3 {
        let options = on(Earley).with_lookahead(lookahead);
        assert!(check("S -> A A 'x'\nA -> ε", options, "x").is_member());
    }
}

#[test]
fn look_ahead_makes_right_recursion_linear() {
    let count = |k, n| steps("S -> 'a' S | 'a'", on(Earley).with_lookahead(k), "a".repeat(n));
    assert_eq!(count(1, 300) - count(1, 200), count(1, 200) - count(1, 100));
    assert!(count(0, 200) > 3 * count(0, 100));
}

#[test]
fn a_grammar_in_form_keeps_its_useless_rules() {
    let with_useless = format!("{DYCK}\nU -> U U");
    assert_eq!(steps(&with_useless, on(BottomUp), "()"), 5);
}
