//! The fifo corpus.
