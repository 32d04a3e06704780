//! The view that NFAs and DFAs share, for code that reads either.

use std::borrow::Cow;
use std::fmt::Debug;
use std::iter::{Enumerate, FusedIterator};
use std::slice::Iter;

use fixedbitset::FixedBitSet;
use nerode_alphabet::{Alphabet, Symbol};

use crate::{Dfa, Edge, Nfa, StateId};

/// Read access to an [`Nfa`] or a [`Dfa`]. No other type can implement it.
pub trait Automaton: Debug + Send + Sync + sealed::Sealed {
    /// Returns the alphabet.
    fn alphabet(&self) -> &Alphabet;

    /// Returns the number of states.
    fn state_count(&self) -> usize;

    /// Returns the states, in order.
    fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone
    where
        Self: Sized,
    {
        (0..self.state_count()).map(StateId::new)
    }

    /// Returns the initial states, in order.
    fn initial_states(&self) -> &[StateId];

    /// Returns the indices of the final states.
    fn final_states(&self) -> &FixedBitSet;

    /// Returns whether `state` is final.
    fn is_final(&self, state: StateId) -> bool {
        self.final_states().contains(state.index())
    }

    /// Returns whether the states have names other than their indices.
    fn has_state_names(&self) -> bool;

    /// Returns the name of `state`, or its index if it has none.
    fn state_name(&self, state: StateId) -> Cow<'_, str>;

    /// Returns the transitions that leave `state`: empty moves first, then by symbol and target.
    fn transitions_from(&self, state: StateId) -> Outgoing<'_>;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for crate::Nfa {}
    impl Sealed for crate::Dfa {}
}

macro_rules! implement_automaton {
    ($type:ident) => {
        impl Automaton for $type {
            fn alphabet(&self) -> &Alphabet {
                &self.alphabet
            }

            fn state_count(&self) -> usize {
                self.state_count()
            }

            fn initial_states(&self) -> &[StateId] {
                self.initial.as_slice()
            }

            fn final_states(&self) -> &FixedBitSet {
                &self.finals
            }

            fn has_state_names(&self) -> bool {
                self.names.is_named()
            }

            fn state_name(&self, state: StateId) -> Cow<'_, str> {
                self.names.get(state)
            }

            #[inline]
            fn transitions_from(&self, state: StateId) -> Outgoing<'_> {
                self.transitions_from(state)
            }
        }

        impl $type {
            /// Returns the alphabet.
            #[inline]
            pub fn alphabet(&self) -> &Alphabet {
                &self.alphabet
            }

            /// Returns the states, in order.
            pub fn states(
                &self,
            ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
                (0..self.state_count()).map(StateId::new)
            }

            /// Returns the indices of the final states.
            #[inline]
            pub fn final_states(&self) -> &FixedBitSet {
                &self.finals
            }

            /// Returns whether `state` is final.
            #[inline]
            pub fn is_final(&self, state: StateId) -> bool {
                self.finals.contains(state.index())
            }

            /// Returns the name of `state`, or its index if it has none.
            pub fn state_name(&self, state: StateId) -> Cow<'_, str> {
                self.names.get(state)
            }

            /// Returns the first state called `name`. Takes time linear in the number of states.
            pub fn state_named(&self, name: &str) -> Option<StateId> {
                self.states().find(|&state| self.state_name(state) == name)
            }

            /// Returns this automaton with its states renamed, in order.
            ///
            /// # Errors
            ///
            /// If there is not exactly one name for each state.
            pub fn with_state_names(
                mut self,
                names: impl IntoIterator<Item = impl Into<String>>,
            ) -> Result<Self, crate::BuildError> {
                let names: Vec<String> = names.into_iter().map(Into::into).collect();
                crate::BuildError::check_count("state names", self.state_count(), names.len())?;
                self.names = crate::state::StateNames::new(names);
                Ok(self)
            }

            /// Returns all transitions, by source, symbol and target.
            pub fn transitions(&self) -> impl Iterator<Item = Transition> + Clone {
                self.states().flat_map(|state| self.transitions_from(state))
            }
        }
    };
}

implement_automaton!(Nfa);
implement_automaton!(Dfa);

/// One move of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// The state that it leaves.
    pub source: StateId,
    /// The symbol that it reads, or `None` for an empty move.
    pub symbol: Option<Symbol>,
    /// The state that it enters.
    pub target: StateId,
}

/// An iterator over the transitions that leave one state.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Outgoing<'a> {
    source: StateId,
    moves: Moves<'a>,
}

#[derive(Clone, Debug)]
enum Moves<'a> {
    Lists {
        empty: Iter<'a, StateId>,
        edges: Iter<'a, Edge>,
    },
    Row {
        row: &'a [Option<StateId>],
        columns: Enumerate<Iter<'a, u32>>,
    },
}

impl Nfa {
    /// Returns the transitions that leave `state`: empty moves first, then by symbol and target.
    #[inline]
    pub fn transitions_from(&self, state: StateId) -> Outgoing<'_> {
        let (empty, edges) = (self.empty_moves(state).iter(), self.edges(state).iter());
        Outgoing {
            source: state,
            moves: Moves::Lists { empty, edges },
        }
    }
}

impl Dfa {
    /// Returns the transitions that leave `state`, by symbol.
    #[inline]
    pub fn transitions_from(&self, state: StateId) -> Outgoing<'_> {
        let columns = self.table.columns().of_each_symbol().iter().enumerate();
        Outgoing {
            source: state,
            moves: Moves::Row {
                row: self.table.row(state),
                columns,
            },
        }
    }
}

impl Iterator for Outgoing<'_> {
    type Item = Transition;

    #[inline]
    fn next(&mut self) -> Option<Transition> {
        let (symbol, target) = match &mut self.moves {
            Moves::Lists { empty, edges } => match empty.next() {
                Some(&target) => (None, target),
                None => edges.next().map(|edge| (Some(edge.symbol), edge.target))?,
            },
            Moves::Row { row, columns } => columns.find_map(|(symbol, &column)| {
                Some((Some(Symbol::new(symbol)), row[column as usize]?))
            })?,
        };
        Some(Transition {
            source: self.source,
            symbol,
            target,
        })
    }
}

impl FusedIterator for Outgoing<'_> {}
