//! What all commands do alike when they meet a limit, an idle flag or a closed pipe.

use std::process::Command;

use crate::run::{ROOT, run};

/// The smallest tree of `a` has 2⁴⁰ leaves, and there are far more trees than that.
fn exponential() -> String {
    let rules: String = (0..40).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
    format!("S -> A0 'a'\n{rules}A40 -> ε | B\nB -> ε")
}

#[test]
fn every_refusal_for_memory_names_the_flag() {
    let word = "a".repeat(60);
    for command in ["parse", "count", "table", "explain"] {
        let done = run(&[command, "-e", "S -> SS | a", &word, "--max-memory", "20K"]);
        assert_eq!(done.status, 2, "{command}");
        assert!(done.err.contains("limit of 20K") && done.err.contains("--max-memory"), "{done:?}");
    }
}

#[test]
fn dotted_rules_of_a_large_grammar_are_not_drawn() {
    for command in ["table", "explain"] {
        let draw = |engine, size| {
            run(&[command, "-e", "S -> aSb | ε", "ab", "--engine", engine, "--max-size", size])
        };
        let refused = draw("earley", "4");
        assert_eq!(refused.status, 2);
        assert!(refused.err.contains("size 5, and the limit is 4; raise it with --max-size"));
        assert_eq!((draw("earley", "5").status, draw("2nf", "4").status), (0, 0));
    }
}

#[test]
fn the_width_of_dotted_rules_counts_as_memory() {
    let (rule, word) = (format!("S -> {}", "'a' ".repeat(2000)), "a".repeat(500));
    let done = run(&["table", "-e", &rule, &word, "--engine", "earley", "--max-memory", "1M"]);
    assert!(done.status == 2 && done.err.contains("--max-memory"), "{}", done.err);
}

#[test]
fn a_witness_is_reported_even_if_its_trees_are_too_large() {
    let rules = exponential();
    for command in [&["ambiguity"][..], &["compare", "fixtures/papers/dyck.cfg"]] {
        let args = [command, &["-e", &rules, "--max-memory", "1M"]].concat();
        let done = run(&args);
        assert!(done.status == 1 && done.out.contains("'a'"), "{done:?}");
        assert!(done.err.contains("no tree is shown"), "{done:?}");
        assert_eq!(run(&[&args[..], &["--json"]].concat()).records()[0]["witness"], "a");
    }
}

#[test]
fn a_variant_that_the_engine_lacks_draws_a_warning() {
    for command in ["check", "table", "explain"] {
        let with = |flags: &[&str]| run(&[&[command, "-e", "S -> a", "a"], flags].concat()).err;
        assert!(with(&["--lookahead", "1"]).contains("--lookahead is for --engine earley"));
        assert!(with(&["--exhaustive"]).contains("--exhaustive is for --engine top-down"));
        assert_eq!(with(&["--lookahead", "1", "--engine", "earley"]), "");
    }
}

#[test]
fn a_no_stays_a_no_when_the_reader_has_gone() {
    let commands: [&[&str]; 8] = [
        &["check", ""],
        &["check", "", "--engine", "all"],
        &["parse", ""],
        &["repair", ""],
        &["table", ""],
        &["explain", ""],
        &["ambiguity"],
        &["compare", "fixtures/palindromes.cfg"],
    ];
    for args in commands {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_chartwright"));
        command.args(args).args(["-e", "S -> SS | a"]).current_dir(ROOT).stdout(writer);
        let done = command.output().unwrap();
        assert_eq!((done.status.code(), &done.stderr[..]), (Some(1), &b""[..]), "{args:?}");
    }
}
