//! Thirty-two consecutive states of a set. A set is the sorted list of its chunks that are not zero.

use super::moves::CHUNK;
use super::ones;

/// The index of a chunk in the high half, and its members in the low half.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Chunk(pub(super) u64);

impl Chunk {
    #[inline]
    pub(super) fn new(index: usize, bits: u32) -> Chunk {
        Chunk((index as u64) << 32 | u64::from(bits))
    }

    /// The set of `states`, which are in order.
    pub(crate) fn pack(states: impl Iterator<Item = usize>) -> impl Iterator<Item = Chunk> {
        let mut states = states.peekable();
        std::iter::from_fn(move || {
            let (index, mut bits) = (states.peek()? / CHUNK, 0);
            while let Some(state) = states.next_if(|state| state / CHUNK == index) {
                bits |= 1 << (state % CHUNK);
            }
            Some(Chunk::new(index, bits))
        })
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline]
    pub(super) fn bits(self) -> u32 {
        self.0 as u32
    }

    #[inline]
    pub(super) fn members(self) -> impl Iterator<Item = usize> {
        ones(self.bits().into()).map(move |bit| self.index() * CHUNK + bit)
    }
}
