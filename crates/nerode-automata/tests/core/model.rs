//! The plain model: an automaton is a list of transitions, and a set of states is a `BTreeSet`.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use nerode_automata::{Alphabet, CharSet, Dfa, Label, Letter, Limits, Nfa, StateId, Word};
use proptest::collection::vec;
use proptest::prelude::*;

pub(crate) type Set = BTreeSet<usize>;

/// One letter of each kind that the alphabets below tell apart.
pub(crate) const LETTERS: [&str; 4] = ["a", "b", "c", "go"];

#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub(crate) labels: Vec<Label>,
    pub(crate) states: usize,
    pub(crate) initial: Set,
    pub(crate) finals: Set,
    /// The source, the index of the label unless the move is empty, and the target.
    pub(crate) moves: Vec<(usize, Option<usize>, usize)>,
}

impl Model {
    pub(crate) fn nfa(&self) -> Nfa {
        let alphabet = Alphabet::from_labels(self.labels.clone()).unwrap();
        let mut builder = Nfa::builder(alphabet.clone());
        builder.add_states(self.states);
        for &state in &self.initial {
            builder.set_initial(StateId::new(state));
        }
        for &state in &self.finals {
            builder.set_final(StateId::new(state));
        }
        for &(source, label, target) in &self.moves {
            let (source, target) = (StateId::new(source), StateId::new(target));
            match label {
                Some(at) => {
                    builder.add_transition(source, alphabet.symbols_in(&self.labels[at])[0], target)
                }
                None => builder.add_empty_move(source, target),
            };
        }
        builder.build().unwrap()
    }

    pub(crate) fn dfa(&self) -> Dfa {
        self.nfa().determinize(&Limits::default()).unwrap()
    }

    pub(crate) fn close(&self, mut set: Set) -> Set {
        loop {
            let empty = self
                .moves
                .iter()
                .filter(|m| m.1.is_none() && set.contains(&m.0));
            let grown: Set = empty.map(|m| m.2).chain(set.iter().copied()).collect();
            if grown == set {
                return set;
            }
            set = grown;
        }
    }

    pub(crate) fn start(&self) -> Set {
        self.close(self.initial.clone())
    }

    pub(crate) fn step(&self, set: &Set, letter: &Letter) -> Set {
        let label = self.labels.iter().position(|label| label.contains(letter));
        let taken = self
            .moves
            .iter()
            .filter(|m| m.1.is_some() && m.1 == label && set.contains(&m.0));
        self.close(taken.map(|m| m.2).collect())
    }

    pub(crate) fn is_final(&self, set: &Set) -> bool {
        !set.is_disjoint(&self.finals)
    }

    pub(crate) fn accepts(&self, word: &[Letter]) -> bool {
        self.is_final(
            &word
                .iter()
                .fold(self.start(), |set, letter| self.step(&set, letter)),
        )
    }

    pub(crate) fn can_spell(&self, word: &[Letter]) -> bool {
        word.iter()
            .all(|letter| self.labels.iter().any(|label| label.contains(letter)))
    }

    /// The automaton for every word over this one's alphabet.
    pub(crate) fn everything(&self) -> Model {
        let moves = (0..self.labels.len())
            .map(|label| (0, Some(label), 0))
            .collect();
        Model {
            labels: self.labels.clone(),
            states: 1,
            initial: [0].into(),
            finals: [0].into(),
            moves,
        }
    }

    /// The length of a shortest word on which the two answers are `wanted`.
    pub(crate) fn shortest_where(
        &self,
        other: &Model,
        wanted: impl Fn(bool, bool) -> bool,
    ) -> Option<usize> {
        let start = (self.start(), other.start());
        let mut depth = BTreeMap::from([(start.clone(), 0)]);
        let mut queue = VecDeque::from([start]);
        while let Some(pair) = queue.pop_front() {
            let length = depth[&pair];
            if wanted(self.is_final(&pair.0), other.is_final(&pair.1)) {
                return Some(length);
            }
            for letter in LETTERS.map(Letter::new) {
                let next = (self.step(&pair.0, &letter), other.step(&pair.1, &letter));
                depth.entry(next.clone()).or_insert_with(|| {
                    queue.push_back(next);
                    length + 1
                });
            }
        }
        None
    }

