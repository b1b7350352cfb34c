//! One id for each terminal of a spelled-out grammar.

use crate::{Grammar, GrammarBuilder, Symbol};

/// Spelling out gives each piece of a long terminal an id of its own. To the papers' algorithms
/// and to the normal forms, equal pieces are one terminal: the first of them.
pub fn merge_equal_terminals(grammar: &Grammar) -> Grammar {
    let mut builder = GrammarBuilder::with_symbols_of(grammar);
    let terminals = grammar.terminals().map(|id| builder.terminal(grammar.terminal(id).clone()));
    let first: Vec<_> = terminals.collect();
    if first.iter().copied().eq(grammar.terminals()) {
        return grammar.clone();
    }
    let merged = |&symbol: &Symbol| symbol.terminal().map_or(symbol, |id| first[id.index()].into());
    for rule in grammar.rules() {
        builder.rule(rule.head(), rule.body().iter().map(merged));
    }
    builder.build(grammar.start())
}
