//! What the subset construction asks of a representation of subsets.

use std::ops::Range;

use crate::StateId;

/// Numbers the non-empty subsets of one NFA's states, and computes their successors.
///
/// Only [`Store::intern`] changes the store, so the steps before it can run on several threads.
pub(super) trait Store: Sync {
    /// The successors of some subsets, and the scratch space to compute them in.
    type Batch: Send;

    fn new_batch(&self) -> Self::Batch;

    /// Adds the closure of the initial states.
    fn start(&mut self, batch: &mut Self::Batch) -> Option<StateId>;

    /// Called with each range of subsets that is about to be expanded.
    fn prepare(&mut self, _: &Range<usize>) {}

    /// Makes `batch` the successors of `subsets`, column after column for each.
    fn gather(&self, subsets: Range<usize>, batch: &mut Self::Batch);

    /// How many subsets a thread must get for starting it to pay, or `None` if it never does.
    fn share(&self) -> Option<usize> {
        None
    }

    /// Writes to `cells`, one for each successor, ids that are in the store already. This only
    /// takes work off [`Store::intern`], so a store that is never shared need not do it.
    fn look_up(&self, _: &Self::Batch, _cells: &mut [Option<StateId>]) {}

    /// Fills the cells that are still `None`, but for those of empty sets, and adds what is new.
    fn intern(&mut self, batch: &Self::Batch, cells: &mut [Option<StateId>]);

    fn len(&self) -> usize;

    /// Roughly the machine steps that the subsets so far have taken.
    fn work(&self) -> usize;

    /// The bytes that the store will hold while it interns `more` subsets.
    fn bytes_with(&self, more: usize) -> usize;

    fn is_final(&self, id: usize) -> bool;

    fn members(&self, id: usize) -> impl Iterator<Item = usize>;
}
