//! Large and deep texts need no deep stack, and oversized ones are refused.

use chartwright_syntax::{Kind, Options, parse, read};

const MANY: usize = 10_000;

#[test]
fn brackets_nest_to_any_depth() {
    for (open, close, rules) in [("(", ")", 1), ("('a' ", ")", 1), ("('b' | ", ")+", 4 * MANY + 1)]
    {
        let grammar =
            parse(&format!("s ::= {}'a'{}", open.repeat(MANY), close.repeat(MANY))).unwrap();
        assert_eq!(grammar.rules().len(), rules);
    }
}

#[test]
fn a_long_cycle_is_one_lint() {
    let text: String =
        (0..MANY).map(|at| format!("A{at} -> A{} | 'a'\n", (at + 1) % MANY)).collect();
    let lints = read(&text, &Options::default()).unwrap().lints();
    assert_eq!(lints.iter().map(|lint| lint.kind()).collect::<Vec<_>>(), [Kind::Cycle]);
}

#[test]
fn a_difference_looks_through_a_long_chain_of_names() {
    let chain: String = (0..MANY).map(|at| format!("a{at} ::= a{}\n", at + 1)).collect();
    let grammar = parse(&format!("s ::= a0 - 'b'\n{chain}a{MANY} ::= [ab]")).unwrap();
    assert_eq!(grammar.rules().next().unwrap().to_string(), "s -> 'a'");
}

#[test]
fn texts_past_a_limit_are_refused() {
    let xml = format!("<structure>{}", "<a>".repeat(MANY));
    assert_eq!(parse(&xml).unwrap_err().kind(), Kind::Limit);
    assert_eq!(
        read("S -> a", &Options::default().with_max_bytes(5)).unwrap_err().kind(),
        Kind::Limit
    );
}
