//! Dotted rules as integers.

use std::sync::OnceLock;

use chartwright_grammar::support::Groups;
use chartwright_grammar::{Alphabet, Class, NonterminalId, RuleId, Symbol, TerminalId};
use fixedbitset::FixedBitSet;

/// A place in a rule's body. Moving over a symbol adds one.
pub(super) type Dot = u32;

/// What stands after a dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Next {
    /// A terminal of [`Alphabet::grammar`].
    Terminal(TerminalId),
    /// A nonterminal.
    Nonterminal(NonterminalId),
    /// The end of the rule.
    End,
}

/// The useful rules of [`Alphabet::grammar`], and a first rule `Top -> Start` above them.
#[derive(Debug)]
pub(super) struct DottedRules {
    alphabet: Alphabet,
    next: Vec<Next>,
    heads: Vec<NonterminalId>,
    rules: Vec<Option<RuleId>>,
    nullable: FixedBitSet,
    nullable_rests: FixedBitSet,
    first_dots: Groups<Dot>,
    corners: Groups<Dot>,
    starters: Vec<OnceLock<FixedBitSet>>,
}

impl DottedRules {
    /// `Top -> Start •`.
    pub(super) const ACCEPT: Dot = 1;

    /// Numbers the dots, in time linear in the grammar's size.
    pub(super) fn new(alphabet: &Alphabet) -> Self {
        let grammar = alphabet.grammar();
        let top = NonterminalId::new(grammar.nonterminals().len());
        let mut nullable = FixedBitSet::with_capacity(top.index() + 1);
        nullable.extend(grammar.nullable().iter().map(NonterminalId::index));

        let start = [grammar.start().into()];
        let useful = alphabet.useful_rules().into_iter().map(|id| grammar.rule(id));
        let useful = useful.map(|rule| (Some(rule.id()), rule.head(), rule.body()));
        let (mut next, mut heads, mut rules) = (Vec::new(), Vec::new(), Vec::new());
        let (mut first_dots, mut corners) = (Vec::new(), Vec::new());
        let mut nullable_rests = FixedBitSet::with_capacity(grammar.size() + 2);
        let is_solid =
            |s: &Symbol| !s.nonterminal().is_some_and(|id| nullable.contains(id.index()));
        for (rule, head, body) in [(None, top, &start[..])].into_iter().chain(useful) {
            let first = next.len();
            next.extend(body.iter().map(|&symbol| match symbol {
                Symbol::Terminal(id) => Next::Terminal(id),
                Symbol::Nonterminal(id) => Next::Nonterminal(id),
            }));
            next.push(Next::End);
            heads.resize(next.len(), head);
            rules.resize(next.len(), rule);
            first_dots.push((head.index(), first as Dot));
            let solid = body.iter().rposition(is_solid).map_or(0, |last| last + 1);
            nullable_rests.insert_range(first + solid..next.len());
            if rule.is_some() {
                let leading = body.iter().position(is_solid).map_or(body.len(), |at| at + 1);
                let symbols = body[..leading].iter().map(|&symbol| grammar.symbol_index(symbol));
                corners.extend(symbols.zip(first as Dot..));
            }
        }
        Self {
            alphabet: alphabet.clone(),
            next,
            heads,
            rules,
            nullable,
            nullable_rests,
            first_dots: Groups::from_pairs(top.index() + 1, first_dots),
            corners: Groups::from_pairs(grammar.symbol_count(), corners),
            starters: (0..alphabet.class_count()).map(|_| OnceLock::new()).collect(),
        }
    }

    /// The alphabet that the rules are spelled in.
    pub(super) fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of dots.
    pub(super) fn dot_count(&self) -> usize {
        self.next.len()
    }

    /// The number of nonterminals, `Top` included as the last.
    pub(super) fn nonterminal_count(&self) -> usize {
        self.first_dots.len()
    }

    /// What stands after `dot`.
    #[inline]
    pub(super) fn next(&self, dot: Dot) -> Next {
        self.next[dot as usize]
    }

    /// The head of the rule that `dot` is in.
    #[inline]
    pub(super) fn head(&self, dot: Dot) -> NonterminalId {
        self.heads[dot as usize]
    }

    /// The user's rule that `dot` is in. `Top -> Start` has none.
    #[inline]
    pub(super) fn rule(&self, dot: Dot) -> Option<RuleId> {
        self.rules[dot as usize]
    }

    /// The dot at the beginning of each rule of `head`, in the order written.
    #[inline]
    pub(super) fn first_dots(&self, head: NonterminalId) -> &[Dot] {
        &self.first_dots[head.index()]
    }

    /// Whether `id` derives the empty word.
    #[inline]
    pub(super) fn is_nullable(&self, id: NonterminalId) -> bool {
        self.nullable.contains(id.index())
    }

    /// Whether all that stands after `dot` derives the empty word.
    #[inline]
    pub(super) fn rest_is_nullable(&self, dot: Dot) -> bool {
        self.nullable_rests.contains(dot as usize)
    }

    /// The dots before `symbol` that have only nullable symbols behind them: the places where it
    /// is a left corner of one of the user's rules.
    #[inline]
    pub(super) fn corners(&self, symbol: Symbol) -> &[Dot] {
        &self.corners[self.alphabet.grammar().symbol_index(symbol)]
    }

    /// The nonterminals that derive a word starting with `class`: FIRST, read by column.
    /// Each column is worked out when first needed, which keeps set-up linear.
    #[inline]
    pub(super) fn starters(&self, class: Class) -> &FixedBitSet {
        self.starters[class.index()]
            .get_or_init(|| self.starting_with(self.alphabet.terminals(class).iter().copied()))
    }

    /// The nonterminals that derive a word starting with one of `terminals`.
    pub(super) fn starting_with(&self, terminals: impl Iterator<Item = TerminalId>) -> FixedBitSet {
        let mut found = FixedBitSet::with_capacity(self.nonterminal_count());
        let mut todo: Vec<_> = terminals.map(Symbol::from).collect();
        while let Some(symbol) = todo.pop() {
            let heads = self.corners(symbol).iter().map(|&dot| self.head(dot));
            todo.extend(heads.filter(|head| !found.put(head.index())).map(Symbol::from));
        }
        found
    }
}
