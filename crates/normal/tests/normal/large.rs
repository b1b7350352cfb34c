//! Grammars on which a careless transform would hang or overflow the stack.

use chartwright_grammar::Grammar;
use chartwright_normal::{Error, Form, Normalizer, Step, Textbook};

use crate::{figures, grammar};

const N: usize = 100_000;

fn lines(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|at| line(at, at + 1) + "\n").collect()
}

fn run(normalizer: Normalizer, source: &Grammar) -> (usize, usize, usize) {
    figures(normalizer.run(source).unwrap().grammar())
}

#[test]
fn a_long_chain_of_unit_rules() {
    let chain = grammar(&(lines(N, |i, j| format!("A{i} -> A{j}")) + &format!("A{N} -> a")));
    assert_eq!(run(Normalizer::steps([Step::Unit]), &chain), (N + 1, N + 1, 2 * N + 2));
    assert_eq!(run(Normalizer::to(Form::Cnf), &chain), (1, 1, 2));
}

#[test]
fn unit_makes_no_rules_that_trim_would_drop() {
    let chain = grammar(&lines(N / 5, |i, j| format!("A{i} -> A{j} | a{i}")));
    assert_eq!(run(Normalizer::to(Form::Cnf), &chain).1, N / 5);
    let alone = Normalizer::steps([Step::Unit]).with_max_size(N).run(&chain);
    assert!(matches!(alone, Err(Error::TooLarge { step: Step::Unit, .. })));
}

#[test]
fn a_long_rule() {
    let long = grammar(&format!("S -> {}", "a ".repeat(N)));
    assert_eq!(run(Normalizer::to(Form::Cnf), &long).1, N);
    assert_eq!(run(Normalizer::to(Form::Linear), &long).1, N);
}

#[test]
fn del_before_bin_is_refused_before_it_expands() {
    let body: String = (0..200).map(|i| format!(" A{i}")).collect();
    let optionals = grammar(&format!("S ->{body}\n{}", lines(200, |i, _| format!("A{i} -> a |"))));
    let refusal = Normalizer::textbook(Textbook::Aho).with_max_size(usize::MAX).run(&optionals);
    assert!(matches!(refusal, Err(Error::TooLarge { step: Step::Del, .. })));
    assert!(run(Normalizer::to(Form::Cnf), &optionals).2 < optionals.size().pow(2));
}
