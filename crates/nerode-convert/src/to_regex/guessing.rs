//! From a small DFA to an NFA with fewer arrows, which guesses where the DFA keeps track.
//!
//! The DFA for `.*foo.*` spends most of its arrows on falling back after a false start. A move may
//! also go to any state whose language lies within its target's, without changing what is accepted.
//! So all such moves are added, and then states and arrows are dropped for as long as no word is
//! lost. Sets of states are bit masks, and each of the O(states²) trials has a bounded size.

use nerode_automata::{Automaton, LimitError, Meter, Nfa, StateId, Symbol};
use rustc_hash::FxHashSet;

type Set = u32;

const MAX_STATES: usize = Set::BITS as usize;
const MAX_SYMBOLS: usize = 64;
/// A trial that meets more pairs of a state and a set than this counts as losing a word.
const MAX_PAIRS: usize = 256;

/// An automaton with one initial state, as the targets for each state and symbol.
#[derive(Clone)]
struct Table {
    initial: usize,
    finals: Set,
    rows: Vec<Vec<Set>>,
}

/// An NFA for the same language with fewer arrows, if `automaton` is a small DFA and one is found.
pub(super) fn guessing_nfa(
    automaton: &dyn Automaton,
    meter: &mut Meter<'_>,
) -> Result<Option<Nfa>, LimitError> {
    let Some(dfa) = Table::deterministic(automaton) else {
        return Ok(None);
    };
    let within = dfa.inclusions();
    if within.iter().all(|set| set.count_ones() == 1) {
        return Ok(None);
    }
    let mut nfa = dfa.clone();
    for cell in nfa.rows.iter_mut().flatten() {
        *cell = members(*cell).fold(0, |all, target| all | within[target]);
    }

    // Whole states go first and loops last. Later states tend to be those that fall back.
    let states = (0..dfa.rows.len()).rev();
    let others = states.clone().filter(|&state| state != dfa.initial);
    let whole = others.map(|state| (Set::MAX, state));
    let pairs = states
        .clone()
        .flat_map(|p| (0..dfa.rows.len()).map(move |q| (p, q)));
    let arrows = pairs.filter(|(p, q)| p != q).map(|(p, q)| (1 << p, q));
    let loops = states.map(|state| (1 << state, state));
    for (sources, target) in whole.chain(arrows).chain(loops) {
        meter.tick(MAX_PAIRS)?;
        let trial = nfa.without(sources, target);
        if trial.rows != nfa.rows && trial.accepts_all_of(&dfa) {
            nfa = trial;
        }
    }
    let nfa = nfa.to_nfa(automaton).trim();
    Ok((arrow_count(&nfa) < arrow_count(automaton)).then_some(nfa))
}

impl Table {
    fn deterministic(automaton: &dyn Automaton) -> Option<Table> {
        let (states, symbols) = (automaton.state_count(), automaton.alphabet().len());
        let &[initial] = automaton.initial_states() else {
            return None;
        };
        if states > MAX_STATES || symbols > MAX_SYMBOLS {
            return None;
        }
        let mut rows = vec![vec![0; symbols]; states];
        for (state, row) in rows.iter_mut().enumerate() {
            for transition in automaton.transitions_from(StateId::new(state)) {
                let cell = &mut row[transition.symbol?.index()];
                if std::mem::replace(cell, 1 << transition.target.index()) != 0 {
                    return None;
                }
            }
        }
        Some(Table {
            initial: initial.index(),
            finals: automaton
                .final_states()
                .ones()
                .fold(0, |all, state| all | 1 << state),
            rows,
        })
    }

    /// For each state of a DFA, the states whose every move it can follow to as good an end.
    fn inclusions(&self) -> Vec<Set> {
        let count = self.rows.len();
        let all = Set::MAX >> (MAX_STATES - count);
        let at_first = |state| {
            if self.is_final(state) {
                all
            } else {
                all & !self.finals
            }
        };
        let mut within = Vec::from_iter((0..count).map(at_first));
        loop {
            let before = within.clone();
            for (outer, set) in within.iter_mut().enumerate() {
                for inner in members(*set) {
                    let mut cells = self.rows[outer].iter().zip(&self.rows[inner]);
                    let follows = |(&ours, &theirs): (&Set, &Set)| {
                        theirs == 0 || members(ours).any(|next| before[next] & theirs != 0)
                    };
                    if !cells.all(follows) {
                        *set &= !(1 << inner);
                    }
                }
            }
            if within == before {
                return within;
            }
        }
    }

    fn is_final(&self, state: usize) -> bool {
        self.finals >> state & 1 == 1
    }

    /// This table without the moves from `sources` to `target`.
    fn without(&self, sources: Set, target: usize) -> Table {
        let mut table = self.clone();
        for source in members(sources).take_while(|&source| source < self.rows.len()) {
            table.rows[source]
                .iter_mut()
                .for_each(|cell| *cell &= !(1 << target));
        }
        table
    }

    /// Walks `dfa`, which has the same states, beside the subsets of this automaton.
    fn accepts_all_of(&self, dfa: &Table) -> bool {
        let mut pending: Vec<(usize, Set)> = vec![(dfa.initial, 1 << self.initial)];
        let mut seen = FxHashSet::from_iter(pending.clone());
        while let Some((state, set)) = pending.pop() {
            if seen.len() > MAX_PAIRS || (dfa.is_final(state) && set & self.finals == 0) {
                return false;
            }
            for (symbol, &cell) in dfa.rows[state].iter().enumerate() {
                let next = members(set).fold(0, |all, p| all | self.rows[p][symbol]);
                let pairs = members(cell).map(|target| (target, next));
                pending.extend(pairs.filter(|&pair| seen.insert(pair)));
            }
        }
        true
    }

    fn to_nfa(&self, like: &dyn Automaton) -> Nfa {
        let mut builder = Nfa::builder(like.alphabet().clone());
        builder.set_initial(StateId::new(self.initial));
        for row in &self.rows {
            let source = builder.add_state();
            if self.is_final(source.index()) {
                builder.set_final(source);
            }
            for (symbol, &cell) in row.iter().enumerate() {
                for target in members(cell) {
                    builder.add_transition(source, Symbol::new(symbol), StateId::new(target));
                }
            }
        }
        builder.build().expect("every state was added")
    }
}

fn members(set: Set) -> impl Iterator<Item = usize> {
    let sets = std::iter::successors(Some(set), |set| Some(set & set.wrapping_sub(1)));
    sets.take_while(|&set| set != 0)
        .map(|set| set.trailing_zeros() as usize)
}

/// The pairs of states that some move joins.
fn arrow_count(automaton: &dyn Automaton) -> u32 {
    let targets = |state| {
        let moves = automaton.transitions_from(state);
        moves.fold(0, |all: Set, transition| {
            all | 1 << transition.target.index()
        })
    };
    super::graph::states(automaton)
        .map(|state| targets(state).count_ones())
        .sum()
}
