//! A list of lists in two allocations (compressed sparse rows).

use std::ops::Index;

/// Rows of items, stored end to end.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rows<T> {
    /// Row `i` is `items[starts[i]..starts[i + 1]]`.
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy> Rows<T> {
    pub(crate) fn new() -> Rows<T> {
        Rows::with_capacity(0, 0)
    }

    pub(crate) fn with_capacity(rows: usize, items: usize) -> Rows<T> {
        let mut starts = Vec::with_capacity(rows + 1);
        starts.push(0);
        Rows {
            starts,
            items: Vec::with_capacity(items),
        }
    }

    /// Sorts `entries` of (row, item) into `rows` rows by counting. Each row keeps their order.
    pub(crate) fn group(rows: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Rows<T> {
        let mut starts = vec![0; rows + 2];
        entries.clone().for_each(|(row, _)| starts[row + 2] += 1);
        for row in 2..starts.len() {
            starts[row] += starts[row - 1];
        }
        let filler = entries.clone().next();
        let mut items = filler.map_or(Vec::new(), |(_, item)| vec![item; starts[rows + 1]]);
        entries.for_each(|(row, item)| {
            items[starts[row + 1]] = item;
            starts[row + 1] += 1;
        });
        starts.pop();
        Rows { starts, items }
    }

    /// Adds an item to the row that is being written.
    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        self.items.push(item);
    }

    /// Ends the row that is being written.
    #[inline]
    pub(crate) fn end_row(&mut self) {
        self.starts.push(self.items.len());
    }

    #[inline]
    pub(crate) fn push_row(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.end_row();
    }

    pub(crate) fn clear(&mut self) {
        self.starts.truncate(1);
        self.items.clear();
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[T]> + Clone {
        self.starts
            .windows(2)
            .map(|ends| &self.items[ends[0]..ends[1]])
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.starts[..]) + size_of_val(&self.items[..])
    }

    /// Makes room for `rows` more rows of `items` items in all.
    #[inline]
    pub(crate) fn reserve(&mut self, rows: usize, items: usize) {
        reserve_gently(&mut self.starts, rows);
        reserve_gently(&mut self.items, items);
    }
}

impl<T: Copy + Ord> Rows<T> {
    /// Sorts each row and removes its duplicates.
    pub(crate) fn into_sets(mut self) -> Rows<T> {
        let (mut from, mut kept) = (0, 0);
        for end in &mut self.starts[1..] {
            self.items[from..*end].sort_unstable();
            let row_start = kept;
            for at in from..*end {
                if kept == row_start || self.items[kept - 1] != self.items[at] {
                    self.items[kept] = self.items[at];
                    kept += 1;
                }
            }
            from = std::mem::replace(end, kept);
        }
        self.items.truncate(kept);
        self
    }
}

impl<T: Copy> Default for Rows<T> {
    fn default() -> Rows<T> {
        Rows::new()
    }
}

impl<T> Index<usize> for Rows<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: usize) -> &[T] {
        &self.items[self.starts[row]..self.starts[row + 1]]
    }
}

/// Like `Vec::reserve`, but a large vector grows by an eighth instead of doubling, so that the
/// address space taken stays close to the bytes that a memory limit counts.
#[inline]
pub(crate) fn reserve_gently<T>(items: &mut Vec<T>, more: usize) {
    const LARGE: usize = 32 << 20;
    if items.capacity() - items.len() < more {
        if size_of_val(&items[..]) < LARGE {
            items.reserve(more);
        } else {
            items.reserve_exact(more.max(items.len() / 8));
        }
    }
}
