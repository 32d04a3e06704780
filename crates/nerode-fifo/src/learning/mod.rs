//! Verification by learning the language of a system's annotated traces.
//!
//! An annotated trace is a run with its receives deleted and a bar on each send that was received.
//! It fixes the final configuration, and keeps enough of the run to decide whether it is real. The
//! [`teacher`] answers such questions and finds the faults of hypotheses; [`improved`] and
//! [`paper`] are the two ways to put those together.

mod closure;
mod conjecture;
mod functional;
mod improved;
mod letters;
mod membership;
mod paper;
mod product;
mod safety;
mod state_sets;
mod teacher;
mod witness;

use std::collections::HashMap;

use nerode_automata::{LimitError, Limits, Symbol};
use nerode_learn::{LearnError, Learner, MembershipOracle};

use crate::verify::Proof;
use crate::{GaveUp, Method, Options, Run, Statistics, System};
use letters::Letters;
use membership::Membership;
use product::Product;

pub(crate) fn learn(
    system: &System,
    options: &Options,
    statistics: &mut Statistics,
    limits: &Limits,
) -> Result<Proof, GaveUp> {
    *statistics = Statistics {
        configurations: statistics.configurations,
        ..Statistics::default()
    };
    let product = Product::new(system, limits)?;
    match options.method {
        Method::Improved => improved::learn(&product, options, statistics, limits),
        Method::Paper => paper::learn(&product, options, statistics, limits),
    }
}

/// What the teacher makes of one hypothesis.
enum Round {
    Proved(Proof),
    /// The hypothesis is wrong on this word.
    Refuted(Vec<Symbol>),
}

/// How an oracle stops the learner in the middle of a round.
#[derive(Debug, thiserror::Error)]
#[error("a query led to a bad configuration")]
struct BugFound(Run);

/// Lets a learner question `oracle`, and `round` judge its hypotheses, until one yields a proof.
fn run_rounds<O: MembershipOracle>(
    oracle: O,
    options: &Options,
    statistics: &mut Statistics,
    limits: &Limits,
    mut round: impl FnMut(&mut Learner<O>) -> Result<Round, LearnError>,
) -> Result<Proof, GaveUp> {
    let mut learner = Learner::new(options.learner, oracle).with_max_queries(options.max_queries);
    let mut meter = limits.meter("learning the invariant");
    let mut rounds = || {
        while statistics.rounds < options.max_rounds {
            statistics.hypothesis_states = learner.hypothesis(limits)?.state_count();
            statistics.rounds += 1;
            meter.check(statistics.hypothesis_states, 0)?;
            meter.poll()?;
            match round(&mut learner)? {
                Round::Proved(proof) => return Ok(Some(proof)),
                Round::Refuted(word) => learner.refine(word, limits)?,
            }
        }
        Ok(None)
    };
    let proof = rounds();
    statistics.membership_queries = learner.statistics().membership_queries;
    match proof {
        Ok(Some(proof)) => Ok(proof),
        Ok(None) => Err(GaveUp::Rounds(options.max_rounds)),
        Err(LearnError::Limit(limit)) => Err(GaveUp::Limit(limit)),
        Err(LearnError::QueryLimit(queries)) => Err(GaveUp::Queries(queries)),
        Err(LearnError::Oracle(error)) => match error.downcast::<BugFound>() {
            Ok(found) => Ok(Proof::Run(found.0)),
            Err(error) => unreachable!("the oracles fail only at a limit: {error}"),
        },
        Err(error) => {
            unreachable!("the teacher is exact and its counterexamples are real: {error}")
        }
    }
}

impl System {
    /// Returns the control states in which a run with the annotated trace `body` can end, each as
    /// one state for each machine. There are none if no run has that trace.
    ///
    /// This is the membership query of the learning engine. The [crate's page](crate#invariants)
    /// lists the letters.
    ///
    /// ```
    /// use nerode_automata::Limits;
    /// use nerode_fifo::examples::{Variant, producer_consumer};
    ///
    /// let (system, limits) = (producer_consumer(Variant::Correct), Limits::default());
    /// assert_eq!(system.states_after(["0!?open", "0!item"], &limits)?, [["1", "1"]]);
    /// // The item cannot arrive while `open` is still ahead of it.
    /// assert!(system.states_after(["0!open", "0!?item"], &limits)?.is_empty());
    /// # Ok::<(), nerode_automata::LimitError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the product of the machines, or the test, passes `limits`.
    pub fn states_after(
        &self,
        body: impl IntoIterator<Item = impl AsRef<str>>,
        limits: &Limits,
    ) -> Result<Vec<Vec<&str>>, LimitError> {
        let (product, letters) = (Product::new(self, limits)?, Letters::by_action(self));
        let named = letters
            .symbols()
            .map(|symbol| (letters.get(symbol).annotation.name(self), symbol));
        let symbols: HashMap<String, Symbol> = named.collect();
        let body = body
            .into_iter()
            .map(|name| symbols.get(name.as_ref()).copied());
        let Some(body) = body.collect::<Option<Vec<_>>>() else {
            return Ok(Vec::new());
        };
        let mut membership = Membership::new(&product, &letters, limits)?;
        let ends = membership.ends(&body)?;
        let ends = membership.sets.members(ends).iter();
        Ok(ends
            .map(|&end| self.state_names(&product.locals(end)))
            .collect())
    }
}
