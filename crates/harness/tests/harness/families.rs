use chartwright_engines::{LimitError, Recognizer};
use chartwright_harness::{Family, PatternError};

use crate::{dyck, grammar};

fn text(pattern: &str, length: usize) -> Option<String> {
    Family::pattern(pattern).unwrap().texts(&Recognizer::new(&dyck()), length).unwrap().pop()
}

#[test]
fn a_pattern_fills_the_length_as_far_as_it_can() {
    assert_eq!(text("{(}{)}", 6).unwrap(), "((()))");
    assert_eq!(text("){()}", 6).unwrap(), ")()()");
    assert_eq!(text(r"\{{\\}\}\n", 6).unwrap(), r"{\\}\n");
    assert_eq!(text("(({)}", 1), None);
}

#[test]
fn a_pattern_counts_words_where_the_grammar_reads_words() {
    let recognizer = Recognizer::new(&grammar("S -> 'id' | S 'and' S"));
    let family = Family::pattern("id{and id}").unwrap();
    assert_eq!(family.texts(&recognizer, 5).unwrap(), ["id and id and id"]);
}

#[test]
fn a_bad_pattern_is_refused() {
    for (pattern, place) in [("a{b", 2), ("a}", 2), ("{a{b}", 1)] {
        let error = Family::pattern(pattern).unwrap_err();
        assert!(
            matches!(error, PatternError::Brace { column, .. } if column == place),
            "{pattern}"
        );
    }
    assert_eq!(Family::pattern("ab{}"), Err(PatternError::NothingRepeats));
}

#[test]
fn random_families_keep_their_promises_and_their_seeds() {
    let recognizer = Recognizer::new(&dyck());
    for (name, member) in [("members", true), ("non-members", false), ("near-misses", false)] {
        let family = name.parse::<Family>().unwrap().with_count(5);
        let texts = family.texts(&recognizer, 30).unwrap();
        assert_eq!(texts.len(), 5);
        for text in &texts {
            assert_eq!((text.len(), recognizer.check(text).unwrap().is_member()), (30, member));
        }
        assert_eq!(texts, family.texts(&recognizer, 30).unwrap());
        assert_ne!(texts, family.with_seed(1).texts(&recognizer, 30).unwrap());
    }
}

#[test]
fn a_family_may_have_nothing() {
    let [everything, nothing] =
        ["S -> 'a' S | ε", "S -> S S"].map(|it| Recognizer::new(&grammar(it)));
    assert!(Family::non_members().texts(&everything, 5).unwrap().is_empty());
    for family in [Family::members(), Family::near_misses(), Family::random()] {
        assert!(family.texts(&nothing, 5).unwrap().is_empty());
    }
}

#[test]
fn a_huge_length_is_refused_before_it_is_made() {
    let texts = Family::random().texts(&Recognizer::new(&dyck()), usize::MAX);
    assert!(matches!(texts, Err(LimitError::Memory { .. })));
}
