//! What both methods know about a system, and can ask of it.

use std::rc::Rc;

use nerode_automata::{Dfa, LimitError, Limits, Meter, Symbol};

use super::conjecture::Conjecture;
use super::letters::Letters;
use super::membership::Membership;
use super::product::{Control, Product};
use super::state_sets::{Facts, StateSet};

/// An annotated trace: a body, and the control state in which it ends.
pub(super) struct Trace {
    pub(super) body: Vec<Symbol>,
    pub(super) end: Control,
}

/// Answers membership queries, and searches hypotheses for their faults. Each search has a file.
pub(super) struct Teacher<'a> {
    pub(super) product: &'a Product<'a>,
    pub(super) letters: &'a Letters,
    pub(super) membership: Membership<'a>,
    pub(super) limits: &'a Limits,
    pub(super) meter: Meter<'a>,
}

impl<'a> Teacher<'a> {
    pub(super) fn new(
        product: &'a Product<'a>,
        letters: &'a Letters,
        limits: &'a Limits,
    ) -> Result<Self, LimitError> {
        Ok(Teacher {
            product,
            letters,
            membership: Membership::new(product, letters, limits)?,
            limits,
            meter: limits.meter("searching the hypothesis"),
        })
    }

    /// Whether some run has this trace.
    pub(super) fn is_real(&mut self, trace: &Trace) -> Result<bool, LimitError> {
        let ends = self.membership.ends(&trace.body)?;
        Ok(self.membership.sets.contains(ends, trace.end))
    }

    pub(super) fn facts(&mut self, set: StateSet) -> Rc<Facts> {
        self.membership.sets.facts(set, self.product, self.letters)
    }

    pub(super) fn invariant(&self, conjecture: &Conjecture) -> Result<Dfa, LimitError> {
        conjecture.to_invariant(
            self.product,
            self.letters,
            &self.membership.sets,
            self.limits,
        )
    }
}
