//! The steps of the constructions that people do by hand, as plain data.
//!
//! Beside an operation such as [`Dfa::complete`](crate::Dfa::complete) stands one such as
//! [`Dfa::complete_steps`](crate::Dfa::complete_steps). It gives the same result, and what a
//! worked solution would show on the way, in the states of the input.
//!
//! ```
//! use nerode_automata::{Alphabet, Dfa, Limits, StateId};
//!
//! // One state that has a move on a, and none on b.
//! let alphabet = Alphabet::from_chars("ab");
//! let (a, b) = (alphabet.symbol("a").unwrap(), alphabet.symbol("b").unwrap());
//! let dfa = Dfa::from_fn(alphabet, 1, |state, symbol| (symbol == a).then_some(state), |_| true)?;
//!
//! let steps = dfa.complete_steps(&Limits::default())?;
//! assert_eq!(steps.missing, [(StateId::new(0), b)]);
//! assert_eq!(steps.dfa, dfa.complete());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod complete;
mod epsilon;
mod run;
mod standardize;
mod trim;

pub use crate::decide::{EquivalenceSteps, PairOutcome, PairStep};
pub use crate::dfa::ProductSteps;
pub use crate::subset::SubsetSteps;
pub use complete::{ComplementSteps, CompletionSteps};
pub use epsilon::{EpsilonClosureSteps, EpsilonRemovalSteps};
pub use run::{RunStep, RunSteps};
pub use standardize::StandardizationSteps;
pub use trim::TrimSteps;
