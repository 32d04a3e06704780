//! Deciding by whole DFAs, in case they are small.
//!
//! Antichains pair each left state with each subset on its own. Under nested counts, where the
//! subsets are few but large, that is quadratic. So a long search now and then spends a fraction of
//! its work on determinising both sides.

use std::num::NonZeroUsize;

use crate::{Difference, LimitError, Limits, Nfa, Side, Verdict};

/// The most memory that one automaton's attempt may take.
const MAX_BYTES: usize = 64 << 20;

pub(super) struct Shortcut<'a> {
    operands: [&'a Nfa; 2],
    sides: &'a [Side],
    /// The work of the search after which to try next, unless no attempt can succeed.
    due: Option<usize>,
}

impl<'a> Shortcut<'a> {
    /// Prepares to look for a word that one of `sides` accepts and the other operand does not.
    pub(super) fn new(operands: [&'a Nfa; 2], sides: &'a [Side]) -> Shortcut<'a> {
        let size: usize = operands.map(Nfa::size).iter().sum();
        Shortcut {
            operands,
            sides,
            due: Some(1024 * size + (1 << 20)),
        }
    }

    /// Returns the outcome, if an attempt is due after `work` and succeeds.
    pub(super) fn attempt(
        &mut self,
        work: usize,
        limits: &Limits,
    ) -> Result<Option<Verdict<Difference>>, LimitError> {
        if self.due.is_none_or(|due| work < due) {
            return Ok(None);
        }
        self.due = work.checked_mul(4);
        // On one thread, so that the count of work, and with it the witness, is always the same.
        let limits = (limits.clone())
            .with_max_memory(MAX_BYTES.min(limits.max_memory() / 8))
            .with_threads(NonZeroUsize::MIN);
        match self.decide(work / 2, &limits) {
            Err(error) if error.is_about_size() => {
                self.due = None;
                Ok(None)
            }
            other => other,
        }
    }

    fn decide(
        &self,
        work: usize,
        limits: &Limits,
    ) -> Result<Option<Verdict<Difference>>, LimitError> {
        let [left, right] = self.operands;
        let Some(right) = right.determinize_within(work, limits)? else {
            return Ok(None);
        };
        let Some(left) = left.determinize_within(work, limits)? else {
            return Ok(None);
        };
        if self.sides.contains(&Side::Right) {
            return Ok(Some(left.equivalence(&right)));
        }
        let word = left.inclusion(&right, limits)?.into_witness();
        let accepted_by = Side::Left;
        Ok(Some(Verdict::from_witness(
            word.map(|word| Difference { word, accepted_by }),
        )))
    }
}
