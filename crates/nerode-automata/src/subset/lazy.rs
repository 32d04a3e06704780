//! The subset automaton of an NFA, built one move at a time as a search asks for it.

use rustc_hash::FxHashMap;

use super::chunk::{self, Chunk};
use super::moves::{CHUNK, Moves, Patch};
use super::ones;
use super::sparse::{Batch, SparseStore};
use super::store::Store;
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
    batch: Batch,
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
        let store = SparseStore::new(nfa, moves, None);
        LazyDfa {
            batch: store.new_batch(),
            store,
            able,
            known: FxHashMap::default(),
            work: 0,
        }
    }

    pub(crate) fn start(&mut self) -> Subset {
        let id = self.store.start(&mut self.batch);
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
        let id = self.step(from, column);
        let subset = self.describe(id);
        self.known.insert((from, column), subset);
        subset
    }

    #[inline]
    pub(crate) fn is_subset(&mut self, small: Option<StateId>, large: Option<StateId>) -> bool {
        if small == large {
            return true;
        }
        self.work += 4 + self.chunks(small).len() / 2;
        chunk::is_subset(self.chunks(small), self.chunks(large))
    }

    /// Whether the subset `id` has a member in `states`.
    #[inline]
    pub(crate) fn meets(&mut self, id: Option<StateId>, states: &[Chunk]) -> bool {
        self.work += states.len().min(self.chunks(id).len());
        chunk::meet(self.chunks(id), states)
    }

    pub(crate) fn bytes(&self) -> usize {
        let known = self.known.capacity() * size_of::<((StateId, u32), Subset)>();
        self.store.bytes_with(1) + size_of_val(&self.able[..]) + known + known / 2
    }

    #[inline]
    fn chunks(&self, id: Option<StateId>) -> &[Chunk] {
        id.map_or(&[], |id| &self.store.subsets[id.index()])
    }

    fn step(&mut self, from: StateId, column: u32) -> Option<StateId> {
        let (moves, chunks) = (&self.store.moves, &self.store.subsets[from.index()]);
        let (base, end) = (column << moves.shift, (column + 1) << moves.shift);
        self.work += 32 + 4 * chunks.len();
        for chunk in chunks {
            for bit in ones((chunk.bits() & self.able[base as usize + chunk.index()]).into()) {
                let patches = &moves.patches[chunk.index() * CHUNK + bit];
                let from = &patches[patches.partition_point(|patch| patch.slot < base)..];
                for patch in from.iter().take_while(|patch| patch.slot < end) {
                    self.batch.matrix.apply(&[Patch {
                        slot: patch.slot - base,
                        ..*patch
                    }]);
                    self.work += 4;
                }
            }
        }
        self.store.intern_first_column(&mut self.batch)
    }

    fn describe(&self, id: Option<StateId>) -> Subset {
        let spread =
            |chunk: &Chunk| u64::from(chunk.bits()).rotate_left((chunk.index() * 37) as u32);
        let signature = self
            .chunks(id)
            .iter()
            .fold(0, |all, chunk| all | spread(chunk));
        Subset {
            id,
            is_final: id.is_some_and(|id| self.store.is_final(id.index())),
            signature,
        }
    }
}
