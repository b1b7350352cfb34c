//! Where a text stops being the start of a member, by the plainest form of Earley's algorithm.

use std::collections::BTreeSet;

use chartwright_grammar::{Grammar, RuleId, Symbol, Terminal};

/// The longest prefix of a text that some member starts with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stop {
    /// Its length in characters.
    pub offset: usize,
    /// The terminals that may follow it; of a text that it ends inside, the rest.
    pub expected: BTreeSet<Terminal>,
    /// Whether it is a member itself.
    pub end_allowed: bool,
}

/// A rule, the symbols and the characters of the next symbol that were matched, and the origin.
type Item = (RuleId, usize, usize, usize);

/// The longest viable prefix of `text`, read as characters.
pub fn viable_prefix(grammar: &Grammar, text: &str) -> Stop {
    let productive = grammar.productive();
    let predict = |head, at| -> Vec<Item> {
        let rules = grammar.rules_of(head);
        let rules = rules.filter(|rule| rule.nonterminals().all(|id| productive.contains(id)));
        rules.map(|rule| (rule.id(), 0, 0, at)).collect()
    };
    let next = |item: &Item| grammar.rule(item.0).body().get(item.1).copied();
    let mut sets = vec![BTreeSet::from_iter(predict(grammar.start(), 0))];
    let mut characters = text.chars();
    loop {
        let at = sets.len() - 1;
        let mut size = usize::MAX;
        while size != sets[at].len() {
            size = sets[at].len();
            for item in sets[at].clone() {
                let head = Some(Symbol::from(grammar.rule(item.0).head()));
                let found = match next(&item) {
                    Some(Symbol::Nonterminal(id)) => predict(id, at),
                    Some(Symbol::Terminal(_)) => continue,
                    None => {
                        let waiting = sets[item.3].iter().filter(|waiting| next(waiting) == head);
                        waiting.map(|&(rule, dot, _, origin)| (rule, dot + 1, 0, origin)).collect()
                    }
                };
                sets[at].extend(found);
            }
        }
        let character = characters.next();
        let scan = |&item| scan(grammar, item, character?);
        let scanned: BTreeSet<_> = sets[at].iter().filter_map(scan).collect();
        if scanned.is_empty() {
            let starts =
                |item: &Item| item.3 == 0 && grammar.rule(item.0).head() == grammar.start();
            return Stop {
                offset: at,
                expected: sets[at].iter().filter_map(|&item| rest(grammar, item)).collect(),
                end_allowed: sets[at].iter().any(|item| next(item).is_none() && starts(item)),
            };
        }
        sets.push(scanned);
    }
}

/// What is left of the terminal that the item waits for.
fn rest(grammar: &Grammar, (rule, dot, matched, _): Item) -> Option<Terminal> {
    Some(match grammar.terminal(grammar.rule(rule).body().get(dot)?.terminal()?) {
        Terminal::Text(text) => Terminal::Text(text.chars().skip(matched).collect()),
        set => set.clone(),
    })
}

fn scan(grammar: &Grammar, item: Item, character: char) -> Option<Item> {
    let (rule, dot, matched, origin) = item;
    let whole = match rest(grammar, item)? {
        Terminal::Text(text) => text.strip_prefix(character)?.is_empty(),
        Terminal::Set(set) => set.contains(character).then_some(true)?,
    };
    Some(if whole { (rule, dot + 1, 0, origin) } else { (rule, dot, matched + 1, origin) })
}
