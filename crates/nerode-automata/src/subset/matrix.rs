//! The bit matrix in which a sparse subset's successors are gathered.
//!
//! It is all zero between uses, and using it costs only the slots that are touched.

use super::moves::Patch;
use super::ones;

/// One set of states for each column, with a list of the slots that are not zero.
pub(super) struct Matrix {
    pub(super) slots: Vec<u32>,
    /// The first `count` entries are the list. One spare entry lets `apply` write without a branch.
    touched: Vec<u32>,
    count: usize,
    /// One bit for each slot, all zero between uses, to put a long list in order without sorting.
    summary: Vec<u64>,
}

impl Matrix {
    pub(super) fn bytes_for(slots: usize) -> usize {
        slots * 2 * size_of::<u32>()
    }

    pub(super) fn new(slots: usize) -> Matrix {
        let summary = vec![0; slots.div_ceil(64)];
        Matrix {
            slots: vec![0; slots],
            touched: vec![0; slots + 1],
            count: 0,
            summary,
        }
    }

    #[inline]
    pub(super) fn apply(&mut self, patches: &[Patch]) {
        let (slots, touched, mut count) = (&mut self.slots[..], &mut self.touched[..], self.count);
        for patch in patches {
            let slot = &mut slots[patch.slot as usize];
            touched[count] = patch.slot;
            count += usize::from(*slot == 0);
            *slot |= patch.bits;
        }
        self.count = count;
    }

    pub(super) fn touched(&self) -> &[u32] {
        &self.touched[..self.count]
    }

    /// The touched slots in order, and the matrix, in which the caller must zero them.
    pub(super) fn drain(&mut self) -> (&[u32], &mut [u32]) {
        let touched = &mut self.touched[..std::mem::take(&mut self.count)];
        if touched.len() * 8 < self.summary.len() {
            touched.sort_unstable();
        } else if !touched.is_sorted() {
            touched
                .iter()
                .for_each(|&slot| self.summary[slot as usize / 64] |= 1 << (slot % 64));
            let mut count = 0;
            for (word, bits) in self.summary.iter_mut().enumerate() {
                for bit in ones(std::mem::take(bits)) {
                    touched[count] = (word * 64 + bit) as u32;
                    count += 1;
                }
            }
        }
        (touched, &mut self.slots)
    }
}
