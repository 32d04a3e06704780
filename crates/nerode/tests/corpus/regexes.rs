//! The regexes corpus.
