//! Compact storage for the searches: everything that they hold many of gets a 32-bit id.

mod channels;
mod frontier;
mod slices;

pub(crate) use channels::{Channels, Contents, Queue};
pub(crate) use frontier::Frontier;
pub(crate) use slices::Slices;

/// Declares a dense index.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(u32);

        impl $name {
            #[inline]
            pub(crate) const fn new(index: usize) -> $name {
                assert!(index <= u32::MAX as usize, "index out of range");
                $name(index as u32)
            }

            #[inline]
            pub(crate) const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

pub(crate) use id;

/// About how many bytes a hash table holds for `entries` entries of type `T`.
pub(crate) const fn table_bytes<T>(entries: usize) -> usize {
    entries * (size_of::<T>() + 1) * 2
}

/// About how many bytes an `IndexSet` or `IndexMap` holds for `entries` entries of type `T`.
pub(crate) const fn index_bytes<T>(entries: usize) -> usize {
    entries * size_of::<(usize, T)>() + table_bytes::<usize>(entries)
}
