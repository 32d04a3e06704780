//! The default method: learn a Moore machine over actions, and stop at the first invariant.
//!
//! The learner's target maps a body to the set of control states in which it can end. Each round
//! looks for a bad trace and for a step that leaves the hypothesis. A real bad trace ends the
//! learning with a run, and the absence of both ends it with an invariant. Otherwise the shorter
//! counterexample goes back to the learner. As every hypothesis also agrees with all earlier
//! counterexamples, of which only finitely many are short, no bug stays hidden for ever.
//!
//! The answer to a query is real too, so a bad one ends the learning at once. This matters where a
//! bug lets the sets of states multiply, and even the first hypothesis would be huge.

use nerode_automata::machine::Moore;
use nerode_automata::{Alphabet, Limits, Symbol};
use nerode_learn::{LearnError, Learner, MembershipOracle, OracleError};

use super::conjecture::Conjecture;
use super::letters::{Letters, anonymous_alphabet};
use super::product::Product;
use super::state_sets::StateSet;
use super::teacher::{Teacher, Trace};
use super::{BugFound, Round, run_rounds};
use crate::verify::Proof;
use crate::{GaveUp, Options, Statistics};

struct Oracle<'a> {
    teacher: Teacher<'a>,
    alphabet: Alphabet,
}

impl MembershipOracle for Oracle<'_> {
    type Machine = Moore<StateSet>;

    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn query(&mut self, body: &[Symbol]) -> Result<StateSet, OracleError> {
        let ends = self.teacher.membership.ends(body)?;
        match self.teacher.bad_end(body, ends) {
            Some(end) => {
                let body = body.to_vec();
                Err(BugFound(self.teacher.run_of(&Trace { body, end })?).into())
            }
            None => Ok(ends),
        }
    }
}

pub(super) fn learn(
    product: &Product<'_>,
    options: &Options,
    statistics: &mut Statistics,
    limits: &Limits,
) -> Result<Proof, GaveUp> {
    let letters = Letters::by_action(product.system);
    let oracle = Oracle {
        teacher: Teacher::new(product, &letters, limits)?,
        alphabet: anonymous_alphabet(letters.len()),
    };
    let mut earlier = Vec::new();
    run_rounds(oracle, options, statistics, limits, |learner| {
        round(learner, &letters, &mut earlier, limits)
    })
}

/// Judges the learner's hypothesis. `earlier` holds each counterexample so far with its true ends.
fn round(
    learner: &mut Learner<Oracle<'_>>,
    letters: &Letters,
    earlier: &mut Vec<(Vec<Symbol>, StateSet)>,
    limits: &Limits,
) -> Result<Round, LearnError> {
    let hypothesis = learner.hypothesis(limits)?;
    let ends = hypothesis
        .states()
        .map(|state| *hypothesis.output(state))
        .collect();
    let next = |state, symbol| hypothesis.next(state, symbol);
    let conjecture = Conjecture::new(letters, hypothesis.initial_state(), ends, next);
    let teacher = &mut learner.oracle_mut().teacher;

    let bad = teacher.bad_trace(&conjecture)?;
    if let Some(trace) = &bad
        && teacher.is_real(trace)?
    {
        return Ok(Round::Proved(Proof::Run(teacher.run_of(trace)?)));
    }
    if let Some((body, _)) = earlier
        .iter()
        .find(|(body, ends)| conjecture.ends_of(body) != *ends)
    {
        return Ok(Round::Refuted(body.clone()));
    }
    let open = teacher.closure_counterexample(&conjecture)?;
    let Some(trace) = bad
        .into_iter()
        .chain(open)
        .min_by_key(|trace| trace.body.len())
    else {
        return Ok(Round::Proved(Proof::Invariant(
            teacher.invariant(&conjecture)?,
        )));
    };
    earlier.push((trace.body.clone(), teacher.membership.ends(&trace.body)?));
    Ok(Round::Refuted(trace.body))
}
