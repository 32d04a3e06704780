//! Partial deterministic automata.

mod align;
mod builder;
mod complete;
mod merge_classes;
mod product;
mod restrict;
mod run;
mod scan;

use fixedbitset::FixedBitSet;
use nerode_alphabet::{Alphabet, Symbol};

pub(crate) use align::{JointColumns, Pair};
pub use builder::DfaBuilder;
pub use product::{BooleanOp, ProductSteps};

use crate::graph::Predecessors;
use crate::state::StateNames;
use crate::{BuildError, LimitError, Limits, Nfa, NfaBuilder, StateId, TransitionTable};

/// A deterministic finite automaton, in which a missing move rejects. It may have no initial
/// state, or no state at all, and then accepts nothing.
///
/// `==` compares states, names and transitions. To compare languages, use [`Dfa::equivalence`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) table: TransitionTable,
    pub(crate) initial: Option<StateId>,
    /// Exactly one bit for each state.
    pub(crate) finals: FixedBitSet,
    pub(crate) names: StateNames,
    pub(crate) predecessors: Predecessors,
}

impl Dfa {
    /// Starts an automaton over `alphabet`, with no state yet.
    pub fn builder(alphabet: Alphabet) -> DfaBuilder {
        DfaBuilder::new(alphabet)
    }

    /// Returns the automaton with this table, in which `finals` has one bit for each state.
    ///
    /// # Errors
    ///
    /// If the parts disagree on the number of states or of symbols.
    pub fn from_table(
        alphabet: Alphabet,
        table: TransitionTable,
        initial: Option<StateId>,
        finals: FixedBitSet,
    ) -> Result<Dfa, BuildError> {
        BuildError::check_count(
            "symbols",
            alphabet.len(),
            table.columns().of_each_symbol().len(),
        )?;
        BuildError::check_count("bits for final states", table.state_count(), finals.len())?;
        BuildError::check_states(table.state_count(), initial)?;
        Ok(Dfa::trusted(alphabet, table, initial, finals))
    }

    /// Builds from parts that are right by construction.
    pub(crate) fn trusted(
        alphabet: Alphabet,
        table: TransitionTable,
        initial: Option<StateId>,
        finals: FixedBitSet,
    ) -> Dfa {
        debug_assert_eq!(table.state_count(), finals.len());
        let (names, predecessors) = Default::default();
        Dfa {
            alphabet,
            table,
            initial,
            finals,
            names,
            predecessors,
        }
    }

    pub(crate) fn named(mut self, names: StateNames) -> Dfa {
        self.names = names;
        self
    }

    /// Returns the number of states.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.table.state_count()
    }

    /// Returns the number of transitions, counting one for each symbol. Reads the whole table.
    pub fn transition_count(&self) -> usize {
        let columns = self.table.columns();
        let mut symbols = vec![0; columns.len()];
        self.alphabet
            .symbols()
            .for_each(|symbol| symbols[columns.of(symbol)] += 1);
        let cells = self.table.cells().iter().zip(symbols.iter().cycle());
        cells
            .map(|(cell, &count)| if cell.is_some() { count } else { 0 })
            .sum()
    }

    /// Returns the initial state.
    #[inline]
    pub fn initial_state(&self) -> Option<StateId> {
        self.initial
    }

    /// Returns the target of the move from `state` on `symbol`, if there is such a move.
    #[inline]
    pub fn next(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.table.row(state)[self.table.columns().of(symbol)]
    }

    /// Returns the transition table.
    #[inline]
    pub fn table(&self) -> &TransitionTable {
        &self.table
    }

    /// Returns the same states and transitions as an NFA. That can be far larger, since symbols
    /// that share a column get a transition each.
    pub fn to_nfa(&self, limits: &Limits) -> Result<Nfa, LimitError> {
        let bytes = NfaBuilder::bytes_for(self.state_count(), self.transition_count());
        limits
            .meter("listing the DFA's transitions")
            .check(0, bytes)?;
        let mut builder = Nfa::builder(self.alphabet.clone());
        builder
            .add_states(self.state_count())
            .extend(self.transitions());
        builder
            .set_all_initial(self.initial)
            .set_all_final(self.finals.ones().map(StateId::new));
        Ok(builder.finish().named(self.names.clone()))
    }
}
