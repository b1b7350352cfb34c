//! A grammar as the peers take it: numbered symbols, and one terminal for each class of input.

use chartwright_grammar::{Alphabet, Symbol};

/// A terminal that matches several classes is written out in its rule while that gives at most
/// this many rules. Past that it becomes a nonterminal, which costs the peer a reduction.
const MOST_COPIES: usize = 64;

/// Symbols below `classes` are the classes of the alphabet; the others are nonterminals.
pub struct PlainGrammar {
    pub classes: usize,
    pub symbols: usize,
    pub start: usize,
    /// Heads and bodies, sorted by head.
    pub rules: Vec<(usize, Vec<usize>)>,
}

impl PlainGrammar {
    /// The useful rules of the alphabet's grammar.
    pub fn new(alphabet: &Alphabet) -> Self {
        let (grammar, classes) = (alphabet.grammar(), alphabet.class_count());
        let number = |symbol| classes + grammar.symbol_index(symbol);
        let mut rules = Vec::new();
        for rule in alphabet.useful_rules().into_iter().map(|id| grammar.rule(id)) {
            let choices = |&symbol: &Symbol| match symbol.terminal() {
                Some(id) => alphabet.classes(id).iter().map(|class| class.index()).collect(),
                None => vec![number(symbol)],
            };
            let mut places: Vec<Vec<usize>> = rule.body().iter().map(choices).collect();
            if places.iter().map(Vec::len).fold(1, usize::saturating_mul) > MOST_COPIES {
                for (place, &symbol) in places.iter_mut().zip(rule.body()) {
                    if place.len() > 1 {
                        rules.extend(place.iter().map(|&class| (number(symbol), vec![class])));
                        *place = vec![number(symbol)];
                    }
                }
            }
            rules
                .extend(bodies(&places).into_iter().map(|body| (number(rule.head().into()), body)));
        }
        rules.sort();
        rules.dedup();
        let start = number(grammar.start().into());
        Self { classes, symbols: classes + grammar.symbol_count(), start, rules }
    }
}

/// Every way to take one symbol from each place.
fn bodies(places: &[Vec<usize>]) -> Vec<Vec<usize>> {
    places.iter().fold(vec![Vec::new()], |bodies, place| {
        let longer = |body: &Vec<usize>, symbol| [&body[..], &[symbol]].concat();
        bodies.iter().flat_map(|body| place.iter().map(move |&last| longer(body, last))).collect()
    })
}
