//! A learner's present guess.

use std::fmt::Debug;
use std::hash::Hash;

use nerode_automata::machine::Moore;
use nerode_automata::{Alphabet, Dfa, StateId, Symbol};

use crate::Learnable;
use crate::cache::OutputId;
use crate::machine::Kind;

/// A complete machine that a learner updates in place, so that a round costs no copy of it.
///
/// A method that takes a state or a symbol panics if it is not of this hypothesis.
#[derive(Clone, Debug)]
pub struct Hypothesis<M: Learnable> {
    pub(crate) alphabet: Alphabet,
    pub(crate) guess: Guess,
    /// What each output id stands for.
    pub(crate) outputs: Vec<M::Output>,
}

impl<M: Learnable> Hypothesis<M> {
    /// Returns the alphabet of inputs.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Returns the number of states.
    pub fn state_count(&self) -> usize {
        self.guess.states
    }

    /// Returns the states, in order.
    pub fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<M> {
        self.guess.states()
    }

    /// Returns the initial state.
    pub fn initial_state(&self) -> StateId {
        Guess::INITIAL
    }

    /// Returns the target of the move from `state` on `symbol`.
    #[inline]
    pub fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        assert!(symbol.index() < self.guess.width, "symbol out of range");
        self.guess.next(state, symbol)
    }

    /// Returns the target of a move, and the output after it.
    #[inline]
    pub fn step(&self, state: StateId, symbol: Symbol) -> (StateId, &M::Output) {
        let target = self.next(state, symbol);
        (target, self.resolve(self.guess.move_output(state, symbol)))
    }

    /// Returns a copy as an ordinary machine, with the same state ids.
    pub fn to_machine(&self) -> M {
        M::from_hypothesis(self)
    }

    /// The output of `state`, unless this is a Mealy machine.
    pub(crate) fn state_output(&self, state: StateId) -> Option<&M::Output> {
        Some(self.resolve(self.guess.output(state, &[])?))
    }

    fn resolve(&self, output: OutputId) -> &M::Output {
        &self.outputs[output.index()]
    }
}

impl<O: Clone + Eq + Hash + Debug> Hypothesis<Moore<O>> {
    /// Returns the output of `state`.
    #[inline]
    pub fn output(&self, state: StateId) -> &O {
        self.resolve(self.guess.outputs[state.index()])
    }
}

impl Hypothesis<Dfa> {
    /// Returns whether `state` is final.
    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        *self.resolve(self.guess.outputs[state.index()])
    }
}

/// A hypothesis as the algorithms see it, with ids for outputs. A *cell* is the index of a move:
/// its source times the width, plus its symbol.
#[derive(Clone, Debug)]
pub(crate) struct Guess {
    pub(crate) kind: Kind,
    /// The number of symbols.
    pub(crate) width: usize,
    /// Zero until there is a first hypothesis.
    pub(crate) states: usize,
    /// One for each cell.
    pub(crate) targets: Vec<StateId>,
    /// One for each state of a Moore machine, or for each cell of a Mealy machine.
    pub(crate) outputs: Vec<OutputId>,
}

impl Guess {
    pub(crate) const INITIAL: StateId = StateId::new(0);

    pub(crate) fn new(kind: Kind, width: usize) -> Guess {
        Guess {
            kind,
            width,
            states: 0,
            targets: Vec::new(),
            outputs: Vec::new(),
        }
    }

    pub(crate) fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        (0..self.states).map(StateId::new)
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone + use<> {
        (0..self.width).map(Symbol::new)
    }

    #[inline]
    pub(crate) fn cell(&self, state: StateId, symbol: Symbol) -> usize {
        state.index() * self.width + symbol.index()
    }

    /// The inverse of [`Guess::cell`].
    #[inline]
    pub(crate) fn source(&self, cell: usize) -> (StateId, Symbol) {
        (
            StateId::new(cell / self.width),
            Symbol::new(cell % self.width),
        )
    }

    #[inline]
    pub(crate) fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        self.targets[self.cell(state, symbol)]
    }

    pub(crate) fn walk(&self, start: StateId, word: &[Symbol]) -> StateId {
        word.iter()
            .fold(start, |state, &symbol| self.next(state, symbol))
    }

    #[inline]
    pub(crate) fn move_output(&self, state: StateId, symbol: Symbol) -> OutputId {
        match self.kind {
            Kind::Moore => self.outputs[self.next(state, symbol).index()],
            Kind::Mealy => self.outputs[self.cell(state, symbol)],
        }
    }

    /// The output after `word` from `start`. A Mealy machine has none for the empty word.
    pub(crate) fn output(&self, start: StateId, word: &[Symbol]) -> Option<OutputId> {
        match word.split_last() {
            Some((&last, rest)) => Some(self.move_output(self.walk(start, rest), last)),
            None => (self.kind == Kind::Moore).then(|| self.outputs[start.index()]),
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.targets[..]) + size_of_val(&self.outputs[..])
    }
}
