//! Subsets of an NFA of any size, as sorted lists of their non-zero 32-state chunks.
//!
//! A lone member costs eight bytes and a crowded chunk two bits a state, so one form serves both
//! sparse and dense subsets. Successors are gathered in a [`Matrix`], closed under empty moves
//! there, and read back in order.

use std::ops::Range;

use super::chunk::{Chunk, is_same};
use super::id_table::{IdTable, RUN, finish_hash};
use super::matrix::Matrix;
use super::moves::{CHUNK, Moves, Patch};
use super::store::Store;
use super::{mix, ones};
use crate::nfa::Simulation;
use crate::rows::{Rows, reserve_gently};
use crate::{Nfa, StateId};

pub(super) struct SparseStore<'a> {
    nfa: &'a Nfa,
    pub(super) moves: Moves,
    /// If given, a subset keeps only the states that are maximal in it.
    order: Option<&'a Simulation>,
    /// The final states, chunk by chunk.
    finals: Vec<u32>,
    /// The states with empty moves, likewise; no chunk at all if there are none.
    movers: Vec<u32>,
    pub(super) subsets: Rows<Chunk>,
    /// The hash of each subset, so that growing `ids` need not read the subsets.
    hashes: Vec<u32>,
    ids: IdTable,
    work: usize,
}

/// Aligned, so that the batches of two threads share no cache line.
#[repr(align(128))]
pub(super) struct Batch {
    pub(super) matrix: Matrix,
    /// States whose empty moves are still to be followed, each with its column's first slot.
    unclosed: Vec<(u32, StateId)>,
    /// The successors that are not empty.
    sets: Rows<Chunk>,
    /// The hash of each, and the index of its cell.
    keys: Vec<(u32, usize)>,
    /// The cells that gathering them was for, and the patches that it applied.
    work: usize,
}

impl<'a> SparseStore<'a> {
    pub(super) fn new(
        nfa: &'a Nfa,
        moves: Moves,
        order: Option<&'a Simulation>,
    ) -> SparseStore<'a> {
        let chunks_of = |states: &mut dyn Iterator<Item = usize>| {
            let mut chunks = vec![0; nfa.state_count().div_ceil(CHUNK)];
            states.for_each(|state| chunks[state / CHUNK] |= 1 << (state % CHUNK));
            chunks
        };
        let movers = match nfa.has_empty_moves() {
            true => {
                chunks_of(&mut (0..nfa.state_count()).filter(|&state| !nfa.empty[state].is_empty()))
            }
            false => Vec::new(),
        };
        let finals = chunks_of(&mut nfa.finals.ones());
        SparseStore {
            nfa,
            moves,
            order,
            finals,
            movers,
            subsets: Rows::new(),
            hashes: Vec::new(),
            ids: IdTable::new(),
            work: 0,
        }
    }

    /// The id of the set that the caller has put in the matrix's first column.
    pub(super) fn intern_first_column(&mut self, batch: &mut Batch) -> Option<StateId> {
        let mut cell = [None];
        batch.sets.clear();
        batch.keys.clear();
        self.collect(batch, 0);
        self.intern(batch, &mut cell);
        cell[0]
    }

    /// Moves the sets in the matrix to the batch. That of column `c` is for cell `first_cell + c`.
    #[inline]
    fn collect(&self, batch: &mut Batch, first_cell: usize) {
        if !self.movers.is_empty() {
            self.close(batch);
        }
        let shift = self.moves.shift;
        let (touched, slots) = batch.matrix.drain();
        for run in touched.chunk_by(|a, b| a >> shift == b >> shift) {
            let set = &mut slots[(run[0] >> shift << shift) as usize..];
            let indices = run.iter().map(|&slot| slot as usize & ((1 << shift) - 1));
            if let Some(order) = self.order {
                prune(set, indices.clone(), order);
            }
            let mut hash = 0_u64;
            for index in indices {
                let chunk = Chunk::new(index, std::mem::take(&mut set[index]));
                if chunk.bits() != 0 {
                    hash = hash.wrapping_add(
                        mix(0x243F_6A88_85A3_08D3, chunk.0).rotate_left(index as u32),
                    );
                    batch.sets.push(chunk);
                }
            }
            batch.sets.end_row();
            batch
                .keys
                .push((finish_hash(hash), first_cell + (run[0] >> shift) as usize));
        }
    }

    fn close(
        &self,
        Batch {
            matrix, unclosed, ..
        }: &mut Batch,
    ) {
        let chunk_mask = (1 << self.moves.shift) - 1;
        for &slot in matrix.touched() {
            let index = (slot & chunk_mask) as usize;
            let movers = ones((matrix.slots[slot as usize] & self.movers[index]).into());
            unclosed
                .extend(movers.map(|bit| (slot & !chunk_mask, StateId::new(index * CHUNK + bit))));
        }
        while let Some((base, state)) = unclosed.pop() {
            for &target in self.nfa.empty_moves(state) {
                let patch = patch_for(base, target);
                if matrix.slots[patch.slot as usize] & patch.bits == 0 {
                    matrix.apply(&[patch]);
                    unclosed.push((base, target));
                }
            }
        }
    }
}

