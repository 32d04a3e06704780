//! Sets of NFA states, and the subset construction over them.
//!
//! Symbols that behave alike are merged first. A store then holds every subset in one arena and
//! numbers it: [`narrow`] as a fixed number of machine words, [`sparse`] as a list of the chunks
//! that are not zero. Nothing is allocated for one subset.

mod chunk;
mod determinize;
mod expander;
mod id_table;
mod lazy;
mod matrix;
mod merge_states;
mod merge_symbols;
mod moves;
mod narrow;
mod prune;
mod slots;
mod sparse;
mod store;

pub(crate) use chunk::Chunk;
pub use determinize::SubsetSteps;
pub(crate) use lazy::{LazyDfa, Subset};
pub(crate) use merge_symbols::merge_symbols;
pub(crate) use moves::Moves;

/// The positions of the bits that are set in `bits`, lowest first.
#[inline]
pub(crate) fn ones(mut bits: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

/// Folds `word` into `hash`, through both halves of a 128-bit product.
#[inline]
pub(crate) fn mix(hash: u64, word: u64) -> u64 {
    let product = u128::from(hash ^ word) * 0x9E37_79B9_7F4A_7C15;
    (product >> 64) as u64 ^ product as u64
}
