//! The trees of a short word, by trying every rule on every span.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use chartwright_grammar::{Grammar, NonterminalId, RuleId, Symbol, Terminal};

/// The most lists of children for one node. A repetition of empty children has no end of them.
const MOST_LISTS: usize = 60;

/// A nonterminal, or none for a terminal, with its start and end.
type Child = (Option<NonterminalId>, usize, usize);

/// Every list of children of every nonterminal on every span of a word, read as characters.
/// Helpers are replaced by their children, and lists that then look alike are one.
#[derive(Debug)]
pub struct AllTrees<'g> {
    grammar: &'g Grammar,
    word: Vec<char>,
    /// With each list, the first rule that gives it.
    lists: BTreeMap<Child, BTreeMap<Vec<Child>, RuleId>>,
}

impl<'g> AllTrees<'g> {
    /// Gives up if some node has very many lists of children.
    pub fn new(grammar: &'g Grammar, word: &str) -> Option<Self> {
        let mut all = Self { grammar, word: word.chars().collect(), lists: BTreeMap::new() };
        for start in (0..=all.word.len()).rev() {
            for end in start..=all.word.len() {
                while all.add_lists(start, end)? {}
            }
        }
        Some(all)
    }

    /// The number of trees, unless it is infinite.
    pub fn count(&self) -> Option<u128> {
        self.count_of(self.root(), &mut BTreeMap::new())
    }

    /// The first trees that repeat no cycle, written as `S('a' S() 'b')`.
    pub fn first(&self, most: usize) -> Vec<String> {
        self.trees_of(self.root(), &[], most, &mut BTreeMap::new())
    }

    /// The first of the shortest spans on which a node of some tree has two lists of children.
    pub fn smallest_ambiguity(&self) -> Option<(usize, usize)> {
        let (mut reached, mut done) = (vec![self.root()], 0);
        while let Some(&node) = reached.get(done) {
            done += 1;
            for child in self.lists_of(node).concat() {
                reached.extend((!reached.contains(&child)).then_some(child));
            }
        }
        let ambiguous = reached.into_iter().filter(|&node| self.lists_of(node).len() > 1);
        ambiguous
            .map(|(_, start, end)| (start, end))
            .min_by_key(|&(start, end)| (end - start, start))
    }

    fn root(&self) -> Child {
        (Some(self.grammar.start()), 0, self.word.len())
    }

    /// Tells whether any list, or an earlier rule for one, was new.
    fn add_lists(&mut self, start: usize, end: usize) -> Option<bool> {
        let mut changed = false;
        for rule in self.grammar.rules() {
            for list in self.matches(rule.body(), start, end) {
                let known = self.lists.entry((Some(rule.head()), start, end)).or_default();
                if known.get(&list).is_none_or(|&other| rule.id() < other) {
                    known.insert(list, rule.id());
                    changed = true;
                }
                if known.len() > MOST_LISTS {
                    return None;
                }
            }
        }
        Some(changed)
    }

    fn matches(&self, body: &[Symbol], start: usize, end: usize) -> Vec<Vec<Child>> {
        let Some((&first, rest)) = body.split_first() else {
            return if start == end { vec![vec![]] } else { vec![] };
        };
        let mut found = Vec::new();
        for at in start..=end {
            for head in self.shown_as(first, start, at) {
                let tails =
                    self.matches(rest, at, end).into_iter().take(2 * MOST_LISTS * MOST_LISTS);
                found.extend(tails.map(|tail| [head.clone(), tail].concat()));
            }
        }
        found
    }

    /// The children that `symbol` can show as on a span.
    fn shown_as(&self, symbol: Symbol, start: usize, end: usize) -> Vec<Vec<Child>> {
        let (child, text) = ((symbol.nonterminal(), start, end), &self.word[start..end]);
        let fits = match symbol {
            Symbol::Nonterminal(id) if self.grammar.is_helper(id) => return self.lists_of(child),
            Symbol::Nonterminal(_) => self.lists.contains_key(&child),
            Symbol::Terminal(id) => match self.grammar.terminal(id) {
                Terminal::Text(wanted) => wanted.chars().eq(text.iter().copied()),
                Terminal::Set(set) => text.len() == 1 && set.contains(text[0]),
            },
        };
        if fits { vec![vec![child]] } else { vec![] }
    }

    /// By rule, and then with longer children first.
    fn lists_of(&self, node: Child) -> Vec<Vec<Child>> {
        let mut lists: Vec<_> = self.lists.get(&node).into_iter().flatten().collect();
        let preference = |&(symbol, _, end): &Child| (Reverse(end), symbol);
        lists.sort_by_key(|&(list, rule)| (rule, list.iter().map(preference).collect::<Vec<_>>()));
        lists.into_iter().map(|(list, _)| list.clone()).collect()
    }

    /// A node that is being counted is known as infinite, which it is if it is asked for again.
    fn count_of(&self, node: Child, known: &mut BTreeMap<Child, Option<u128>>) -> Option<u128> {
        if node.0.is_none() {
            return Some(1);
        } else if let Some(&count) = known.get(&node) {
            return count;
        }
        known.insert(node, None);
        let product = |list: Vec<Child>| {
            list.iter().map(|&c| self.count_of(c, known)).product::<Option<u128>>()
        };
        let count = self.lists_of(node).into_iter().map(product).sum();
        known.insert(node, count);
        count
    }

    fn trees_of(
        &self,
        node: Child,
        above: &[Child],
        most: usize,
        known: &mut BTreeMap<Vec<Child>, Vec<String>>,
    ) -> Vec<String> {
        let (symbol, start, end) = node;
        let Some(id) = symbol else {
            return vec![Terminal::Text(self.word[start..end].iter().collect()).to_string()];
        };
        let mut path: Vec<_> =
            above.iter().copied().filter(|up| (up.1, up.2) == (start, end)).collect();
        if path.contains(&node) {
            return Vec::new();
        }
        path.push(node);
        if let Some(trees) = known.get(&path) {
            return trees.clone();
        }
        let mut trees = Vec::new();
        for list in self.lists_of(node) {
            let mut rows = vec![String::new()];
            for child in list {
                let below = self.trees_of(child, &path, most, known);
                let longer =
                    rows.iter().flat_map(|row| below.iter().map(move |b| format!("{row} {b}")));
                rows = longer.take(most).collect();
            }
            trees.extend(
                rows.iter().map(|row| format!("{}({})", self.grammar.name(id), row.trim())),
            );
            if trees.len() >= most {
                break;
            }
        }
        trees.truncate(most);
        known.insert(path, trees.clone());
        trees
    }
}
