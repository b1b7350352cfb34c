//! `chartwright normalize`.

use serde_json::{Value, json};

use crate::run::{run, run_with_input};

const EXAMPLE: &str = "fixtures/papers/lange-leiss.cfg";

fn record(args: &[&str]) -> Value {
    run(&[&["normalize", "--json"], args].concat()).records().remove(0)
}

#[test]
fn the_text_of_every_form_reads_back_with_the_same_language() {
    for fixture in ["fixtures/palindromes.cfg", "fixtures/json.cfg", "fixtures/english.cfg"] {
        for form in ["cnf", "cnf-epsilon", "c2f", "2nf", "2lf"] {
            let text = run(&["normalize", fixture, "--to", form]).out;
            let outcome = run_with_input(&["compare", fixture, "-", "--max-length", "6"], text);
            assert_eq!((outcome.status, &*outcome.err), (0, ""), "{fixture} {form}: {outcome:?}");
        }
    }
}

#[test]
fn json_has_rules_sets_and_origins() {
    let result = record(&["-e", "S -> 'x' | '0'..'9' S", "--steps", "start"]);
    assert_eq!(result["start"], "S_0");
    assert_eq!(result["rules"][1], json!({"head": "S", "body": [{"text": "x"}]}));
    assert_eq!(result["rules"][2]["body"], json!([{"ranges": [[48, 57]]}, "S"]));
    assert_eq!(result["origins"], json!([null, 0, 1]));
}

#[test]
fn explain_gives_the_size_after_each_step() {
    let result = record(&[EXAMPLE, "--textbook", "hopcroft", "--explain"]);
    let sizes = result["stages"].as_array().unwrap().iter().map(|stage| stage["size"].clone());
    assert_eq!(Value::from_iter(sizes), json!([36, 64, 80, 83]));
    let text = run(&["normalize", EXAMPLE, "--steps", "del", "--explain"]).out;
    assert!(text.contains("nullable: I") && text.contains("from F -> 'a' I"), "{text}");
}

#[test]
fn an_order_that_misses_cnf_says_so() {
    let outcome = run(&["normalize", "-e", "S -> S S S | 'a' | ε", "--steps", "unit,bin,del,term"]);
    assert_eq!(outcome.status, 0);
    assert!(outcome.err.contains("does not end in CNF"), "{}", outcome.err);
    assert!(outcome.err.contains("unit,bin,del,term,unit"), "{}", outcome.err);
}

#[test]
fn s2f_drops_short_words_but_no_long_terminal() {
    let rules = "S -> 'true' | 'x' | ε";
    let outcome = run(&["normalize", "-e", rules, "--symbols", "chars", "--to", "s2f", "--verify"]);
    assert!(outcome.status == 0 && outcome.err.contains("shorter than two"), "{outcome:?}");
    assert_eq!(run_with_input(&["generate", "-"], outcome.out).out, "true\n");
}

#[test]
fn verify_allows_for_a_dropped_empty_word() {
    let args = ["fixtures/palindromes.cfg", "--drop-empty", "--verify", "--max-length", "10"];
    let verified = &record(&args)["verified"];
    assert_eq!((&verified["witness"], &verified["checked_length"]), (&Value::Null, &json!(10)));
}

#[test]
fn refusals_name_their_cause() {
    for (options, cause) in [
        (&["--max-size", "40"][..], "limit of 40; raise the limit with --max-size"),
        (&["--to", "linear"], "E -> E '+' T"),
        (&["--steps", "bin", "--drop-empty"], "DEL"),
        (&["--steps", "bin,nope"], "nope"),
        (&["--max-length", "3"], "--verify"),
    ] {
        let outcome = run(&[&["normalize", EXAMPLE], options].concat());
        assert!(outcome.status == 2 && outcome.err.contains(cause), "{outcome:?}");
    }
}
