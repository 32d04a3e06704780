//! Kleene's theorem both ways, and matching.
//!
//! [`to_nfa`] makes an automaton of any expression, anchors and lookaround included. [`thompson`],
//! [`glushkov`] and [`derivatives`] are the textbook ways, and can show their steps. [`to_regex`]
//! leads back. A [`Matcher`] tests words and searches text without building a whole automaton.
//!
//! ```
//! use nerode_automata::{Alphabet, Limits};
//! use nerode_convert::to_nfa;
//!
//! let (alphabet, limits) = (Alphabet::unicode(), Limits::default());
//! let no_double = to_nfa(&"(?!.*aa)[ab]*".parse()?, &alphabet, &limits)?;
//! let spelled_out = to_nfa(&"(a?b)*a?".parse()?, &alphabet, &limits)?;
//! assert!(no_double.equivalence(&spelled_out, &limits)?.holds());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Promises
//!
//! - Every conversion keeps the language exactly, or says why it cannot.
//! - Whatever can blow up takes [`Limits`](nerode_automata::Limits). A count that is too large to
//!   write out is refused before any work is done.
//! - Matching takes time linear in the text, even for all the matches of a line.
//! - Nothing recurses over its input, so no depth overflows the stack.

#![forbid(unsafe_code)]

mod counts;
pub mod derivatives;
mod error;
mod glushkov;
pub mod grammar;
mod leaves;
pub mod local;
mod matcher;
mod program;
mod thompson;
mod to_nfa;
pub mod to_regex;

pub use error::ConvertError;
pub use glushkov::{GlushkovSteps, Position, glushkov, glushkov_steps};
pub use matcher::{Matcher, Matches, Searcher};
pub use thompson::{Fragment, ThompsonSteps, thompson, thompson_steps};
pub use to_nfa::to_nfa;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
