//! The linear-time analyses against their definitions.

use std::collections::BTreeSet;

use chartwright_grammar::{Grammar, NonterminalId, Rule, Symbol, UnitGraph};
use chartwright_testkit::{language, listing, random_grammar};

/// Adds what `found` finds in each rule until nothing changes.
fn fixpoint(
    grammar: &Grammar,
    mut set: BTreeSet<NonterminalId>,
    found: impl Fn(Rule, &BTreeSet<NonterminalId>) -> Vec<NonterminalId>,
) -> BTreeSet<NonterminalId> {
    for _ in grammar.nonterminals() {
        for rule in grammar.rules() {
            set.extend(found(rule, &set));
        }
    }
    set
}

#[test]
fn nullable_symbols_are_those_that_derive_the_empty_word() {
    for grammar in (0..300).map(random_grammar) {
        let derives_it = |&id: &NonterminalId| !language(&grammar.with_start(id), 0).is_empty();
        let wanted = grammar.nonterminals().filter(derives_it);
        assert!(grammar.nullable().iter().eq(wanted), "{}", listing(&grammar));
    }
}

#[test]
fn useful_symbols_are_reached_through_productive_rules() {
    for grammar in (0..300).map(random_grammar) {
        let ends = |rule: Rule, set: &BTreeSet<_>| rule.nonterminals().all(|id| set.contains(&id));
        let productive = fixpoint(&grammar, BTreeSet::new(), |rule, set| {
            ends(rule, set).then_some(rule.head()).into_iter().collect()
        });
        let start = productive.get(&grammar.start()).into_iter().copied().collect();
        let useful = fixpoint(&grammar, start, |rule, set| {
            rule.nonterminals()
                .filter(|_| set.contains(&rule.head()) && ends(rule, &productive))
                .collect()
        });
        assert!(grammar.productive().iter().eq(productive), "{}", listing(&grammar));
        assert!(grammar.useful().iter().eq(useful), "{}", listing(&grammar));
    }
}

#[test]
fn a_unit_edge_leads_from_each_symbol_whose_neighbours_are_nullable() {
    for grammar in (0..300).map(random_grammar) {
        let nullable = grammar.nullable();
        let mut wanted: BTreeSet<(Symbol, NonterminalId)> = BTreeSet::new();
        for rule in grammar.rules() {
            for (at, &symbol) in rule.body().iter().enumerate() {
                let mut others = rule.body()[..at].iter().chain(&rule.body()[at + 1..]);
                wanted.extend(
                    others.all(|&other| nullable.contains(other)).then_some((symbol, rule.head())),
                );
            }
        }
        let graph = UnitGraph::new(&grammar);
        let edges = graph.edges().iter().map(|edge| (edge.symbol(), edge.head()));
        assert_eq!(edges.collect::<BTreeSet<_>>(), wanted, "{}", listing(&grammar));
    }
}
