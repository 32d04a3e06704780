//! Why learning stopped.

use std::error::Error;
use std::fmt;

use nerode_automata::{LimitError, Word};

/// Any failure of an oracle. It reaches the caller as [`LearnError::Oracle`], but for a
/// [`LimitError`], which becomes [`LearnError::Limit`].
pub type OracleError = Box<dyn Error + Send + Sync>;

/// The reason why active learning stopped short.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LearnError {
    /// A limit on states, memory or time was reached, or the work was cancelled.
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// One more query would pass this limit.
    #[error("learning passed the limit of {0} queries")]
    QueryLimit(u64),
    /// The membership oracle failed.
    #[error("a membership query failed")]
    Oracle(#[source] OracleError),
    /// The system answered the same inputs in two ways.
    #[error("the system is not deterministic: {0}")]
    Nondeterministic(Box<Conflict>),
    /// A word was given as a counterexample, but the hypothesis is right about it.
    #[error("{0:?} is not a counterexample: the hypothesis and the oracle agree on it")]
    FalseCounterexample(Word),
    /// A word has a letter that is not in the oracle's alphabet.
    #[error("letter {} of the word is not in the alphabet", position + 1)]
    UnknownLetter {
        /// The place of the letter in the word, from 0.
        position: usize,
    },
    /// A Mealy machine was asked for its output before any input.
    #[error("a Mealy machine has no output for the empty word")]
    EmptyWord,
    /// An answer could not be added to the cache's file.
    #[error("cannot write to the cache file")]
    CacheFile(#[source] std::io::Error),
}

impl LearnError {
    /// Returns whether learning reached a limit, as opposed to meeting a fault.
    pub fn is_limit(&self) -> bool {
        matches!(self, LearnError::Limit(_) | LearnError::QueryLimit(_))
    }

    pub(crate) fn from_oracle(error: OracleError) -> LearnError {
        match error.downcast() {
            Ok(limit) => LearnError::Limit(*limit),
            Err(other) => LearnError::Oracle(other),
        }
    }
}

/// Two runs of a system on the same inputs, whose last outputs differ. Outputs are in their
/// `Debug` form.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The inputs of both runs.
    pub inputs: Word,
    /// The outputs of the earlier run.
    pub first: Vec<String>,
    /// The outputs of the later run.
    pub second: Vec<String>,
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (first, second) = (self.first.join(", "), self.second.join(", "));
        write!(f, "{:?} gave [{first}] and later [{second}]", self.inputs)
    }
}
