//! `chartwright generate`, `compare` and `ambiguity`.

use serde_json::json;

use crate::run::{run, run_with_input};

const PALINDROMES: &str = "fixtures/palindromes.cfg";

#[test]
fn generate_lists_in_order_and_stops_where_it_is_told() {
    let list = |options: &[&str]| run(&[&["generate", PALINDROMES], options].concat()).out;
    assert_eq!(list(&["--max-length", "2"]), "\na\nb\naa\nbb\n");
    assert_eq!(list(&["--length", "3", "--limit", "3"]), "aaa\naba\nbab\n");
    assert_eq!(list(&[]).lines().count(), 20);
}

#[test]
fn random_members_follow_the_seed_and_pass_check() {
    let grammar = "fixtures/english.cfg";
    let draw =
        |seed| run(&["generate", grammar, "--random", "9", "--length", "20", "--seed", seed]).out;
    assert_eq!(draw("1"), draw("1"));
    assert_ne!(draw("1"), draw("2"));
    let checked = run_with_input(&["check", grammar, "--lines", "-", "--json"], draw("1"));
    assert_eq!((checked.status, checked.records().len()), (0, 9));
}

#[test]
fn generate_says_why_it_has_nothing() {
    let odd = run(&["generate", "fixtures/papers/dyck.cfg", "--random", "1", "--length", "7"]);
    assert!(odd.out.is_empty() && odd.err.contains("no member has length 7"), "{odd:?}");
    assert!(run(&["generate", "fixtures/papers/stupid.cfg"]).err.contains("empty"));
}

#[test]
fn control_characters_are_escaped_except_in_json() {
    let args = ["generate", "-e", r"S -> '\u{1B}' '\n'", "--symbols", "chars"];
    assert_eq!(run(&args).out, "\\u{1B}\\n\n");
    assert_eq!(run(&[&args[..], &["--json"]].concat()).records(), [json!({"word": "\u{1B}\n"})]);
}

#[test]
fn compare_backs_its_witness_with_a_tree_and_a_rejection() {
    let even = "S -> 'a' S 'a' | 'b' S 'b' | ε";
    let outcome = run(&["compare", PALINDROMES, "-e", even, "--json"]);
    let record = &outcome.records()[0];
    assert_eq!(
        (outcome.status, &record["witness"], &record["in"]),
        (1, &json!("a"), &json!("first"))
    );
    assert_eq!((&record["tree"]["symbol"], &record["error"]["offset"]), (&json!("S"), &json!(1)));
    assert_eq!(run(&["compare", "-e", even, PALINDROMES, "--json"]).records()[0]["in"], "second");
}

#[test]
fn a_search_claims_no_more_than_it_checked() {
    let [short, linear] = ["fixtures/papers/abc-short.cfg", "fixtures/papers/abc.cfg"];
    let bounded = run(&["compare", short, linear, "--max-length", "12"]);
    assert_eq!((bounded.status, &*bounded.out), (0, "no difference up to length 12\n"));
    let open = run(&["compare", short, linear, "--timeout", "0.2"]);
    assert!(open.status == 0 && open.out.starts_with("no difference up to length "), "{open:?}");
    assert!(run(&["ambiguity", "fixtures/papers/finite.cfg"]).out.contains("at any length"));
}

#[test]
fn compare_refusals_name_their_cause() {
    for (args, cause) in [
        (&[PALINDROMES][..], "two grammars"),
        (&["-", "-"], "standard input"),
        (&[PALINDROMES, "fixtures/english.cfg"], "--symbols"),
        (&[PALINDROMES, PALINDROMES, "--max-length", "99", "--max-memory", "1M"], "--max-memory"),
    ] {
        let outcome = run(&[&["compare"], args].concat());
        assert!(outcome.status == 2 && outcome.err.contains(cause), "{outcome:?}");
    }
}

#[test]
fn ambiguity_shows_two_different_trees_even_of_a_cycle() {
    for (rules, witness) in [("E -> E '+' E | 'x'", "x+x+x"), ("S -> S | 'a'", "a")] {
        let outcome = run(&["ambiguity", "-e", rules, "--json"]);
        let record = &outcome.records()[0];
        assert_eq!((outcome.status, &record["witness"]), (1, &json!(witness)));
        assert!(record["trees"][1].is_object() && record["trees"][0] != record["trees"][1]);
    }
}
