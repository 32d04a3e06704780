//! What the states of the minimal DFA mean, and what follows from there being finitely many.
//!
//! Two words are equivalent for a language when no suffix puts one in it and the other outside.
//! The Myhill-Nerode theorem says that a language is regular exactly when this relation has
//! finitely many [`Classes`], and that they are the states of its minimal complete DFA.
//!
//! ```
//! use nerode_automata::{Dfa, Limits, Word};
//! use nerode_minimize::myhill_nerode::{Classes, separating_suffix};
//!
//! let limits = Limits::default();
//! let dfa = Dfa::from_words(["ab", "bb"], &limits)?;
//! let classes = Classes::new(&dfa, &limits)?;
//! let names: Vec<Word> = classes.iter().map(|class| class.representative).collect();
//! assert_eq!(names, ["", "a", "aa", "ab"].map(Word::from));
//!
//! assert_eq!(separating_suffix(&dfa, "a", "b"), None);
//! assert_eq!(separating_suffix(&dfa, "a", "aa").unwrap().word, Word::from("b"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod classes;
mod isomorphism;
mod lower_bound;
mod pumping;
mod residual;
mod search_tree;

pub use classes::{Class, Classes};
pub use isomorphism::{IsomorphismSteps, isomorphism, isomorphism_steps};
pub use lower_bound::{DistinguishablePrefixes, distinguishable_prefixes};
pub use pumping::{PumpingError, PumpingSplit, pumping_constant, pumping_split};
pub use residual::{residual, separating_suffix};
