//! The subset construction, done only for the states that a text visits.
//!
//! A letter costs one look-up, and one more for each [question](super::subset) on the way. The
//! cache is emptied when it is full, so memory stays bounded, and a letter costs at worst a pass
//! over the graph for each question. A state tells whether the exit was reached *before* its
//! letter, so a scan ends by reading the edge of the text.

use indexmap::IndexSet;
use nerode_alphabet::Symbol;
use nerode_automata::FixedBitSet;
use rustc_hash::FxBuildHasher;

use super::subset::{Input, Start, Stepper, Subset};
use crate::program::{LookId, Side};

/// Where a state's row starts in the table, with flags in the top bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct State(u32);

impl State {
    const QUESTION: u32 = 1 << 31;
    const ACCEPTED: u32 = 1 << 30;
    const DEAD: u32 = 1 << 29;
    /// It has every flag, so one test finds both this and a question.
    const UNKNOWN: State = State(u32::MAX);

    fn has(self, flag: u32) -> bool {
        self.0 & flag != 0
    }

    fn row(self) -> usize {
        (self.0 & (State::DEAD - 1)) as usize
    }
}

#[derive(Clone, Debug)]
pub(super) struct LazyDfa {
    stepper: Stepper,
    /// First the initial state after each symbol. Then, for each state, its index in `subsets` and
    /// its row: a successor for each symbol, or, for a question, those for false and for true and
    /// the lookaround.
    table: Vec<State>,
    subsets: IndexSet<Subset, FxBuildHasher>,
    /// The state of each subset.
    states: Vec<State>,
    bytes: usize,
    most_bytes: usize,
}

impl LazyDfa {
    /// Returns an empty cache for scans that come `from` one side. They must all read one graph.
    pub(super) fn new(start: Start, from: Side, most_bytes: usize) -> LazyDfa {
        LazyDfa {
            stepper: Stepper::new(start, from),
            table: Vec::new(),
            subsets: IndexSet::default(),
            states: Vec::new(),
            bytes: 0,
            most_bytes,
        }
    }

    /// Reads to the right from `start`. Returns the last place at which the exit was reached, and
    /// the place at which reading stopped.
    pub(super) fn longest(&mut self, input: Input<'_>, start: usize) -> (Option<usize>, usize) {
        let mut state = self.initial(input, input.text.letter(start.wrapping_sub(1)));
        let mut end = None;
        for place in start..input.text.letters.len() + 1 {
            state = self.read(input, state, input.text.letter(place), place);
            if state.has(State::ACCEPTED) {
                end = Some(place);
            }
            if state.has(State::DEAD) {
                return (end, place);
            }
        }
        (end, input.text.letters.len())
    }

    /// Reads the whole text, and makes `marks` the places at which the exit is reached.
    pub(super) fn mark(&mut self, input: Input<'_>, marks: &mut FixedBitSet) {
        let letters = input.text.letters.iter().copied().enumerate();
        let len = letters.len();
        // Clearing costs the length of the set, so one long line must not leave it long.
        if marks.len() > 4 * len + 4096 {
            *marks = FixedBitSet::new();
        }
        marks.clear();
        marks.grow(len + 1);
        match self.stepper.from {
            Side::Behind => self.scan(input, letters, len, marks),
            Side::Ahead => self.scan(input, letters.rev().map(|(at, c)| (at + 1, c)), 0, marks),
        }
    }

    /// Reads each letter from its place, and the edge from `last`.
    fn scan(
        &mut self,
        input: Input<'_>,
        letters: impl Iterator<Item = (usize, Symbol)>,
        last: usize,
        marks: &mut FixedBitSet,
    ) {
        const BITS: usize = usize::BITS as usize;
        let blocks = marks.as_mut_slice();
        let mut state = self.initial(input, input.text.edge);
        for (place, letter) in letters {
            state = self.read(input, state, letter, place);
            // No branch, since where matches start is hard to predict.
            blocks[place / BITS] |= usize::from(state.has(State::ACCEPTED)) << (place % BITS);
        }
        marks.set(
            last,
            self.read(input, state, input.text.edge, last)
                .has(State::ACCEPTED),
        );
    }

    #[inline]
    fn initial(&mut self, input: Input<'_>, after: Symbol) -> State {
        match self.table.get(after.index()) {
            Some(&state) if state != State::UNKNOWN => state,
            _ => {
                let subset = self.stepper.initial(input, after);
                self.add(input, subset, after.index())
            }
        }
    }

    #[inline(always)]
    fn read(&mut self, input: Input<'_>, state: State, letter: Symbol, place: usize) -> State {
        match self.table[state.row() + letter.index()] {
            next if next.has(State::QUESTION) => self.read_slowly(&input, state, letter, place),
            next => next,
        }
    }

    /// Builds the states that are missing, and answers questions.
    #[inline(never)]
    fn read_slowly(
        &mut self,
        input: &Input<'_>,
        mut state: State,
        letter: Symbol,
        place: usize,
    ) -> State {
        let mut column = letter.index();
        loop {
            let (row, is_question) = (state.row(), state.has(State::QUESTION));
            state = self.table[row + column];
            if state == State::UNKNOWN {
                let subset = &self.subsets[self.table[row - 1].0 as usize];
                let next = match is_question {
                    true => self.stepper.answer(*input, subset, column == 1),
                    false => self.stepper.read(*input, subset, letter),
                };
                state = self.add(*input, next, row + column);
            }
            if !state.has(State::QUESTION) {
                return state;
            }
            column = usize::from(
                input
                    .text
                    .holds(LookId(self.table[state.row() + 2].0), place),
            );
        }
    }

    /// Returns the state of `subset`, and notes it in `cell` unless the cache had to be emptied.
    #[cold]
    fn add(&mut self, input: Input<'_>, subset: Subset, cell: usize) -> State {
        let width = input.text.edge.index() + 1;
        let known = self
            .subsets
            .get_index_of(&subset)
            .map(|index| self.states[index]);
        let is_full = known.is_none() && self.bytes > self.most_bytes;
        if is_full || self.table.is_empty() {
            self.table.clear();
            self.table.resize(width, State::UNKNOWN);
            self.subsets.clear();
            self.states.clear();
            self.bytes = 0;
        }
        let state = known.unwrap_or_else(|| self.push(subset, width));
        if !is_full {
            self.table[cell] = state;
        }
        state
    }

    fn push(&mut self, subset: Subset, width: usize) -> State {
        self.table.push(State(self.states.len() as u32));
        let row = self.table.len();
        let flags = match &subset.question {
            Some(asked) => {
                self.table
                    .extend([State::UNKNOWN, State::UNKNOWN, State(asked.look.0)]);
                State::QUESTION
            }
            None => {
                self.table.resize(row + width, State::UNKNOWN);
                let flag = |flag, is_set| if is_set { flag } else { 0 };
                flag(State::ACCEPTED, subset.accepted) | flag(State::DEAD, subset.nodes.is_empty())
            }
        };
        self.bytes += size_of_val(&self.table[row..]) + subset.bytes();
        self.subsets.insert(subset);
        self.states.push(State(row as u32 | flags));
        State(row as u32 | flags)
    }
}
