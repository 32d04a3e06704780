//! An open-addressing table that finds a key's dense id. The caller stores the keys.
//!
//! A slot is four bytes. With 2^b slots, the low b bits hold the id plus one, and the rest hold
//! the bits of the hash that did not choose the slot, so a probe rarely reads a wrong key. At most
//! two thirds of the slots are used.

use super::slots::Slots;
use crate::StateId;

/// Look-ups are made in runs of this many: enough to keep the memory system busy, and few enough
/// to stay in the first cache.
pub(super) const RUN: usize = 128;

pub(super) struct IdTable {
    slots: Slots,
    /// The b above.
    bits: u32,
}

impl IdTable {
    pub(super) fn new() -> IdTable {
        IdTable {
            slots: Slots::zeroed(1 << 7),
            bits: 7,
        }
    }

    /// The size of the table once it has room for `keys` keys.
    pub(super) fn bytes_for(&self, keys: usize) -> usize {
        size_of::<u32>() << self.bits_for(keys)
    }

    #[inline]
    fn bits_for(&self, keys: usize) -> u32 {
        let mut bits = self.bits;
        while bits < 32 && 3 * keys as u64 > 2 << bits {
            // While the table is small, growing it less often is worth the space.
            bits += if bits < 20 { 2 } else { 1 };
        }
        bits
    }

    /// Makes room for `keys` keys in all. `hashes` has the hash of each key so far, by id.
    #[inline]
    pub(super) fn reserve(&mut self, keys: usize, hashes: impl Iterator<Item = u32>) {
        if self.bits_for(keys) > self.bits {
            self.rebuild(self.bits_for(keys), hashes);
        }
    }

    #[cold]
    fn rebuild(&mut self, bits: u32, mut hashes: impl Iterator<Item = u32>) {
        // Free the old slots first: the two tables together would set the peak of memory.
        self.slots = Slots::zeroed(0);
        (self.slots, self.bits) = (Slots::zeroed(1 << bits), bits);
        let (mut table, mut run, mut id) = (self.writer(), Vec::with_capacity(RUN), 0);
        loop {
            run.extend(hashes.by_ref().take(RUN));
            if run.is_empty() {
                return;
            }
            table.preload(run.iter().copied());
            for hash in run.drain(..) {
                table.find_or_insert(hash, id, |_| false);
                id += 1;
            }
        }
    }

    #[inline]
    pub(super) fn reader(&self) -> Probe<&[u32]> {
        Probe {
            slots: self.slots.as_slice(),
            bits: self.bits,
        }
    }

    #[inline]
    pub(super) fn writer(&mut self) -> Probe<&mut [u32]> {
        Probe {
            slots: self.slots.as_mut_slice(),
            bits: self.bits,
        }
    }
}

/// The table, borrowed for a run of look-ups.
pub(super) struct Probe<S> {
    slots: S,
    bits: u32,
}

impl<S: AsRef<[u32]>> Probe<S> {
    /// Reads the home slot of each hash, so that the cache misses overlap instead of queueing.
    #[inline]
    pub(super) fn preload(&self, hashes: impl Iterator<Item = u32>) {
        if self.bits > 16 {
            std::hint::black_box(
                hashes.fold(0, |all, hash| all | self.slots.as_ref()[self.home(hash)]),
            );
        }
    }

    /// Returns the id, among those stored under `hash`, for which `is_key` holds, or else the
    /// slot that such an id would take.
    #[inline]
    pub(super) fn find(&self, hash: u32, is_key: impl Fn(usize) -> bool) -> Result<StateId, usize> {
        let slots = self.slots.as_ref();
        let (mask, mut at) = (slots.len() - 1, self.home(hash));
        while slots[at] != 0 {
            let packed = slots[at] ^ self.tag(hash);
            if packed as usize <= mask
                && let Some(id) = StateId::unpack(packed)
                && is_key(id.index())
            {
                return Ok(id);
            }
            at = (at + 1) & mask;
        }
        Err(at)
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        (hash >> (32 - self.bits)) as usize
    }

    #[inline]
    fn tag(&self, hash: u32) -> u32 {
        (u64::from(hash) << self.bits) as u32
    }
}

impl Probe<&mut [u32]> {
    /// Returns what [`Probe::find`] does, or else stores `fresh` and returns that.
    #[inline]
    pub(super) fn find_or_insert(
        &mut self,
        hash: u32,
        fresh: usize,
        is_key: impl Fn(usize) -> bool,
    ) -> StateId {
        self.find(hash, is_key).unwrap_or_else(|at| {
            self.slots[at] = self.tag(hash) | (fresh as u32 + 1);
            StateId::new(fresh)
        })
    }
}

/// Spreads a 64-bit hash over the 32 bits that the table uses.
#[inline]
pub(super) fn finish_hash(hash: u64) -> u32 {
    (hash.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
}
