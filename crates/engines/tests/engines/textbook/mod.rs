//! The textbook engines.

mod events;
mod figures;
mod limits;
mod properties;

use chartwright_engines::{Engine, Options, Recognizer, Verdict};

const DYCK: &str = "S -> S S | L A | L R\nA -> S R\nL -> '('\nR -> ')'";
const ABC: &str = "S -> A 'c' | 'b'\nA -> 'a' S | 'a' B\nB -> 'b' S";

fn engines() -> impl Iterator<Item = Engine> {
    Engine::ALL.iter().copied().filter(|engine| engine.is_textbook())
}

fn is_linear(engine: Engine) -> bool {
    matches!(engine, Engine::LinearTopDown | Engine::LinearBottomUp)
}

fn on(engine: Engine) -> Options {
    Options::default().with_engine(engine)
}

fn compile(grammar: &str, options: Options) -> Recognizer {
    Recognizer::with_options(&chartwright_syntax::parse(grammar).unwrap(), options).unwrap()
}

fn check(grammar: &str, options: Options, word: &str) -> Verdict {
    compile(grammar, options).check(word).unwrap()
}

fn nested(length: usize) -> String {
    "(".repeat(length / 2) + &")".repeat(length / 2)
}
