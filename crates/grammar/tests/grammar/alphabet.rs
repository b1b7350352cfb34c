//! From text to input symbols.

use chartwright_grammar::{Alphabet, CharSet, Class, GrammarBuilder, InputMode, Terminal};

/// The alphabet of a grammar with one rule for each terminal.
fn alphabet(mode: InputMode, terminals: impl IntoIterator<Item = Terminal>) -> Alphabet {
    let mut builder = GrammarBuilder::new();
    let start = builder.nonterminal("S");
    for terminal in terminals {
        let id = builder.terminal(terminal);
        builder.rule(start, [id.into()]);
    }
    Alphabet::new(&builder.build(start).with_mode(mode))
}

/// The symbols that `text` is cut into, with a `?` after each unknown one.
fn cut(mode: InputMode, terminals: &[&str], text: &str) -> String {
    let input =
        alphabet(mode, terminals.iter().map(|&text| Terminal::Text(text.into()))).read(text);
    let marks = input.classes().iter().map(|&class| if class == Class::UNKNOWN { "?" } else { "" });
    let symbols =
        input.symbols().into_iter().zip(marks).map(|(symbol, mark)| [symbol, mark].concat());
    symbols.collect::<Vec<_>>().join("|")
}

#[test]
fn words_split_by_longest_match_but_not_between_letters() {
    let terminals = ["id", "+", "++", "cat", "s", "New York"];
    assert_eq!(cut(InputMode::Words, &terminals, " id+++id\n"), "id|++|+|id");
    assert_eq!(cut(InputMode::Words, &terminals, "cats+cat%s"), "cats?|+|cat|%?|s");
    assert_eq!(cut(InputMode::Words, &terminals, "New\u{A0} York"), "New|York");
}

#[test]
fn letters_skip_blanks_and_chars_keep_them() {
    assert_eq!(cut(InputMode::Letters, &["ab"], "a b\n"), "a|b");
    assert_eq!(cut(InputMode::Chars, &["ab"], "a b"), "a| ?|b");
}

#[test]
fn accents_are_composed_except_in_chars() {
    for (terminal, text) in [("é", "e\u{301}"), ("e\u{301}", "é")] {
        assert_eq!(cut(InputMode::Letters, &[terminal], text), "é");
        assert_eq!(cut(InputMode::Words, &[terminal], text), "é");
        assert!(cut(InputMode::Chars, &[terminal], text).contains('?'));
    }
}

#[test]
fn long_texts_read_the_same_in_blocks() {
    let text = "ab".repeat(100) + "é" + &"a€b".repeat(100);
    let alphabet =
        alphabet(InputMode::Chars, ["a", "é", "€"].map(|text| Terminal::Text(text.into())));
    let input = alphabet.read(&text);
    let one_by_one: Vec<_> =
        input.symbols().iter().map(|symbol| alphabet.class_of(symbol)).collect();
    assert_eq!(input.classes(), one_by_one);
    assert_eq!((input.span(200), input.span(501)), (200..202, text.len()..text.len()));
}

#[test]
fn a_text_reads_the_same_in_parts() {
    let (mut rng, bits) = (fastrand::Rng::with_seed(1), ["e", "\u{301}", "ab", " ", "€", "+"]);
    let text: String = (0..100_000).map(|_| bits[rng.usize(..bits.len())]).collect();
    for mode in [InputMode::Chars, InputMode::Letters, InputMode::Words] {
        let alphabet =
            alphabet(mode, ["é", "e", "ab", "+"].map(|text| Terminal::Text(text.into())));
        let (mut rest, mut classes) = (text.as_str(), Vec::new());
        while !rest.is_empty() {
            alphabet.read_part(&mut rest, &mut classes);
        }
        assert!(classes == alphabet.read(&text).classes(), "{mode}");
    }
}

#[test]
fn a_class_matches_exactly_the_sets_that_hold_its_characters() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let mut range = || rng.char('x'..='\u{88}')..=rng.char('x'..='\u{88}');
        let sets = [(); 4].map(|()| CharSet::from_iter([range(), range()]));
        let alphabet = alphabet(InputMode::Chars, sets.map(Terminal::Set));
        for (character, id) in
            ('w'..='\u{89}').flat_map(|c| alphabet.grammar().terminals().map(move |id| (c, id)))
        {
            let holds = match alphabet.grammar().terminal(id) {
                Terminal::Set(set) => set.contains(character),
                Terminal::Text(text) => *text == character.to_string(),
            };
            assert_eq!(alphabet.matches(id, alphabet.class_of(&character.to_string())), holds);
        }
    }
}

#[test]
fn the_pieces_of_a_long_terminal_know_what_is_left_of_it() {
    let alphabet = alphabet(InputMode::Chars, [Terminal::Text("yes".into())]);
    let rule = alphabet.grammar().rules().next().unwrap();
    let rests =
        rule.body().iter().map(|piece| alphabet.remainder(piece.terminal().unwrap()).to_string());
    assert!(rests.eq(["'yes'", "'es'", "'s'"]));
}
