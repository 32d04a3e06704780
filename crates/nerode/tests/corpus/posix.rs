//! The posix corpus.
