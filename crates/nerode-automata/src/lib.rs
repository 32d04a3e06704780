//! Finite automata: construction, determinisation, operations and decisions.
//!
//! An [`Nfa`] has any number of initial states and may have empty moves. A [`Dfa`] is partial: a
//! missing move rejects, and no operation needs it completed first. Both are immutable, and come
//! from builders that check their input.
//!
//! ```
//! use nerode_automata::{Alphabet, Limits, Nfa, Word};
//!
//! // Words over {a, b} that end in a.
//! let alphabet = Alphabet::from_chars("ab");
//! let (a, b) = (alphabet.symbol("a").unwrap(), alphabet.symbol("b").unwrap());
//! let mut builder = Nfa::builder(alphabet);
//! let (p, q) = (builder.add_state(), builder.add_state());
//! builder.set_initial(p).set_final(q);
//! builder.add_transition(p, a, p).add_transition(p, b, p).add_transition(p, a, q);
//! let nfa = builder.build()?;
//!
//! let limits = Limits::default();
//! assert!(nfa.determinize(&limits)?.accepts("ba"));
//! let verdict = nfa.inclusion(&nfa.reverse(), &limits)?;
//! assert_eq!(verdict.witness(), Some(&Word::from("ba")));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Promises
//!
//! - Two operands need not share an alphabet: operations align them.
//! - Every "no" is a [`Verdict`] with a shortest witness.
//! - Whatever can blow up takes [`Limits`], and returns a [`LimitError`] that names the limit.
//! - Nothing recurses over its input, so no size overflows the stack.
//! - A method that takes a [`StateId`] or a [`Symbol`] panics if the id is not of that automaton,
//!   as indexing a slice does. Builders return an error instead.
//!
//! # Other crates in the API
//!
//! Sets of states are [`FixedBitSet`]s, and counts of words are [`words::BigUint`]s. `&Nfa` and
//! `&Dfa` implement the visit traits of [`petgraph`]; see [`graph`]. All three are re-exported, so
//! the versions always match.
//!
//! # Features
//!
//! None is on by default. `parallel` lets determinisation use the threads that
//! [`Limits::with_threads`] allows. `serde` implements `Serialize` and `Deserialize` for automata
//! and machines.

#![cfg_attr(docsrs, feature(doc_cfg))]

mod automaton;
mod decide;
mod dfa;
mod error;
pub mod graph;
mod limits;
pub mod machine;
mod nfa;
mod reach;
mod rows;
#[cfg(feature = "serde")]
mod serialize;
mod state;
pub mod steps;
mod subset;
mod table;
mod threads;
pub mod words;

pub use fixedbitset::FixedBitSet;
pub use nerode_alphabet::{
    Alphabet, AlphabetError, AlphabetKind, AsWord, CharSet, Label, Letter, Symbol, Token, Word,
};
pub use petgraph;

pub use automaton::{Automaton, Outgoing, Transition};
pub use decide::{Difference, Side, Verdict};
pub use dfa::{BooleanOp, Dfa, DfaBuilder};
pub use error::BuildError;
pub use limits::{CancelToken, Limit, LimitError, Limits, Meter, Progress};
pub use nfa::{Edge, Nfa, NfaBuilder};
pub use state::StateId;
pub use table::{Columns, TransitionTable};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
