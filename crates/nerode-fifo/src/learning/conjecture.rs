//! A hypothesis as the teacher reads it, whichever way it was learnt.

use nerode_automata::{Dfa, LimitError, Limits, StateId, Symbol};

use super::letters::Letters;
use super::product::Product;
use super::state_sets::{StateSet, StateSets};
use crate::invariant::InvariantBuilder;

/// A complete automaton over bodies, with the control states in which each body is thought to end.
pub(super) struct Conjecture {
    pub(super) start: StateId,
    /// The number of letters.
    width: usize,
    /// One row for each state.
    next: Vec<StateId>,
    ends: Vec<StateSet>,
    /// Whether each state is other than a rejecting sink.
    live: Vec<bool>,
}

impl Conjecture {
    pub(super) fn new(
        letters: &Letters,
        start: StateId,
        ends: Vec<StateSet>,
        next: impl Fn(StateId, Symbol) -> StateId,
    ) -> Conjecture {
        let width = letters.len();
        let (mut table, mut live) = (Vec::with_capacity(ends.len() * width), Vec::new());
        for state in (0..ends.len()).map(StateId::new) {
            table.extend(letters.symbols().map(|symbol| next(state, symbol)));
            let leaves = table[state.index() * width..]
                .iter()
                .any(|&target| target != state);
            live.push(leaves || ends[state.index()] != StateSet::EMPTY);
        }
        Conjecture {
            start,
            width,
            next: table,
            ends,
            live,
        }
    }

    pub(super) fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.ends.len()).map(StateId::new)
    }

    #[inline]
    pub(super) fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        self.next[state.index() * self.width + symbol.index()]
    }

    /// The moves from `state`, but for those into a rejecting sink.
    #[inline]
    pub(super) fn live_moves(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> {
        let row = self.next[state.index() * self.width..][..self.width]
            .iter()
            .enumerate();
        row.filter(|(_, target)| self.live[target.index()])
            .map(|(symbol, &target)| (Symbol::new(symbol), target))
    }

    #[inline]
    pub(super) fn ends(&self, state: StateId) -> StateSet {
        self.ends[state.index()]
    }

    pub(super) fn ends_of(&self, body: &[Symbol]) -> StateSet {
        self.ends(
            body.iter()
                .fold(self.start, |state, &symbol| self.next(state, symbol)),
        )
    }

    /// Returns the same traces in the letters of an invariant. Letters that name transitions
    /// become letters that name their actions.
    pub(super) fn to_invariant(
        &self,
        product: &Product<'_>,
        letters: &Letters,
        sets: &StateSets,
        limits: &Limits,
    ) -> Result<Dfa, LimitError> {
        let mut builder = InvariantBuilder::new(product.system, limits);
        for state in self.states() {
            for (symbol, target) in self.live_moves(state) {
                builder.add_letter(
                    state.index(),
                    letters.get(symbol).annotation,
                    target.index(),
                )?;
            }
            for &end in sets.members(self.ends(state)) {
                builder.add_end(state.index(), &product.locals(end))?;
            }
        }
        builder.build(self.start.index())
    }
}
