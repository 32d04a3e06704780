//! Empty moves: their closure, and their removal.
//!
//! A state inherits the moves and the finality of every state in its closure. That can square the
//! number of transitions, so removal takes limits.

use super::Active;
use crate::{LimitError, Limits, Nfa, StateId};

impl Nfa {
    /// Returns the states that empty moves lead to from `states`, those included, in order.
    pub fn epsilon_closure(&self, states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut closure = Active::new(self);
        closure.reset(states);
        closure.states.sort_unstable();
        closure.states
    }

    /// Returns an automaton with the same states and language, and no empty move.
    #[doc(alias = "remove_empty_moves")]
    pub fn remove_epsilon(&self, limits: &Limits) -> Result<Nfa, LimitError> {
        if !self.has_empty_moves() {
            return Ok(self.clone());
        }
        let mut meter = limits.meter("removing empty moves");
        let mut builder = Nfa::builder(self.alphabet.clone());
        builder
            .add_states(self.state_count())
            .set_all_initial(self.initial.iter().copied());
        let mut closure = Active::new(self);
        for state in self.states() {
            closure.reset([state]);
            for &via in &closure.states {
                for edge in self.edges(via) {
                    builder.add_transition(state, edge.symbol, edge.target);
                }
            }
            if closure.states.iter().any(|&via| self.is_final(via)) {
                builder.set_final(state);
            }
            meter.check(state.index(), builder.memory_usage())?;
            meter.tick(closure.states.len())?;
        }
        Ok(builder.finish().named(self.names.clone()))
    }

    /// Like [`Nfa::remove_epsilon`], but it is a memory error for the result to be far larger.
    pub(crate) fn remove_epsilon_cheaply(&self, limits: &Limits) -> Result<Nfa, LimitError> {
        let allowance = limits.max_memory().min(64 * self.bytes());
        self.remove_epsilon(&limits.clone().with_max_memory(allowance))
    }
}
