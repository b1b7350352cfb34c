//! CYK over costs: the fewest edits that make each span derive from each part.
//!
//! Rows are filled from the last to the first, and each from left to right. When the cost of `B`
//! on `i..k` is known, a rule `A -> B C` adds it to all of `C`'s row `k`, and keeps the minimum in
//! `A`'s row `i`. That is the only cubic step, and it runs on whole vectors.

use chartwright_engines::LimitError;
use chartwright_engines::support::Meter;
use chartwright_grammar::{Input, TerminalId};

use super::rules::{Body, NEVER, Part, Rules};

/// A number of edits that stops at [`NEVER`](Self::NEVER) and is exact below it.
pub(super) trait Cost: Copy + Ord + Into<u64> + TryFrom<u64> {
    const NEVER: Self;

    fn plus(self, other: Self) -> Self;

    fn of(cost: u64) -> Self {
        Self::try_from(cost).unwrap_or(Self::NEVER)
    }
}

impl Cost for u16 {
    const NEVER: Self = Self::MAX;

    #[inline]
    fn plus(self, other: Self) -> Self {
        self.saturating_add(other)
    }
}

impl Cost for u64 {
    const NEVER: Self = NEVER;

    #[inline]
    fn plus(self, other: Self) -> Self {
        self.saturating_add(other)
    }
}

pub(super) struct Table<'a, C> {
    pub(super) rules: &'a Rules,
    pub(super) input: &'a Input<'a>,
    /// For each start, the costs by part and then by length.
    rows: Vec<Vec<C>>,
}

/// The rules sorted by what a cell does with them, and the cell's scratch memory.
struct Work<C> {
    pairs: Vec<(Part, Part, Part)>,
    lefts: Vec<(Part, TerminalId, Part)>,
    rights: Vec<(Part, Part, TerminalId)>,
    /// For each part, its place in the lifting order.
    ranks: Vec<usize>,
    cell: Vec<C>,
    previous: Vec<C>,
    again: Vec<Part>,
}

impl<'a, C: Cost> Table<'a, C> {
    pub(super) fn fill(
        rules: &'a Rules,
        input: &'a Input<'a>,
        meter: &mut Meter,
    ) -> Result<Self, LimitError> {
        let mut table = Self { rules, input, rows: Vec::new() };
        meter.check_memory(table.bytes())?;
        table.rows.resize(input.len() + 1, Vec::new());
        let mut work = Work::new(rules);
        for start in (0..=input.len()).rev() {
            table.rows[start] = table.fill_row(start, &mut work, meter)?;
        }
        Ok(table)
    }

    pub(super) fn bytes(&self) -> usize {
        let cells = (self.input.len() + 1).saturating_mul(self.input.len() + 2) / 2;
        cells.saturating_mul(self.rules.len() * size_of::<C>())
    }

    #[inline]
    pub(super) fn cost(&self, part: Part, start: usize, end: usize) -> C {
        self.rows[start][part * self.width(start) + end - start]
    }

    /// The cost of making the symbol at `offset` match `terminal`.
    #[inline]
    pub(super) fn matching(&self, terminal: TerminalId, offset: usize) -> C {
        let matches = self.input.alphabet().matches(terminal, self.input.classes()[offset]);
        if matches { C::of(0) } else { one_if(self.rules.allowed.replace) }
    }

    /// The cost of deleting a symbol.
    pub(super) fn deleting(&self) -> C {
        one_if(self.rules.allowed.delete)
    }

    fn width(&self, start: usize) -> usize {
        self.input.len() + 1 - start
    }

    fn fill_row(
        &self,
        start: usize,
        work: &mut Work<C>,
        meter: &mut Meter,
    ) -> Result<Vec<C>, LimitError> {
        let (width, parts) = (self.width(start), self.rules.len());
        let mut row = vec![C::NEVER; parts * width];
        for (part, &(cost, _)) in self.rules.shortest.iter().enumerate() {
            (work.cell[part], row[part * width]) = (C::of(cost), C::of(cost));
        }
        for length in 1..width {
            std::mem::swap(&mut work.cell, &mut work.previous);
            self.take_ends(start, length, &row, work);
            work.lift(self.rules, meter)?;
            for (part, &cost) in work.cell.iter().enumerate() {
                row[part * width + length] = cost;
            }
            self.join_pairs(start, length, &mut row, work);
            meter.tick(self.rules.bodies.values().len() + work.pairs.len() * width / 64)?;
        }
        Ok(row)
    }

