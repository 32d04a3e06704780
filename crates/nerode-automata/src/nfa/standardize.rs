//! Standardisation: one initial state, which no transition enters.
//!
//! A new state copies the moves of the initial states and of their closure. O(transitions).

use crate::Nfa;

impl Nfa {
    /// Returns whether there is exactly one initial state, and no transition enters it.
    pub fn is_standard(&self) -> bool {
        matches!(self.initial[..], [start] if self.transitions().all(|t| t.target != start))
    }

    /// Returns a standard automaton for the same language. It has these states and then one more,
    /// the initial one, which is called `i` if states have names.
    #[must_use]
    pub fn standardize(&self) -> Nfa {
        let mut builder = Nfa::builder(self.alphabet.clone());
        let copy = builder.embed(self);
        let start = builder.add_state();
        builder
            .set_initial(start)
            .set_all_final(self.final_ids().map(copy));
        for state in self.epsilon_closure(self.initial.iter().copied()) {
            for edge in self.edges(state) {
                builder.add_transition(start, edge.symbol, edge.target);
            }
            if self.is_final(state) {
                builder.set_final(start);
            }
        }
        builder.finish().named(self.names.with_fresh("i"))
    }
}
