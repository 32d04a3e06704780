//! A deterministic Turing machine with one tape.
//!
//! The tape is endless both ways, and blank but for the input, on whose first letter the head
//! starts. The machine stops where no [`Rule`] applies, or on entering an accepting state.
//!
//! ```
//! use nerode_turing::{TuringMachine, Move, Rule, Word};
//!
//! // Flips every bit, and stops at the first blank.
//! let mut builder = TuringMachine::builder('_'.into());
//! let state = builder.add_state("flip");
//! builder.set_initial(state);
//! for (read, write) in [('0', '1'), ('1', '0')] {
//!     let (read, write) = (read.into(), write.into());
//!     builder.add_rule(Rule { state, read, write, movement: Move::Right, next: state });
//! }
//! let machine = builder.build()?;
//!
//! let run = machine.run(&Word::from("110"), TuringMachine::DEFAULT_MAX_STEPS)?;
//! assert_eq!((run.output, run.steps), (Word::from("001"), 3));
//! assert_eq!(machine.trace(&Word::from("110")).count(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Promises
//!
//! - A [`TuringMachine`] is deterministic: its builder refuses two rules for one state and letter.
//! - [`TuringMachine::run`] ends, with the result or with the limit that it reached.
//! - Any word can be the input. A letter that no rule reads stops the machine when the head gets
//!   there.

#![forbid(unsafe_code)]

mod builder;
mod machine;
mod run;
mod tape;

pub use nerode_alphabet::{Alphabet, Letter, Word};

pub use builder::{BuildError, TuringMachineBuilder};
pub use machine::{Move, Rule, StateId, TuringMachine};
pub use run::{Configuration, Outcome, Run, RunError, Trace};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
