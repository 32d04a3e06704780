//! The jflap corpus.
