//! What the automaton needs to know about a grammar. Threads share it.

use std::sync::OnceLock;

use chartwright_grammar::support::Groups;
use chartwright_grammar::{Alphabet, NonterminalId, Symbol};
use fixedbitset::FixedBitSet;

use super::Lookahead;
use super::dotted::{Dot, DottedRules, Next};

#[derive(Debug)]
pub(crate) struct Facts {
    pub(super) rules: DottedRules,
    written_out: FixedBitSet,
    reads_input: FixedBitSet,
    /// For each helper, the first dots of its rules `H -> H α`.
    repetitions: Groups<Dot>,
    /// For each symbol, the dots before it that have a nonterminal behind them.
    after_nonterminal: Groups<Dot>,
    /// For each nonterminal, the nonterminals that may be the last to read in one of its rules.
    last_children: Groups<NonterminalId>,
    enders: Vec<OnceLock<FixedBitSet>>,
}

impl Facts {
    /// Takes time linear in the grammar's size.
    pub(crate) fn new(alphabet: &Alphabet) -> Self {
        let (rules, grammar) = (DottedRules::new(alphabet), alphabet.grammar());
        let (mut after_nonterminal, mut last_children) = (Vec::new(), Vec::new());
        for (dot, id) in uses(&rules) {
            if let Some(symbol) = symbol_after(&rules, dot + 1) {
                after_nonterminal.push((grammar.symbol_index(symbol), dot + 1));
            }
            if rules.rest_is_nullable(dot + 1) {
                last_children.push((rules.head(dot).index(), id));
            }
        }
        last_children.sort_unstable();
        last_children.dedup();
        let repetitions = uses(&rules).filter(|&(dot, id)| {
            grammar.is_helper(id) && id == rules.head(dot) && is_first(&rules, dot)
        });
        let repetitions = repetitions.map(|(dot, id)| (id.index(), dot));
        Self {
            written_out: regular_helpers(&rules),
            reads_input: rules.starting_with(rules.alphabet().grammar().terminals()),
            repetitions: Groups::from_pairs(rules.nonterminal_count(), repetitions),
            after_nonterminal: Groups::from_pairs(grammar.symbol_count(), after_nonterminal),
            last_children: Groups::from_pairs(rules.nonterminal_count(), last_children),
            enders: (0..=alphabet.class_count()).map(|_| OnceLock::new()).collect(),
            rules,
        }
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        self.rules.alphabet()
    }

    /// Whether `id` is a helper that the automaton writes out in place.
    pub(super) fn is_written_out(&self, id: NonterminalId) -> bool {
        self.written_out.contains(id.index())
    }

    /// Whether `id` derives the empty word and no other.
    pub(super) fn is_always_empty(&self, id: NonterminalId) -> bool {
        !self.reads_input.contains(id.index())
    }

    pub(super) fn repetitions(&self, helper: NonterminalId) -> &[Dot] {
        &self.repetitions[helper.index()]
    }

    /// Whether the rule that begins at `first` begins with its own head.
    pub(super) fn repeats(&self, first: Dot) -> bool {
        self.rules.next(first) == Next::Nonterminal(self.rules.head(first))
    }

    /// The nonterminals that may end before `lookahead`: FOLLOW, read by column.
    /// Each column is worked out when first needed, which keeps set-up linear.
    pub(super) fn enders(&self, lookahead: Lookahead) -> &FixedBitSet {
        self.enders[lookahead.index()].get_or_init(|| {
            let mut found = FixedBitSet::with_capacity(self.rules.nonterminal_count());
            let mut todo = self.neighbours(lookahead);
            while let Some(id) = todo.pop() {
                if !found.put(id.index()) {
                    todo.extend(&self.last_children[id.index()]);
                }
            }
            found
        })
    }

    /// The nonterminals that stand in some rule before a symbol that may start with `lookahead`.
    fn neighbours(&self, lookahead: Lookahead) -> Vec<NonterminalId> {
        let (rules, grammar) = (&self.rules, self.alphabet().grammar());
        let Some(class) = lookahead.class() else { return vec![grammar.start()] };
        let terminals = self.alphabet().terminals(class).iter();
        let terminals = terminals.map(|&id| grammar.symbol_index(id.into()));
        let starters = rules.starters(class);
        let mut found = Vec::new();
        for symbol in terminals.chain(starters.ones()) {
            for mut dot in self.after_nonterminal[symbol].iter().copied() {
                while let Next::Nonterminal(id) = rules.next(dot - 1) {
                    found.push(id);
                    // What stands before another starter is found from there.
                    if !rules.is_nullable(id) || starters.contains(id.index()) {
                        break;
                    }
                    dot -= 1;
                }
            }
        }
        found
    }
}

/// Each dot before a nonterminal in the user's rules, with that nonterminal.
fn uses(rules: &DottedRules) -> impl Iterator<Item = (Dot, NonterminalId)> {
    let dots = DottedRules::ACCEPT..rules.dot_count() as Dot;
    dots.filter_map(|dot| Some((dot, symbol_after(rules, dot)?.nonterminal()?)))
}

fn symbol_after(rules: &DottedRules, dot: Dot) -> Option<Symbol> {
    match rules.next(dot) {
        Next::Terminal(id) => Some(id.into()),
        Next::Nonterminal(id) => Some(id.into()),
        Next::End => None,
    }
}

fn is_first(rules: &DottedRules, dot: Dot) -> bool {
    rules.next(dot - 1) == Next::End
}

/// The helpers that name themselves only first or last in a rule, and otherwise only helpers of
/// this kind that do not lead back. Their languages of children are regular.
fn regular_helpers(rules: &DottedRules) -> FixedBitSet {
    let grammar = rules.alphabet().grammar();
    let mut missing = vec![0; rules.nonterminal_count()];
    let mut callers = Vec::new();
    for (dot, id) in uses(rules) {
        let head = rules.head(dot);
        let is_loop = id == head && (is_first(rules, dot) || rules.next(dot + 1) == Next::End);
        if grammar.is_helper(id) && grammar.is_helper(head) && !is_loop {
            missing[head.index()] += 1;
            callers.push((id.index(), head));
        }
    }
    let callers = Groups::from_pairs(missing.len(), callers);
    let helpers = grammar.nonterminals().filter(|&id| grammar.is_helper(id));
    let mut todo: Vec<_> = helpers.filter(|id| missing[id.index()] == 0).collect();
    let mut found = FixedBitSet::with_capacity(missing.len());
    while let Some(id) = todo.pop() {
        found.insert(id.index());
        for &caller in &callers[id.index()] {
            missing[caller.index()] -= 1;
            todo.extend((missing[caller.index()] == 0).then_some(caller));
        }
    }
    found
}