impl Store for SparseStore<'_> {
    type Batch = Batch;

    fn new_batch(&self) -> Batch {
        let matrix = Matrix::new(self.moves.slots());
        Batch {
            matrix,
            unclosed: Vec::new(),
            sets: Rows::new(),
            keys: Vec::new(),
            work: 0,
        }
    }

    fn start(&mut self, batch: &mut Batch) -> Option<StateId> {
        for &state in &self.nfa.initial {
            batch.matrix.apply(&[patch_for(0, state)]);
        }
        self.intern_first_column(batch)
    }

    fn gather(&self, subsets: Range<usize>, batch: &mut Batch) {
        batch.sets.clear();
        batch.keys.clear();
        batch.work = subsets.len() * self.moves.width;
        for (row, id) in subsets.enumerate() {
            for chunk in &self.subsets[id] {
                chunk.members().for_each(|state| {
                    let patches = &self.moves.patches[state];
                    batch.work += 1 + patches.len();
                    batch.matrix.apply(patches);
                });
            }
            self.collect(batch, row * self.moves.width);
        }
    }

    fn share(&self) -> Option<usize> {
        /// About half a millisecond of work, in chunks of successors.
        const WORK: usize = 1 << 15;
        let chunks = self.subsets.items().len() / self.len().max(1);
        Some(WORK.div_ceil((chunks * self.moves.width).max(1)))
    }

    fn look_up(&self, batch: &Batch, cells: &mut [Option<StateId>]) {
        let (ids, mut sets) = (self.ids.reader(), batch.sets.iter());
        for run in batch.keys.chunks(RUN) {
            ids.preload(run.iter().map(|key| key.0));
            for (&(hash, cell), set) in run.iter().zip(&mut sets) {
                cells[cell] = ids.find(hash, |id| is_same(&self.subsets[id], set)).ok();
            }
        }
    }

    fn intern(&mut self, batch: &Batch, cells: &mut [Option<StateId>]) {
        self.work += batch.work + batch.sets.items().len();
        let Self {
            subsets,
            hashes,
            ids,
            ..
        } = self;
        ids.reserve(subsets.len() + batch.keys.len(), hashes.iter().copied());
        subsets.reserve(batch.keys.len(), batch.sets.items().len());
        reserve_gently(hashes, batch.keys.len());
        let (mut ids, mut sets) = (ids.writer(), batch.sets.iter());
        for run in batch.keys.chunks(RUN) {
            ids.preload(
                run.iter()
                    .filter(|key| cells[key.1].is_none())
                    .map(|key| key.0),
            );
            for (&(hash, cell), set) in run.iter().zip(&mut sets) {
                cells[cell].get_or_insert_with(|| {
                    let id =
                        ids.find_or_insert(hash, subsets.len(), |id| is_same(&subsets[id], set));
                    if id.index() == subsets.len() {
                        subsets.push_row(set.iter().copied());
                        hashes.push(hash);
                    }
                    id
                });
            }
        }
    }

    fn len(&self) -> usize {
        self.subsets.len()
    }

    fn work(&self) -> usize {
        self.work
    }

    fn bytes_with(&self, more: usize) -> usize {
        let fixed = self.moves.bytes() + Matrix::bytes_for(self.moves.slots());
        fixed
            + self.subsets.bytes()
            + size_of_val(&self.hashes[..])
            + self.ids.bytes_for(self.len() + more)
    }

    #[inline]
    fn is_final(&self, id: usize) -> bool {
        self.subsets[id].iter().fold(0, |any, chunk| {
            any | chunk.bits() & self.finals[chunk.index()]
        }) != 0
    }

    fn members(&self, id: usize) -> impl Iterator<Item = usize> {
        self.subsets[id].iter().flat_map(|chunk| chunk.members())
    }
}

/// The patch that adds `state` to the column whose first slot is `base`.
fn patch_for(base: u32, state: StateId) -> Patch {
    Patch {
        slot: base + (state.index() / CHUNK) as u32,
        bits: 1 << (state.index() % CHUNK),
    }
}

/// Drops from `set`, whose chunks are at `indices`, each state that lies below another of them.
fn prune(set: &mut [u32], indices: impl Iterator<Item = usize> + Clone, order: &Simulation) {
    for index in indices.clone() {
        for bit in ones(set[index].into()) {
            let above = order.row(index * CHUNK + bit);
            if indices
                .clone()
                .any(|at| (above[at / 2] >> (at % 2 * CHUNK)) as u32 & set[at] != 0)
            {
                set[index] &= !(1 << bit);
            }
        }
    }
}
