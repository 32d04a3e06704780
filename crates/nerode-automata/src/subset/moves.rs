//! An NFA's transitions as patches to a bit matrix with one row of states for each column.
//!
//! The successors of a subset, on all columns at once, are the OR of its members' patches.

use crate::rows::Rows;
use crate::{Columns, Nfa};

/// The states in one chunk of a set.
pub(super) const CHUNK: usize = 32;

/// Some targets of one state on one column, all within one chunk.
#[derive(Clone, Copy)]
pub(super) struct Patch {
    /// The column, shifted left by [`Moves::shift`], plus the index of the chunk.
    pub(super) slot: u32,
    pub(super) bits: u32,
}

pub(super) struct Moves {
    /// For each state, its patches in order of their slots.
    pub(super) patches: Rows<Patch>,
    /// A column of the matrix takes `1 << shift` slots.
    pub(super) shift: u32,
}

impl Moves {
    /// The number of slots in the matrix, which must fit a `u32` before [`Moves::new`] is called.
    pub(super) fn slots_for(nfa: &Nfa, columns: &Columns) -> usize {
        columns
            .len()
            .max(1)
            .saturating_mul(1 << Moves::shift_for(nfa))
    }

    fn shift_for(nfa: &Nfa) -> u32 {
        nfa.state_count()
            .div_ceil(CHUNK)
            .next_power_of_two()
            .trailing_zeros()
    }

    pub(super) fn new(nfa: &Nfa, columns: &Columns) -> Moves {
        let shift = Moves::shift_for(nfa);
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
        Moves { patches, shift }
    }
}
