//! The inverse unit graph as SVG, in columns from left to right.

use std::collections::{BTreeMap, BTreeSet};

use chartwright_grammar::{Grammar, Symbol, UnitEdge};
use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

/// Lengths in pixels.
const CHARACTER: usize = 10;
const HALF_HEIGHT: usize = 15;
const ROW: usize = 60;
const GAP: usize = 64;
const MARGIN: usize = 40;

type Edges = BTreeSet<(Symbol, Symbol)>;
type Nodes = BTreeMap<Symbol, Node>;

#[derive(Clone, Copy, Default)]
struct Node {
    column: usize,
    left: usize,
    right: usize,
    y: usize,
}

pub(super) fn draw(grammar: &Grammar, edges: &[UnitEdge]) -> Markup {
    let edges: Edges = edges.iter().map(|edge| (edge.symbol(), edge.head().into())).collect();
    let nodes = place(grammar, &edges);
    let width = nodes.values().map(|node| node.right).max().unwrap_or(0) + MARGIN;
    let height = nodes.values().map(|node| node.y).max().unwrap_or(0) + MARGIN;
    html! {
        svg.graph role="img" aria-label="The inverse unit graph; its arrows are listed below"
            width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) }
        {
            marker #tip viewBox="0 0 10 10" refX="10" refY="5" markerWidth="7" markerHeight="7" orient="auto" {
                polygon points="0,0 10,5 0,10" {}
            }
            @for (from, to) in &edges {
                path d=(curve(nodes[from], nodes[to])) marker-end="url(#tip)" {}
            }
            @for (&symbol, node) in &nodes {
                @let corner = if symbol.terminal().is_some() { 2 } else { HALF_HEIGHT };
                rect x=(node.left) y=(node.y - HALF_HEIGHT) width=(node.right - node.left)
                    height=(2 * HALF_HEIGHT) rx=(corner) {}
                text x=((node.left + node.right) / 2) y=(node.y) { (grammar.display(symbol)) }
            }
        }
    }
}

/// Puts each node one column after its last predecessor, and as level with them as there is room.
fn place(grammar: &Grammar, edges: &Edges) -> Nodes {
    let (mut nodes, mut top) = (Nodes::new(), MARGIN);
    for component in components(edges) {
        let mut columns: Vec<Vec<Symbol>> = Vec::new();
        for symbol in component {
            let column = sources(symbol, edges, &nodes).map(|node| node.column + 1).max();
            let column = column.unwrap_or(0);
            columns.resize(columns.len().max(column + 1), Vec::new());
            columns[column].push(symbol);
            nodes.insert(symbol, Node { column, ..Node::default() });
        }
        let bottoms = columns.iter().map(|column| stack(column, top, edges, &mut nodes));
        top = bottoms.fold(top, usize::max);
    }
    spread(grammar, &mut nodes);
    nodes
}

/// The nodes placed so far that have an arrow to `symbol`.
fn sources(symbol: Symbol, edges: &Edges, nodes: &Nodes) -> impl Iterator<Item = Node> {
    let arriving = edges.iter().filter(move |edge| edge.1 == symbol);
    arriving.filter_map(|edge| nodes.get(&edge.0).copied())
}

/// Gives the nodes of one column their heights, and returns the first free height below them.
fn stack(column: &[Symbol], top: usize, edges: &Edges, nodes: &mut Nodes) -> usize {
    // Long arrows run between the rows, so a graph that has any keeps its nodes on the rows.
    let is_long = |(from, to): &(_, _)| {
        nodes.get(from).zip(nodes.get(to)).is_some_and(|(from, to)| to.column > from.column + 1)
    };
    let grid = if edges.iter().any(is_long) { ROW } else { 1 };
    let level = |&symbol: &Symbol| {
        let earlier = sources(symbol, edges, nodes).filter(|n| n.column < nodes[&symbol].column);
        let depths: Vec<_> = earlier.map(|node| node.y - top).collect();
        (top + depths.iter().sum::<usize>() / depths.len().max(1) / grid * grid, symbol)
    };
    let mut free = top;
    for (level, symbol) in BTreeSet::from_iter(column.iter().map(level)) {
        nodes.entry(symbol).and_modify(|node| node.y = level.max(free));
        free = level.max(free) + ROW;
    }
    free
}

