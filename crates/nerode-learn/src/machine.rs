//! The three kinds of machine that can be learned, seen alike.
//!
//! Each is a function from words to outputs: the output after the word's last letter. Only a
//! Mealy machine has none for the empty word.

use std::fmt::Debug;
use std::hash::Hash;

use nerode_automata::machine::{Mealy, Moore};
use nerode_automata::{Alphabet, Dfa, StateId, Symbol};

use crate::Hypothesis;
pub(crate) use sealed::Kind;

/// A [`Dfa`], a [`Moore`] machine or a [`Mealy`] machine. No other type can implement it.
pub trait Learnable: Clone + Debug + sealed::Sealed<<Self as Learnable>::Output> {
    /// What the machine says about a word: `bool` for a DFA.
    type Output: Clone + Eq + Hash + Debug;
}

mod sealed {
    use super::{Alphabet, Hypothesis, Learnable, StateId, Symbol};

    /// Where a machine keeps its outputs. A DFA is a Moore machine.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Kind {
        Moore,
        Mealy,
    }

    pub trait Sealed<O>: Sized {
        const KIND: Kind;

        fn inputs(&self) -> &Alphabet;

        /// The initial state, with its output unless this is a Mealy machine.
        fn start(&self) -> (StateId, Option<&O>);

        /// The target and the output of a move. `None` stands for a letter outside the alphabet.
        fn advance(&self, state: StateId, symbol: Option<Symbol>) -> Option<(StateId, &O)>;

        fn from_hypothesis(hypothesis: &Hypothesis<Self>) -> Self
        where
            Self: Learnable;

        fn canonical(&self) -> Self;
    }
}

const WELL_FORMED: &str = "a hypothesis has a state, and moves only to its own states";

impl Learnable for Dfa {
    type Output = bool;
}

/// The sink that a partial DFA leaves out is the state after its last.
impl sealed::Sealed<bool> for Dfa {
    const KIND: Kind = Kind::Moore;

    fn inputs(&self) -> &Alphabet {
        self.alphabet()
    }

    fn start(&self) -> (StateId, Option<&bool>) {
        let (state, output) = state_or_sink(self, self.initial_state());
        (state, Some(output))
    }

    #[inline]
    fn advance(&self, state: StateId, symbol: Option<Symbol>) -> Option<(StateId, &bool)> {
        let symbol = symbol.filter(|_| state.index() < self.state_count());
        Some(state_or_sink(
            self,
            symbol.and_then(|s| self.next(state, s)),
        ))
    }

    fn from_hypothesis(from: &Hypothesis<Dfa>) -> Dfa {
        let next = |state, symbol| Some(from.next(state, symbol));
        let is_final = |state| from.is_final(state);
        Dfa::from_fn(from.alphabet().clone(), from.state_count(), next, is_final)
            .expect(WELL_FORMED)
    }

    fn canonical(&self) -> Dfa {
        Moore::from_dfa(self).minimize().to_dfa()
    }
}

#[inline]
fn state_or_sink(dfa: &Dfa, state: Option<StateId>) -> (StateId, &'static bool) {
    match state {
        Some(state) if dfa.is_final(state) => (state, &true),
        Some(state) => (state, &false),
        None => (StateId::new(dfa.state_count()), &false),
    }
}

impl<O: Clone + Eq + Hash + Debug> Learnable for Moore<O> {
    type Output = O;
}

impl<O: Clone + Eq + Hash + Debug> sealed::Sealed<O> for Moore<O> {
    const KIND: Kind = Kind::Moore;

    fn inputs(&self) -> &Alphabet {
        self.alphabet()
    }

    fn start(&self) -> (StateId, Option<&O>) {
        let state = self.initial_state();
        (state, Some(self.output(state)))
    }

    fn advance(&self, state: StateId, symbol: Option<Symbol>) -> Option<(StateId, &O)> {
        let target = self.next(state, symbol?)?;
        Some((target, self.output(target)))
    }

    fn from_hypothesis(from: &Hypothesis<Self>) -> Self {
        let next = |state, symbol| Some(from.next(state, symbol));
        let output = |state| from.output(state).clone();
        Moore::from_fn(from.alphabet().clone(), from.state_count(), next, output)
            .expect(WELL_FORMED)
    }

    fn canonical(&self) -> Self {
        self.minimize()
    }
}

impl<O: Clone + Eq + Hash + Debug> Learnable for Mealy<O> {
    type Output = O;
}

impl<O: Clone + Eq + Hash + Debug> sealed::Sealed<O> for Mealy<O> {
    const KIND: Kind = Kind::Mealy;

    fn inputs(&self) -> &Alphabet {
        self.alphabet()
    }

    fn start(&self) -> (StateId, Option<&O>) {
        (self.initial_state(), None)
    }

    fn advance(&self, state: StateId, symbol: Option<Symbol>) -> Option<(StateId, &O)> {
        self.step(state, symbol?)
    }

    fn from_hypothesis(from: &Hypothesis<Self>) -> Self {
        let step = |state, symbol| {
            let (target, output) = from.step(state, symbol);
            Some((target, output.clone()))
        };
        Mealy::from_fn(from.alphabet().clone(), from.state_count(), step).expect(WELL_FORMED)
    }

    fn canonical(&self) -> Self {
        self.minimize()
    }
}
