//! The method of Vardhan, Sen, Viswanathan and Agha (2004): learn the language of annotated traces
//! exactly, then look for a bad one.
//!
//! A word is a body, with a letter for each transition of the product, and then one letter for the
//! control state. The language is the only fixpoint of the functional `F`, so a hypothesis `L` is
//! compared with `F(L)`:
//!
//! 1. A word of `F(L)` outside `L` yields a counterexample: itself, or its predecessor.
//! 2. Otherwise `F(L)` holds every real trace, so a word of `L` outside `F(L)` is one.
//! 3. Otherwise `L` is exact, and the system is safe unless `L` has a bad trace.

use nerode_automata::{Alphabet, Dfa, Limits, Symbol};
use nerode_learn::{LearnError, Learner, MembershipOracle, OracleError};

use super::conjecture::Conjecture;
use super::letters::{Letters, anonymous_alphabet};
use super::product::{Control, Product};
use super::teacher::{Teacher, Trace};
use super::{Round, run_rounds};
use crate::verify::Proof;
use crate::{GaveUp, Options, Statistics};

/// The letter that ends a trace in `end`. These follow the letters of the body.
pub(super) fn end_symbol(letters: &Letters, end: Control) -> Symbol {
    Symbol::new(letters.len() + end.index())
}

struct Oracle<'a> {
    teacher: Teacher<'a>,
    alphabet: Alphabet,
}

impl MembershipOracle for Oracle<'_> {
    type Machine = Dfa;

    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn query(&mut self, word: &[Symbol]) -> Result<bool, OracleError> {
        let as_end = |symbol: &Symbol| symbol.index().checked_sub(self.teacher.letters.len());
        let Some((last, body)) = word.split_last() else {
            return Ok(false);
        };
        let Some(end) = as_end(last).filter(|_| body.iter().all(|symbol| as_end(symbol).is_none()))
        else {
            return Ok(false);
        };
        let ends = self.teacher.membership.ends(body)?;
        Ok(self
            .teacher
            .membership
            .sets
            .contains(ends, Control::new(end)))
    }
}

pub(super) fn learn(
    product: &Product<'_>,
    options: &Options,
    statistics: &mut Statistics,
    limits: &Limits,
) -> Result<Proof, GaveUp> {
    let letters = Letters::by_transition(product, limits)?;
    let alphabet = anonymous_alphabet(letters.len() + product.states().len());
    let oracle = Oracle {
        teacher: Teacher::new(product, &letters, limits)?,
        alphabet,
    };
    run_rounds(oracle, options, statistics, limits, |learner| {
        round(learner, limits)
    })
}

fn round(learner: &mut Learner<Oracle<'_>>, limits: &Limits) -> Result<Round, LearnError> {
    let hypothesis = learner.hypothesis(limits)?.to_machine();
    let teacher = &mut learner.oracle_mut().teacher;
    let conjecture = conjecture_of(&hypothesis, teacher);
    let letters = teacher.letters;
    let refute = |Trace { mut body, end }| {
        body.push(end_symbol(letters, end));
        Round::Refuted(body)
    };

    if let Some(trace) = teacher.closure_counterexample(&conjecture)? {
        return Ok(refute(trace));
    }
    let image = teacher.functional(&conjecture, hypothesis.alphabet())?;
    if let Some(word) = hypothesis
        .to_nfa(limits)?
        .inclusion(&image, limits)?
        .into_witness()
    {
        let word = hypothesis.alphabet().encode(word);
        return Ok(Round::Refuted(
            word.expect("both automata have this alphabet"),
        ));
    }
    Ok(Round::Proved(match teacher.bad_trace(&conjecture)? {
        Some(trace) => Proof::Run(teacher.run_of(&trace)?),
        None => Proof::Invariant(teacher.invariant(&conjecture)?),
    }))
}

/// The well-formed words of `hypothesis`, which is complete.
fn conjecture_of(hypothesis: &Dfa, teacher: &mut Teacher<'_>) -> Conjecture {
    const COMPLETE: &str = "a hypothesis is complete";
    let (product, letters) = (teacher.product, teacher.letters);
    let next = |state, symbol| hypothesis.next(state, symbol).expect(COMPLETE);
    let ends = hypothesis.states().map(|state| {
        let accepted = product
            .states()
            .filter(|&end| hypothesis.is_final(next(state, end_symbol(letters, end))));
        teacher
            .membership
            .sets
            .intern(&accepted.collect::<Vec<_>>())
    });
    Conjecture::new(
        letters,
        hypothesis.initial_state().expect(COMPLETE),
        ends.collect(),
        next,
    )
}
