//! Regular languages: compare regexes, minimise automata, and get a witness for every "no".
//!
//! A [`Language`] is a set of whole words. Make one from a pattern, an automaton, a grammar or a
//! list of words; then ask questions of it, combine it with others, and turn it back into a regex
//! or a minimal DFA.
//!
//! ```
//! use nerode::Language;
//!
//! let old: Language = r"[a-z]+@[a-z]+\.com".parse()?;
//! let new: Language = r"\w+@\w+\.(com|org)".parse()?;
//! assert!(old.is_subset(&new)?);
//!
//! let gained = new.difference(&old)?;
//! println!("{:?} is newly accepted; all of them: {}", gained.shortest_word()?, gained.to_regex()?);
//! # Ok::<(), nerode::Error>(())
//! ```
//!
//! # Promises
//!
//! - A pattern matches whole words: `ab` does not accept `xaby`. [`Language::search`] finds
//!   matches inside a text.
//! - Two operands need not share an alphabet. Only complement and universality depend on one.
//! - Every "no" has a shortest witness, in characters that people can read.
//! - Equal languages over the same letters have equal minimal DFAs.
//! - Whatever can blow up stops at the language's [`Limits`], with an error that names the limit.
//!
//! # The crates below
//!
//! `Language` holds no algorithm. The crates that do are re-exported here, and each can be used
//! alone. No feature is on by default.
//!
//! | module | feature | holds |
//! |---|---|---|
//! | [`alphabet`] | | symbols, alphabets and words |
//! | [`regex`] | | the regex tree, its parsers, printers and simplifier |
//! | [`automata`] | | NFAs, DFAs, Mealy and Moore machines, their operations and decisions |
//! | [`convert`] | | Kleene's theorem both ways, matching, local languages and grammars |
//! | [`minimize`] | | minimisation, and the Myhill-Nerode classes |
//! | `formats` | `formats` | reading and writing tables, JFLAP, DOT, .mata, AT&T, Timbuk and JSON |
//! | `explain` | `explain` | pictures and worked solutions; with `learn` and `fifo`, of those too |
//! | `learn` | `learn` | active and passive learning |
//! | `fifo` | `fifo` | safety of processes that talk over queues |
//! | `turing` | `turing` | a one-tape Turing machine |
//! | `proptest` | `proptest` | strategies and language assertions for property tests |
//!
//! The `serde` feature implements `Serialize` and `Deserialize` for alphabets, words and automata.
//! The `parallel` feature lets determinisation use the threads that [`Limits::with_threads`] allows.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

mod error;
mod language;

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
pub use nerode_regex::{Parser, Regex, Syntax};

pub use error::{Error, Result};
pub use language::Language;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
