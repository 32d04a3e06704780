//! Building an NFA from states and transitions given in any order.

use nerode_alphabet::{Alphabet, Symbol};

use crate::rows::Rows;
use crate::state::StateNames;
use crate::{BuildError, Edge, Limits, Nfa, StateId, Transition};

/// Collects the parts of an [`Nfa`]. Mistakes are reported by [`NfaBuilder::build`], and a
/// transition given twice counts once.
#[derive(Clone, Debug)]
pub struct NfaBuilder {
    alphabet: Alphabet,
    states: usize,
    names: Vec<(StateId, String)>,
    initial: Vec<StateId>,
    finals: Vec<StateId>,
    edges: Vec<(StateId, Edge)>,
    empty: Vec<(StateId, StateId)>,
}

impl NfaBuilder {
    pub(crate) fn new(alphabet: Alphabet) -> NfaBuilder {
        NfaBuilder {
            alphabet,
            states: 0,
            names: Vec::new(),
            initial: Vec::new(),
            finals: Vec::new(),
            edges: Vec::new(),
            empty: Vec::new(),
        }
    }

    /// Returns the alphabet.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Returns the number of states so far.
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// Returns about how many bytes building would hold at its peak, for a [`Meter`](crate::Meter).
    pub fn memory_usage(&self) -> usize {
        NfaBuilder::bytes_for(self.states, self.edges.len() + self.empty.len())
    }

    /// The peak of building an automaton of this size: the lists, and the rows sorted from them.
    pub(crate) fn bytes_for(states: usize, transitions: usize) -> usize {
        let each = size_of::<(StateId, Edge)>() + size_of::<Edge>();
        let rows = states.saturating_mul(2 * size_of::<usize>());
        transitions.saturating_mul(each).saturating_add(rows)
    }

    /// Adds a state. States are numbered from 0 in the order in which they are added.
    ///
    /// # Panics
    ///
    /// If there are [`StateId::LIMIT`] states already.
    #[inline]
    pub fn add_state(&mut self) -> StateId {
        let state = StateId::new(self.states);
        self.states += 1;
        state
    }

    /// Adds a state called `name`, as [`NfaBuilder::add_state`] does.
    pub fn add_named_state(&mut self, name: impl Into<String>) -> StateId {
        let state = self.add_state();
        self.names.push((state, name.into()));
        state
    }

    /// Adds `count` states, which [`StateId::new`] can then name.
    pub fn add_states(&mut self, count: usize) -> &mut Self {
        self.states = self.states.saturating_add(count);
        self
    }

    /// Makes `state` one of the initial states.
    pub fn set_initial(&mut self, state: StateId) -> &mut Self {
        self.initial.push(state);
        self
    }

    /// Makes `state` final.
    pub fn set_final(&mut self, state: StateId) -> &mut Self {
        self.finals.push(state);
        self
    }

    /// Adds a move that reads `symbol`.
    #[inline]
    pub fn add_transition(
        &mut self,
        source: StateId,
        symbol: Symbol,
        target: StateId,
    ) -> &mut Self {
        self.edges.push((source, Edge { symbol, target }));
        self
    }

    /// Adds a move that reads nothing.
    #[inline]
    #[doc(alias = "epsilon")]
    pub fn add_empty_move(&mut self, source: StateId, target: StateId) -> &mut Self {
        self.empty.push((source, target));
        self
    }

    /// Returns the automaton.
    ///
    /// # Errors
    ///
    /// If a state was used but not added, or a symbol is not of the alphabet.
    pub fn build(self) -> Result<Nfa, BuildError> {
        Limits::none()
            .meter("building the automaton")
            .check(self.states, 0)?;
        let marked = self.initial.iter().chain(&self.finals).copied();
        let read = self
            .edges
            .iter()
            .map(|&(source, edge)| source.max(edge.target));
        let empty = self
            .empty
            .iter()
            .map(|&(source, target)| source.max(target));
        BuildError::check_states(self.states, marked.chain(read).chain(empty).max())?;
        let symbols = self.edges.iter().map(|(_, edge)| edge.symbol);
        BuildError::check_symbols(self.alphabet.len(), symbols.max())?;
        Ok(self.finish())
    }

    /// Builds from parts that are right by construction.
    pub(crate) fn finish(mut self) -> Nfa {
        self.initial.sort_unstable();
        self.initial.dedup();
        let mut finals = fixedbitset::FixedBitSet::with_capacity(self.states);
        finals.extend(self.finals.iter().map(|state| state.index()));
        let edges = self
            .edges
            .iter()
            .map(|&(source, edge)| (source.index(), edge));
        let empty = self
            .empty
            .iter()
            .map(|&(source, target)| (source.index(), target));
        Nfa {
            alphabet: self.alphabet,
            edges: Rows::group(self.states, edges).into_sets(),
            empty: Rows::group(self.states, empty).into_sets(),
            initial: self.initial,
            finals,
            names: StateNames::from_sparse(self.states, self.names),
            predecessors: Default::default(),
        }
    }

    /// Adds the states and transitions of `nfa`, which has the same alphabet, and returns the
    /// map from its states to their copies. No copy is initial or final.
    pub(crate) fn embed(&mut self, nfa: &Nfa) -> impl Fn(StateId) -> StateId + Copy + use<> {
        self.embed_on(nfa, &|_| true)
    }

    /// Like [`NfaBuilder::embed`], without the moves that read a symbol which is not `kept`.
    pub(crate) fn embed_on(
        &mut self,
        nfa: &Nfa,
        kept: &dyn Fn(Symbol) -> bool,
    ) -> impl Fn(StateId) -> StateId + Copy + use<> {
        let offset = self.states;
        let copy = move |state: StateId| StateId::new(state.index() + offset);
        self.add_states(nfa.state_count());
        let transitions = nfa.transitions().filter(|t| t.symbol.is_none_or(kept));
        self.extend(transitions.map(|t| Transition {
            source: copy(t.source),
            target: copy(t.target),
            ..t
        }));
        copy
    }

    pub(crate) fn set_all_initial(
        &mut self,
        states: impl IntoIterator<Item = StateId>,
    ) -> &mut Self {
        self.initial.extend(states);
        self
    }

    pub(crate) fn set_all_final(&mut self, states: impl IntoIterator<Item = StateId>) -> &mut Self {
        self.finals.extend(states);
        self
    }
}

impl Extend<Transition> for NfaBuilder {
    fn extend<I: IntoIterator<Item = Transition>>(&mut self, transitions: I) {
        transitions.into_iter().for_each(
            |Transition {
                 source,
                 symbol,
                 target,
             }| {
                match symbol {
                    Some(symbol) => self.add_transition(source, symbol, target),
                    None => self.add_empty_move(source, target),
                };
            },
        );
    }
}

impl Nfa {
    pub(crate) fn final_ids(&self) -> impl Iterator<Item = StateId> {
        self.finals.ones().map(StateId::new)
    }

    pub(crate) fn named(mut self, names: StateNames) -> Nfa {
        self.names = names;
        self
    }
}
