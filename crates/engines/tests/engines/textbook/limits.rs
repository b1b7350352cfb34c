//! Large inputs and grammars end in an answer or a refusal.

use std::time::Duration;

use chartwright_engines::textbook::Tracer;
use chartwright_engines::{CompileError, Engine, LimitError, Limits, Recognizer};

use super::{ABC, DYCK, check, compile, engines, on};

#[test]
fn the_recursive_engines_go_deep_on_a_small_stack() {
    let run = || {
        let flat = "()".repeat(5_000);
        assert!(check(DYCK, on(Engine::Naive), &flat).is_member());
        assert!(check(DYCK, on(Engine::TopDown), &flat).is_member());
        let deep = "a".repeat(5_000) + "b" + &"c".repeat(5_000);
        assert!(check(ABC, on(Engine::LinearTopDown), &deep).is_member());
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn each_engine_keeps_to_the_memory_limit() {
    let word = "a".repeat(1_000_000);
    for engine in engines() {
        let options = on(engine).with_limits(Limits::default().with_memory(1 << 20));
        let result = compile(ABC, options).check(&word);
        assert!(matches!(result, Err(LimitError::Memory { .. })), "{engine}: {result:?}");
    }
}

#[test]
fn each_engine_keeps_to_the_time_limit() {
    let word = "a".repeat(1_000);
    for engine in engines() {
        let options = on(engine).with_limits(Limits::default().with_time(Duration::ZERO));
        let result =
            compile("S -> 'a' S | S 'a' | T 'b'\nT -> 'a' | 'a' S | 'a' T", options).check(&word);
        assert!(matches!(result, Err(LimitError::Time { .. })), "{engine}: {result:?}");
    }
}

#[test]
fn table_bytes_follow_the_table() {
    // Four nonterminals, in 2,080 cells.
    let bytes = |engine| check(DYCK, on(engine), &"()".repeat(32)).table_bytes();
    assert_eq!([Engine::Naive, Engine::BottomUp, Engine::TopDown].map(bytes), [0, 1_040, 2_080]);
}

#[test]
fn refusals_name_their_cause() {
    let dyck = chartwright_syntax::parse(DYCK).unwrap();
    let refusal = |options| Recognizer::with_options(&dyck, options).unwrap_err();
    assert!(matches!(refusal(on(Engine::LinearBottomUp)), CompileError::Form { .. }));
    let far = on(Engine::Earley).with_lookahead(usize::MAX);
    assert!(matches!(refusal(far), CompileError::Lookahead { limit: 8, .. }));
    let tight = far.with_lookahead(8).with_limits(Limits::default().with_memory(1_000));
    assert!(matches!(refusal(tight), CompileError::Limit(LimitError::Memory { .. })));
    assert!(matches!(Tracer::new(&dyck, on(Engine::Auto)), Err(CompileError::NotTextbook { .. })));
}
