//! What it takes to work backwards from the final states without straying.
//!
//! A state at distance d from the start, with r letters still to read, is of no use to words
//! shorter than d + r. Knowing d keeps listing and counting to the states that matter.

use std::collections::VecDeque;

use nerode_alphabet::Symbol;

use crate::StateId;
use crate::reach::Arcs;
use crate::rows::Rows;

/// The accessible part of an automaton, seen from its final states.
#[derive(Clone, Debug)]
pub(super) struct Backward {
    /// The length of the shortest word that leads to each state.
    distance: Vec<u32>,
    /// For each state, the arcs that enter it from an accessible one.
    entering: Rows<(StateId, Option<Symbol>)>,
    /// The accessible final states, in order.
    pub(super) finals: Vec<StateId>,
}

const UNREACHABLE: u32 = u32::MAX;

impl Backward {
    pub(super) fn new(automaton: &impl Arcs) -> Backward {
        let distance = distances(automaton);
        let states = automaton.states();
        let accessible = states.filter(|state| distance[state.index()] != UNREACHABLE);
        let arcs = accessible.clone().flat_map(|source| {
            let arcs = automaton.arcs(source);
            arcs.map(move |(symbol, target)| (target.index(), (source, symbol)))
        });
        Backward {
            entering: Rows::group(automaton.state_count(), arcs),
            finals: accessible.filter(|&s| automaton.is_final(s)).collect(),
            distance,
        }
    }

    /// The length of the shortest word that leads to `state`, which is accessible.
    pub(super) fn distance(&self, state: StateId) -> usize {
        self.distance[state.index()] as usize
    }

    pub(super) fn entering(&self, state: StateId) -> &[(StateId, Option<Symbol>)] {
        &self.entering[state.index()]
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.distance[..]) + self.entering.bytes()
    }
}

/// Breadth-first search in which empty moves cost nothing.
fn distances(automaton: &impl Arcs) -> Vec<u32> {
    let mut distance = vec![UNREACHABLE; automaton.state_count()];
    let mut queue: VecDeque<_> = automaton.initial_states().iter().map(|&s| (s, 0)).collect();
    while let Some((state, letters)) = queue.pop_front() {
        if distance[state.index()] == UNREACHABLE {
            distance[state.index()] = letters;
            automaton
                .arcs(state)
                .for_each(|(symbol, target)| match symbol {
                    None => queue.push_front((target, letters)),
                    Some(_) => queue.push_back((target, letters + 1)),
                });
        }
    }
    distance
}
