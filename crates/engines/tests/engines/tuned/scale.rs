//! Large inputs and large grammars. A memory limit stands in for a clock: what is not linear
//! passes it at once.

use std::fmt::Write;

use chartwright_engines::{Engine, Limits};

use super::{TUNED, compile, grammar, within};

fn assert_linear(rules: &str, member: &str) {
    let limits = Limits::default().with_memory(40 * member.len());
    for engine in [Engine::Auto, Engine::FastEarley] {
        let recognizer = within(&grammar(rules), engine, limits);
        assert!(recognizer.check(member).unwrap().is_member(), "{rules}");
        let verdict = recognizer.check(&format!("{member}?")).unwrap();
        assert_eq!(verdict.rejection().unwrap().offset(), member.len(), "{rules}");
    }
}

const MANY: usize = 100_000;

#[test]
fn deep_nesting_is_linear() {
    let nested = "(".repeat(MANY) + &")".repeat(MANY);
    assert_linear("S -> SS | LA | LR\nA -> SR\nL -> (\nR -> )", &nested);
    assert_linear("S -> (S)S | ε", &nested);
}

#[test]
fn right_recursion_that_look_ahead_cannot_resolve_is_linear() {
    let word = "a".repeat(MANY) + "b";
    assert_linear("T -> Sab\nS -> aS | a", &word);
    assert_linear("T -> Sab\nS -> aU | a\nU -> V\nV -> S", &word);
    assert_linear("T -> Sab\nS -> aSN | a\nN -> ε", &word);
    assert_linear("T -> Sab | Sac | aSb\nS -> aS | ε", &word);
}

#[test]
fn lists_that_may_be_cut_anywhere_are_linear() {
    let word = "abbab".repeat(MANY / 5);
    assert_linear("S -> WS | W\nW -> LW | L\nL -> a | b", &word);
    assert_linear("S -> SW | W\nW -> WL | L\nL -> a | b", &word);
    assert_linear("S -> SW | ε\nW -> aW | bW | ε", &word);
}

#[test]
fn operators_without_precedence_are_linear() {
    assert_linear("E -> E+E | E*E | -E | (E) | x", &("-x+(x*-x)*".repeat(MANY / 10) + "x"));
    assert_linear("E -> B | x\nB -> E+E | E*E", &("x+x*".repeat(MANY / 4) + "x"));
    assert_linear("S -> SS | (S) | ε", &"(())()".repeat(MANY / 6));
}

#[test]
fn blanks_that_may_belong_to_either_neighbour_are_linear() {
    let rules = "S -> W[WLW]W\nL -> WxW | LW,WxW\nW -> WB | ε\nB -> _ | ~~";
    assert_linear(rules, &format!("[{0}x{0},{0}x]", "_~~".repeat(MANY / 10)));
}

/// One reading must pop the whole stack while the other keeps building on its top.
#[test]
fn two_readings_that_drift_apart_both_go_on() {
    let rules = "S -> Ac | Bd\nA -> aAb | ε\nB -> aB | C\nC -> bCe | b";
    let word = "a".repeat(MANY / 5) + &"b".repeat(MANY / 5) + "c";
    let recognizer = compile(&grammar(rules), Engine::FastEarley);
    assert!(recognizer.check(&word).unwrap().is_member());
    assert!(!recognizer.check(&word[1..]).unwrap().is_member());
}

/// More columns than a row of the automaton or the look-ahead has room for, and more nonterminals
/// than dense predictions take.
#[test]
fn thousands_of_words_stay_apart() {
    let mut rules = String::from("S -> S Pair | Pair\n");
    for word in 0..5000 {
        writeln!(
            rules,
            "Pair -> 'open{word}' Rest{word}\nRest{word} -> 'close{word}' | Pair 'close{word}'"
        )
        .unwrap();
    }
    let grammar = grammar(&rules);
    for engine in TUNED {
        let mut runner = compile(&grammar, engine).runner();
        for word in (0..3000).step_by(250) {
            let pair = |close| format!("open{word} open7 close7 close{close}");
            assert!(runner.check(&pair(word)).unwrap().is_member());
            for other in [word + 1, word + 512, word + 1024] {
                let verdict = runner.check(&pair(other)).unwrap();
                let rejection = verdict.rejection().unwrap();
                assert_eq!(
                    (rejection.offset(), rejection.continuations().expected().len()),
                    (3, 1)
                );
            }
        }
    }
}

#[test]
fn sets_nested_in_sets_keep_all_their_words() {
    let chain = (0..3000).map(|at| format!("A{at} -> 'w{at}' | A{0}\nA0 -> 'not' A{0}\n", at + 1));
    let grammar = grammar(&(chain.collect::<String>() + "A3000 -> 'last'"));
    for recognizer in TUNED.map(|engine| compile(&grammar, engine)) {
        assert!(
            ["w0", "w1500", "last"].iter().all(|word| recognizer.check(word).unwrap().is_member())
        );
        assert_eq!(recognizer.continuations("").unwrap().unwrap().expected().len(), 3002);
    }
}
