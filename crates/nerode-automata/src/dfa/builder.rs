//! Building a DFA from transitions given in any order, or from a function.

use fixedbitset::FixedBitSet;
use nerode_alphabet::{Alphabet, Symbol};

use crate::{BuildError, Columns, Dfa, Limits, Nfa, NfaBuilder, StateId, TransitionTable};

/// Collects the parts of a [`Dfa`]. Mistakes are reported by [`DfaBuilder::build`], and a
/// transition given twice counts once.
#[derive(Clone, Debug)]
pub struct DfaBuilder {
    parts: NfaBuilder,
    initial: Option<StateId>,
}

impl DfaBuilder {
    pub(crate) fn new(alphabet: Alphabet) -> DfaBuilder {
        DfaBuilder {
            parts: Nfa::builder(alphabet),
            initial: None,
        }
    }

    /// Returns the alphabet.
    pub fn alphabet(&self) -> &Alphabet {
        self.parts.alphabet()
    }

    /// Returns the number of states so far.
    pub fn state_count(&self) -> usize {
        self.parts.state_count()
    }

    /// Adds a state, as [`NfaBuilder::add_state`] does.
    pub fn add_state(&mut self) -> StateId {
        self.parts.add_state()
    }

    /// Adds a state called `name`.
    pub fn add_named_state(&mut self, name: impl Into<String>) -> StateId {
        self.parts.add_named_state(name)
    }

    /// Adds `count` states, which [`StateId::new`] can then name.
    pub fn add_states(&mut self, count: usize) -> &mut Self {
        self.parts.add_states(count);
        self
    }

    /// Makes `state` the initial state, in place of any earlier one.
    pub fn set_initial(&mut self, state: StateId) -> &mut Self {
        self.initial = Some(state);
        self
    }

    /// Makes `state` final.
    pub fn set_final(&mut self, state: StateId) -> &mut Self {
        self.parts.set_final(state);
        self
    }

    /// Adds a move.
    #[inline]
    pub fn add_transition(
        &mut self,
        source: StateId,
        symbol: Symbol,
        target: StateId,
    ) -> &mut Self {
        self.parts.add_transition(source, symbol, target);
        self
    }

    /// Returns the automaton, as [`DfaBuilder::build_within`] does under the default limits.
    pub fn build(self) -> Result<Dfa, BuildError> {
        self.build_within(&Limits::default())
    }

    /// Returns the automaton.
    ///
    /// # Errors
    ///
    /// If a state was used but not added, a symbol is not of the alphabet, a state has two moves
    /// on one symbol, or the table would pass `limits`.
    pub fn build_within(mut self, limits: &Limits) -> Result<Dfa, BuildError> {
        limits
            .meter(STAGE)
            .check(self.state_count(), self.parts.memory_usage())?;
        self.parts.set_all_initial(self.initial);
        let nfa = self.parts.build()?;
        for state in nfa.states() {
            if let Some(twins) = nfa
                .edges(state)
                .windows(2)
                .find(|e| e[0].symbol == e[1].symbol)
            {
                return Err(BuildError::Nondeterministic {
                    state,
                    symbol: twins[0].symbol,
                });
            }
        }
        Ok(nfa.tabulate(limits)?)
    }
}

const STAGE: &str = "building the transition table";

impl Nfa {
    /// Returns the same states, names and transitions as a DFA, or `None` if this automaton is
    /// not deterministic. [`Nfa::determinize`] takes any automaton.
    pub fn to_dfa(&self, limits: &Limits) -> Result<Option<Dfa>, crate::LimitError> {
        self.is_deterministic()
            .then(|| self.tabulate(limits))
            .transpose()
    }

    fn tabulate(&self, limits: &Limits) -> Result<Dfa, crate::LimitError> {
        let columns = crate::subset::merge_symbols(&[self]);
        let (states, width) = (self.state_count(), columns.len());
        limits
            .meter(STAGE)
            .check(states, TransitionTable::bytes_for(states, width))?;
        let mut cells = vec![None; states * width];
        for (state, edges) in self.edges.iter().enumerate() {
            for edge in edges {
                cells[state * width + columns.of(edge.symbol)] = Some(edge.target);
            }
        }
        let table = TransitionTable::trusted(states, columns, cells);
        let initial = self.initial.first().copied();
        Ok(
            Dfa::trusted(self.alphabet.clone(), table, initial, self.finals.clone())
                .named(self.names.clone()),
        )
    }
}

impl Dfa {
    /// Returns the automaton of `states` states that starts in state 0 and moves by `next`.
    ///
    /// # Errors
    ///
    /// If `next` returns a state past the last, or there are more states than ids.
    pub fn from_fn(
        alphabet: Alphabet,
        states: usize,
        mut next: impl FnMut(StateId, Symbol) -> Option<StateId>,
        mut is_final: impl FnMut(StateId) -> bool,
    ) -> Result<Dfa, BuildError> {
        let bytes = TransitionTable::bytes_for(states, alphabet.len());
        Limits::none().meter(STAGE).check(states, bytes)?;
        let mut cells = Vec::with_capacity(states * alphabet.len());
        let mut finals = FixedBitSet::with_capacity(states);
        for state in (0..states).map(StateId::new) {
            cells.extend(alphabet.symbols().map(|symbol| next(state, symbol)));
            finals.set(state.index(), is_final(state));
        }
        let table = TransitionTable::new(states, Columns::distinct(alphabet.len()), cells)?;
        Ok(Dfa::trusted(
            alphabet,
            table,
            (states > 0).then(|| StateId::new(0)),
            finals,
        ))
    }
}
