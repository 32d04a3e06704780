//! From an automaton to a regular expression.
//!
//! [`shortest`] is for getting a good expression. [`elimination()`], [`mcnaughton_yamada()`] and
//! [`arden()`] are the textbook methods, each with its steps.
//!
//! ```
//! use nerode_automata::Limits;
//! use nerode_convert::grammar::Grammar;
//! use nerode_convert::to_regex::elimination;
//!
//! let limits = Limits::default();
//! let nfa = "S -> aabS | bT \n T -> aS | bb".parse::<Grammar>()?.to_nfa(&limits)?;
//! assert_eq!(elimination(&nfa, &limits)?, "(ba|aab)*bbb".parse()?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Promises
//!
//! - Results are [simplified](nerode_regex::Regex::simplify).
//! - Subexpressions are shared, so memory is polynomial even where the text would be exponential.
//!   An expression that would pass [`Limits::max_expression_size`] when written out is refused, and
//!   so is the work as soon as one of its parts does.
//! - A chain of states costs about linear time. Steps cost more, since each holds a snapshot.
//!
//! [`Limits::max_expression_size`]: nerode_automata::Limits::max_expression_size

mod arden;
mod elimination;
mod graph;
mod guessing;
mod mcnaughton_yamada;
mod order;
mod search;
mod workshop;

pub use arden::{ArdenStep, ArdenSteps, Equation, arden, arden_steps};
pub use elimination::{
    Arrow, Bypass, EliminationSteps, Removal, elimination, elimination_in_order, elimination_steps,
};
pub use graph::Node;
pub use mcnaughton_yamada::{McNaughtonYamadaSteps, mcnaughton_yamada, mcnaughton_yamada_steps};
pub use search::{Candidate, shortest};
