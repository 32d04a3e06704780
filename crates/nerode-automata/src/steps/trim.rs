//! The steps of trimming.

use crate::{Dfa, Nfa, StateId};

/// A trimming of an [`Nfa`] or a [`Dfa`], with the states that each search finds, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TrimSteps<A> {
    /// The states that some word leads to.
    pub accessible: Vec<StateId>,
    /// The states from which some word leads to a final state.
    pub coaccessible: Vec<StateId>,
    /// The states that are both. The one at position i is state i of the result.
    pub kept: Vec<StateId>,
    /// The others.
    pub removed: Vec<StateId>,
    /// The trim automaton.
    pub automaton: A,
}

macro_rules! implement_trim_steps {
    ($type:ident) => {
        impl $type {
            /// Returns what [`trim`](Self::trim) does, with the states that each search finds.
            pub fn trim_steps(&self) -> TrimSteps<$type> {
                let (accessible, coaccessible) = (self.accessible(), self.coaccessible());
                let useful =
                    |state: &StateId| accessible[state.index()] && coaccessible[state.index()];
                let (kept, removed) = self.states().partition(useful);
                TrimSteps {
                    accessible: accessible.ones().map(StateId::new).collect(),
                    coaccessible: coaccessible.ones().map(StateId::new).collect(),
                    kept,
                    removed,
                    automaton: self.trim(),
                }
            }
        }
    };
}

implement_trim_steps!(Nfa);
implement_trim_steps!(Dfa);
