//! What a tracer reports is true and complete.

use std::collections::BTreeSet;

use chartwright_engines::textbook::{Cause, Event, Reason, Tracer};
use chartwright_engines::{Engine, Recognizer};
use chartwright_grammar::{Alphabet, Symbol};
use chartwright_testkit::{Shape, language, listing, random_grammar, random_grammar_with};

use super::{engines, on};

const WORD: &str = "abbab";

#[test]
fn cells_hold_just_the_nonterminals_that_derive_their_part() {
    for (seed, engine) in (0..40).flat_map(|seed| engines().map(move |engine| (seed, engine))) {
        let shape = Shape { linear: super::is_linear(engine), ..Shape::default() };
        let source = random_grammar_with(seed, shape);
        let tracer = Tracer::new(&source, on(engine)).unwrap();
        let grammar = tracer.grammar();
        let languages: Vec<_> = grammar
            .nonterminals()
            .map(|id| language(&grammar.with_start(id), WORD.len()))
            .collect();
        let derives = |id: usize, start, end| languages[id].contains(&WORD[start..end]);

        let (mut found, mut cells) = (BTreeSet::new(), Vec::new());
        let observer = |event: Event| match event {
            Event::Cell { start, end, .. } => cells.push((start, end)),
            Event::Refuted { symbol, start, end, .. } => {
                assert!(!derives(symbol.index(), start, end));
            }
            Event::Found { symbol, start, end, reason, .. } => {
                let known = |symbol: Symbol, start, end| {
                    symbol.terminal().is_some() || found.contains(&(symbol, start, end))
                };
                if let Reason::Split { rule, at, .. } = reason {
                    let body = grammar.rule(rule).body();
                    assert!(known(body[0], start, at) && known(body[1], at, end));
                } else if let Reason::Unit { symbol, .. } = reason {
                    assert!(known(symbol, start, end));
                }
                assert!(symbol.nonterminal().is_none_or(|id| derives(id.index(), start, end)));
                found.insert((symbol, start, end));
            }
            _ => {}
        };
        let verdict = tracer.trace(&tracer.alphabet().read(WORD), observer).unwrap();
        assert_eq!(Ok(verdict), Recognizer::with_options(&source, on(engine)).unwrap().check(WORD));
        for (start, end) in cells {
            for id in grammar.nonterminals().filter(|id| derives(id.index(), start, end)) {
                assert!(found.contains(&(id.into(), start, end)), "{engine}\n{}", listing(grammar));
            }
        }
    }
}

#[test]
fn each_earley_item_follows_from_the_items_that_its_cause_names() {
    for seed in 0..60 {
        let grammar = random_grammar(seed);
        let options = on(Engine::Earley).with_lookahead(seed as usize % 2);
        let tracer = Tracer::new(&grammar, options).unwrap();
        let mut sets = vec![Vec::new(); WORD.len() + 1];
        let observer = |event: Event| {
            let Event::Item { rule, dot, start, end, cause, .. } = event else { return };
            sets[end].push((rule, dot, start));
            match cause {
                Cause::Predicted(by) => {
                    let (by, dot, _) = sets[end][by];
                    assert_eq!(grammar.rule(by).body()[dot], grammar.rule(rule).head().into());
                }
                Cause::Scanned(by) => assert_eq!(sets[end - 1][by], (rule, dot - 1, start)),
                Cause::Completed { waiting, complete, .. } => {
                    let (done, _, origin) = sets[end][complete];
                    assert_eq!(sets[origin][waiting], (rule, dot - 1, start));
                    assert_eq!(
                        grammar.rule(rule).body()[dot - 1],
                        grammar.rule(done).head().into()
                    );
                }
                _ => assert_eq!((dot, end), (0, 0)),
            }
        };
        tracer.trace(&tracer.alphabet().read(WORD), observer).unwrap();
    }
}

#[test]
fn an_input_from_another_alphabet_is_read_again() {
    let grammar = |rules| chartwright_syntax::parse(rules).unwrap();
    let input = Alphabet::new(&grammar("S -> 'x' 'y' 'z' 'b' 'a'")).read("ab");
    for engine in engines() {
        let tracer = Tracer::new(&grammar("S -> 'a' 'b'"), on(engine)).unwrap();
        assert!(tracer.trace(&input, |_| {}).unwrap().is_member(), "{engine}");
    }
}
