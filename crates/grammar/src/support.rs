//! Small tools that the Chartwright crates share. They are no part of the stable interface.

use std::borrow::Cow;
use std::ops::Index;

/// A list of values for each key `0..len`, in two allocations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Groups<T> {
    bounds: Vec<u32>,
    values: Vec<T>,
}

impl<T> Default for Groups<T> {
    fn default() -> Self {
        Self { bounds: vec![0], values: Vec::new() }
    }
}

impl<T: Copy> Groups<T> {
    /// Sorts values under their keys in linear time, keeping their order.
    pub fn from_pairs(keys: usize, pairs: impl IntoIterator<Item = (usize, T)>) -> Self {
        let pairs: Vec<_> = pairs.into_iter().collect();
        let mut bounds = vec![0; keys + 1];
        for &(key, _) in &pairs {
            bounds[key] += 1;
        }
        for key in 0..keys {
            bounds[key + 1] += bounds[key];
        }
        let mut values: Vec<T> = pairs.iter().map(|pair| pair.1).collect();
        for &(key, value) in pairs.iter().rev() {
            bounds[key] -= 1;
            values[bounds[key] as usize] = value;
        }
        Self { bounds, values }
    }
}

impl<T> Groups<T> {
    /// Appends a group and returns its key.
    pub fn push(&mut self, group: impl IntoIterator<Item = T>) -> usize {
        self.values.extend(group);
        self.bounds.push(u32::try_from(self.values.len()).expect("groups hold under 2^32 values"));
        self.bounds.len() - 2
    }

    /// Keeps only the first `keys` groups.
    pub fn truncate(&mut self, keys: usize) {
        self.bounds.truncate(keys + 1);
        self.values.truncate(self.bounds[self.bounds.len() - 1] as usize);
    }

    /// The number of keys.
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Whether there is no key.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The values of all groups, in order.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// The heap that the groups take.
    pub fn bytes(&self) -> usize {
        self.bounds.capacity() * size_of::<u32>() + self.values.capacity() * size_of::<T>()
    }
}

impl<T> Index<usize> for Groups<T> {
    type Output = [T];

    #[inline]
    fn index(&self, key: usize) -> &[T] {
        &self.values[self.bounds[key] as usize..self.bounds[key + 1] as usize]
    }
}

/// Whether a character would not show as itself, or could steer a terminal or reorder a line.
pub fn is_invisible(character: char) -> bool {
    character.is_control()
        || (character.is_whitespace() && character != ' ')
        || matches!(character,
            '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}'
            | '\u{2060}'..='\u{2069}' | '\u{D7FF}'..='\u{F8FF}' | '\u{FEFF}'
            | '\u{FFF9}'..='\u{FFFF}' | '\u{E0000}'..)
}

/// `text` with its invisible characters escaped, so that it stays text on a terminal.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(is_invisible) {
        return text.into();
    }
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            '\n' | '\r' | '\t' => shown.extend(character.escape_default()),
            _ if is_invisible(character) => shown += &format!("\\u{{{:X}}}", u32::from(character)),
            _ => shown.push(character),
        }
    }
    shown.into()
}

/// The strongly connected components of a graph, by Tarjan's algorithm without recursion.
///
/// Returns each node's component and each component's nodes, ascending. No edge leads to a
/// component with a higher number.
pub fn components(edges: &Groups<usize>) -> (Vec<usize>, Groups<usize>) {
    const NONE: usize = usize::MAX;
    let (mut component, mut count) = (vec![NONE; edges.len()], 0);
    // The lowest place in `open` that each node is known to reach.
    let mut low = vec![NONE; edges.len()];
    let (mut open, mut path) = (Vec::new(), Vec::new());
    for root in 0..edges.len() {
        path.extend((low[root] == NONE).then_some((root, 0, 0)));
        while let Some((node, place, edge)) = path.pop() {
            if low[node] == NONE {
                low[node] = place;
                open.push(node);
            }
            match edges[node].get(edge) {
                Some(&next) if low[next] == NONE => {
                    path.extend([(node, place, edge), (next, open.len(), 0)]);
                }
                Some(&next) => {
                    if component[next] == NONE {
                        low[node] = low[node].min(low[next]);
                    }
                    path.push((node, place, edge + 1));
                }
                None if low[node] == place => {
                    open.drain(place..).for_each(|member| component[member] = count);
                    count += 1;
                }
                None => {}
            }
        }
    }
    let members = Groups::from_pairs(count, component.iter().copied().zip(0..));
    (component, members)
}
