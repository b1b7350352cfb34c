//! Dissolving symbols that only name some of another's alternatives.
//!
//! If `Sum` stands nowhere but in `E -> Sum`, its rules may as well be `E`'s. That saves a
//! completion, and it lets the later steps see that `Sum -> E '+' E` recurs at both ends.

use chartwright_grammar::{NonterminalId, Symbol};

use super::Reduced;

impl Reduced {
    pub(super) fn with_units_dissolved(&self) -> Self {
        let mut uses = vec![0usize; self.nonterminal_count()];
        let symbols = self.bodies.values().iter().chain([&self.start]);
        symbols.filter_map(|symbol| symbol.nonterminal()).for_each(|id| uses[id.index()] += 1);
        let dissolved = |body: &[Symbol]| match body {
            [Symbol::Nonterminal(id)] if uses[id.index()] == 1 => Some(*id),
            _ => None,
        };
        let mut owners: Vec<_> = (0..uses.len()).collect();
        for (head, body) in self.rules() {
            if let Some(id) = dissolved(body) {
                owners[id.index()] = head.index();
            }
        }
        let mut result = self.blank();
        for (head, body) in self.rules().filter(|rule| dissolved(rule.1).is_none()) {
            result.push(
                NonterminalId::new(last_owner(&mut owners, head.index())),
                body.iter().copied(),
            );
        }
        result
    }
}

/// Follows the owners up, and shortens the path for the next time. There is no cycle: the start
/// symbol would lead to none of its members, and only useful rules are here.
fn last_owner(owners: &mut [usize], mut id: usize) -> usize {
    while owners[id] != id {
        owners[id] = owners[owners[id]];
        id = owners[id];
    }
    id
}
