//! Safety of machines that communicate over unbounded FIFO channels.
//!
//! A [`System`] is a few finite machines, their channels, and the configurations that must never
//! be reached. [`verify`] searches for a run to one of those, and learns a regular invariant that
//! shows that there is none, however long the channels grow.
//!
//! ```
//! use nerode_automata::Limits;
//! use nerode_fifo::{Bad, Engine, Machine, Options, System, check_invariant, verify};
//!
//! let producer = Machine::new("producer", "even")
//!     .send("even", "pipe", "a", "odd")
//!     .send("odd", "pipe", "b", "even");
//! let consumer = Machine::new("consumer", "even")
//!     .receive("even", "pipe", "a", "odd")
//!     .receive("odd", "pipe", "b", "even")
//!     .receive("even", "pipe", "b", "confused");
//! let parts = System::builder("pipeline")
//!     .machine(producer)
//!     .machine(consumer)
//!     .bad(Bad::new().states("consumer", ["confused"]));
//! let (options, limits) = (Options::default(), Limits::default());
//!
//! let perfect = parts.clone().channel("pipe").build()?;
//! let report = verify(&perfect, &options, &limits);
//! assert_eq!(report.engine, Engine::Learning);
//! let invariant = report.outcome.invariant().expect("it is safe");
//! assert!(check_invariant(&perfect, invariant, &limits)?.holds());
//!
//! let lossy = parts.lossy_channel("pipe").build()?;
//! let report = verify(&lossy, &options, &limits);
//! let run = report.outcome.run().expect("it is unsafe");
//! let events: Vec<String> = run.steps().map(|step| step.event.to_string()).collect();
//! assert_eq!(events, ["pipe!a (lost)", "pipe!b", "pipe?b"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Promises
//!
//! - "Unsafe" comes with a [`Run`] that has been replayed, and "safe" with an invariant that has
//!   passed [`check_invariant`]. Neither needs trust in the learner.
//! - The question is undecidable. At a limit the answer is "unknown", and never a guess.
//! - The same system and options give the same report, unless time runs out.
//! - No model makes the reader or an engine panic, or overflow the stack.
//!
//! # Invariants
//!
//! An invariant is an ordinary DFA that accepts *annotated traces*. To annotate a run, write down
//! a letter for each step but the receives, and then the state of each machine, in order.
//!
//! | letter | meaning |
//! |---|---|
//! | `c!m` | `m` was sent on channel `c`, and is still there |
//! | `c!?m` | `m` was sent on channel `c`, and has been received |
//! | `tau` | an internal step, or a send whose message was lost |
//! | `p@s` | the machine `p` ends in the state `s` |
//!
//! These names are stable: a saved invariant can be checked by any later release.

#![forbid(unsafe_code)]

pub mod examples;
mod invariant;
mod learning;
mod options;
mod report;
mod run;
mod scm;
mod search;
mod store;
mod system;
mod verify;

pub use nerode_learn::Algorithm;

pub use invariant::{Flaw, check_invariant};
pub use options::{Engine, Method, Options};
pub use report::{GaveUp, Outcome, Report, Statistics};
pub use run::{Configuration, Event, Run, Step};
pub use scm::{ScmError, ScmErrorKind};
pub use system::{Bad, BuildError, Machine, System, SystemBuilder};
pub use verify::verify;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
