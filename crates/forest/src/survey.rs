//! One walk over the nodes that take part in some tree.

use crate::graph::{Graph, Id, is_node};

#[derive(Debug)]
pub(crate) struct Survey {
    /// The nodes that the root leads to. Unless there is a cycle, each comes after its parts.
    pub(crate) order: Vec<Id>,
    pub(crate) is_ambiguous: bool,
    pub(crate) is_cyclic: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Unseen,
    Open,
    Done,
}

impl Survey {
    pub(crate) fn new(graph: &Graph, root: Id) -> Self {
        let mut survey = Self { order: Vec::new(), is_ambiguous: false, is_cyclic: false };
        let mut marks = vec![Mark::Unseen; graph.len()];
        // Each open node, and the first of its links that may still have an unseen part.
        let mut path = vec![(root, 0u32)];
        marks[root as usize] = Mark::Open;
        'nodes: while let Some((node, done)) = path.last_mut() {
            let links = graph.links(*node);
            for link in &links[*done as usize..] {
                for part in [link.left, link.right] {
                    match if is_node(part) { marks[part as usize] } else { Mark::Done } {
                        Mark::Done => {}
                        Mark::Open => survey.is_cyclic = true,
                        Mark::Unseen => {
                            marks[part as usize] = Mark::Open;
                            path.push((part, 0));
                            continue 'nodes;
                        }
                    }
                }
                *done += 1;
            }
            survey.is_ambiguous |= links.len() > 1;
            survey.order.push(*node);
            marks[*node as usize] = Mark::Done;
            path.pop();
        }
        survey
    }
}
