//! The lengths of a language's words, and the lengths that each state can still accept.
//!
//! The fact "this state accepts some word of r letters" first matters to words of d + r letters,
//! where d is the state's distance from the start. Facts spread backwards from the final states,
//! and d + r never falls as they do, so they can be found in that order. Each length brings at
//! most one fact for each state, in O(transitions), and a length with no word brings none.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::backward::Backward;
use crate::StateId;
use crate::reach::Arcs;

#[derive(Clone, Debug)]
pub(super) struct Remainders {
    backward: Backward,
    /// For each state, the lengths that it is known to accept, in order.
    known: Vec<SmallVec<[usize; 2]>>,
    /// For each length yet to come, the states that gain a fact with it.
    pending: BTreeMap<usize, Vec<StateId>>,
    /// How many entries `known` has, and `pending`.
    facts: usize,
    waiting: usize,
}

impl Remainders {
    pub(super) fn new(automaton: &impl Arcs) -> Remainders {
        let backward = Backward::new(automaton);
        let mut pending = BTreeMap::<usize, Vec<StateId>>::new();
        for &state in &backward.finals {
            let length = backward.distance(state);
            pending.entry(length).or_default().push(state);
        }
        Remainders {
            known: vec![SmallVec::new(); automaton.state_count()],
            pending,
            facts: 0,
            waiting: backward.finals.len(),
            backward,
        }
    }

    /// The length that [`Remainders::advance`] would return.
    pub(super) fn upcoming(&self) -> Option<usize> {
        self.pending.keys().next().copied()
    }

    /// Returns the next length that some word has, and finds the facts that those words need.
    pub(super) fn advance(&mut self) -> Option<usize> {
        let (length, mut states) = self.pending.pop_first()?;
        self.waiting -= states.len();
        while let Some(state) = states.pop() {
            let rest = length - self.backward.distance(state);
            let known = &mut self.known[state.index()];
            if known.last() == Some(&rest) {
                continue;
            }
            known.push(rest);
            self.facts += 1;
            for &(source, symbol) in self.backward.entering(state) {
                let due = self.backward.distance(source) + usize::from(symbol.is_some()) + rest;
                if due == length {
                    states.push(source);
                } else {
                    self.pending.entry(due).or_default().push(source);
                    self.waiting += 1;
                }
            }
        }
        Some(length)
    }

    /// Whether `state` accepts some word of `rest` letters. The answer is right for any state on
    /// the way to a word whose length has been reached.
    pub(super) fn accepts(&self, state: StateId, rest: usize) -> bool {
        self.known[state.index()].binary_search(&rest).is_ok()
    }

    pub(super) fn facts(&self) -> usize {
        self.facts
    }

    pub(super) fn bytes(&self) -> usize {
        let entries = self.facts * size_of::<usize>() + self.waiting * size_of::<StateId>();
        self.backward.bytes() + size_of_val(&self.known[..]) + entries
    }
}
