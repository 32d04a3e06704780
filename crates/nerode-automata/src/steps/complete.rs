//! The steps of completion, and of the complement that rests on it.

use super::SubsetSteps;
use crate::{Dfa, LimitError, Limits, Nfa, StateId, Symbol};

/// A completion, with the moves that it added.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CompletionSteps {
    /// The moves that the input lacks, by state and symbol. They now enter the sink.
    pub missing: Vec<(StateId, Symbol)>,
    /// The state that was added, unless the input was complete.
    pub sink: Option<StateId>,
    /// The complete DFA.
    pub dfa: Dfa,
}

/// A complement: determinise, complete, and swap the final states with the others.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ComplementSteps {
    /// The subset construction, if the input is an [`Nfa`].
    pub subsets: Option<SubsetSteps>,
    /// The completion of that DFA, or of the input.
    pub completion: CompletionSteps,
    /// The complement, with the states of the complete DFA.
    pub dfa: Dfa,
}

impl Dfa {
    /// Returns what [`Dfa::complete`] does, with the moves that it adds.
    pub fn complete_steps(&self, limits: &Limits) -> Result<CompletionSteps, LimitError> {
        let mut meter = limits.meter("recording the completion");
        let mut missing = Vec::new();
        for state in self.states() {
            let symbols = self.alphabet().symbols();
            let lacking = symbols.filter(|&symbol| self.next(state, symbol).is_none());
            missing.extend(lacking.map(|symbol| (state, symbol)));
            meter.check(state.index(), size_of_val(&missing[..]))?;
        }
        let dfa = self.complete();
        let sink = dfa.states().nth(self.state_count());
        Ok(CompletionSteps { missing, sink, dfa })
    }

    /// Returns what [`Dfa::complement`] does, with the completion on the way.
    pub fn complement_steps(&self, limits: &Limits) -> Result<ComplementSteps, LimitError> {
        let completion = self.complete_steps(limits)?;
        Ok(ComplementSteps {
            subsets: None,
            dfa: completion.dfa.complement(),
            completion,
        })
    }
}

impl Nfa {
    /// Returns what [`Nfa::complement`] does, with the subsets and the completion on the way.
    pub fn complement_steps(&self, limits: &Limits) -> Result<ComplementSteps, LimitError> {
        let subsets = self.determinize_steps(limits)?;
        let rest = subsets.dfa.complement_steps(limits)?;
        Ok(ComplementSteps {
            subsets: Some(subsets),
            ..rest
        })
    }
}
