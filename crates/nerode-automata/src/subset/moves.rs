//! An NFA's transitions as patches to a bit matrix with one row of states for each column.
//!
//! The successors of a subset, on all columns at once, are the OR of its members' patches.

use super::matrix::Matrix;
use super::ones;
use crate::rows::Rows;
use crate::{Columns, LimitError, Meter, Nfa, StateId};

/// The states in one chunk of a set.
pub(super) const CHUNK: usize = 32;

/// Some targets of one state on one column, all within one chunk.
#[derive(Clone, Copy)]
pub(super) struct Patch {
    /// The column, shifted left by [`Moves::shift`], plus the index of the chunk.
    pub(super) slot: u32,
    pub(super) bits: u32,
}

#[derive(Default)]
pub(crate) struct Moves {
    /// For each state, its patches in order of their slots.
    pub(super) patches: Rows<Patch>,
    /// A column of the matrix takes `1 << shift` slots.
    pub(super) shift: u32,
    /// The number of columns.
    pub(super) width: usize,
}

impl Moves {
    /// Fails if the matrix would not fit the memory limit.
    pub(crate) fn new(
        nfa: &Nfa,
        columns: &Columns,
        meter: &mut Meter<'_>,
    ) -> Result<Moves, LimitError> {
        let shift = nfa
            .state_count()
            .div_ceil(CHUNK)
            .next_power_of_two()
            .trailing_zeros();
        let slots = u32::try_from(columns.len().max(1).saturating_mul(1 << shift));
        meter.check(
            0,
            slots.map_or(usize::MAX, |slots| Matrix::bytes_for(slots as usize)),
        )?;
        // The first slot of each symbol that stands for its column.
        let mut bases = vec![None; nfa.alphabet.len()];
        for (column, symbol) in columns.first_symbols().iter().enumerate() {
            bases[symbol.index()] = Some((column as u32) << shift);
        }
        let mut patches = Rows::with_capacity(nfa.state_count(), nfa.edges.items().len());
        for edges in nfa.edges.iter() {
            let mut open = Patch { slot: 0, bits: 0 };
            for edge in edges {
                let Some(base) = bases[edge.symbol.index()] else {
                    continue;
                };
                let slot = base + (edge.target.index() / CHUNK) as u32;
                if open.slot != slot && open.bits != 0 {
                    patches.push(open);
                    open.bits = 0;
                }
                open = Patch {
                    slot,
                    bits: open.bits | 1 << (edge.target.index() % CHUNK),
                };
            }
            patches.push_row((open.bits != 0).then_some(open));
        }
        Ok(Moves {
            patches,
            shift,
            width: columns.len(),
        })
    }

    /// The size of the matrix. It has a column even if the alphabet is empty, for the initial set.
    pub(super) fn slots(&self) -> usize {
        self.width.max(1) << self.shift
    }

    pub(crate) fn bytes(&self) -> usize {
        self.patches.bytes()
    }

    /// The columns on which `state` has moves, each with their targets.
    #[inline]
    pub(crate) fn by_column(
        &self,
        state: StateId,
    ) -> impl Iterator<Item = (u32, impl Iterator<Item = StateId>)> {
        let shift = self.shift;
        let targets = move |patch: &Patch| {
            let first = (patch.slot as usize & ((1 << shift) - 1)) * CHUNK;
            ones(patch.bits.into()).map(move |bit| StateId::new(first + bit))
        };
        let runs =
            self.patches[state.index()].chunk_by(move |a, b| a.slot >> shift == b.slot >> shift);
        runs.map(move |run| (run[0].slot >> shift, run.iter().flat_map(targets)))
    }

    /// The matrix of the states that have a move on each column.
    pub(super) fn sources(&self) -> Vec<u32> {
        let mut able = vec![0; self.width << self.shift];
        for (state, patches) in self.patches.iter().enumerate() {
            for patch in patches {
                let base = (patch.slot >> self.shift << self.shift) as usize;
                able[base + state / CHUNK] |= 1 << (state % CHUNK);
            }
        }
        able
    }
}
