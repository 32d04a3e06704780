//! Deterministic machines with output.
//!
//! A [`Moore`] machine has an output in each state, and a [`Mealy`] machine one on each move. The
//! output may be of any type. Both kinds may be partial: a run stops where a move is missing, and
//! that counts as behaviour, so a missing move is equivalent only to another missing move.
//!
//! ```
//! use nerode_automata::machine::Mealy;
//! use nerode_automata::{Alphabet, StateId};
//!
//! // Four states that count coins, though the outputs show only whether the count is even.
//! let counter = Mealy::from_fn(Alphabet::from_tokens(["coin"]), 4, |state, _| {
//!     let next = (state.index() + 1) % 4;
//!     Some((StateId::new(next), if next % 2 == 0 { "coffee" } else { "wait" }))
//! })?;
//! assert_eq!(counter.run(["coin", "coin"])?, [&"wait", &"coffee"]);
//!
//! let minimal = counter.minimize();
//! assert_eq!(minimal.state_count(), 2);
//! assert!(minimal.equivalence(&counter).holds());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod equivalence;
mod mealy;
mod minimize;
mod moore;
mod skeleton;

pub use mealy::{Mealy, MealyBuilder};
pub use moore::{Moore, MooreBuilder};
pub use skeleton::RunError;
