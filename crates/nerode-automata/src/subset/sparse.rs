//! Subsets of an NFA of any size, as sorted lists of their non-zero 32-state chunks.
//!
//! A lone member costs eight bytes and a crowded chunk two bits a state, so one form serves both
//! sparse and dense subsets. Successors are gathered in a bit matrix that is all zero between
//! uses; only the slots that were touched are read back and cleared.

use std::ops::Range;

use super::determinize::Store;
use super::id_table::{IdTable, finish_hash};
use super::matrix::Matrix;
use super::moves::{CHUNK, Moves, Patch};
use super::{mix, ones};
use crate::nfa::Simulation;
use crate::rows::{Rows, reserve_gently};
use crate::{Nfa, StateId};

/// The index of a chunk in the high half, and its members in the low half.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Chunk(u64);

impl Chunk {
    #[inline]
    fn index(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline]
    fn bits(self) -> u32 {
        self.0 as u32
    }

    #[inline]
    fn members(self) -> impl Iterator<Item = usize> {
        ones(self.bits().into()).map(move |bit| self.index() * CHUNK + bit)
    }
}

pub(super) struct SparseStore<'a> {
    nfa: &'a Nfa,
    moves: Moves,
    /// If given, a subset keeps only the states that are maximal in it.
    order: Option<&'a Simulation>,
    /// The final states, chunk by chunk.
    finals: Vec<u32>,
    /// The states with empty moves, likewise; no chunk at all if there are none.
    movers: Vec<u32>,
    matrix: Matrix,
    /// Slots of states whose empty moves are still to be followed.
    unclosed: Vec<(u32, StateId)>,
    subsets: Rows<Chunk>,
    /// The hash of each subset, so that growing `ids` need not read the subsets.
    subset_hashes: Vec<u32>,
    ids: IdTable,
    /// The non-empty successors of the batch in hand, their hashes, and the cell of each.
    successors: Rows<Chunk>,
    hashes: Vec<u32>,
    places: Vec<usize>,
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
        SparseStore {
            nfa,
            order,
            finals: chunks_of(&mut nfa.finals.ones()),
            movers,
            matrix: Matrix::new(moves.width.max(1) << moves.shift),
            moves,
            unclosed: Vec::new(),
            subsets: Rows::new(),
            subset_hashes: Vec::new(),
            ids: IdTable::new(),
            successors: Rows::new(),
            hashes: Vec::new(),
            places: Vec::new(),
        }
    }

    /// The subset that `id` leads to on one column. `able` is [`Moves::sources`].
    pub(super) fn step(
        &mut self,
        id: StateId,
        column: u32,
        able: &[u32],
        work: &mut usize,
    ) -> Option<StateId> {
        let (base, end) = (column << self.moves.shift, (column + 1) << self.moves.shift);
        let subset = &self.subsets[id.index()];
        *work += 32 + 4 * subset.len();
        for chunk in subset {
            for bit in ones((chunk.bits() & able[base as usize + chunk.index()]).into()) {
                let patches = &self.moves.patches[chunk.index() * CHUNK + bit];
                let from = &patches[patches.partition_point(|patch| patch.slot < base)..];
                for patch in from.iter().take_while(|patch| patch.slot < end) {
                    self.matrix.apply(&[Patch {
                        slot: patch.slot - base,
                        ..*patch
                    }]);
                    *work += 4;
                }
            }
        }
        self.intern_one()
    }

    /// A summary in which a subset's bits are among those of each of its supersets.
    pub(super) fn signature(&self, id: StateId) -> u64 {
        let spread = |chunk: &Chunk| u64::from(chunk.bits()).rotate_left(chunk.index() as u32 * 37);
        self.subsets[id.index()]
            .iter()
            .fold(0, |all, chunk| all | spread(chunk))
    }

    pub(super) fn is_subset(&self, small: StateId, large: StateId, work: &mut usize) -> bool {
        *work += 4 + self.subsets[small.index()].len() / 2;
        let mut large = self.subsets[large.index()].iter();
        self.subsets[small.index()].iter().all(|ours| {
            let theirs = large.find(|theirs| theirs.index() >= ours.index());
            theirs.is_some_and(|theirs| {
                theirs.index() == ours.index() && ours.bits() & !theirs.bits() == 0
            })
        })
    }

    /// The id of the set in the matrix's first column.
    fn intern_one(&mut self) -> Option<StateId> {
        let mut cell = [None];
        self.collect_successors(0);
        self.intern_successors(&mut cell);
        cell[0]
    }

    /// Closes the sets in the matrix under empty moves, and moves them to `successors`. The set
    /// in column `c` is bound for cell `first_cell + c`.
    fn collect_successors(&mut self, first_cell: usize) {
        if !self.movers.is_empty() {
            self.close();
        }
        let shift = self.moves.shift;
        let (touched, slots) = self.matrix.drain();
        self.successors.reserve(0, touched.len());
        for run in touched.chunk_by(|a, b| a >> shift == b >> shift) {
            let set = &mut slots[(run[0] >> shift << shift) as usize..];
            let indices = run.iter().map(|&slot| slot as usize & ((1 << shift) - 1));
            if let Some(order) = self.order {
                prune(set, indices.clone(), order);
            }
            let mut hash = 0;
            for index in indices {
                let chunk =
                    Chunk((index as u64) << 32 | u64::from(std::mem::take(&mut set[index])));
                if chunk.bits() != 0 {
                    hash = mix(hash, chunk.0);
                    self.successors.push(chunk);
                }
            }
            self.successors.end_row();
            self.hashes.push(finish_hash(hash));
            self.places.push(first_cell + (run[0] >> shift) as usize);
        }
    }

    fn close(&mut self) {
        let chunk_mask = (1 << self.moves.shift) - 1;
        for &slot in self.matrix.touched() {
            let index = (slot & chunk_mask) as usize;
            let movers = ones((self.matrix.slots[slot as usize] & self.movers[index]).into());
            self.unclosed
                .extend(movers.map(|bit| (slot & !chunk_mask, StateId::new(index * CHUNK + bit))));
        }
        while let Some((base, state)) = self.unclosed.pop() {
            for &target in self.nfa.empty_moves(state) {
                let patch = patch_for(base, target);
                if self.matrix.slots[patch.slot as usize] & patch.bits == 0 {
                    self.matrix.apply(&[patch]);
                    self.unclosed.push((base, target));
                }
            }
        }
    }

    /// Writes the id of each of `successors` to its place in `cells`.
    fn intern_successors(&mut self, cells: &mut [Option<StateId>]) {
        let Self {
            successors,
            hashes,
            places,
            subsets,
            subset_hashes,
            ids,
            ..
        } = self;
        ids.reserve(subsets.len() + hashes.len(), subset_hashes.iter().copied());
        subsets.reserve(hashes.len(), successors.items().len());
        reserve_gently(subset_hashes, hashes.len());
        ids.preload(hashes);
        for ((set, hash), place) in successors
            .iter()
            .zip(hashes.drain(..))
            .zip(places.drain(..))
        {
            let id = ids.find_or_insert(hash, subsets.len(), |id| subsets[id] == *set);
            if id.index() == subsets.len() {
                subsets.push_row(set.iter().copied());
                subset_hashes.push(hash);
            }
            cells[place] = Some(id);
        }
        successors.clear();
    }
}

impl Store for SparseStore<'_> {
    fn start(&mut self) -> Option<StateId> {
        for &state in &self.nfa.initial {
            self.matrix.apply(&[patch_for(0, state)]);
        }
        self.intern_one()
    }

    fn expand(&mut self, batch: Range<usize>, cells: &mut Vec<Option<StateId>>) {
        for id in batch {
            for chunk in &self.subsets[id] {
                chunk
                    .members()
                    .for_each(|state| self.matrix.apply(&self.moves.patches[state]));
            }
            self.collect_successors(cells.len());
            cells.resize(cells.len() + self.moves.width, None);
        }
        self.intern_successors(cells);
    }

    fn len(&self) -> usize {
        self.subsets.len()
    }

    fn bytes_with(&self, more: usize) -> usize {
        let fixed = self.moves.bytes() + Matrix::bytes_for(self.matrix.slots.len());
        fixed
            + self.subsets.bytes()
            + size_of_val(&self.subset_hashes[..])
            + self.ids.bytes_for(self.len() + more)
    }

    fn is_final(&self, id: usize) -> bool {
        self.subsets[id]
            .iter()
            .any(|chunk| chunk.bits() & self.finals[chunk.index()] != 0)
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
