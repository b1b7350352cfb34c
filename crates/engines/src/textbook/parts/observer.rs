//! The one place to which an algorithm reports.

use chartwright_grammar::Symbol;

use super::Goal;
use crate::LimitError;
use crate::support::Meter;
use crate::textbook::{Event, Reason};

/// Takes a run's events. With `|_| {}` the compiler drops the code that makes them.
pub trait Listener: FnMut(Event) {}

impl<F: FnMut(Event)> Listener for F {}

/// Counts a run's steps and table bytes, holds it to its limits, and passes its events on.
pub struct Observer<L> {
    pub steps: u64,
    pub table_bytes: usize,
    meter: Meter,
    listener: L,
}

impl<L: Listener> Observer<L> {
    pub fn new(meter: Meter, listener: L) -> Self {
        Self { steps: 0, table_bytes: 0, meter, listener }
    }

    /// Counts one step.
    #[inline]
    pub fn step(&mut self) {
        self.steps += 1;
    }

    /// Counts the steps of a whole tight loop at once, and fails if the time is up.
    #[inline]
    pub fn steps(&mut self, steps: usize) -> Result<(), LimitError> {
        self.steps += steps as u64;
        self.tick(steps)
    }

    /// Accounts for about `work` passes through a loop, and fails if the time is up.
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<(), LimitError> {
        self.meter.tick(work)
    }

    /// The meter, for work that belongs to no algorithm's table.
    pub fn meter(&mut self) -> &mut Meter {
        &mut self.meter
    }

    /// Asks leave to add `bytes` to the table.
    #[inline]
    pub fn allocate(&mut self, bytes: usize) -> Result<(), LimitError> {
        self.table_bytes = self.table_bytes.saturating_add(bytes);
        self.meter.check_memory(self.table_bytes)
    }

    /// Fails unless there is room for `bytes` of scratch memory beside the table.
    #[inline]
    pub fn room_for(&self, bytes: usize) -> Result<(), LimitError> {
        self.meter.check_memory(self.table_bytes.saturating_add(bytes))
    }

    #[inline]
    pub fn report(&mut self, event: Event) {
        (self.listener)(event);
    }

    /// Reports the turn to a cell, which is some work even if no rule applies.
    #[inline]
    pub fn cell(&mut self, start: usize, end: usize) -> Result<(), LimitError> {
        self.report(Event::Cell { start, end });
        self.tick(1)
    }

    #[inline]
    pub fn found(&mut self, symbol: impl Into<Symbol>, start: usize, end: usize, reason: Reason) {
        self.report(Event::Found { symbol: symbol.into(), start, end, reason });
    }

    #[inline]
    pub fn asked(&mut self, Goal { symbol, start, end, rule }: Goal) {
        self.report(Event::Asked { symbol, start, end, rule });
    }

    /// Reports the answer to `goal`: yes if there is a reason.
    #[inline]
    pub fn answered(&mut self, Goal { symbol, start, end, .. }: Goal, reason: Option<Reason>) {
        match reason {
            Some(reason) => self.found(symbol, start, end, reason),
            None => self.report(Event::Refuted { symbol, start, end }),
        }
    }
}
