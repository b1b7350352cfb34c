//! On random grammars, the tuned engines agree with plain code and with each other.

use chartwright_engines::{Engine, LimitError, Limits, Verdict};
use chartwright_grammar::Grammar;
use chartwright_testkit::{
    Shape, Stop, all_words, language, listing, random_grammar_with, random_member, viable_prefix,
    with_a_slip,
};

use super::{TUNED, compile, within};

/// Seeds for a test. `CHARTWRIGHT_SEEDS=50` tries fifty times as many.
fn grammars(count: u64) -> impl Iterator<Item = (u64, Grammar)> {
    let times = std::env::var("CHARTWRIGHT_SEEDS").map_or(1, |times| times.parse().unwrap());
    (0..count * times).map(|seed| {
        let shape = Shape {
            nonterminals: [2, 4, 7][seed as usize % 3],
            letters: if seed % 4 == 0 { "abc" } else { "ab" },
            rich_terminals: seed % 5 == 0,
            linear: seed % 7 == 0,
        };
        (seed, random_grammar_with(seed, shape))
    })
}

fn stop_of(verdict: &Verdict) -> Option<Stop> {
    verdict.rejection().map(|rejection| Stop {
        offset: rejection.offset(),
        expected: rejection.continuations().expected().iter().cloned().collect(),
        end_allowed: rejection.continuations().end_allowed(),
    })
}

fn member_and_slips(grammar: &Grammar, seed: u64, length: usize) -> Vec<String> {
    let member = random_member(grammar, seed, length).unwrap_or_default();
    let slips = (0..2).map(|slip| with_a_slip(&member, "abc", seed + slip));
    slips.chain([member.clone()]).collect()
}

#[test]
fn verdicts_on_short_words_match_brute_force() {
    for (_, grammar) in grammars(300) {
        let members = language(&grammar, 5);
        for mut runner in TUNED.map(|engine| compile(&grammar, engine).runner()) {
            for word in all_words("ab", 5) {
                let verdict = runner.check(&word).unwrap();
                assert_eq!(
                    verdict.is_member(),
                    members.contains(&word),
                    "{word:?}\n{}",
                    listing(&grammar)
                );
            }
        }
    }
}

#[test]
fn rejections_match_a_plain_earley_parser() {
    for (seed, grammar) in grammars(250) {
        let mut runners = TUNED.map(|engine| compile(&grammar, engine).runner());
        for word in all_words("ab", 2).into_iter().chain(member_and_slips(&grammar, seed, 10)) {
            let stop = viable_prefix(&grammar, &word);
            let wanted = Some(stop).filter(|stop| stop.offset < word.len() || !stop.end_allowed);
            for runner in &mut runners {
                let got = stop_of(&runner.check(&word).unwrap());
                assert_eq!(got, wanted, "{word:?}\n{}", listing(&grammar));
            }
        }
    }
}

#[test]
fn words_of_middle_length_match_the_textbook() {
    for (seed, grammar) in grammars(120) {
        let textbook = compile(&grammar, Engine::TwoNf);
        let mut runners = TUNED.map(|engine| compile(&grammar, engine).runner());
        for word in member_and_slips(&grammar, seed, 50) {
            let wanted = textbook.check(&word).unwrap().is_member();
            let verdicts = runners.each_mut().map(|runner| runner.check(&word).unwrap());
            let context = format!("{word:?}\n{}", listing(&grammar));
            assert!(verdicts.iter().all(|verdict| verdict.is_member() == wanted), "{context}");
            assert!(
                verdicts.iter().all(|it| it.rejection() == verdicts[0].rejection()),
                "{context}"
            );
        }
    }
}

/// Dense cases overrun so small a limit before they take long, and are passed over. In the others
/// it makes `fast-earley` forget its automaton again and again.
#[test]
fn long_words_get_the_same_answer_on_every_route() {
    let mut compared = 0;
    for (seed, grammar) in grammars(60) {
        let tight = Limits::default().with_memory(100_000);
        let mut earley = within(&grammar, Engine::FastEarley, tight).runner();
        let (auto, cyk) = (compile(&grammar, Engine::Auto), compile(&grammar, Engine::FastCyk));
        let words = member_and_slips(&grammar, seed, 1100);
        assert_eq!(cyk.check(&words[2]).unwrap().is_member(), !grammar.useful().is_empty());
        for word in &words {
            let wanted = stop_of(&cyk.check(word).unwrap());
            assert_eq!(
                stop_of(&auto.check(word).unwrap()),
                wanted,
                "{word}\n{}",
                listing(&grammar)
            );
            match earley.check(word) {
                Err(LimitError::Memory { .. }) => continue,
                other => {
                    assert_eq!(stop_of(&other.unwrap()), wanted, "{word}\n{}", listing(&grammar));
                }
            }
            compared += usize::from(word.len() > 512);
        }
    }
    assert!(compared > 15, "only {compared} long words were compared");
}
