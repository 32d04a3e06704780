//! The order in which to remove states: always one whose [weight](Graph::weight) is least.
//!
//! Removing a state changes only its neighbours' weights, so a choice costs O(log states) for each.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use nerode_automata::StateId;

use super::graph::{Graph, Junction};

/// The states that are still to be removed.
pub(super) struct Agenda {
    /// Of states that weigh the same, the last goes first: it tends to be far from the start.
    queue: BTreeSet<(Turn, usize, Reverse<StateId>)>,
    entries: BTreeMap<StateId, (Turn, usize)>,
}

/// When a state is due, whatever it weighs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Turn {
    /// At this place in the caller's order.
    Given(usize),
    /// Early, so that the steps, which show useless states, lead to the same answer.
    Useless,
    ByWeight,
    Last,
}

impl Agenda {
    /// Of two turns for one state, the first counts.
    pub(super) fn new(graph: &Graph, turns: impl IntoIterator<Item = (StateId, Turn)>) -> Agenda {
        let (mut queue, mut entries) = (BTreeSet::new(), BTreeMap::new());
        for (state, turn) in turns {
            entries.entry(state).or_insert_with(|| {
                let weight = graph.weight(state);
                queue.insert((turn, weight, Reverse(state)));
                (turn, weight)
            });
        }
        Agenda { queue, entries }
    }

    /// The states in `fixed` at their turns, and the others of `count` when they are due.
    pub(super) fn around(
        graph: &Graph,
        count: usize,
        fixed: impl Iterator<Item = (StateId, Turn)>,
    ) -> Agenda {
        let others = graph
            .useful(count)
            .into_iter()
            .enumerate()
            .map(|(index, useful)| {
                let turn = if useful {
                    Turn::ByWeight
                } else {
                    Turn::Useless
                };
                (StateId::new(index), turn)
            });
        Agenda::new(graph, fixed.chain(others))
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    /// The weight of the state that is next.
    pub(super) fn next_weight(&self) -> Option<usize> {
        self.queue.first().map(|entry| entry.1)
    }

    pub(super) fn pop(&mut self) -> Option<StateId> {
        let (_, _, Reverse(state)) = self.queue.pop_first()?;
        self.entries.remove(&state);
        Some(state)
    }

    /// Weighs the neighbours of a state that was just removed.
    pub(super) fn reweigh(&mut self, graph: &Graph, removed: &Junction) {
        let neighbors = removed.entering.iter().chain(&removed.leaving);
        for state in neighbors.filter_map(|(node, _)| node.state()) {
            if let Some((turn, weight)) = self.entries.get_mut(&state) {
                self.queue.remove(&(*turn, *weight, Reverse(state)));
                *weight = graph.weight(state);
                self.queue.insert((*turn, *weight, Reverse(state)));
            }
        }
    }
}
