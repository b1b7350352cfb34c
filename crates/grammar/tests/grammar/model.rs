//! Building grammars, and sets of characters.

use chartwright_grammar::{CharSet, Grammar, GrammarBuilder, Terminal};

/// Compiles only if threads can share a grammar.
const _: fn(Grammar) -> Box<dyn Send + Sync> = |grammar| Box::new(grammar);

#[test]
fn a_repeated_rule_counts_once() {
    let mut builder = GrammarBuilder::new();
    let start = builder.nonterminal("S");
    let (text, empty) = (builder.text("a"), builder.text(""));
    let set = builder.set(CharSet::from_iter(['a'..='a']));
    let first = builder.rule(start, [text.into()]);
    assert_eq!(builder.rule(start, [empty.into(), set.into()]), first);
    let grammar = builder.build(start);
    assert_eq!((grammar.rules().len(), grammar.size()), (1, 2));
}

#[test]
fn fresh_names_avoid_those_that_are_taken() {
    let mut builder = GrammarBuilder::new();
    builder.nonterminal("X");
    builder.nonterminal("X_2");
    let fresh = ["X", "X", "Y"].map(|stem| builder.fresh_nonterminal(stem));
    assert_eq!(fresh.map(|id| builder.name(id)), ["X_3", "X_4", "Y"]);
}

#[test]
fn terminals_display_as_text_on_one_line() {
    let text = Terminal::Text("it's\\\n\u{1b}\u{202e}é".into());
    assert_eq!(text.to_string(), r"'it\'s\\\n\u{1B}\u{202E}é'");
    assert_eq!(CharSet::from_iter(['a'..='c', 'd'..='f']).to_string(), "'a'..'f'");
}

#[test]
fn set_operations_match_their_definitions_around_the_surrogates() {
    let edges = ['\0', '\u{1}', 'a', 'b', 'c', '\u{D7FF}', '\u{E000}', '\u{10FFFE}', char::MAX];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut edge = move || edges[rng.usize(..edges.len())];
    for _ in 0..500 {
        let ranges = [(); 3].map(|()| edge()..=edge());
        let (one, other) =
            (CharSet::from_iter(ranges.clone()), CharSet::from_iter([edge()..=edge()]));
        assert_eq!(one.complement().complement(), one);
        for probe in edges {
            let (in_one, in_other) = (one.contains(probe), other.contains(probe));
            assert_eq!(in_one, ranges.iter().any(|range| range.contains(&probe)));
            assert_eq!(one.union(&other).contains(probe), in_one || in_other);
            assert_eq!(one.difference(&other).contains(probe), in_one && !in_other);
        }
    }
}
