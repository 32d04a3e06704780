//! What a run of a learner ends with.

use std::error::Error;
use std::fmt;

use crate::{Guarantee, LearnError};

/// What learning has cost. Queries and symbols are counted where they reach the oracle, so an
/// answer from the cache is free.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Statistics {
    /// The words that the oracle was asked; for a [system](crate::SystemUnderLearning), its resets.
    pub membership_queries: u64,
    /// The inputs in those queries.
    pub symbols: u64,
    /// The hypotheses that were put up for checking.
    pub equivalence_queries: u64,
    /// The part of `membership_queries` that an equivalence oracle spent on tests.
    pub test_queries: u64,
    /// The part of `symbols` that an equivalence oracle spent on tests.
    pub test_symbols: u64,
}

/// A machine that an equivalence oracle accepted.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Learned<M> {
    /// The machine: complete, minimal, and numbered breadth first. A DFA keeps its sink.
    pub machine: M,
    /// What its acceptance proves.
    pub guarantee: Guarantee,
    /// What it cost.
    pub statistics: Statistics,
}

/// A run that stopped before a hypothesis was accepted. It displays as its `error` does.
#[derive(Debug)]
#[non_exhaustive]
pub struct Unfinished<M> {
    /// Why it stopped.
    pub error: LearnError,
    /// The last hypothesis, unless it stopped before the first.
    pub last_hypothesis: Option<Box<M>>,
    /// What it cost.
    pub statistics: Statistics,
}

impl<M> fmt::Display for Unfinished<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl<M: fmt::Debug> Error for Unfinished<M> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.error.source()
    }
}
