//! Nondeterministic automata, with several initial states and empty moves.

mod align;
mod bisimulation;
mod builder;
mod epsilon;
mod product;
mod rational;
mod reduce;
mod restrict;
mod reverse;
mod run;
mod simulation;
mod standardize;

use fixedbitset::FixedBitSet;
use nerode_alphabet::{Alphabet, Symbol};

pub(crate) use bisimulation::Bisimulation;
pub use builder::NfaBuilder;
pub(crate) use product::BYTES_PER_PAIR;
pub(crate) use run::Active;
pub(crate) use simulation::Simulation;

use crate::StateId;
use crate::graph::Predecessors;
use crate::rows::Rows;
use crate::state::StateNames;

/// A nondeterministic finite automaton. Make one with [`Nfa::builder`].
///
/// `==` compares states, names and transitions. To compare languages, use [`Nfa::equivalence`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Nfa {
    pub(crate) alphabet: Alphabet,
    /// One row for each state, sorted and without duplicates.
    pub(crate) edges: Rows<Edge>,
    /// The targets of empty moves, likewise.
    pub(crate) empty: Rows<StateId>,
    /// Sorted and without duplicates.
    pub(crate) initial: Vec<StateId>,
    /// Exactly one bit for each state.
    pub(crate) finals: FixedBitSet,
    pub(crate) names: StateNames,
    pub(crate) predecessors: Predecessors,
}

/// A move that reads a symbol, as seen from its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    /// The symbol that it reads.
    pub symbol: Symbol,
    /// The state that it enters.
    pub target: StateId,
}

impl Nfa {
    /// Starts an automaton over `alphabet`, with no state yet.
    pub fn builder(alphabet: Alphabet) -> NfaBuilder {
        NfaBuilder::new(alphabet)
    }

    /// Returns the number of states.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.edges.len()
    }

    /// Returns the number of transitions, empty moves included.
    pub fn transition_count(&self) -> usize {
        self.edges.items().len() + self.empty.items().len()
    }

    /// Returns the initial states, in order.
    pub fn initial_states(&self) -> &[StateId] {
        &self.initial
    }

    /// Returns the moves from `state` that read a symbol, by symbol and then target.
    #[inline]
    pub fn edges(&self, state: StateId) -> &[Edge] {
        &self.edges[state.index()]
    }

    /// Returns the targets of the moves from `state` that read `symbol`, in order.
    #[inline]
    pub fn successors(
        &self,
        state: StateId,
        symbol: Symbol,
    ) -> impl Iterator<Item = StateId> + Clone {
        let edges = self.edges(state);
        let from = &edges[edges.partition_point(|edge| edge.symbol < symbol)..];
        from.iter()
            .take_while(move |edge| edge.symbol == symbol)
            .map(|edge| edge.target)
    }

    /// Returns the targets of the empty moves from `state`, in order.
    #[inline]
    pub fn empty_moves(&self, state: StateId) -> &[StateId] {
        &self.empty[state.index()]
    }

    /// Returns whether any state has an empty move.
    pub fn has_empty_moves(&self) -> bool {
        !self.empty.items().is_empty()
    }

    /// Returns whether there is at most one initial state, no empty move, and at most one move
    /// for each state and symbol.
    pub fn is_deterministic(&self) -> bool {
        self.initial.len() <= 1
            && !self.has_empty_moves()
            && self
                .edges
                .iter()
                .all(|row| row.is_sorted_by(|a, b| a.symbol < b.symbol))
    }

    /// The states and transitions together: what one pass over the automaton costs.
    pub(crate) fn size(&self) -> usize {
        self.state_count() + self.transition_count()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.edges.bytes() + self.empty.bytes()
    }
}
