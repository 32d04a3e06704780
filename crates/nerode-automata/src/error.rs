//! Why an automaton could not be built.

use nerode_alphabet::Symbol;

use crate::{LimitError, StateId};

/// The reason why the given parts do not form an automaton.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// A state was used that had not been added.
    #[error("there is no state {0}")]
    UnknownState(StateId),
    /// A symbol was used that is not of the alphabet.
    #[error("the alphabet has no symbol number {}", .0.index())]
    UnknownSymbol(Symbol),
    /// A deterministic automaton was given two different moves for one state and symbol.
    #[error("state {state} has two different moves on symbol number {}", symbol.index())]
    Nondeterministic {
        /// The source of both moves.
        state: StateId,
        /// The symbol of both moves.
        symbol: Symbol,
    },
    /// A list does not have one entry for each state, symbol or cell.
    #[error("expected {expected} {what}, found {found}")]
    WrongCount {
        /// What the list holds.
        what: &'static str,
        /// The number of entries that were needed.
        expected: usize,
        /// The number of entries that were given.
        found: usize,
    },
    /// The automaton would be too large.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

impl BuildError {
    pub(crate) fn check_count(
        what: &'static str,
        expected: usize,
        found: usize,
    ) -> Result<(), Self> {
        if expected == found {
            return Ok(());
        }
        Err(BuildError::WrongCount {
            what,
            expected,
            found,
        })
    }

    /// Fails on the first of `states` that an automaton of `count` states does not have.
    pub(crate) fn check_states(
        count: usize,
        states: impl IntoIterator<Item = StateId>,
    ) -> Result<(), Self> {
        let unknown = states.into_iter().find(|state| state.index() >= count);
        unknown.map_or(Ok(()), |state| Err(BuildError::UnknownState(state)))
    }

    /// Fails on the first of `symbols` that an alphabet of `count` symbols does not have.
    pub(crate) fn check_symbols(
        count: usize,
        symbols: impl IntoIterator<Item = Symbol>,
    ) -> Result<(), Self> {
        let unknown = symbols.into_iter().find(|symbol| symbol.index() >= count);
        unknown.map_or(Ok(()), |symbol| Err(BuildError::UnknownSymbol(symbol)))
    }
}
