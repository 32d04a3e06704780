//! An open-addressing table that finds a key's dense id. The caller stores the keys.
//!
//! A slot is four bytes. With 2^b slots, the low b bits hold the id plus one, and the rest hold
//! the bits of the hash that did not choose the slot, so a probe rarely reads a wrong key. At most
//! half of the slots are used.

use crate::StateId;

pub(super) struct IdTable {
    slots: Vec<u32>,
    /// The b above.
    bits: u32,
}

impl IdTable {
    pub(super) fn new() -> IdTable {
        IdTable {
            slots: vec![0; 1 << 6],
            bits: 6,
        }
    }

    /// The size of the table once it has room for `keys` keys.
    pub(super) fn bytes_for(&self, keys: usize) -> usize {
        size_of::<u32>() << self.bits_for(keys)
    }

    fn bits_for(&self, keys: usize) -> u32 {
        let needed = (2 * keys).next_power_of_two().trailing_zeros().min(32);
        match needed {
            _ if needed <= self.bits => self.bits,
            // While the table is small, growing it less often is worth the space.
            ..=18 => needed + 1,
            _ => needed,
        }
    }

    /// Makes room for `keys` keys in all. `hashes` has the hash of each key so far, by id.
    #[inline]
    pub(super) fn reserve(&mut self, keys: usize, hashes: impl Iterator<Item = u32>) {
        if 2 * keys > self.slots.len() && self.bits < 32 {
            self.rebuild(self.bits_for(keys), hashes);
        }
    }

    #[cold]
    fn rebuild(&mut self, bits: u32, mut hashes: impl Iterator<Item = u32>) {
        // Free the old slots first: the two tables together would set the peak of memory.
        self.slots = Vec::new();
        self.slots.resize(1 << bits, 0);
        self.bits = bits;
        let (mut batch, mut id) = (Vec::with_capacity(256), 0);
        loop {
            batch.clear();
            batch.extend(hashes.by_ref().take(256));
            if batch.is_empty() {
                return;
            }
            self.preload(&batch);
            for &hash in &batch {
                self.find_or_insert(hash, id, |_| false);
                id += 1;
            }
        }
    }

    /// Reads the home slot of each hash, so that the cache misses overlap instead of queueing.
    #[inline]
    pub(super) fn preload(&self, hashes: &[u32]) {
        if self.bits > 16 {
            let read = hashes
                .iter()
                .fold(0, |all, &hash| all | self.slots[self.home(hash)]);
            std::hint::black_box(read);
        }
    }

    /// Returns the id, among those stored under `hash`, for which `is_key` holds. If there is none,
    /// stores `fresh` and returns that.
    #[inline]
    pub(super) fn find_or_insert(
        &mut self,
        hash: u32,
        fresh: usize,
        is_key: impl Fn(usize) -> bool,
    ) -> StateId {
        let mask = self.slots.len() - 1;
        let tag = (u64::from(hash) << self.bits) as u32;
        let mut at = self.home(hash);
        loop {
            let slot = self.slots[at];
            if slot == 0 {
                self.slots[at] = tag | (fresh as u32 + 1);
                return StateId::new(fresh);
            }
            let packed = slot ^ tag;
            if packed as usize <= mask
                && let Some(id) = StateId::unpack(packed)
                && is_key(id.index())
            {
                return id;
            }
            at = (at + 1) & mask;
        }
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        (hash >> (32 - self.bits)) as usize
    }
}

/// Spreads a 64-bit hash over the 32 bits that the table uses.
#[inline]
pub(super) fn finish_hash(hash: u64) -> u32 {
    (hash.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
}
