//! Reversal: turn every transition round, and swap the initial and the final states.

use crate::{Nfa, Symbol};

impl Nfa {
    /// Returns an automaton with the same states that accepts each word written backwards.
    #[must_use]
    pub fn reverse(&self) -> Nfa {
        self.reverse_on(|_| true)
    }

    /// The reversal of the empty moves, and of those that read a symbol which is `kept`.
    pub(crate) fn reverse_on(&self, kept: impl Fn(Symbol) -> bool) -> Nfa {
        let mut builder = Nfa::builder(self.alphabet.clone());
        builder.add_states(self.state_count());
        builder
            .set_all_initial(self.final_ids())
            .set_all_final(self.initial.iter().copied());
        for state in self.states() {
            for &target in self.empty_moves(state) {
                builder.add_empty_move(target, state);
            }
            for edge in self.edges(state).iter().filter(|edge| kept(edge.symbol)) {
                builder.add_transition(edge.target, edge.symbol, state);
            }
        }
        builder.finish().named(self.names.clone())
    }
}
