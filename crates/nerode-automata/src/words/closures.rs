//! Prefixes, suffixes and factors: let a run stop early, start late, or both.
//!
//! Only the initial and the final states change. O(states + transitions).

use crate::{Nfa, StateId};

impl Nfa {
    /// Returns an automaton with the same states for the prefixes of the accepted words.
    #[must_use]
    pub fn prefix_closure(&self) -> Nfa {
        Nfa {
            finals: self.coaccessible(),
            ..self.clone()
        }
    }

    /// Returns an automaton with the same states for the suffixes of the accepted words.
    #[must_use]
    pub fn suffix_closure(&self) -> Nfa {
        Nfa {
            initial: self.accessible().ones().map(StateId::new).collect(),
            ..self.clone()
        }
    }

    /// Returns an automaton with the same states for the factors of the accepted words: the words
    /// that occur in one piece in any of them.
    #[must_use]
    pub fn factor_closure(&self) -> Nfa {
        self.prefix_closure().suffix_closure()
    }
}