    /// This automaton and `other` side by side, the moves of both taking this one's labels.
    pub(crate) fn beside(mut self, other: &Model) -> Model {
        let shifted = |state: &usize| state + self.states;
        let moves = other
            .moves
            .iter()
            .filter(|m| m.1.is_none_or(|label| label < self.labels.len()));
        self.moves
            .extend(moves.map(|m| (shifted(&m.0), m.1, shifted(&m.2))));
        self.initial.extend(other.initial.iter().map(shifted));
        self.finals.extend(other.finals.iter().map(shifted));
        self.states += other.states;
        self
    }

    /// The same automaton with its states scattered among `states`, the rest being isolated.
    pub(crate) fn scattered(&self, states: usize, seed: usize) -> Model {
        let mut places: Vec<usize> = (0..states).collect();
        places.sort_by_key(|&place| (place + seed % 1000).wrapping_mul(0x9E37_79B9) % 1_000_003);
        // The last state is the one most likely to fall off the end of a word.
        let last = places
            .iter()
            .position(|&place| place == states - 1)
            .unwrap();
        places.swap(last, seed % self.states);
        Model {
            labels: self.labels.clone(),
            states,
            initial: self.initial.iter().map(|&state| places[state]).collect(),
            finals: self.finals.iter().map(|&state| places[state]).collect(),
            moves: self
                .moves
                .iter()
                .map(|m| (places[m.0], m.1, places[m.2]))
                .collect(),
        }
    }
}

/// Every word of at most `length` of the [`LETTERS`].
pub(crate) fn words(length: usize) -> Vec<Word> {
    let mut words = vec![Word::empty()];
    let mut extended = 0;
    while words[extended].len() < length {
        let longer = LETTERS.map(|name| words[extended].concat(&Word::from_tokens([name])));
        words.extend(longer);
        extended += 1;
    }
    words
}

pub(crate) fn spelled(names: &[&str]) -> Vec<Label> {
    names.iter().map(|&name| Letter::new(name).into()).collect()
}

fn alphabets() -> impl Strategy<Value = Vec<Label>> {
    let ab = CharSet::range('a', 'b');
    prop_oneof![
        4 => Just(spelled(&["a", "b"])),
        1 => Just(spelled(&["a"])),
        1 => Just(spelled(&["go", "c", "b", "a"])),
        1 => Just(vec![ab.complement().into(), ab.into()]),
        1 => Just(vec!['a'.into(), CharSet::from('a').complement().into()]),
    ]
}

/// Automata of up to `states` states, about one move in six being empty.
pub(crate) fn models(states: usize) -> impl Strategy<Value = Model> {
    (alphabets(), 1..=states).prop_flat_map(|(labels, states)| {
        let label = proptest::option::weighted(0.85, 0..labels.len());
        let moves = vec(
            (0..states, label, 0..states),
            0..=states * (labels.len() + 2),
        );
        let marked = |most| proptest::collection::btree_set(0..states, 0..=most);
        (marked(1), marked(states.min(3)), moves, 0..20).prop_map(
            move |(mut initial, finals, moves, luck)| {
                initial.extend((luck > 0).then_some(0));
                Model {
                    labels: labels.clone(),
                    states,
                    initial,
                    finals,
                    moves,
                }
            },
        )
    })
}

/// "The `n`-th letter from the end is a", whose minimal DFA has 2^n states.
pub(crate) fn nth_from_end(n: usize) -> Model {
    let mut moves = vec![(0, Some(0), 0), (0, Some(1), 0), (0, Some(0), 1)];
    moves.extend((1..n).flat_map(|state| [0, 1].map(|label| (state, Some(label), state + 1))));
    Model {
        labels: spelled(&["a", "b"]),
        states: n + 1,
        initial: [0].into(),
        finals: [n].into(),
        moves,
    }
}

/// A cycle of each of `lengths` over one letter, with its first state initial, and its last alone
/// not final.
pub(crate) fn cycles(lengths: &[usize]) -> Model {
    let cycle = |&length: &usize| Model {
        labels: spelled(&["a"]),
        states: length,
        initial: [0].into(),
        finals: (0..length - 1).collect(),
        moves: (0..length)
            .map(|at| (at, Some(0), (at + 1) % length))
            .collect(),
    };
    lengths
        .iter()
        .map(cycle)
        .reduce(|all, next| all.beside(&next))
        .unwrap()
}
