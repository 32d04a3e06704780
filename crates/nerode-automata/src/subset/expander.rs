//! Expanding the next subsets of a construction, on one thread or on several.
//!
//! Threads share the gathering of successors and the look-up of those that are known. New subsets
//! are then numbered by one thread, in the usual order, so the result never depends on how many
//! there were.

use std::ops::Range;

use super::id_table::RUN;
use super::store::Store;
use crate::{Limits, StateId};

pub(super) struct Expander<S: Store> {
    width: usize,
    /// One for each thread that has been used.
    batches: Vec<S::Batch>,
    threads: usize,
    /// The subsets that each thread gets in the coming step, if it is shared.
    share: Option<usize>,
}

impl<S: Store> Expander<S> {
    pub(super) fn new(store: &S, width: usize, limits: &Limits) -> Expander<S> {
        Expander {
            width,
            batches: vec![store.new_batch()],
            threads: limits.threads().get(),
            share: None,
        }
    }

    pub(super) fn start(&mut self, store: &mut S) -> Option<StateId> {
        store.start(&mut self.batches[0])
    }

    /// Decides how many of `waiting` subsets to expand next.
    pub(super) fn plan(&mut self, store: &S, waiting: usize) -> usize {
        let least = store
            .share()
            .filter(|&least| self.threads > 1 && waiting / least > 1);
        // Larger shares wake the threads less often, until their successors outgrow the cache.
        self.share = least.map(|least| (waiting / self.threads).clamp(least, 8 * least));
        match self.share {
            Some(share) => share * (waiting / share).min(self.threads),
            None => waiting.min((RUN / self.width.max(1)).max(1)),
        }
    }

    /// Fills `cells`, which are `None`, with a row for each of the planned `subsets`.
    pub(super) fn expand(
        &mut self,
        store: &mut S,
        subsets: Range<usize>,
        cells: &mut [Option<StateId>],
    ) {
        store.prepare(&subsets);
        let Some(share) = self.share else {
            store.gather(subsets, &mut self.batches[0]);
            return store.intern(&self.batches[0], cells);
        };

        while self.batches.len() < subsets.len() / share {
            self.batches.push(store.new_batch());
        }
        let parts = subsets
            .step_by(share)
            .zip(cells.chunks_mut(share * self.width))
            .zip(&mut self.batches);
        crate::threads::for_each(parts, |((first, cells), batch)| {
            store.gather(first..first + share, batch);
            store.look_up(batch, cells);
        });
        for (cells, batch) in cells.chunks_mut(share * self.width).zip(&self.batches) {
            store.intern(batch, cells);
        }
    }
}
