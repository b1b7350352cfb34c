//! `chartwright check --engine all`.

use serde_json::Value;

use crate::run::run;

fn row<'r>(record: &'r Value, engine: &str) -> Option<&'r Value> {
    record["engines"].as_array().unwrap().iter().find(|row| row["engine"] == engine)
}

#[test]
fn each_input_gets_one_record_with_the_engines_that_apply() {
    let outcome =
        run(&["check", "fixtures/papers/dyck.cfg", "(())", "())", "--engine", "all", "--json"]);
    let records = outcome.records();
    assert_eq!((outcome.status, records.len()), (1, 2));
    let steps =
        ["naive", "top-down", "bottom-up"].map(|name| &row(&records[0], name).unwrap()["steps"]);
    assert_eq!(steps, [33, 28, 38]);
    assert!(row(&records[0], "linear-top-down").is_none());
    assert_eq!(records[1]["error"]["offset"], 2);
}

#[test]
fn a_linear_grammar_runs_on_all_twelve() {
    let outcome = run(&["check", "fixtures/papers/abc.cfg", "abc", "--engine", "all"]);
    assert_eq!(outcome.out.matches("  yes  ").count(), 12, "{}", outcome.out);
}

#[test]
fn an_engine_that_would_never_finish_is_stopped() {
    let word = "(".repeat(30) + &")".repeat(30);
    let outcome = run(&["check", "fixtures/papers/dyck.cfg", &word, "--engine", "all", "--json"]);
    let naive = row(&outcome.records()[0], "naive").unwrap().clone();
    assert_eq!((outcome.status, &naive["member"]), (0, &Value::Null));
    assert_eq!(naive["limit"], "time");
}
