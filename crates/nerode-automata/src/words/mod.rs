//! The words of a language: listing, counting and sampling.
