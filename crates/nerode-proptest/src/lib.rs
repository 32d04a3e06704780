//! [Proptest](proptest) strategies and assertions for regular languages.
//!
//! A pattern says which strings a piece of code should take. The strategies make strings on both
//! sides of that line, and most of all next to it.
//!
//! ```
//! use nerode_proptest::{assert_equivalent, near_misses, words_in};
//! use proptest::prelude::*;
//!
//! fn is_hex(text: &str) -> bool {
//!     !text.is_empty() && text.chars().all(|c| c.is_ascii_hexdigit())
//! }
//!
//! const HEX: &str = "[0-9a-fA-F]+";
//! proptest!(|(text in words_in(HEX).strings())| prop_assert!(is_hex(&text)));
//! proptest!(|(text in near_misses(HEX).strings())| prop_assert!(!is_hex(&text)));
//!
//! assert_equivalent!(HEX, "([a-f]|[A-F]|[0-9]){1,}");
//! ```
//!
//! | for | use |
//! |---|---|
//! | words, by a language | [`words_in`], [`words_outside`], [`near_misses`] |
//! | anything over an alphabet | [`words`], [`regexes`], [`equivalent_regexes`], [`nfas`], [`dfas`] |
//! | comparing languages | [`assert_equivalent!`], [`assert_subset!`], [`prop_assert_equivalent!`], [`prop_assert_subset!`] |
//!
//! A language is anything that implements [`AsLanguage`]: a pattern, a regex or an automaton.
//!
//! # Promises
//!
//! - A value keeps its strategy's promise while it shrinks: a near miss stays a near miss.
//! - Shrinking ends at a value from which none of its small edits still fails, unless proptest's
//!   `max_shrink_iters` ends it first.
//! - All randomness comes from the test runner, so its seed replays a failure.
//! - A failed assertion shows a shortest word that tells the two sides apart.

#![forbid(unsafe_code)]

mod assertions;
mod automata;
mod dice;
mod language;
mod regexes;
mod shrink;
mod words;

pub use nerode_alphabet::{Alphabet, Word};
pub use proptest;

pub use automata::{dfas, nfas};
pub use language::AsLanguage;
pub use regexes::{equivalent_regexes, regexes};
pub use words::{WordStrategy, WordTree, near_misses, words, words_in, words_outside};

/// What the macros expand to. It is no part of the API.
#[doc(hidden)]
pub mod __private {
    pub use proptest::prop_assert;

    pub use crate::assertions::{Claim, refute};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
