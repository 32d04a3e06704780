//! Strategies for NFAs and DFAs.
//!
//! Most states get a move from an earlier one, so that most are accessible, and further moves come
//! at a density that varies from case to case. Shrinking drops and merges states, then drops and
//! lowers moves.

use std::collections::BTreeSet;

use nerode_automata::{Alphabet, Dfa, Limits, Nfa, StateId, Symbol, Transition};
use proptest::strategy::Strategy;
use proptest::test_runner::Reason;

use crate::dice::Dice;
use crate::shrink::{Family, Members};

/// Returns a strategy for NFAs over `alphabet` of at most `max_states` states. Some have empty
/// moves, several initial states, useless states or no state at all.
pub fn nfas(alphabet: &Alphabet, max_states: usize) -> impl Strategy<Value = Nfa> + Clone + use<> {
    automata(alphabet.clone(), max_states, Kind::Nondeterministic)
}

/// Returns a strategy for DFAs over `alphabet` of at most `max_states` states. Some are complete
/// and some partial, and some have useless states or no state at all.
pub fn dfas(alphabet: &Alphabet, max_states: usize) -> impl Strategy<Value = Dfa> + Clone + use<> {
    automata(alphabet.clone(), max_states, Kind::Deterministic).prop_map(|nfa| {
        let dfa = nfa.to_dfa(&Limits::none()).ok().flatten();
        dfa.expect("the family holds only deterministic automata")
    })
}

fn automata(
    alphabet: Alphabet,
    max_states: usize,
    kind: Kind,
) -> impl Strategy<Value = Nfa> + Clone {
    let family = Automata {
        symbols: alphabet.symbols().collect(),
        max_states,
        kind,
    };
    Members::of(family).prop_map(move |sketch| sketch.build(alphabet.clone()))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Deterministic,
    Nondeterministic,
}

#[derive(Clone, Debug)]
struct Automata {
    symbols: Vec<Symbol>,
    max_states: usize,
    kind: Kind,
}

/// The source, the symbol unless the move is empty, and the target.
type Move = (usize, Option<Symbol>, usize);

/// An automaton in a form that is easy to edit.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Sketch {
    states: usize,
    initial: BTreeSet<usize>,
    finals: BTreeSet<usize>,
    moves: BTreeSet<Move>,
}

#[derive(Clone, Copy, Debug)]
enum Edit {
    /// Drops a state. Its moves and its marks go to `heir`, if there is one.
    DropState {
        state: usize,
        heir: Option<usize>,
    },
    DropInitial(usize),
    DropFinal(usize),
    /// Drops the first move, and adds the second if there is one.
    Replace(Move, Option<Move>),
}

impl Family for Automata {
    type Value = Sketch;
    type Edit = Edit;

    fn draw(&self, dice: &mut Dice<'_>) -> Result<Sketch, Reason> {
        // The larger of two draws, since the smallest automata are few and soon all seen.
        let states = dice.up_to(self.max_states).max(dice.up_to(self.max_states));
        let Some(last) = states.checked_sub(1) else {
            return Ok(Sketch::default());
        };
        let mut sketch = Sketch {
            states,
            initial: [0].into(),
            finals: (0..states).filter(|_| dice.one_in(3)).collect(),
            moves: BTreeSet::new(),
        };
        if !dice.one_in(8) {
            sketch.finals.insert(dice.up_to(last));
        }
        for state in 1..states {
            if let Some(&symbol) = dice.pick(&self.symbols) {
                self.add(&mut sketch, (dice.up_to(state - 1), Some(symbol), state));
            }
        }
        let sparseness = 1 + dice.up_to(2);
        for (source, &symbol) in (0..states).flat_map(|s| self.symbols.iter().map(move |a| (s, a)))
        {
            if dice.one_in(sparseness) {
                self.add(&mut sketch, (source, Some(symbol), dice.up_to(last)));
            }
        }
        if self.kind == Kind::Nondeterministic {
            for _ in 0..dice.up_to(states) {
                let symbol = dice.pick(&self.symbols).filter(|_| !dice.one_in(3));
                self.add(
                    &mut sketch,
                    (dice.up_to(last), symbol.copied(), dice.up_to(last)),
                );
            }
            while dice.one_in(4) {
                sketch.initial.insert(dice.up_to(last));
            }
        }
        Ok(sketch)
    }

