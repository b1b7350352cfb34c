//! Every engine and variant against the brute-force reference.

use chartwright_engines::{Engine, Options, Recognizer};
use chartwright_testkit::{Shape, all_words, language, listing, random_grammar_with};

use super::{engines, is_linear, on};

fn variants() -> impl Iterator<Item = Options> {
    let exhaustive = [Engine::TopDown, Engine::BottomUp].map(|e| on(e).with_exhaustive(true));
    let lookahead = [1, 2, 3].map(|k| on(Engine::Earley).with_lookahead(k));
    engines().map(on).chain(exhaustive).chain(lookahead)
}

#[test]
fn verdicts_agree_with_the_reference() {
    let words = all_words("ab", 5);
    for seed in 0..150 {
        let shape =
            Shape { linear: seed % 3 == 0, rich_terminals: seed % 2 == 0, ..Shape::default() };
        let grammar = random_grammar_with(seed, shape);
        let members = language(&grammar, 5);
        for options in variants().filter(|options| shape.linear || !is_linear(options.engine())) {
            let mut runner = Recognizer::with_options(&grammar, options).unwrap().runner();
            let longest = if options.engine() == Engine::Naive { 4 } else { 5 };
            for word in words.iter().filter(|word| word.len() <= longest) {
                let member = runner.check(word).unwrap().is_member();
                let wanted = members.contains(word);
                assert_eq!(member, wanted, "{word:?} with {options:?} on\n{}", listing(&grammar));
            }
        }
    }
}
