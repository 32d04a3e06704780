//! Equivalence oracles: what decides that a hypothesis is good enough, and what that proves.
//!
//! | oracle | needs | [`Guarantee`] |
//! |---|---|---|
//! | [`Exact`] | the target as a machine | exact |
//! | [`WMethod`], [`WpMethod`] | a bound on the states still missing | exact, if the bound is true |
//! | [`Pac`] | an error and a confidence | probably approximately correct |
//! | [`RandomWp`], [`RandomWalks`] | a number of tests | none: those tests passed |
//!
//! Those that draw random words are seeded, and the others use no randomness.

mod conformance;
mod cover;
mod exact;
mod random;

use std::fmt;

use nerode_automata::{Symbol, Verdict};

pub use conformance::{WMethod, WpMethod};
pub use exact::Exact;
pub use random::{Pac, PacError, RandomWalks, RandomWp};

use crate::cache::Queries;
use crate::hypothesis::Guess;
use crate::machine::Kind;
use crate::{Hypothesis, LearnError, Learnable};

/// Something that looks for a word on which a hypothesis is wrong.
pub trait EquivalenceOracle<M: Learnable> {
    /// Returns a counterexample to `hypothesis`, or accepts it. `tester` tries words on the target.
    ///
    /// # Errors
    ///
    /// If a test fails to run, or a limit is reached.
    fn check(
        &mut self,
        hypothesis: &Hypothesis<M>,
        tester: &mut Tester<'_>,
    ) -> Result<Verdict<Vec<Symbol>>, LearnError>;

    /// Returns what is known about the hypothesis that was last accepted.
    fn guarantee(&self) -> Guarantee;
}

/// What the acceptance of a hypothesis proves.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Guarantee {
    /// It is equivalent to the target.
    Exact,
    /// It is equivalent to the target, unless the target needs more than this many states.
    UpToStates(usize),
    /// With probability at least 1 − `delta`, it is wrong on at most the share `epsilon` of the
    /// words of the distribution that was sampled.
    Probable {
        /// The bound on the error.
        epsilon: f64,
        /// The bound on the chance that the error is larger.
        delta: f64,
    },
    /// Nothing but that it passed this many tests.
    Tested(u64),
}

impl fmt::Display for Guarantee {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Guarantee::Exact => f.write_str("exact"),
            Guarantee::UpToStates(states) => {
                write!(f, "exact if the target has at most {states} states")
            }
            Guarantee::Probable { epsilon, delta } => {
                write!(
                    f,
                    "an error of at most {epsilon}, but for a chance of {delta}"
                )
            }
            Guarantee::Tested(tests) => write!(f, "not proved: it passed {tests} tests"),
        }
    }
}

/// Compares the hypothesis under check with the target, through the learner's cache and limits.
pub struct Tester<'a> {
    queries: Queries<'a>,
    guess: &'a Guess,
}

impl<'a> Tester<'a> {
    pub(crate) fn new(queries: Queries<'a>, guess: &'a Guess) -> Tester<'a> {
        Tester { queries, guess }
    }

    /// Runs one test, and returns a prefix of `word` after which the hypothesis gives the wrong
    /// output. A [system](crate::SystemUnderLearning) is compared after each letter, and stopped at
    /// the first difference. Any other oracle is asked about the whole word only.
    ///
    /// # Errors
    ///
    /// If a symbol is not of the alphabet, the oracle fails, or a limit is reached.
    pub fn test(&mut self, word: &[Symbol]) -> Result<Verdict<Vec<Symbol>>, LearnError> {
        let (queries, guess) = (&mut self.queries, self.guess);
        if let Some(position) = word.iter().position(|symbol| symbol.index() >= guess.width) {
            return Err(LearnError::UnknownLetter { position });
        }
        queries.tick(word.len() + 1)?;
        let wrong_at = if queries.stepwise {
            queries.first_wrong_output(guess, word)?
        } else if word.is_empty() && guess.kind == Kind::Mealy {
            None
        } else {
            let is_wrong = guess.output(Guess::INITIAL, word) != Some(queries.ask_word(word)?);
            is_wrong.then_some(word.len())
        };
        Ok(Verdict::from_witness(
            wrong_at.map(|length| word[..length].to_vec()),
        ))
    }
}

impl fmt::Debug for Tester<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tester").finish_non_exhaustive()
    }
}
