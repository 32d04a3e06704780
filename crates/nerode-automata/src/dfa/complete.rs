//! Completion, which sends every missing move to a sink, and the complement that rests on it.

use crate::{Dfa, StateId, TransitionTable};

impl Dfa {
    /// Returns whether there is an initial state, and every state has a move on every symbol.
    pub fn is_complete(&self) -> bool {
        self.initial.is_some() && self.table.cells().iter().all(Option::is_some)
    }

    /// Returns a complete automaton for the same language. Unless this one is complete, it has
    /// these states and then a sink, which is called `sink` if states have names.
    #[must_use]
    pub fn complete(&self) -> Dfa {
        if self.is_complete() {
            return self.clone();
        }
        let (sink, states) = (
            Some(StateId::new(self.state_count())),
            self.state_count() + 1,
        );
        let columns = self.table.columns().clone();
        let rows = self.table.cells().iter().map(|cell| cell.or(sink));
        let cells = rows
            .chain(std::iter::repeat_n(sink, columns.len()))
            .collect();
        let mut finals = self.finals.clone();
        finals.grow(states);
        let table = TransitionTable::trusted(states, columns, cells);
        Dfa::trusted(self.alphabet.clone(), table, self.initial.or(sink), finals)
            .named(self.names.with_fresh("sink"))
    }

    /// Returns an automaton for the words over this alphabet that this one does not accept.
    #[must_use]
    pub fn complement(&self) -> Dfa {
        let mut complete = self.complete();
        complete.finals.toggle_range(..);
        complete
    }
}
