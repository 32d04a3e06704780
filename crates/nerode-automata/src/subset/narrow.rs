//! Subsets of a small NFA, as `W` machine words each.
//!
//! The successors of a subset on all columns are the OR of one row of sets for each member. Once
//! enough subsets have been seen to pay for it, rows are tabulated for each value of each byte of
//! a subset, and one OR then serves up to eight members.
//!
//! Numbering new subsets is then most of the work, so more threads would gain nothing.

use std::ops::Range;

use super::id_table::{IdTable, RUN, finish_hash};
use super::moves::{CHUNK, Moves};
use super::store::Store;
use super::{mix, ones};
use crate::nfa::Simulation;
use crate::rows::reserve_gently;
use crate::{Nfa, StateId};

/// The most that the per-byte rows may take. Beyond the second-level cache they stop paying.
const MAX_TABLE_BYTES: usize = 1 << 20;

pub(super) struct NarrowStore<const W: usize> {
    width: usize,
    /// For each state and then each column, the closure of its targets.
    by_state: Vec<[u64; W]>,
    /// For each byte of a subset, each value of it and each column, likewise. Empty at first.
    by_byte: Vec<[u64; W]>,
    /// The number of subsets at which `by_byte` is built.
    tabulate_at: usize,
    /// The states below each state, which a subset that holds it drops. Empty if none are dropped.
    below: Vec<[u64; W]>,
    start: [u64; W],
    finals: [u64; W],
    subsets: Vec<[u64; W]>,
    ids: IdTable,
}

pub(super) struct Batch<const W: usize> {
    sets: Vec<[u64; W]>,
    hashes: Vec<u32>,
}

impl<const W: usize> NarrowStore<W> {
    pub(super) fn new(nfa: &Nfa, moves: &Moves, order: Option<&Simulation>) -> NarrowStore<W> {
        let width = moves.width;
        let mut by_state = vec![[0; W]; nfa.state_count() * width];
        for (state, patches) in moves.patches.iter().enumerate() {
            for patch in patches {
                let column = (patch.slot >> moves.shift) as usize;
                let first = (patch.slot as usize & ((1 << moves.shift) - 1)) * CHUNK;
                by_state[state * width + column][first / 64] |=
                    u64::from(patch.bits) << (first % 64);
            }
        }
        let mut start = set_of(nfa.initial.iter().map(|state| state.index()));
        if nfa.has_empty_moves() {
            let closures = closures::<W>(nfa);
            for set in by_state.iter_mut().chain([&mut start]) {
                members(*set).for_each(|state| unite(set, &closures[state]));
            }
        }
        let mut below = Vec::new();
        if let Some(order) = order {
            below.resize(nfa.state_count(), [0; W]);
            for p in 0..nfa.state_count() {
                order
                    .above(p)
                    .for_each(|q| below[q][p / 64] |= 1 << (p % 64));
            }
        }
        let table_bytes = nfa.state_count().div_ceil(8) * 256 * width * size_of::<[u64; W]>();
        NarrowStore {
            width,
            by_state,
            by_byte: Vec::new(),
            tabulate_at: if table_bytes <= MAX_TABLE_BYTES {
                1024
            } else {
                usize::MAX
            },
            below,
            start,
            finals: set_of(nfa.finals.ones()),
            subsets: Vec::new(),
            ids: IdTable::new(),
        }
    }

    fn tabulate(&mut self) {
        let width = self.width;
        for rows in self.by_state.chunks(8 * width) {
            let base = self.by_byte.len();
            self.by_byte.resize(base + 256 * width, [0; W]);
            let table = &mut self.by_byte[base..];
            // The values whose highest bit is this one extend the values below them.
            for (bit, row) in rows.chunks(width).enumerate() {
                let (lower, upper) = table.split_at_mut(width << bit);
                upper[..lower.len()].copy_from_slice(lower);
                upper[..lower.len()]
                    .chunks_mut(width)
                    .for_each(|sets| unite_rows(sets, row));
            }
        }
        self.tabulate_at = usize::MAX;
    }

    /// Adds to `successors`, which are empty, a row for each of `subsets`.
    fn compute_successors(&self, subsets: Range<usize>, successors: &mut [[u64; W]]) {
        let width = self.width;
        let rows = successors
            .chunks_exact_mut(width)
            .zip(&self.subsets[subsets]);
        match width {
            _ if self.by_byte.is_empty() => rows.for_each(|(row, &subset)| {
                members(subset)
                    .for_each(|state| unite_rows(row, &self.by_state[state * width..][..width]));
            }),
            // A width known to the compiler keeps the row in registers.
            1 => rows.for_each(|(row, subset)| look_up_fixed::<W, 1>(row, subset, &self.by_byte)),
            2 => rows.for_each(|(row, subset)| look_up_fixed::<W, 2>(row, subset, &self.by_byte)),
            3 => rows.for_each(|(row, subset)| look_up_fixed::<W, 3>(row, subset, &self.by_byte)),
            4 => rows.for_each(|(row, subset)| look_up_fixed::<W, 4>(row, subset, &self.by_byte)),
            _ => rows.for_each(|(row, subset)| {
                for (table, byte) in self.by_byte.chunks_exact(256 * width).zip(bytes(subset)) {
                    if byte != 0 {
                        unite_rows(row, &table[byte * width..][..width]);
                    }
                }
            }),
        }
    }
}

impl<const W: usize> Store for NarrowStore<W> {
    type Batch = Batch<W>;

    fn new_batch(&self) -> Batch<W> {
        Batch {
            sets: Vec::new(),
            hashes: Vec::new(),
        }
    }

    fn start(&mut self, batch: &mut Batch<W>) -> Option<StateId> {
        let mut cell = [None];
        batch.sets.push(self.start);
        batch.hashes.push(hash(&self.start));
        self.intern(batch, &mut cell);
        cell[0]
    }

