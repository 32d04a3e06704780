//! Automata learning: infer a DFA, a Moore machine or a Mealy machine from a black box.
//!
//! A [`Learner`] puts words to a [`MembershipOracle`] and builds a [`Hypothesis`]. An
//! [`EquivalenceOracle`], or the caller, looks for a word on which the hypothesis is wrong, and
//! the learner refines it until no such word is found. [`learn_dfa`] does all that in one call.
//! Where there is no box to ask, [`rpni`] and [`edsm`] generalise from labelled words.
//!
//! ```
//! use nerode_automata::{Alphabet, Limits};
//! use nerode_learn::learn_dfa;
//!
//! let learned = learn_dfa(
//!     &Alphabet::from_chars("01"),
//!     |word| word.letters().iter().filter(|l| l.as_char() == Some('1')).count() % 3 == 0,
//!     &Limits::default(),
//! )?;
//! assert_eq!(learned.machine.state_count(), 3);
//! assert!(learned.machine.accepts("10101"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Promises
//!
//! - A hypothesis never has more states than the target needs, so a correct one is minimal.
//! - Every query goes through a [`Cache`], which asks nothing that it knows and counts the rest.
//! - A result says which [`Guarantee`] it carries. Runs are repeatable: randomness is seeded.
//! - A failing or nondeterministic system, a false counterexample and a limit each give a
//!   [`LearnError`]. The last hypothesis and all answers are kept, and learning can go on.

#![forbid(unsafe_code)]

mod active;
mod cache;
pub mod equivalence;
mod error;
mod hypothesis;
mod learner;
mod machine;
pub mod oracle;
mod outcome;
mod passive;

pub use active::Algorithm;
pub use active::lstar::steps::{
    Finding, LStarStep, LStarSteps, ObservationTable, Row, lstar_steps,
};
pub use cache::{Cache, CacheFileError};
pub use equivalence::{EquivalenceOracle, Guarantee};
pub use error::{Conflict, LearnError, OracleError};
pub use hypothesis::Hypothesis;
pub use learner::{Learner, learn_dfa};
pub use machine::Learnable;
pub use oracle::{MembershipOracle, OutputOf, SystemUnderLearning};
pub use outcome::{Learned, Statistics, Unfinished};
pub use passive::{SampleError, edsm, rpni};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
