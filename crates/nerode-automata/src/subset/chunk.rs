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

/// `==` on slices stops at the first difference, but sets with equal hashes almost never differ.
#[inline]
pub(super) fn is_same(a: &[Chunk], b: &[Chunk]) -> bool {
    a.len() == b.len()
        && a.iter()
            .zip(b)
            .fold(0, |differ, (a, b)| differ | (a.0 ^ b.0))
            == 0
}

#[inline]
pub(super) fn is_subset(small: &[Chunk], large: &[Chunk]) -> bool {
    let mut large = large.iter();
    small.iter().all(|ours| {
        let theirs = large.find(|theirs| theirs.index() >= ours.index());
        theirs.is_some_and(|theirs| {
            theirs.index() == ours.index() && ours.bits() & !theirs.bits() == 0
        })
    })
}

/// Whether the sets have a member in common.
#[inline]
pub(super) fn meet(a: &[Chunk], b: &[Chunk]) -> bool {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    short.iter().any(|ours| {
        long.binary_search_by_key(&ours.index(), |theirs| theirs.index())
            .is_ok_and(|at| long[at].bits() & ours.bits() != 0)
    })
}

/// Hashes and signatures settle nearly every comparison first, so these are rarely put to the
/// test by whole constructions.
#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::{Chunk, is_same, is_subset, meet};

    #[test]
    fn sets_of_chunks_compare_as_plain_sets_do() {
        const STATES: [usize; 6] = [0, 31, 32, 33, 95, 640];
        let set = |mask: usize| {
            let chosen = (0..STATES.len()).filter(|at| mask >> at & 1 == 1);
            let plain = BTreeSet::from_iter(chosen.map(|at| STATES[at]));
            (Vec::from_iter(Chunk::pack(plain.iter().copied())), plain)
        };
        let sets = Vec::from_iter((0..1 << STATES.len()).map(set));
        for (a, plain_a) in &sets {
            assert!(
                a.iter()
                    .flat_map(|chunk| chunk.members())
                    .eq(plain_a.iter().copied())
            );
            for (b, plain_b) in &sets {
                assert_eq!(is_same(a, b), plain_a == plain_b);
                assert_eq!(is_subset(a, b), plain_a.is_subset(plain_b));
                assert_eq!(meet(a, b), !plain_a.is_disjoint(plain_b));
            }
        }
    }
}
