//! The names that have rules.

use chartwright_grammar::NonterminalId;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_while1;
use nom::character::complete::{char, satisfy};
use nom::combinator::recognize;
use nom::multi::many0_count;
use unicode_normalization::char::is_combining_mark;

use super::layout::Layout;
use crate::draft::Draft;
use crate::lex::{Parsed, canonical, is_all, is_name_character, is_prime, loose_angle_name};

/// No head of the packed style is longer, in bytes. This keeps the longest match linear.
const LONGEST_PACKED: usize = 64;

/// The heads of a file. They are the draft's first nonterminals.
#[derive(Debug, Default)]
pub(crate) struct Heads<'t> {
    /// The head of each rule of the layout.
    pub(super) of_rule: Vec<NonterminalId>,
    /// For each head, whether it is ever written without angle brackets.
    is_bare: Vec<bool>,
    /// The lengths of the bare heads, descending.
    lengths: Vec<usize>,
    /// The bare heads that the packed style does not allow.
    pub(crate) odd: Vec<&'t str>,
    pub(crate) has_angles: bool,
    /// Whether a bare head holds a `<`, as those of NLTK's normal form do: `S|<NP-VP>`.
    pub(super) has_inner_angles: bool,
}

impl<'t> Heads<'t> {
    pub(super) fn new(layout: &Layout<'t>, draft: &mut Draft<'t>) -> Self {
        let mut heads = Self::default();
        for rule in &layout.rules {
            let name = canonical(rule.head);
            let id = draft.head(&name, draft.span(rule.head));
            heads.of_rule.push(id);
            heads.is_bare.resize(draft.places.nonterminal_count(), false);
            if is_all(loose_angle_name, rule.head) {
                heads.has_angles = true;
            } else if !std::mem::replace(&mut heads.is_bare[id.index()], true) {
                heads.lengths.push(name.len());
                heads.has_inner_angles |= name.starts_with(is_name_character) && name.contains('<');
                let is_triple = name.starts_with('[') && name.ends_with(']');
                heads.odd.extend((!is_capital_name(&name) && !is_triple).then_some(rule.head));
            }
        }
        heads.lengths.retain(|&length| length <= LONGEST_PACKED);
        heads.lengths.sort_unstable_by(|a, b| b.cmp(a));
        heads.lengths.dedup();
        heads
    }

    pub(crate) fn count(&self) -> usize {
        self.is_bare.len()
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = NonterminalId> + use<> {
        (0..self.count()).map(NonterminalId::new)
    }

    /// Whether some head is written without angle brackets.
    pub(crate) fn has_bare(&self) -> bool {
        !self.lengths.is_empty()
    }

    /// The head with this name, in brackets or not.
    pub(crate) fn any(&self, name: &str, draft: &Draft) -> Option<NonterminalId> {
        draft.builder.find(name).filter(|id| id.index() < self.count())
    }

    /// The head that a bare word stands for. In `<id> -> id`, it stands for none.
    pub(crate) fn bare(&self, name: &str, draft: &Draft) -> Option<NonterminalId> {
        self.any(name, draft).filter(|id| self.is_bare[id.index()])
    }

    /// The longest bare head that `text` starts with, and its length.
    pub(crate) fn longest_at(&self, text: &str, draft: &Draft) -> Option<(NonterminalId, usize)> {
        self.lengths
            .iter()
            .find_map(|&length| Some((self.bare(text.get(..length)?, draft)?, length)))
    }
}

/// One capital with digits, subscripts or primes.
pub(crate) fn is_capital_name(name: &str) -> bool {
    name.len() <= LONGEST_PACKED && is_all(capital_name, name)
}

fn capital_name(text: &str) -> Parsed<'_> {
    let index = recognize((char('_'), take_while1(is_name_character)));
    let mark = take_while1(|mark: char| mark.is_numeric() || is_decoration(mark));
    recognize((satisfy(char::is_uppercase), many0_count(alt((index, mark))))).parse(text)
}

/// A prime, an accent or a subscript, which is never a symbol of its own after a capital.
pub(super) fn is_decoration(mark: char) -> bool {
    is_prime(mark) || is_combining_mark(mark) || matches!(mark, '₀'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ')
}
