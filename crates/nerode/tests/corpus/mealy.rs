//! The mealy corpus.
