//! Running an NFA on a word: keep the set of states that the prefix leads to.
//!
//! O(transitions) for each letter at worst, and in proportion to the active states in practice.

use fixedbitset::FixedBitSet;
use nerode_alphabet::{AsWord, Symbol};

use crate::{Nfa, StateId};

impl Nfa {
    /// Returns whether `word` is accepted. A letter outside the alphabet rejects.
    pub fn accepts(&self, word: impl AsWord) -> bool {
        let mut active = Active::start(self);
        word.symbols(&self.alphabet)
            .all(|symbol| active.read(symbol))
            && active.states.iter().any(|&state| self.is_final(state))
    }

    /// Returns the states that each prefix of `word` leads to, from the empty prefix to the whole
    /// word. Each set is sorted, and closed under empty moves.
    pub fn run(&self, word: impl AsWord) -> Vec<Vec<StateId>> {
        let mut active = Active::start(self);
        let mut sets = vec![active.states.clone()];
        for symbol in word.symbols(&self.alphabet) {
            active.read(symbol);
            sets.push(active.states.clone());
        }
        sets.iter_mut().for_each(|set| set.sort_unstable());
        sets
    }
}

/// A set of states that is closed under empty moves, and costs nothing for the states outside it.
pub(crate) struct Active<'a> {
    nfa: &'a Nfa,
    pub(crate) states: Vec<StateId>,
    members: FixedBitSet,
    /// The previous `states`, kept for its allocation.
    spare: Vec<StateId>,
}

impl<'a> Active<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Active<'a> {
        let members = FixedBitSet::with_capacity(nfa.state_count());
        Active {
            nfa,
            states: Vec::new(),
            members,
            spare: Vec::new(),
        }
    }

    fn start(nfa: &'a Nfa) -> Active<'a> {
        let mut active = Active::new(nfa);
        active.reset(nfa.initial.iter().copied());
        active
    }

    /// Becomes the closure of `seeds`.
    pub(crate) fn reset(&mut self, seeds: impl IntoIterator<Item = StateId>) {
        self.clear();
        self.extend(seeds);
    }

    /// Moves on by one letter, and returns whether any state is left.
    fn read(&mut self, symbol: Option<Symbol>) -> bool {
        self.clear();
        let (nfa, before) = (self.nfa, std::mem::take(&mut self.spare));
        if let Some(symbol) = symbol {
            self.extend(
                before
                    .iter()
                    .flat_map(|&state| nfa.successors(state, symbol)),
            );
        }
        self.spare = before;
        !self.states.is_empty()
    }

    /// Empties the set, and leaves its states in `spare`.
    fn clear(&mut self) {
        self.states
            .iter()
            .for_each(|state| self.members.remove(state.index()));
        std::mem::swap(&mut self.states, &mut self.spare);
        self.states.clear();
    }

    fn extend(&mut self, seeds: impl IntoIterator<Item = StateId>) {
        seeds.into_iter().for_each(|state| self.insert(state));
        let mut closed = 0;
        while let Some(&state) = self.states.get(closed) {
            self.nfa
                .empty_moves(state)
                .iter()
                .for_each(|&target| self.insert(target));
            closed += 1;
        }
    }

    #[inline]
    fn insert(&mut self, state: StateId) {
        if !self.members.put(state.index()) {
            self.states.push(state);
        }
    }
}
