//! Seeded random grammars.

use chartwright_grammar::{CharSet, Grammar, GrammarBuilder, Symbol};
use fastrand::Rng;

/// What a random grammar may hold.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The most nonterminals, up to 26.
    pub nonterminals: usize,
    /// The letters of the terminals.
    pub letters: &'static str,
    /// At most one nonterminal in a body.
    pub linear: bool,
    /// Also terminals of two characters, and sets that overlap other terminals.
    pub rich_terminals: bool,
}

impl Default for Shape {
    fn default() -> Self {
        Self { nonterminals: 4, letters: "ab", linear: false, rich_terminals: false }
    }
}

/// A small grammar over `a` and `b`, often with empty rules, cycles and useless symbols.
pub fn random_grammar(seed: u64) -> Grammar {
    random_grammar_with(seed, Shape::default())
}

/// A random grammar of the given shape. It reads characters, and its start symbol is `S`.
pub fn random_grammar_with(seed: u64, shape: Shape) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let mut builder = GrammarBuilder::new();
    let names = "SABCDEFGHIJKLMNOPQRTUVWXYZ".chars().take(rng.usize(1..=shape.nonterminals));
    let heads: Vec<_> = names.map(|name| builder.nonterminal(&name.to_string())).collect();
    for &head in &heads {
        for _ in 0..rng.usize(1..=4) {
            let mut body: Vec<Symbol> = Vec::new();
            for _ in 0..[0, 1, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..10)] {
                let full = shape.linear && body.iter().any(|s| s.nonterminal().is_some());
                body.push(if rng.bool() && !full {
                    heads[rng.usize(..heads.len())].into()
                } else {
                    random_terminal(&mut rng, &mut builder, shape)
                });
            }
            builder.rule(head, body);
        }
    }
    builder.build(heads[0])
}

fn random_terminal(rng: &mut Rng, builder: &mut GrammarBuilder, shape: Shape) -> Symbol {
    let letters: Vec<char> = shape.letters.chars().collect();
    let [one, two] = [(); 2].map(|()| letters[rng.usize(..letters.len())]);
    match if shape.rich_terminals { rng.u8(..5) } else { 4 } {
        0 => builder.text(&String::from_iter([one, two])).into(),
        1 => builder.set(CharSet::from_iter([one..=one, two..=two])).into(),
        _ => builder.text(&one.to_string()).into(),
    }
}
