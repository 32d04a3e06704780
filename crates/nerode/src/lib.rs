//! Regular languages.

#![forbid(unsafe_code)]

pub use nerode_alphabet as alphabet;
pub use nerode_automata as automata;
pub use nerode_convert as convert;
#[cfg(feature = "explain")]
pub use nerode_explain as explain;
#[cfg(feature = "fifo")]
pub use nerode_fifo as fifo;
#[cfg(feature = "formats")]
pub use nerode_formats as formats;
#[cfg(feature = "learn")]
pub use nerode_learn as learn;
pub use nerode_minimize as minimize;
#[cfg(feature = "proptest")]
pub use nerode_proptest as proptest;
pub use nerode_regex as regex;
#[cfg(feature = "turing")]
pub use nerode_turing as turing;

pub use nerode_alphabet::{Alphabet, AsWord, Word};
pub use nerode_automata::{Dfa, Difference, LimitError, Limits, Nfa, Side, Verdict};
