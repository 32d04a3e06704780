//! The id of one class of an alphabet.

/// A dense index into an [`Alphabet`](crate::Alphabet). It means nothing without that alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

impl Symbol {
    /// Returns the symbol at `index`.
    ///
    /// # Panics
    ///
    /// If `index` does not fit in 32 bits.
    #[inline]
    pub const fn new(index: usize) -> Symbol {
        assert!(index <= u32::MAX as usize, "symbol index out of range");
        Symbol(index as u32)
    }

    /// Returns the position of this symbol in its alphabet.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}
