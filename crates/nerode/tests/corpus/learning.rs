//! The learning corpus.
