//! From a grammar to text.

use chartwright_grammar::{Grammar, Symbol};

/// The grammar in arrow notation, one rule a line, in order. The text reads back as the same grammar.
pub fn print(grammar: &Grammar) -> String {
    let name = |id| {
        let name = grammar.name(id);
        let plain = name.chars().all(|c| c.is_alphanumeric() || c == '_');
        if plain { name.to_owned() } else { format!("<{name}>") }
    };
    let mut text = format!("%start {}\n%symbols {}\n", name(grammar.start()), grammar.mode());
    for rule in grammar.rules() {
        text += &format!("{} ->", name(rule.head()));
        for &symbol in rule.body() {
            text += &match symbol {
                Symbol::Nonterminal(id) => format!(" {}", name(id)),
                Symbol::Terminal(id) => format!(" {}", grammar.terminal(id)),
            };
        }
        text += if rule.body().is_empty() { " ε\n" } else { "\n" };
    }
    text
}
