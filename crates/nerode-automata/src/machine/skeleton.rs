//! What Mealy and Moore machines share: states and moves, without the outputs.

use nerode_alphabet::{Alphabet, AsWord, Symbol};

use crate::state::StateNames;
use crate::{BuildError, Limits, StateId};

/// The reason why a machine could not read a word to its end. Positions count from 0, and
/// messages from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// A letter is not in the machine's alphabet.
    #[error("letter {} of the word is not in the alphabet", position + 1)]
    UnknownLetter {
        /// The place of the letter in the word.
        position: usize,
    },
    /// The machine has no move on a letter.
    #[error("the machine has no move on letter {} of the word", position + 1)]
    MissingMove {
        /// The place of the letter in the word.
        position: usize,
        /// The state in which the machine stopped.
        state: StateId,
    },
}

/// The states and moves of a machine. There is at least one state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Skeleton {
    pub(super) alphabet: Alphabet,
    pub(super) states: usize,
    pub(super) initial: StateId,
    /// One cell for each state and then each symbol.
    pub(super) targets: Vec<Option<StateId>>,
    pub(super) names: StateNames,
}

impl Skeleton {
    /// Unnamed states with no move, if cells with `output_size` more bytes each fit in `limits`.
    pub(super) fn without_moves(
        alphabet: Alphabet,
        states: usize,
        initial: StateId,
        output_size: usize,
        limits: &Limits,
    ) -> Result<Skeleton, BuildError> {
        let cells = states.saturating_mul(alphabet.len());
        let bytes = cells.saturating_mul(size_of::<StateId>() + output_size);
        let mut meter = limits.meter("building the machine's table");
        meter.check(states, bytes)?;
        BuildError::check_states(states, [initial])?;
        Ok(Skeleton {
            alphabet,
            states,
            initial,
            targets: vec![None; cells],
            names: StateNames::default(),
        })
    }

    /// Adds a move, which may repeat an earlier one, and returns its cell.
    pub(super) fn connect(
        &mut self,
        state: StateId,
        symbol: Symbol,
        target: StateId,
    ) -> Result<usize, BuildError> {
        BuildError::check_states(self.states, [state, target])?;
        BuildError::check_symbols(self.alphabet.len(), [symbol])?;
        let cell = self.cell(state, symbol);
        if *self.targets[cell].get_or_insert(target) != target {
            return Err(BuildError::Nondeterministic { state, symbol });
        }
        Ok(cell)
    }

    #[inline]
    pub(super) fn cell(&self, state: StateId, symbol: Symbol) -> usize {
        let width = self.alphabet.len();
        assert!(symbol.index() < width, "symbol out of range");
        state.index() * width + symbol.index()
    }

    /// The cells of the moves from `state`.
    #[inline]
    pub(super) fn row(&self, state: StateId) -> std::ops::Range<usize> {
        let width = self.alphabet.len();
        state.index() * width..(state.index() + 1) * width
    }

    /// Reads `word` from the initial state, and shows `visit` the cell and target of each move.
    pub(super) fn run(
        &self,
        word: impl AsWord,
        mut visit: impl FnMut(usize, StateId),
    ) -> Result<StateId, RunError> {
        let mut state = self.initial;
        for (position, symbol) in word.symbols(&self.alphabet).enumerate() {
            let cell = self.cell(state, symbol.ok_or(RunError::UnknownLetter { position })?);
            state = self.targets[cell].ok_or(RunError::MissingMove { position, state })?;
            visit(cell, state);
        }
        Ok(state)
    }
}

/// Gives a machine the methods that read only its skeleton.
macro_rules! skeleton_methods {
    ($machine:ident) => {
        impl<O> $machine<O> {
            /// Returns the alphabet of inputs.
            #[inline]
            pub fn alphabet(&self) -> &Alphabet {
                &self.skeleton.alphabet
            }

            /// Returns the number of states, which is at least one.
            #[inline]
            pub fn state_count(&self) -> usize {
                self.skeleton.states
            }

            /// Returns the states, in order.
            pub fn states(
                &self,
            ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<O> {
                (0..self.state_count()).map(StateId::new)
            }

            /// Returns the initial state.
            #[inline]
            pub fn initial_state(&self) -> StateId {
                self.skeleton.initial
            }

            /// Returns the target of the move from `state` on `symbol`, if there is such a move.
            #[inline]
            pub fn next(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
                self.skeleton.targets[self.skeleton.cell(state, symbol)]
            }

            /// Returns the state that `word` leads to from `start`, or `None` if a move is missing.
            pub fn walk(&self, start: StateId, word: impl AsWord) -> Option<StateId> {
                word.symbols(self.alphabet())
                    .try_fold(start, |state, symbol| self.next(state, symbol?))
            }

            /// Returns whether every state has a move on every symbol.
            pub fn is_complete(&self) -> bool {
                self.skeleton.targets.iter().all(Option::is_some)
            }

            /// Returns whether the states have names other than their indices.
            pub fn has_state_names(&self) -> bool {
                self.skeleton.names.is_named()
            }

            /// Returns the name of `state`, or its index if it has none.
            pub fn state_name(&self, state: StateId) -> std::borrow::Cow<'_, str> {
                self.skeleton.names.get(state)
            }

            /// Returns this machine with its states renamed, in order.
            ///
            /// # Errors
            ///
            /// If there is not exactly one name for each state.
            pub fn with_state_names(
                mut self,
                names: impl IntoIterator<Item = impl Into<String>>,
            ) -> Result<Self, BuildError> {
                let names: Vec<String> = names.into_iter().map(Into::into).collect();
                BuildError::check_count("state names", self.state_count(), names.len())?;
                self.skeleton.names = StateNames::new(names);
                Ok(self)
            }
        }
    };
}

pub(super) use skeleton_methods;
