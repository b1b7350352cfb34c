//! A language's short members, by brute force.

use std::collections::BTreeSet;

use chartwright_grammar::{Grammar, Symbol, Terminal};

/// Every word of at most `longest` letters, shortest first.
pub fn all_words(letters: &str, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut from = 0;
    for _ in 0..longest {
        let longer =
            words[from..].iter().flat_map(|w| letters.chars().map(move |c| format!("{w}{c}")));
        let longer: Vec<_> = longer.collect();
        from = words.len();
        words.extend(longer);
    }
    words
}

/// Every member of at most `longest` characters. Sets of characters are listed, so keep them small.
pub fn language(grammar: &Grammar, longest: usize) -> BTreeSet<String> {
    let mut found = vec![BTreeSet::new(); grammar.nonterminals().len()];
    loop {
        let before: usize = found.iter().map(BTreeSet::len).sum();
        for rule in grammar.rules() {
            let mut words = BTreeSet::from([String::new()]);
            for &symbol in rule.body() {
                words = match symbol {
                    Symbol::Nonterminal(id) => concatenate(&words, &found[id.index()], longest),
                    Symbol::Terminal(id) => {
                        concatenate(&words, &texts(grammar.terminal(id)), longest)
                    }
                };
            }
            found[rule.head().index()].extend(words);
        }
        if found.iter().map(BTreeSet::len).sum::<usize>() == before {
            return found.swap_remove(grammar.start().index());
        }
    }
}

/// The texts that a terminal matches.
fn texts(terminal: &Terminal) -> BTreeSet<String> {
    match terminal {
        Terminal::Text(text) => BTreeSet::from([text.clone()]),
        Terminal::Set(set) => set.ranges().flatten().map(String::from).collect(),
    }
}

fn concatenate(
    left: &BTreeSet<String>,
    right: &BTreeSet<String>,
    longest: usize,
) -> BTreeSet<String> {
    let mut words = BTreeSet::new();
    for start in left {
        let room = longest - start.chars().count();
        let fitting = right.iter().filter(|end| end.chars().count() <= room);
        words.extend(fitting.map(|end| format!("{start}{end}")));
    }
    words
}