    fn prepare(&mut self, subsets: &Range<usize>) {
        if subsets.start >= self.tabulate_at {
            self.tabulate();
        }
    }

    fn gather(&self, subsets: Range<usize>, Batch { sets, hashes }: &mut Batch<W>) {
        sets.clear();
        sets.resize(subsets.len() * self.width, [0; W]);
        self.compute_successors(subsets, sets);
        if !self.below.is_empty() {
            sets.iter_mut().for_each(|set| prune(set, &self.below));
        }
        hashes.clear();
        hashes.extend(sets.iter().map(hash));
    }

    fn intern(&mut self, batch: &Batch<W>, cells: &mut [Option<StateId>]) {
        let Self { subsets, ids, .. } = self;
        ids.reserve(subsets.len() + cells.len(), subsets.iter().map(hash));
        reserve_gently(subsets, cells.len());
        let (mut ids, mut sets) = (ids.writer(), batch.sets.iter());
        for (run, cells) in batch.hashes.chunks(RUN).zip(cells.chunks_mut(RUN)) {
            ids.preload(run.iter().copied());
            for ((&hash, cell), set) in run.iter().zip(cells).zip(&mut sets) {
                if !is_same(set, &[0; W]) {
                    let id =
                        ids.find_or_insert(hash, subsets.len(), |id| is_same(&subsets[id], set));
                    if id.index() == subsets.len() {
                        subsets.push(*set);
                    }
                    *cell = Some(id);
                }
            }
        }
    }

    fn len(&self) -> usize {
        self.subsets.len()
    }

    fn work(&self) -> usize {
        self.subsets.len() * self.width * (4 + W * W)
    }

    fn bytes_with(&self, more: usize) -> usize {
        let sets = self.subsets.len() + self.by_state.len() + self.by_byte.len() + 2 * more;
        sets * size_of::<[u64; W]>() + self.ids.bytes_for(self.len() + more)
    }

    #[inline]
    fn is_final(&self, id: usize) -> bool {
        self.subsets[id]
            .iter()
            .zip(&self.finals)
            .fold(0, |any, (a, b)| any | a & b)
            != 0
    }

    fn members(&self, id: usize) -> impl Iterator<Item = usize> {
        members(self.subsets[id])
    }
}

#[inline]
fn look_up_fixed<const W: usize, const WIDTH: usize>(
    row: &mut [[u64; W]],
    subset: &[u64; W],
    by_byte: &[[u64; W]],
) {
    let tables = by_byte.as_chunks::<WIDTH>().0.as_chunks::<256>().0;
    let mut sets = [[0; W]; WIDTH];
    for (tables, &word) in tables.chunks(8).zip(subset) {
        let mut rest = word;
        for table in tables {
            unite_rows(&mut sets, &table[rest as u8 as usize]);
            rest >>= 8;
        }
    }
    row.copy_from_slice(&sets);
}

#[inline]
fn prune<const W: usize>(set: &mut [u64; W], below: &[[u64; W]]) {
    let mut dropped = [0; W];
    members(*set).for_each(|state| unite(&mut dropped, &below[state]));
    set.iter_mut()
        .zip(dropped)
        .for_each(|(ours, dropped)| *ours &= !dropped);
}

/// The closure of each state under empty moves, by Warshall's method on bitsets.
fn closures<const W: usize>(nfa: &Nfa) -> Vec<[u64; W]> {
    let direct = |state: StateId| {
        set_of(
            nfa.empty_moves(state)
                .iter()
                .chain([&state])
                .map(|s| s.index()),
        )
    };
    let mut closures: Vec<[u64; W]> = nfa.states().map(direct).collect();
    let movers: Vec<usize> = (0..closures.len())
        .filter(|&state| !nfa.empty[state].is_empty())
        .collect();
    for &via in &movers {
        let beyond = closures[via];
        for &state in &movers {
            if closures[state][via / 64] >> (via % 64) & 1 == 1 {
                unite(&mut closures[state], &beyond);
            }
        }
    }
    closures
}

fn set_of<const W: usize>(states: impl Iterator<Item = usize>) -> [u64; W] {
    let mut set = [0; W];
    states.for_each(|state| set[state / 64] |= 1 << (state % 64));
    set
}

#[inline]
fn members<const W: usize>(set: [u64; W]) -> impl Iterator<Item = usize> {
    (0..W).flat_map(move |word| ones(set[word]).map(move |bit| word * 64 + bit))
}

#[inline]
fn bytes<const W: usize>(set: &[u64; W]) -> impl Iterator<Item = usize> {
    (0..8 * W).map(|at| (set[at / 8] >> (at % 8 * 8)) as u8 as usize)
}

#[inline]
fn unite<const W: usize>(set: &mut [u64; W], other: &[u64; W]) {
    set.iter_mut()
        .zip(other)
        .for_each(|(ours, theirs)| *ours |= theirs);
}

#[inline]
fn unite_rows<const W: usize>(row: &mut [[u64; W]], other: &[[u64; W]]) {
    let words = row.as_flattened_mut().iter_mut();
    words
        .zip(other.as_flattened())
        .for_each(|(ours, theirs)| *ours |= theirs);
}

/// `==` on wide arrays calls `memcmp`; this stays inline.
#[inline]
fn is_same<const W: usize>(a: &[u64; W], b: &[u64; W]) -> bool {
    a.iter().zip(b).fold(0, |differ, (a, b)| differ | (a ^ b)) == 0
}

#[inline]
fn hash<const W: usize>(set: &[u64; W]) -> u32 {
    finish_hash(
        set[1..]
            .iter()
            .fold(set[0], |hash, &word| mix(hash, 0) ^ word),
    )
}
