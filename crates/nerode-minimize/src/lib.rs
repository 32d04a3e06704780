//! Minimal DFAs.
//!
//! [`minimize`] takes a partial DFA and [`minimize_nfa`] any automaton. The [`textbook`] methods
//! reach the same result more slowly and show their work, and [`myhill_nerode`] says what the
//! states of that result mean.
//!
//! ```
//! use nerode_automata::{Alphabet, Dfa, Limits, StateId};
//!
//! // Six states count letters modulo 6, but only the parity matters.
//! let next = |state: StateId, _| Some(StateId::new((state.index() + 1) % 6));
//! let dfa = Dfa::from_fn(Alphabet::from_chars("a"), 6, next, |state| state.index() % 2 == 0)?;
//! assert_eq!(nerode_minimize::minimize(&dfa, &Limits::default())?.state_count(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Promises
//!
//! - The minimal DFA is trim: it has no sink, and no state at all for the empty language.
//! - It is canonical. States are numbered breadth first from the initial one, by symbol, so equal
//!   languages over one alphabet give equal values, whatever the method.

#![forbid(unsafe_code)]

mod fast;
pub mod myhill_nerode;
mod quotient;
pub mod textbook;

pub use fast::{minimize, minimize_nfa};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
