//! Reversal: turn every transition round, and swap the initial and the final states.

use crate::{Nfa, Transition};

impl Nfa {
    /// Returns an automaton with the same states that accepts each word written backwards.
    #[must_use]
    pub fn reverse(&self) -> Nfa {
        let mut builder = Nfa::builder(self.alphabet.clone());
        builder.add_states(self.state_count());
        builder
            .set_all_initial(self.final_ids())
            .set_all_final(self.initial.iter().copied());
        builder.extend(self.transitions().map(|t| Transition {
            source: t.target,
            target: t.source,
            ..t
        }));
        builder.finish().named(self.names.clone())
    }
}
