//! Symbols, alphabets and words.
//!
//! People write [`Letter`]s: characters, or named tokens such as `SYN+ACK`. Algorithms see
//! [`Symbol`]s: small dense integers. An [`Alphabet`] translates between the two. It gives one
//! symbol to each class of characters that need not be told apart, so `[^a]` over all of Unicode
//! is one column of a table.
//!
//! ```
//! use nerode_alphabet::{Alphabet, CharSet, Label, Word};
//!
//! let digits = Label::Chars(CharSet::range('0', '9'));
//! let alphabet = Alphabet::unicode().refine([&digits]);
//! assert_eq!(alphabet.len(), 2);
//!
//! let symbols = alphabet.encode("é7").unwrap();
//! assert_eq!(alphabet.decode(symbols), Word::from("a0"));
//! ```
//!
//! # Promises
//!
//! - A token of one character is that character.
//! - Symbols are numbered in the order of their least letters, whatever order they were given in.
//!   Two alphabets with the same classes are therefore equal.
//! - A word decoded from symbols uses characters that people can read, where the class has any.
//!
//! # Features
//!
//! `serde`, which is off by default, implements `Serialize` and `Deserialize` for alphabets and
//! words.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

mod alphabet;
mod as_word;
mod char_set;
mod label;
mod letter;
mod partition;
#[cfg(feature = "serde")]
mod serialize;
mod symbol;
mod word;

pub use alphabet::{Alphabet, AlphabetError, AlphabetKind};
pub use as_word::AsWord;
pub use char_set::{CharSet, is_visible};
pub use label::Label;
pub use letter::{Letter, Token};
pub use symbol::Symbol;
pub use word::Word;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
