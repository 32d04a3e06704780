//! Bisimulation: states are alike if they agree on finality and have the same moves, empty ones
//! included, up to states that are alike. Then they accept the same words.
//!
//! A round splits classes by the signatures of their states. It looks only at states with a target
//! that has just changed class, so a long chain costs a few steps a round.

use fixedbitset::FixedBitSet;

use crate::reach::Arcs;
use crate::rows::Rows;
use crate::{LimitError, Meter, Nfa, StateId, Symbol};

/// The refinement is given up once it has read each state and move this many times, on average.
const MAX_PASSES: usize = 64;

/// The coarsest classes of bisimilar states.
pub(crate) struct Bisimulation {
    /// For each state, the number of its class.
    pub(crate) class_of: Vec<u32>,
    /// For each class, the number of its states.
    sizes: Vec<usize>,
}

impl Bisimulation {
    /// Returns `None` if the classes do not settle in time linear in `nfa`.
    pub(crate) fn new(nfa: &Nfa, meter: &mut Meter<'_>) -> Result<Option<Self>, LimitError> {
        let (states, finals) = (nfa.state_count(), nfa.finals.count_ones(..));
        meter.check(0, 4 * nfa.bytes())?;
        let sources = nfa.reversed_arcs();
        let mut classes = Bisimulation {
            class_of: nfa.states().map(|s| nfa.is_final(s).into()).collect(),
            sizes: vec![states - finals, finals],
        };

        let mut allowance = MAX_PASSES * nfa.size();
        let mut stale: Vec<StateId> = nfa.states().collect();
        let mut is_stale = FixedBitSet::with_capacity(states);
        while !stale.is_empty() {
            let work = stale.iter().map(|&s| 1 + nfa.arcs(s).count()).sum();
            let Some(left) = allowance.checked_sub(work) else {
                return Ok(None);
            };
            allowance = left;
            meter.tick(work)?;
            let moved = classes.split(nfa, &stale);
            stale.drain(..).for_each(|s| is_stale.remove(s.index()));
            let affected = moved.iter().flat_map(|state| &sources[state.index()]);
            stale.extend(affected.filter(|source| !is_stale.put(source.index())));
        }
        Ok(Some(classes))
    }

    pub(crate) fn class_count(&self) -> usize {
        self.sizes.len()
    }

    /// Regroups the `stale` states, and returns those that changed class.
    ///
    /// A stale state has a target in a new class, so it differs from each classmate that is not
    /// stale. If there is no such classmate, the largest group keeps the number.
    fn split(&mut self, nfa: &Nfa, stale: &[StateId]) -> Vec<StateId> {
        let mut signatures = Rows::<(Option<Symbol>, u32)>::with_capacity(stale.len(), 0);
        for &state in stale {
            let arcs = nfa.arcs(state);
            signatures.push_row(arcs.map(|(symbol, to)| (symbol, self.class_of[to.index()])));
        }
        let signatures = signatures.into_sets();
        let mut keys: Vec<_> = (stale.iter().zip(signatures.iter()))
            .map(|(&state, signature)| (self.class_of[state.index()], signature, state))
            .collect();
        keys.sort_unstable_by_key(|&(class, signature, _)| (class, signature));

        let mut moved = Vec::new();
        for classmates in keys.chunk_by(|a, b| a.0 == b.0) {
            let class = classmates[0].0 as usize;
            let groups = || classmates.chunk_by(|a, b| a.1 == b.1).enumerate();
            let staying = (classmates.len() == self.sizes[class])
                .then(|| groups().max_by_key(|(_, group)| group.len()))
                .flatten();
            for (_, group) in groups().filter(|(at, _)| staying.is_none_or(|kept| kept.0 != *at)) {
                for &(_, _, state) in group {
                    self.class_of[state.index()] = self.sizes.len() as u32;
                    moved.push(state);
                }
                self.sizes[class] -= group.len();
                self.sizes.push(group.len());
            }
        }
        moved
    }
}
