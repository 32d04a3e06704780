//! Regular expressions.

#![forbid(unsafe_code)]

mod simplify;
mod tree;

pub use nerode_alphabet::{Alphabet, CharSet, Label, Letter};

pub use tree::{Anchor, Look, Regex, RegexKind, Visit, Walk};
