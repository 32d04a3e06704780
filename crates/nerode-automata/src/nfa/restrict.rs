//! Keeping some of an NFA's states. O(states + transitions).

use fixedbitset::FixedBitSet;

use crate::reach::renumbering;
use crate::rows::Rows;
use crate::{Edge, Nfa, StateId};

impl Nfa {
    /// The automaton with only the states in `kept`, in their order and under their names.
    pub(crate) fn restrict_to(&self, kept: &FixedBitSet) -> Nfa {
        let count = kept.count_ones(..);
        if count == self.state_count() {
            return self.clone();
        }
        let ids = renumbering(self.state_count(), kept);
        let id = |state: &StateId| ids[state.index()];
        let (mut edges, mut empty) = (Rows::new(), Rows::new());
        let mut finals = FixedBitSet::with_capacity(count);
        for (new, old) in kept.ones().enumerate() {
            let renumber = |edge: &Edge| {
                Some(Edge {
                    target: id(&edge.target)?,
                    ..*edge
                })
            };
            edges.push_row(self.edges[old].iter().filter_map(renumber));
            empty.push_row(self.empty[old].iter().filter_map(id));
            finals.set(new, self.finals[old]);
        }
        Nfa {
            alphabet: self.alphabet.clone(),
            edges,
            empty,
            initial: self.initial.iter().filter_map(id).collect(),
            finals,
            names: self.names.select(kept.ones().map(StateId::new)),
            predecessors: Default::default(),
        }
    }
}
