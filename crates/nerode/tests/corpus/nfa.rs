//! The nfa corpus.
