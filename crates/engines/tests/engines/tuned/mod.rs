//! `auto`, `fast-cyk` and `fast-earley`.

mod agreement;
mod interface;
mod scale;

use chartwright_engines::{Engine, Limits, Options, Recognizer};
use chartwright_grammar::Grammar;

const TUNED: [Engine; 3] = [Engine::Auto, Engine::FastCyk, Engine::FastEarley];

fn compile(grammar: &Grammar, engine: Engine) -> Recognizer {
    within(grammar, engine, Limits::default())
}

fn within(grammar: &Grammar, engine: Engine, limits: Limits) -> Recognizer {
    Recognizer::with_options(grammar, Options::default().with_engine(engine).with_limits(limits))
        .unwrap()
}

fn grammar(text: &str) -> Grammar {
    chartwright_syntax::parse(text).unwrap()
}
