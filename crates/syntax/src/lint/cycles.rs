//! Nonterminals that derive themselves, and so give some words infinitely many trees.

use std::collections::VecDeque;

use chartwright_grammar::support::{Groups, components};
use chartwright_grammar::{NonterminalId, UnitEdge, UnitGraph};
use rustc_hash::FxHashMap;

use super::Subject;
use crate::{Diagnostic, Kind};

/// How many names of a long cycle are shown.
const MOST_SHOWN: usize = 8;

/// One lint for each group of nonterminals that derive each other.
pub(super) fn all(subject: &Subject) -> Vec<Diagnostic> {
    let graph = UnitGraph::new(subject.grammar);
    let edges = graph
        .edges()
        .iter()
        .filter_map(|edge| Some((edge.symbol().nonterminal()?.index(), edge.head().index())));
    let (components, _) =
        components(&Groups::from_pairs(subject.grammar.nonterminals().len(), edges));
    let mut is_seen = vec![false; components.len()];
    let firsts = subject
        .grammar
        .nonterminals()
        .filter(|id| !std::mem::replace(&mut is_seen[components[id.index()]], true));
    firsts
        .filter_map(|id| shortest_cycle(&graph, &components, id))
        .map(|cycle| lint(subject, &cycle))
        .collect()
}

fn lint(subject: &Subject, cycle: &[UnitEdge]) -> Diagnostic {
    let grammar = subject.grammar;
    let heads = cycle.iter().map(|edge| edge.head()).filter(|&id| !grammar.is_helper(id));
    let mut names: Vec<_> = heads.take(MOST_SHOWN + 1).map(|id| subject.name(id)).collect();
    if names.len() > MOST_SHOWN {
        names[MOST_SHOWN] = "…".to_owned();
    }
    let what = match &names[..] {
        [] => "what is repeated here can be empty".to_owned(),
        [only] => format!("{only} derives itself"),
        [first, ..] => format!("{first} derives itself ({} ⇒ {first})", names.join(" ⇒ ")),
    };
    let message = format!("{what}, so a word that uses it has infinitely many trees");
    Diagnostic::warning(Kind::Cycle, message).at(subject.places.rule(cycle[0].rule()))
}

/// The edges of a shortest cycle through `first`, in the order of a derivation from it.
fn shortest_cycle(
    graph: &UnitGraph,
    components: &[usize],
    first: NonterminalId,
) -> Option<Vec<UnitEdge>> {
    let mut reached_by = FxHashMap::default();
    let mut queue = VecDeque::from([first]);
    while !reached_by.contains_key(&first) {
        let edges = graph.edges_from(queue.pop_front()?.into());
        for &edge in
            edges.iter().filter(|edge| components[edge.head().index()] == components[first.index()])
        {
            reached_by.entry(edge.head()).or_insert_with(|| {
                queue.push_back(edge.head());
                edge
            });
        }
    }
    let next = |edge: &UnitEdge| {
        edge.symbol().nonterminal().filter(|&id| id != first).map(|id| reached_by[&id])
    };
    Some(std::iter::successors(Some(reached_by[&first]), next).collect())
}
