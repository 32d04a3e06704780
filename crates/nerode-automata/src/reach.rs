//! Reachability: which states are accessible, co-accessible and useful, and what follows from it.
//!
//! Each function is a graph search, O(states + transitions).

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use nerode_alphabet::{Symbol, Word};

use crate::rows::Rows;
use crate::{Automaton, Dfa, Nfa, StateId};

/// An automaton as a bare graph. A DFA gives one arc for each column, not for each symbol.
pub(crate) trait Arcs: Automaton + Sized {
    fn arcs(&self, state: StateId) -> impl Iterator<Item = (Option<Symbol>, StateId)> + Clone;

    /// For each state, the source of every arc that enters it.
    fn reversed_arcs(&self) -> Rows<StateId> {
        let arcs = self
            .states()
            .flat_map(|p| self.arcs(p).map(move |(_, q)| (q.index(), p)));
        Rows::group(self.state_count(), arcs)
    }
}

impl Arcs for Nfa {
    #[inline]
    fn arcs(&self, state: StateId) -> impl Iterator<Item = (Option<Symbol>, StateId)> + Clone {
        let empty = self.empty_moves(state).iter().map(|&target| (None, target));
        empty.chain(
            self.edges(state)
                .iter()
                .map(|edge| (Some(edge.symbol), edge.target)),
        )
    }
}

impl Arcs for Dfa {
    #[inline]
    fn arcs(&self, state: StateId) -> impl Iterator<Item = (Option<Symbol>, StateId)> + Clone {
        let cells = self
            .table
            .columns()
            .first_symbols()
            .iter()
            .zip(self.table.row(state));
        cells.filter_map(|(&symbol, &target)| Some((Some(symbol), target?)))
    }
}

/// The states, out of `count`, that `next` leads to from `seeds` in any number of steps.
pub(crate) fn closure<I: Iterator<Item = StateId>>(
    count: usize,
    seeds: impl IntoIterator<Item = StateId>,
    next: impl Fn(StateId) -> I,
) -> FixedBitSet {
    let mut seen = FixedBitSet::with_capacity(count);
    let mut pending: Vec<StateId> = seeds.into_iter().filter(|s| !seen.put(s.index())).collect();
    while let Some(state) = pending.pop() {
        next(state).for_each(|target| {
            if !seen.put(target.index()) {
                pending.push(target);
            }
        });
    }
    seen
}

/// New ids for the states in `kept`, in order, out of `count` states.
pub(crate) fn renumbering(count: usize, kept: &FixedBitSet) -> Vec<Option<StateId>> {
    let mut ids = vec![None; count];
    for (new, old) in kept.ones().enumerate() {
        ids[old] = Some(StateId::new(new));
    }
    ids
}

/// Breadth-first search in which empty moves cost nothing.
fn shortest_word(automaton: &impl Arcs) -> Option<Word> {
    let mut settled = FixedBitSet::with_capacity(automaton.state_count());
    let mut entered_by = vec![None; automaton.state_count()];
    let mut queue: VecDeque<_> = automaton
        .initial_states()
        .iter()
        .map(|&s| (s, None))
        .collect();
    while let Some((state, arc)) = queue.pop_front() {
        if settled.put(state.index()) {
            continue;
        }
        entered_by[state.index()] = arc;
        if automaton.is_final(state) {
            let back = |&(source, _): &(StateId, Option<Symbol>)| entered_by[source.index()];
            let symbols: Vec<Symbol> = std::iter::successors(arc, back)
                .filter_map(|arc| arc.1)
                .collect();
            return Some(automaton.alphabet().decode(symbols.into_iter().rev()));
        }
        for (symbol, target) in automaton.arcs(state).filter(|arc| !settled[arc.1.index()]) {
            match symbol {
                None => queue.push_front((target, Some((state, symbol)))),
                Some(_) => queue.push_back((target, Some((state, symbol)))),
            }
        }
    }
    None
}

macro_rules! implement_reachability {
    ($type:ident) => {
        impl $type {
            /// Returns the indices of the states that some word leads to.
            pub fn accessible(&self) -> FixedBitSet {
                let initial = self.initial.iter().copied();
                closure(self.state_count(), initial, |state| {
                    self.arcs(state).map(|arc| arc.1)
                })
            }

            /// Returns the indices of the states from which some word leads to a final state.
            pub fn coaccessible(&self) -> FixedBitSet {
                let sources = self.reversed_arcs();
                let finals = self.finals.ones().map(StateId::new);
                closure(self.state_count(), finals, |state| {
                    sources[state.index()].iter().copied()
                })
            }

            /// Returns the indices of the states that are both accessible and co-accessible.
            pub fn useful(&self) -> FixedBitSet {
                let mut useful = self.accessible();
                useful.intersect_with(&self.coaccessible());
                useful
            }

            /// Returns an automaton for the same language in which every state is useful. States
            /// keep their order and their names.
            #[must_use]
            pub fn trim(&self) -> Self {
                self.restrict_to(&self.useful())
            }

            /// Returns whether no word is accepted.
            pub fn is_empty(&self) -> bool {
                self.accessible().is_disjoint(&self.finals)
            }

            /// Returns a shortest accepted word, or `None` if the language is empty.
            pub fn shortest_word(&self) -> Option<Word> {
                shortest_word(self)
            }
        }
    };
}

implement_reachability!(Nfa);
implement_reachability!(Dfa);
