//! From an engine's automaton of bodies to the invariant's minimal DFA.

use nerode_automata::{Alphabet, Dfa, LimitError, Limits, Meter, Nfa, NfaBuilder, StateId, Symbol};
use nerode_minimize::minimize_nfa;
use rustc_hash::FxHashMap;

use super::{Annotation, Mark};
use crate::System;
use crate::store::table_bytes;
use crate::system::Local;

/// Collects an automaton over bodies, whose states the caller numbers, and the control states in
/// which the traces may end. It need not be deterministic.
pub(crate) struct InvariantBuilder<'a> {
    nfa: NfaBuilder,
    symbols: FxHashMap<Mark, Symbol>,
    /// The NFA's state for each of the caller's.
    states: Vec<StateId>,
    accept: StateId,
    /// The state that reads a symbol into a target and does nothing else. Control states that
    /// end alike thus share their last states.
    tails: FxHashMap<(Symbol, StateId), StateId>,
    limits: &'a Limits,
    meter: Meter<'a>,
}

impl<'a> InvariantBuilder<'a> {
    pub(crate) fn new(system: &System, limits: &'a Limits) -> InvariantBuilder<'a> {
        let marks = Mark::all(system);
        let names: Vec<String> = marks.iter().map(|mark| mark.name(system)).collect();
        let alphabet = Alphabet::from_tokens(&names);
        let symbols = names.iter().filter_map(|name| alphabet.symbol(name));
        let symbols = marks.into_iter().zip(symbols).collect();
        let mut nfa = Nfa::builder(alphabet);
        let accept = nfa.add_state();
        nfa.set_final(accept);
        InvariantBuilder {
            nfa,
            symbols,
            states: Vec::new(),
            accept,
            tails: FxHashMap::default(),
            limits,
            meter: limits.meter("building the invariant"),
        }
    }

    pub(crate) fn add_letter(
        &mut self,
        source: usize,
        letter: Annotation,
        target: usize,
    ) -> Result<(), LimitError> {
        let (source, target) = (self.state(source), self.state(target));
        self.nfa
            .add_transition(source, self.symbols[&Mark::Body(letter)], target);
        self.meter.check(self.nfa.state_count(), self.bytes())
    }

    /// Lets the bodies that lead to `source` end with the machines in `control`.
    pub(crate) fn add_end(&mut self, source: usize, control: &[Local]) -> Result<(), LimitError> {
        let (source, mut target) = (self.state(source), self.accept);
        let Some(&first) = control.first() else {
            self.nfa.set_final(source);
            return Ok(());
        };
        for (machine, &state) in control.iter().enumerate().skip(1).rev() {
            let symbol = self.symbols[&Mark::State(machine, state)];
            target = *self.tails.entry((symbol, target)).or_insert_with(|| {
                let tail = self.nfa.add_state();
                self.nfa.add_transition(tail, symbol, target);
                tail
            });
        }
        let symbol = self.symbols[&Mark::State(0, first)];
        self.nfa.add_transition(source, symbol, target);
        self.meter.check(self.nfa.state_count(), self.bytes())
    }

    pub(crate) fn build(mut self, start: usize) -> Result<Dfa, LimitError> {
        let start = self.state(start);
        self.nfa.set_initial(start);
        let nfa = self
            .nfa
            .build()
            .expect("only added states and known symbols were used");
        minimize_nfa(&nfa, self.limits)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.nfa.memory_usage() + table_bytes::<(Symbol, StateId, StateId)>(self.tails.len())
    }

    fn state(&mut self, index: usize) -> StateId {
        while self.states.len() <= index {
            self.states.push(self.nfa.add_state());
        }
        self.states[index]
    }
}
