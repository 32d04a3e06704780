//! The minimisation methods that are taught and done by hand, each with its steps.
//!
//! All return the same value as [`minimize`](crate::minimize), more slowly. For n states and k
//! symbols:
//!
//! | method | time | memory |
//! |---|---|---|
//! | [`moore`] | O(kn) for each of at most n rounds | O(kn) |
//! | [`table_filling`] | O(kn²) | O(kn + n²) |
//! | [`brzozowski`] | exponential at worst | exponential at worst |
//!
//! The first two set unreachable states aside, and add a sink if a move is missing from the rest.
//! Their steps call a state of the input `Some(state)`, and that sink `None`.
//!
//! ```
//! use nerode_automata::{Alphabet, Dfa, Limits, StateId};
//! use nerode_minimize::textbook::table_filling_steps;
//!
//! // Four states count letters modulo 4, but only the parity matters.
//! let next = |state: StateId, _| Some(StateId::new((state.index() + 1) % 4));
//! let dfa = Dfa::from_fn(Alphabet::from_chars("a"), 4, next, |state| state.index() % 2 == 0)?;
//!
//! let steps = table_filling_steps(&dfa, &Limits::default())?;
//! let state = |index| Some(StateId::new(index));
//! assert_eq!(steps.table.unmarked, [(state(0), state(2)), (state(1), state(3))]);
//! assert_eq!(steps.dfa.state_count(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod brzozowski;
mod completed;
mod equivalence;
mod moore;
mod pair_table;
mod table_filling;

pub use brzozowski::{BrzozowskiSteps, brzozowski, brzozowski_steps};
pub use equivalence::{TableEquivalenceSteps, table_equivalence, table_equivalence_steps};
pub use moore::{Block, MooreSteps, moore, moore_steps};
pub use pair_table::{Mark, PairTable};
pub use table_filling::{TableFillingSteps, table_filling, table_filling_steps};