    /// Starts a cell from the splits so far, and from deleting or matching a symbol at either end.
    fn take_ends(&self, start: usize, length: usize, row: &[C], work: &mut Work<C>) {
        let (width, end, deleting) = (self.width(start), start + length, self.deleting());
        let Work { cell, previous, lefts, rights, .. } = work;
        for (part, cost) in cell.iter_mut().enumerate() {
            let shorter = previous[part].min(self.cost(part, start + 1, end));
            *cost = row[part * width + length].min(shorter.plus(deleting));
        }
        for &(head, terminal, rest) in &*lefts {
            let rest = self.cost(rest, start + 1, end);
            if rest < cell[head] {
                cell[head] = cell[head].min(rest.plus(self.matching(terminal, start)));
            }
        }
        for &(head, rest, terminal) in &*rights {
            if previous[rest] < cell[head] {
                cell[head] = cell[head].min(previous[rest].plus(self.matching(terminal, end - 1)));
            }
        }
    }

    /// Offers the finished cell, as the left side of a split, to all longer cells of its row.
    fn join_pairs(&self, start: usize, length: usize, row: &mut [C], work: &Work<C>) {
        let (width, below) = (self.width(start), &self.rows[start + length]);
        let rest = width - length;
        for &(head, left, right) in &work.pairs {
            let cost = work.cell[left];
            // If the left side ends in a deletion, the right side may as well start with it.
            if cost < work.previous[left].plus(self.deleting()) {
                let sums = &mut row[head * width + length + 1..(head + 1) * width];
                for (sum, &right) in sums.iter_mut().zip(&below[right * rest + 1..]) {
                    *sum = (*sum).min(cost.plus(right));
                }
            }
        }
    }
}

fn one_if<C: Cost>(is_allowed: bool) -> C {
    if is_allowed { C::of(1) } else { C::NEVER }
}

impl<C: Cost> Work<C> {
    fn new(rules: &Rules) -> Self {
        let (mut pairs, mut lefts, mut rights) = (Vec::new(), Vec::new(), Vec::new());
        for (head, body) in rules.iter() {
            match body {
                Body::Pair(left, right) => pairs.push((head, left, right)),
                Body::Left(terminal, rest) => lefts.push((head, terminal, rest)),
                Body::Right(rest, terminal) => rights.push((head, rest, terminal)),
                Body::Empty | Body::Unit(_) => {}
            }
        }
        let mut ranks = vec![0; rules.len()];
        rules.order.iter().enumerate().for_each(|(rank, &part)| ranks[part] = rank);
        let cell = vec![C::NEVER; rules.len()];
        Self { pairs, lefts, rights, ranks, previous: cell.clone(), cell, again: Vec::new() }
    }

    /// Closes the cell under the lifts. After one sweep, only parts on cycles are left to do.
    fn lift(&mut self, rules: &Rules, meter: &mut Meter) -> Result<(), LimitError> {
        for (rank, &part) in rules.order.iter().enumerate() {
            self.lift_from(rules, part, rank);
        }
        let mut done = 0;
        while let Some(&part) = self.again.get(done) {
            done += 1;
            self.lift_from(rules, part, usize::MAX);
            meter.tick(rules.lifts[part].len())?;
        }
        self.again.clear();
        Ok(())
    }

    /// Notes the improved parts that the sweep, now at `rank`, will not come to.
    #[inline]
    fn lift_from(&mut self, rules: &Rules, part: Part, rank: usize) {
        let kept = self.cell[part];
        for lift in &rules.lifts[part] {
            let cost = kept.plus(C::of(lift.cost));
            if cost < self.cell[lift.head] {
                self.cell[lift.head] = cost;
                self.again.extend((self.ranks[lift.head] < rank).then_some(lift.head));
            }
        }
    }
}
