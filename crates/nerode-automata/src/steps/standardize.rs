//! The steps of standardisation.

use crate::{Nfa, StateId, Transition};

/// A standardisation, with the state that it added.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StandardizationSteps {
    /// The states whose moves the new one copies: the initial ones, closed under empty moves.
    pub sources: Vec<StateId>,
    /// The new initial state. It is final if one of the sources is.
    pub start: StateId,
    /// Its transitions, by symbol and target.
    pub added: Vec<Transition>,
    /// The standard automaton: the states of the input, and then the new one.
    pub nfa: Nfa,
}

impl Nfa {
    /// Returns what [`Nfa::standardize`] does, with the state and the moves that it adds.
    pub fn standardize_steps(&self) -> StandardizationSteps {
        let (nfa, start) = (self.standardize(), StateId::new(self.state_count()));
        StandardizationSteps {
            sources: self.epsilon_closure(self.initial_states().iter().copied()),
            start,
            added: nfa.transitions_from(start).collect(),
            nfa,
        }
    }
}
