//! The subset automaton of an NFA, built one move at a time as a search asks for it.

use rustc_hash::FxHashMap;

use super::determinize::Store;
use super::moves::Moves;
use super::sparse::SparseStore;
use crate::{Nfa, StateId};

/// A subset, with what a search wants to know of it. `id` is `None` for the empty set.
#[derive(Clone, Copy)]
pub(crate) struct Subset {
    pub(crate) id: Option<StateId>,
    pub(crate) is_final: bool,
    /// The members folded into one word. Its bits are among those of each superset's signature.
    pub(crate) signature: u64,
}

pub(crate) struct LazyDfa<'a> {
    store: SparseStore<'a>,
    /// For each slot of the matrix, the states of that chunk that have a move on that column.
    able: Vec<u32>,
    /// The moves computed so far, by source and column.
    known: FxHashMap<(StateId, u32), Subset>,
    /// Roughly the machine steps spent so far, for a caller that shares its time between searches.
    pub(crate) work: usize,
}

impl<'a> LazyDfa<'a> {
    pub(crate) fn new(nfa: &'a Nfa, moves: Moves) -> LazyDfa<'a> {
        let able = moves.sources();
        LazyDfa {
            store: SparseStore::new(nfa, moves, None),
            able,
            known: FxHashMap::default(),
            work: 0,
        }
    }

    pub(crate) fn start(&mut self) -> Subset {
        let id = self.store.start();
        self.describe(id)
    }

    #[inline]
    pub(crate) fn next(&mut self, from: Option<StateId>, column: u32) -> Subset {
        let Some(from) = from else {
            return self.describe(None);
        };
        self.work += 4;
        if let Some(&known) = self.known.get(&(from, column)) {
            return known;
        }
        let id = self.store.step(from, column, &self.able, &mut self.work);
        let subset = self.describe(id);
        self.known.insert((from, column), subset);
        subset
    }

    #[inline]
    pub(crate) fn is_subset(&mut self, small: Option<StateId>, large: Option<StateId>) -> bool {
        match (small, large) {
            (Some(small), Some(large)) => {
                small == large || self.store.is_subset(small, large, &mut self.work)
            }
            _ => small.is_none(),
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        let known = self.known.capacity() * size_of::<((StateId, u32), Subset)>();
        self.store.bytes_with(1) + size_of_val(&self.able[..]) + known + known / 2
    }

    fn describe(&self, id: Option<StateId>) -> Subset {
        let is_final = id.is_some_and(|id| self.store.is_final(id.index()));
        Subset {
            id,
            is_final,
            signature: id.map_or(0, |id| self.store.signature(id)),
        }
    }
}