/// Makes each column as wide as its longest label.
fn spread(grammar: &Grammar, nodes: &mut Nodes) {
    let mut left = MARGIN / 2;
    for column in 0..nodes.values().map(|node| node.column + 1).max().unwrap_or(0) {
        let within = nodes.iter().filter(|(_, node)| node.column == column);
        let labels = within.map(|(&symbol, _)| grammar.display(symbol).to_string().width());
        let right = left + labels.fold(1, usize::max) * CHARACTER + 2 * HALF_HEIGHT;
        for node in nodes.values_mut().filter(|node| node.column == column) {
            (node.left, node.right) = (left, right);
        }
        left = right + GAP;
    }
}

/// The connected parts of the graph. In each, a node follows its predecessors as far as cycles allow.
fn components(edges: &Edges) -> Vec<Vec<Symbol>> {
    let mut unplaced: BTreeSet<_> = edges.iter().flat_map(|&(from, to)| [from, to]).collect();
    let mut components = Vec::new();
    while let Some(first) = unplaced.pop_first() {
        let (mut todo, mut members) = (vec![first], BTreeSet::from([first]));
        while let Some(symbol) = todo.pop() {
            let touching = edges.iter().filter(|edge| edge.0 == symbol || edge.1 == symbol);
            todo.extend(touching.flat_map(|&(a, b)| [a, b]).filter(|other| unplaced.remove(other)));
            members.insert(symbol);
        }
        components.push(in_order(members, edges));
    }
    components
}

fn in_order(mut rest: BTreeSet<Symbol>, edges: &Edges) -> Vec<Symbol> {
    let mut order = Vec::new();
    loop {
        let rank = |&symbol: &Symbol| {
            let sources = edges.iter().filter(|edge| edge.1 == symbol && edge.0 != symbol);
            let (waiting, placed): (Vec<&(_, _)>, Vec<_>) =
                sources.partition(|e| rest.contains(&e.0));
            // A cycle is entered where an arrow from outside reaches it.
            (!waiting.is_empty(), placed.is_empty())
        };
        let Some(next) = rest.iter().copied().min_by_key(rank) else { return order };
        rest.remove(&next);
        order.push(next);
    }
}

/// Arrows to the next column go straight. Longer ones pass above the nodes, and those that lead
/// back pass below.
fn curve(from: Node, to: Node) -> String {
    let (x1, y1, x2, y2, bend) = (from.right, from.y, to.left, to.y, GAP / 2);
    if to.column == from.column + 1 {
        return format!("M{x1} {y1}C{} {y1} {} {y2} {x2} {y2}", x1 + bend, x2 - bend);
    }
    if to.column > from.column {
        // Arrows to different columns get different lanes.
        let lane = y1.max(y2) - ROW / 2 + 6 - to.column % 3 * 6;
        let (a, b) = (x1 + bend, x2 - bend);
        let (up, down) = (x1 + GAP, x2 - GAP);
        return format!(
            "M{x1} {y1}C{a} {y1} {a} {lane} {up} {lane}H{down}C{b} {lane} {b} {y2} {x2} {y2}"
        );
    }
    let (x1, x2) = ((from.left + from.right) / 2 + 8, (to.left + to.right) / 2 - 8);
    let (y1, y2, lane) = (y1 + HALF_HEIGHT, y2 + HALF_HEIGHT, y1.max(y2) + 3 * HALF_HEIGHT);
    format!("M{x1} {y1}C{x1} {lane} {x2} {lane} {x2} {y2}")
}
