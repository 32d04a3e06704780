//! What [`verify`](crate::verify) found.

use nerode_automata::{Dfa, LimitError};

use crate::{Engine, Run};

/// A verdict, where it came from and what it cost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Report {
    /// The verdict, with its evidence.
    pub outcome: Outcome,
    /// The engine that reached the verdict, or whose reason for giving up is reported.
    pub engine: Engine,
    /// The work of both engines.
    pub statistics: Statistics,
}

/// Whether a system can reach a bad configuration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It cannot. This minimal DFA is an invariant, and has passed
    /// [`check_invariant`](crate::check_invariant).
    Safe(Dfa),
    /// It can, by this run.
    Unsafe(Run),
    /// The question is open.
    Unknown(GaveUp),
}

impl Outcome {
    /// Returns `"safe"`, `"unsafe"` or `"unknown"`.
    pub fn name(&self) -> &'static str {
        match self {
            Outcome::Safe(_) => "safe",
            Outcome::Unsafe(_) => "unsafe",
            Outcome::Unknown(_) => "unknown",
        }
    }

    /// Returns the invariant, if the system is safe.
    pub fn invariant(&self) -> Option<&Dfa> {
        match self {
            Outcome::Safe(invariant) => Some(invariant),
            _ => None,
        }
    }

    /// Returns the run to a bad configuration, if the system is unsafe.
    pub fn run(&self) -> Option<&Run> {
        match self {
            Outcome::Unsafe(run) => Some(run),
            _ => None,
        }
    }
}

/// The reason why there is no verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GaveUp {
    /// The search visited this many configurations, none of them bad, and there are more.
    #[error("the explicit search passed the limit of {0} configurations")]
    Configurations(usize),
    /// This many hypotheses were all wrong.
    #[error("learning passed the limit of {0} rounds")]
    Rounds(usize),
    /// The learner needed more membership queries than this.
    #[error("learning passed the limit of {0} membership queries")]
    Queries(u64),
    /// One of the [`Limits`](nerode_automata::Limits) was reached.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// Counts of the work of each engine's last turn. They do not depend on the computer, unless time
/// ran out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Statistics {
    /// The configurations that the search visited.
    pub configurations: usize,
    /// The hypotheses that the learner offered.
    pub rounds: usize,
    /// The states of the last of those, a rejecting sink included. There are none if a query met
    /// a bad configuration before the first hypothesis.
    pub hypothesis_states: usize,
    /// The membership queries that the learner asked.
    pub membership_queries: u64,
}
