//! Long members, by random derivation.

use chartwright_grammar::{Grammar, Rule, Symbol, Terminal};
use fastrand::Rng;

/// A member of roughly `length` characters or fewer; none if the language is empty.
///
/// It takes random rules, mostly ones that go on, until the text is long enough. From then on it
/// takes for each symbol the rule that showed it to be productive, which must come to an end.
pub fn random_member(grammar: &Grammar, seed: u64, length: usize) -> Option<String> {
    let productive = grammar.productive();
    let endings: Vec<_> = productive.reasons().map(|id| grammar.rule(id)).collect();
    let mut rng = Rng::with_seed(seed);
    let (mut text, mut todo) = (String::new(), vec![Symbol::from(grammar.start())]);
    let mut choices_left = 4 * length;
    while let Some(symbol) = todo.pop() {
        let head = match symbol {
            Symbol::Nonterminal(head) => head,
            Symbol::Terminal(id) => {
                push_terminal(&mut text, grammar.terminal(id), &mut rng);
                continue;
            }
        };
        let mut rule = *endings.iter().find(|rule| rule.head() == head)?;
        if choices_left > 0 && text.len() + todo.len() < length {
            choices_left -= 1;
            let ends = |rule: &Rule| rule.nonterminals().all(|id| productive.contains(id));
            let usable: Vec<_> = grammar.rules_of(head).filter(ends).collect();
            let going_on = usable.iter().filter(|rule| rule.nonterminals().next().is_some());
            let must_go_on = !todo.iter().any(|symbol| symbol.nonterminal().is_some());
            let going_on = rng.choice(going_on.filter(|_| must_go_on).collect::<Vec<_>>());
            rule = *going_on.or(rng.choice(&usable))?;
        }
        todo.extend(rule.body().iter().rev());
    }
    Some(text)
}

fn push_terminal(text: &mut String, terminal: &Terminal, rng: &mut Rng) {
    match terminal {
        Terminal::Text(whole) => text.push_str(whole),
        Terminal::Set(set) => text.extend(rng.choice(set.ranges()).map(|range| rng.char(range))),
    }
}

/// `text` with one random character left out, or with one of `letters` put in or in its place.
pub fn with_a_slip(text: &str, letters: &str, seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut characters: Vec<char> = text.chars().collect();
    let at = rng.usize(..=characters.len());
    let end = characters.len().min(at + rng.usize(..2));
    let new = rng.choice(letters.chars().collect::<Vec<_>>()).filter(|_| at == end || rng.bool());
    characters.splice(at..end, new);
    characters.into_iter().collect()
}
