//! A set of slices, numbered in order of arrival and stored end to end.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use super::table_bytes;

pub(crate) struct Slices<T> {
    items: Vec<T>,
    /// Slice `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    /// The hash of each slice, so that growing the table does not read them all again.
    hashes: Vec<u64>,
    table: HashTable<usize>,
}

impl<T: Copy + Eq + Hash> Slices<T> {
    pub(crate) fn new() -> Slices<T> {
        Slices {
            items: Vec::new(),
            bounds: vec![0],
            hashes: Vec::new(),
            table: HashTable::new(),
        }
    }

    /// Returns the number of `slice`, which is added if it is new.
    pub(crate) fn intern(&mut self, slice: &[T]) -> usize {
        let Slices {
            items,
            bounds,
            hashes,
            table,
        } = self;
        let hash = FxBuildHasher.hash_one(slice);
        let is_it = |&index: &usize| items[bounds[index]..bounds[index + 1]] == *slice;
        match table.entry(hash, is_it, |&index| hashes[index]) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => {
                entry.insert(hashes.len());
                items.extend_from_slice(slice);
                bounds.push(items.len());
                hashes.push(hash);
                hashes.len() - 1
            }
        }
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &[T] {
        &self.items[self.bounds[index]..self.bounds[index + 1]]
    }

    pub(crate) fn len(&self) -> usize {
        self.hashes.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        let each = size_of::<usize>() + size_of::<u64>();
        size_of_val(&self.items[..]) + each * self.len() + table_bytes::<usize>(self.len())
    }
}
