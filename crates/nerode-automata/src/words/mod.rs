//! The words of a language: listing, counting and sampling them, and making new ones from them.
//!
//! | to | call |
//! |---|---|
//! | list | [`Nfa::words`], [`Nfa::words_of_length`], [`Nfa::longest_word`], and the same on a [`Dfa`] |
//! | count | [`Dfa::count_words`], [`Dfa::count_words_of_length`] |
//! | sample | [`Dfa::sample_words`] |
//! | cut | [`Nfa::prefix_closure`], [`Nfa::suffix_closure`], [`Nfa::factor_closure`], [`Nfa::left_quotient`], [`Nfa::right_quotient`] |
//! | rewrite | [`Nfa::image`] and [`Nfa::preimage`] under a [`Homomorphism`], [`Nfa::shuffle`] |
//! | store | [`Dfa::from_words`], [`WordListBuilder`] |
//!
//! Lists, counts and samples are of letters, not of symbols: `[a-z]` has 26 words, however few
//! columns its table has.
//!
//! ```
//! use nerode_automata::{Dfa, Limits, Word};
//!
//! let limits = Limits::default();
//! let dfa = Dfa::from_words(["tops", "tap", "top", "taps"], &limits)?;
//! assert_eq!(dfa.state_count(), 5);
//! assert!(dfa.words().eq(["tap", "top", "taps", "tops"].map(Word::from)));
//! assert_eq!(dfa.count_words(&limits)?.to_string(), "4");
//! assert!(dfa.sample_words(3, 7, &limits)?.take(10).all(|word| dfa.accepts(word)));
//! # Ok::<(), nerode_automata::LimitError>(())
//! ```

mod backward;
mod closures;
mod count;
mod homomorphism;
mod list;
mod longest;
mod quotient;
mod register;
mod remainders;
mod sample;
mod shuffle;
mod word_list;

pub use num_bigint::BigUint;

pub use count::WordCount;
pub use homomorphism::Homomorphism;
pub use list::Words;
pub use sample::Samples;
pub use word_list::WordListBuilder;

#[cfg(doc)]
use crate::{Dfa, Nfa};