    fn edits(&self, sketch: &Sketch) -> Vec<Edit> {
        let states = (0..sketch.states).rev();
        let heirs = [None].into_iter().chain((0..sketch.states).map(Some));
        let mut edits = Vec::new();
        for heir in heirs {
            let others = states.clone().filter(|&state| Some(state) != heir);
            edits.extend(others.map(|state| Edit::DropState { state, heir }));
        }
        edits.extend(sketch.moves.iter().map(|&old| Edit::Replace(old, None)));
        edits.extend(sketch.finals.iter().copied().map(Edit::DropFinal));
        if sketch.initial.len() > 1 {
            edits.extend(sketch.initial.iter().copied().map(Edit::DropInitial));
        }
        for &old @ (source, symbol, target) in &sketch.moves {
            let earlier = self
                .symbols
                .iter()
                .map(|&s| Some(s))
                .take_while(|&s| s < symbol);
            let lowered = (earlier.map(|symbol| (source, symbol, target)))
                .chain((0..target).map(|target| (source, symbol, target)))
                .chain((0..source).map(|source| (source, symbol, target)));
            edits.extend(lowered.map(|new| Edit::Replace(old, Some(new))));
        }
        edits
    }

    fn apply(&self, sketch: &Sketch, edit: &Edit) -> Option<Sketch> {
        let mut edited = sketch.clone();
        match *edit {
            Edit::DropState { state, heir } => return Some(self.drop_state(sketch, state, heir)),
            Edit::DropInitial(state) => edited.initial.retain(|&other| other != state),
            Edit::DropFinal(state) => edited.finals.retain(|&other| other != state),
            Edit::Replace(old, new) => {
                edited.moves.remove(&old);
                new.into_iter().for_each(|new| self.add(&mut edited, new));
            }
        }
        Some(edited)
    }
}

impl Automata {
    /// Adds a move, unless it would be a DFA's second for one state and symbol.
    fn add(&self, sketch: &mut Sketch, (source, symbol, target): Move) {
        let mut rivals = sketch
            .moves
            .range((source, symbol, 0)..=(source, symbol, usize::MAX));
        if self.kind == Kind::Nondeterministic || rivals.next().is_none() {
            sketch.moves.insert((source, symbol, target));
        }
    }

    fn drop_state(&self, sketch: &Sketch, dropped: usize, heir: Option<usize>) -> Sketch {
        let renumber = |&state: &usize| {
            let state = if state == dropped { heir? } else { state };
            Some(state - usize::from(state > dropped))
        };
        let mut smaller = Sketch {
            states: sketch.states - 1,
            initial: sketch.initial.iter().filter_map(renumber).collect(),
            finals: sketch.finals.iter().filter_map(renumber).collect(),
            moves: BTreeSet::new(),
        };
        if smaller.initial.is_empty() && smaller.states > 0 {
            smaller.initial.insert(0);
        }
        for (source, symbol, target) in &sketch.moves {
            if let Some((source, target)) = renumber(source).zip(renumber(target)) {
                self.add(&mut smaller, (source, *symbol, target));
            }
        }
        smaller
    }
}

impl Sketch {
    fn build(&self, alphabet: Alphabet) -> Nfa {
        let mut builder = Nfa::builder(alphabet);
        builder.add_states(self.states);
        for &state in &self.initial {
            builder.set_initial(StateId::new(state));
        }
        for &state in &self.finals {
            builder.set_final(StateId::new(state));
        }
        builder.extend(
            self.moves
                .iter()
                .map(|&(source, symbol, target)| Transition {
                    source: StateId::new(source),
                    symbol,
                    target: StateId::new(target),
                }),
        );
        builder.build().expect("a sketch uses only its own states")
    }
}
