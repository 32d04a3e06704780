//! Moore machines: an output in each state. With `bool` outputs they are DFAs.

use nerode_alphabet::{Alphabet, AsWord, Symbol};

use super::Mealy;
use super::skeleton::{RunError, Skeleton, skeleton_methods};
use crate::state::StateNames;
use crate::{BuildError, Columns, Dfa, Limits, StateId, TransitionTable};

/// A deterministic machine that has an output of type `O` in each state.
///
/// `==` compares states, names and moves. To compare behaviour, use [`Moore::equivalence`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Moore<O> {
    pub(super) skeleton: Skeleton,
    /// One for each state.
    pub(super) outputs: Vec<O>,
}

skeleton_methods!(Moore);

impl<O> Moore<O> {
    /// Starts a machine over `alphabet`, with no state yet.
    pub fn builder(alphabet: Alphabet) -> MooreBuilder<O> {
        MooreBuilder {
            alphabet,
            outputs: Vec::new(),
            names: Vec::new(),
            initial: StateId::new(0),
            moves: Vec::new(),
        }
    }

    /// Returns the machine of `states` states that starts in state 0 and moves by `next`.
    ///
    /// # Errors
    ///
    /// If there is no state, or `next` returns a state past the last.
    pub fn from_fn(
        alphabet: Alphabet,
        states: usize,
        mut next: impl FnMut(StateId, Symbol) -> Option<StateId>,
        output: impl FnMut(StateId) -> O,
    ) -> Result<Moore<O>, BuildError> {
        let mut skeleton =
            Skeleton::without_moves(alphabet, states, StateId::new(0), 0, &Limits::none())?;
        let states = (0..states).map(StateId::new);
        for state in states.clone() {
            for symbol in skeleton.alphabet.symbols() {
                if let Some(target) = next(state, symbol) {
                    skeleton.connect(state, symbol, target)?;
                }
            }
        }
        let outputs = states.map(output).collect();
        Ok(Moore { skeleton, outputs })
    }

    /// Returns the output of `state`.
    #[inline]
    pub fn output(&self, state: StateId) -> &O {
        &self.outputs[state.index()]
    }

    /// Returns every move as its source, symbol and target, by source and then symbol.
    pub fn transitions(&self) -> impl Iterator<Item = (StateId, Symbol, StateId)> + Clone {
        self.states().flat_map(move |source| {
            let symbols = self.alphabet().symbols();
            symbols.filter_map(move |symbol| Some((source, symbol, self.next(source, symbol)?)))
        })
    }

    /// Returns the output of the initial state, and then the output after each letter of `word`.
    ///
    /// # Errors
    ///
    /// If a letter is not in the alphabet, or its move is missing.
    pub fn run(&self, word: impl AsWord) -> Result<Vec<&O>, RunError> {
        let mut outputs = vec![self.output(self.initial_state())];
        self.skeleton
            .run(word, |_, state| outputs.push(self.output(state)))?;
        Ok(outputs)
    }

    /// Returns the same machine with `convert` applied to each output.
    #[must_use]
    pub fn map_outputs<P>(&self, convert: impl FnMut(&O) -> P) -> Moore<P> {
        Moore {
            skeleton: self.skeleton.clone(),
            outputs: self.outputs.iter().map(convert).collect(),
        }
    }

    /// Returns the Mealy machine with the same states, whose moves give the outputs of their
    /// targets. It does not give the output that this machine has before its first move.
    pub fn to_mealy(&self) -> Mealy<O>
    where
        O: Clone,
    {
        let output = |target: &Option<StateId>| Some(self.output((*target)?).clone());
        Mealy {
            skeleton: self.skeleton.clone(),
            outputs: self.skeleton.targets.iter().map(output).collect(),
        }
    }
}

impl Moore<bool> {
    /// Returns the complete machine whose output tells whether `dfa` accepts. It has the states
    /// of [`Dfa::complete`].
    pub fn from_dfa(dfa: &Dfa) -> Moore<bool> {
        let dfa = dfa.complete();
        let symbols = dfa.alphabet().symbols();
        let mut targets = Vec::with_capacity(dfa.state_count() * symbols.len());
        for state in dfa.states() {
            targets.extend(symbols.clone().map(|symbol| dfa.next(state, symbol)));
        }
        Moore {
            outputs: dfa.states().map(|state| dfa.is_final(state)).collect(),
            skeleton: Skeleton {
                states: dfa.state_count(),
                initial: dfa.initial.expect("a complete DFA has an initial state"),
                targets,
                alphabet: dfa.alphabet,
                names: dfa.names,
            },
        }
    }

    /// Returns the DFA with the same states and moves, in which `true` marks a final state.
    pub fn to_dfa(&self) -> Dfa {
        let Skeleton {
            alphabet,
            states,
            initial,
            targets,
            names,
        } = self.skeleton.clone();
        let mut finals = fixedbitset::FixedBitSet::with_capacity(states);
        finals.extend((0..states).filter(|&state| self.outputs[state]));
        let table = TransitionTable::trusted(states, Columns::distinct(alphabet.len()), targets);
        Dfa::trusted(alphabet, table, Some(initial), finals).named(names)
    }
}

/// Collects the parts of a [`Moore`] machine. Mistakes are reported by [`MooreBuilder::build`],
/// and a transition given twice counts once.
#[derive(Clone, Debug)]
pub struct MooreBuilder<O> {
    alphabet: Alphabet,
    outputs: Vec<O>,
    names: Vec<(StateId, String)>,
    initial: StateId,
    moves: Vec<(StateId, Symbol, StateId)>,
}

impl<O> MooreBuilder<O> {
    /// Returns the alphabet.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Returns the number of states so far.
    pub fn state_count(&self) -> usize {
        self.outputs.len()
    }

    /// Adds a state with `output`. States are numbered from 0 in the order in which they are added.
    pub fn add_state(&mut self, output: O) -> StateId {
        self.outputs.push(output);
        StateId::new(self.outputs.len() - 1)
    }

    /// Adds a state called `name`, with `output`.
    pub fn add_named_state(&mut self, name: impl Into<String>, output: O) -> StateId {
        let state = self.add_state(output);
        self.names.push((state, name.into()));
        state
    }

    /// Makes `state` the initial state, in place of state 0.
    pub fn set_initial(&mut self, state: StateId) -> &mut Self {
        self.initial = state;
        self
    }

    /// Adds a move.
    pub fn add_transition(
        &mut self,
        source: StateId,
        symbol: Symbol,
        target: StateId,
    ) -> &mut Self {
        self.moves.push((source, symbol, target));
        self
    }

    /// Returns the machine, as [`MooreBuilder::build_within`] does under the default limits.
    pub fn build(self) -> Result<Moore<O>, BuildError> {
        self.build_within(&Limits::default())
    }

    /// Returns the machine.
    ///
    /// # Errors
    ///
    /// If there is no state, a state was used but not added, a symbol is not of the alphabet, a
    /// state has two different moves on one symbol, or the table would pass `limits`.
    pub fn build_within(self, limits: &Limits) -> Result<Moore<O>, BuildError> {
        let (states, outputs) = (self.outputs.len(), self.outputs);
        let mut skeleton = Skeleton::without_moves(self.alphabet, states, self.initial, 0, limits)?;
        for (source, symbol, target) in self.moves {
            skeleton.connect(source, symbol, target)?;
        }
        skeleton.names = StateNames::from_sparse(states, self.names);
        Ok(Moore { skeleton, outputs })
    }
}
