//! Keeping some of a DFA's states. One pass over the table.

use fixedbitset::FixedBitSet;

use crate::reach::renumbering;
use crate::{Dfa, StateId, TransitionTable};

impl Dfa {
    /// The automaton with only the states in `kept`, in their order and under their names.
    pub(crate) fn restrict_to(&self, kept: &FixedBitSet) -> Dfa {
        let ids = renumbering(self.state_count(), kept);
        let id = |state: &Option<StateId>| ids[(*state)?.index()];
        let count = kept.count_ones(..);
        let mut cells = Vec::with_capacity(count * self.table.columns().len());
        let mut finals = FixedBitSet::with_capacity(count);
        for (new, old) in kept.ones().enumerate() {
            cells.extend(self.table.row(StateId::new(old)).iter().map(id));
            finals.set(new, self.finals[old]);
        }
        let table = TransitionTable::trusted(count, self.table.columns().clone(), cells);
        Dfa::trusted(self.alphabet.clone(), table, id(&self.initial), finals)
            .named(self.names.select(kept.ones().map(StateId::new)))
    }
}
