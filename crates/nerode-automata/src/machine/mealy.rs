//! Mealy machines: an output on each move.

use nerode_alphabet::{Alphabet, AsWord, Symbol};

use super::skeleton::{RunError, Skeleton, skeleton_methods};
use crate::state::StateNames;
use crate::{BuildError, Limits, StateId};

/// A deterministic machine that gives an output of type `O` on each move.
///
/// `==` compares states, names and moves. To compare behaviour, use [`Mealy::equivalence`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Mealy<O> {
    pub(super) skeleton: Skeleton,
    /// One for each cell of the skeleton, present exactly where the move is.
    pub(super) outputs: Vec<Option<O>>,
}

skeleton_methods!(Mealy);

impl<O> Mealy<O> {
    /// Starts a machine over `alphabet`, with no state yet.
    pub fn builder(alphabet: Alphabet) -> MealyBuilder<O> {
        MealyBuilder {
            alphabet,
            states: 0,
            names: Vec::new(),
            initial: StateId::new(0),
            moves: Vec::new(),
        }
    }

    /// Returns the machine of `states` states that starts in state 0 and moves by `step`.
    ///
    /// # Errors
    ///
    /// If there is no state, or `step` returns a state past the last.
    pub fn from_fn(
        alphabet: Alphabet,
        states: usize,
        mut step: impl FnMut(StateId, Symbol) -> Option<(StateId, O)>,
    ) -> Result<Mealy<O>, BuildError> {
        let mut machine = Mealy::without_moves(alphabet, states, StateId::new(0), &Limits::none())?;
        for state in machine.states() {
            for symbol in machine.alphabet().symbols() {
                if let Some((target, output)) = step(state, symbol) {
                    let cell = machine.skeleton.connect(state, symbol, target)?;
                    machine.outputs[cell] = Some(output);
                }
            }
        }
        Ok(machine)
    }

    fn without_moves(
        alphabet: Alphabet,
        states: usize,
        initial: StateId,
        limits: &Limits,
    ) -> Result<Mealy<O>, BuildError> {
        let size = size_of::<Option<O>>();
        let skeleton = Skeleton::without_moves(alphabet, states, initial, size, limits)?;
        let outputs = skeleton.targets.iter().map(|_| None).collect();
        Ok(Mealy { skeleton, outputs })
    }

    /// Returns the target and output of the move from `state` on `symbol`, if there is one.
    #[inline]
    pub fn step(&self, state: StateId, symbol: Symbol) -> Option<(StateId, &O)> {
        let cell = self.skeleton.cell(state, symbol);
        self.skeleton.targets[cell].zip(self.outputs[cell].as_ref())
    }

    /// Returns every move as its source, symbol, target and output, by source and then symbol.
    pub fn transitions(&self) -> impl Iterator<Item = (StateId, Symbol, StateId, &O)> + Clone {
        self.states().flat_map(move |source| {
            self.alphabet().symbols().filter_map(move |symbol| {
                let (target, output) = self.step(source, symbol)?;
                Some((source, symbol, target, output))
            })
        })
    }

    /// Returns the output for each letter of `word`.
    ///
    /// # Errors
    ///
    /// If a letter is not in the alphabet, or its move is missing.
    pub fn run(&self, word: impl AsWord) -> Result<Vec<&O>, RunError> {
        let mut outputs = Vec::new();
        self.skeleton
            .run(word, |cell, _| outputs.extend(&self.outputs[cell]))?;
        Ok(outputs)
    }

    /// Returns the same machine with `convert` applied to each output.
    #[must_use]
    pub fn map_outputs<P>(&self, mut convert: impl FnMut(&O) -> P) -> Mealy<P> {
        let outputs = self.outputs.iter();
        Mealy {
            skeleton: self.skeleton.clone(),
            outputs: outputs.map(|o| o.as_ref().map(&mut convert)).collect(),
        }
    }
}

/// Collects the parts of a [`Mealy`] machine. Mistakes are reported by [`MealyBuilder::build`],
/// and a transition given twice counts once.
#[derive(Clone, Debug)]
pub struct MealyBuilder<O> {
    alphabet: Alphabet,
    states: usize,
    names: Vec<(StateId, String)>,
    initial: StateId,
    moves: Vec<(StateId, Symbol, StateId, O)>,
}

impl<O> MealyBuilder<O> {
    /// Returns the alphabet.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Returns the number of states so far.
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// Adds a state. States are numbered from 0 in the order in which they are added.
    pub fn add_state(&mut self) -> StateId {
        self.states += 1;
        StateId::new(self.states - 1)
    }

    /// Adds a state called `name`.
    pub fn add_named_state(&mut self, name: impl Into<String>) -> StateId {
        let state = self.add_state();
        self.names.push((state, name.into()));
        state
    }

    /// Makes `state` the initial state, in place of state 0.
    pub fn set_initial(&mut self, state: StateId) -> &mut Self {
        self.initial = state;
        self
    }

    /// Adds a move that gives `output`.
    pub fn add_transition(
        &mut self,
        source: StateId,
        symbol: Symbol,
        target: StateId,
        output: O,
    ) -> &mut Self {
        self.moves.push((source, symbol, target, output));
        self
    }
}

impl<O: PartialEq> MealyBuilder<O> {
    /// Returns the machine, as [`MealyBuilder::build_within`] does under the default limits.
    pub fn build(self) -> Result<Mealy<O>, BuildError> {
        self.build_within(&Limits::default())
    }

    /// Returns the machine.
    ///
    /// # Errors
    ///
    /// If there is no state, a state was used but not added, a symbol is not of the alphabet, a
    /// state has two different moves on one symbol, or the table would pass `limits`.
    pub fn build_within(self, limits: &Limits) -> Result<Mealy<O>, BuildError> {
        let mut machine = Mealy::without_moves(self.alphabet, self.states, self.initial, limits)?;
        for (state, symbol, target, output) in self.moves {
            let cell = machine.skeleton.connect(state, symbol, target)?;
            match &mut machine.outputs[cell] {
                Some(earlier) if *earlier != output => {
                    return Err(BuildError::Nondeterministic { state, symbol });
                }
                slot => *slot = Some(output),
            }
        }
        machine.skeleton.names = StateNames::from_sparse(self.states, self.names);
        Ok(machine)
    }
}
