//! The subset construction, done only for the states that a text visits.
//!
//! A subset whose closure meets a guard becomes a *question*: a state with two successors, chosen
//! by the truth of that lookaround at the current place. A letter then costs one look-up, and one
//! more for each question. The cache is emptied when it is full, so memory stays bounded and a
//! letter costs at worst a pass over the graph for each question.

use indexmap::IndexSet;
use nerode_alphabet::Symbol;
use nerode_automata::FixedBitSet;
use rustc_hash::FxBuildHasher;

use super::text::Text;
use crate::program::{Graph, LookId, Move, Node, Program, Side};

/// Where a state's row starts in the table, with flags in the top bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct State(u32);

impl State {
    const QUESTION: u32 = 1 << 31;
    const ACCEPTING: u32 = 1 << 30;
    const DEAD: u32 = 1 << 29;
    const UNKNOWN: State = State(u32::MAX);

    fn has(self, flags: u32) -> bool {
        self.0 & flags != 0
    }

    fn row(self) -> usize {
        (self.0 & (State::DEAD - 1)) as usize
    }
}

/// What a state stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Subset {
    /// Sorted. For a question, the nodes before their closure.
    nodes: Vec<Node>,
    /// For a question, the answers so far at this place.
    answers: Vec<(LookId, bool)>,
    question: Option<LookId>,
}

/// What a scan reads.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub(super) program: &'a Program,
    /// The same in every call on one [`LazyDfa`].
    pub(super) graph: &'a Graph,
    pub(super) text: &'a Text,
}

/// Where paths may start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Start {
    /// Only where the scan does, for [`LazyDfa::longest`].
    Anchored,
    /// At every place, for [`LazyDfa::mark`].
    Anywhere,
}

#[derive(Clone, Debug)]
pub(super) struct LazyDfa {
    start: Start,
    /// For each state, its index in `subsets` and then its row: a successor for each symbol, or,
    /// for a question, the successors for false and for true and the lookaround.
    table: Vec<State>,
    subsets: IndexSet<Subset, FxBuildHasher>,
    /// The state of each subset.
    states: Vec<State>,
    initial: State,
    bytes: usize,
    most_bytes: usize,
    /// The nodes of the closure under way; otherwise empty.
    seen: FixedBitSet,
}

impl LazyDfa {
    pub(super) fn new(start: Start, most_bytes: usize) -> LazyDfa {
        LazyDfa {
            start,
            table: Vec::new(),
            subsets: IndexSet::default(),
            states: Vec::new(),
            initial: State::UNKNOWN,
            bytes: 0,
            most_bytes,
            seen: FixedBitSet::new(),
        }
    }

    /// Reads on from `from`. Returns the last place at which the exit was reached, and the place
    /// at which reading stopped.
    pub(super) fn longest(&mut self, input: Input<'_>, from: usize) -> (Option<usize>, usize) {
        let (mut state, mut place, mut end) = (self.initial(input), from, None);
        loop {
            state = self.settle(input, state, place);
            if state.has(State::ACCEPTING) {
                end = Some(place);
            }
            match input.text.letters.get(place) {
                Some(&letter) if !state.has(State::DEAD) => state = self.read(input, state, letter),
                _ => return (end, place),
            }
            place += 1;
        }
    }

    /// Reads the whole text from one side, and makes `marks` the places at which the exit is
    /// reached.
    pub(super) fn mark(&mut self, input: Input<'_>, from: Side, marks: &mut FixedBitSet) {
        let letters = input.text.letters.iter().copied().enumerate();
        let len = letters.len();
        // Clearing costs the length of the set, so one long line must not leave it long.
        if marks.len() > 4 * len + 4096 {
            *marks = FixedBitSet::new();
        }
        marks.clear();
        marks.grow(len + 1);
        match from {
            Side::Behind => self.scan(input, letters, len, marks),
            Side::Ahead => self.scan(
                input,
                letters.rev().map(|(at, letter)| (at + 1, letter)),
                0,
                marks,
            ),
        }
    }

    /// Reads each letter from its place, and ends at `last`.
    fn scan(
        &mut self,
        input: Input<'_>,
        letters: impl Iterator<Item = (usize, Symbol)>,
        last: usize,
        marks: &mut FixedBitSet,
    ) {
        let mut state = self.initial(input);
        for (place, letter) in letters {
            // With no flag, the state is its row, and the loop's chain is one load.
            if !state.has(State::QUESTION | State::ACCEPTING | State::DEAD) {
                let next = self.table[state.0 as usize + letter.index()];
                if next != State::UNKNOWN {
                    state = next;
                    continue;
                }
            }
            state = self.settle(input, state, place);
            if state.has(State::ACCEPTING) {
                marks.insert(place);
            }
            state = self.read(input, state, letter);
        }
        marks.set(last, self.settle(input, state, last).has(State::ACCEPTING));
    }

    fn initial(&mut self, input: Input<'_>) -> State {
        if self.initial == State::UNKNOWN {
            self.seen.grow(input.graph.node_count());
            let subset = self.close(input.graph, vec![Node::ENTRY], Vec::new());
            self.initial = self.add(input, subset, None);
        }
        self.initial
    }

    /// Answers questions until a state is reached that can read.
    #[inline(always)]
    fn settle(&mut self, input: Input<'_>, mut state: State, place: usize) -> State {
        while state.has(State::QUESTION) {
            let holds = input
                .text
                .holds(LookId(self.table[state.row() + 2].0), place);
            state = match self.table[state.row() + usize::from(holds)] {
                State::UNKNOWN => self.build_answer(input, state, holds),
                known => known,
            };
        }
        state
    }

    #[inline(always)]
    fn read(&mut self, input: Input<'_>, state: State, letter: Symbol) -> State {
        match self.table[state.row() + letter.index()] {
            State::UNKNOWN => self.build_successor(input, state, letter),
            known => known,
        }
    }

    #[cold]
    fn build_answer(&mut self, input: Input<'_>, state: State, holds: bool) -> State {
        let mut asked = self.subset(state).clone();
        asked
            .answers
            .extend(asked.question.map(|look| (look, holds)));
        let subset = self.close(input.graph, asked.nodes, asked.answers);
        self.add(input, subset, Some(state.row() + usize::from(holds)))
    }

    #[cold]
    fn build_successor(&mut self, input: Input<'_>, state: State, letter: Symbol) -> State {
        let edges = self
            .subset(state)
            .nodes
            .iter()
            .flat_map(|&node| input.graph.edges(node));
        let reached = edges.filter_map(|&(step, target)| match step {
            Move::Read(class) if input.program.contains(class, letter) => Some(target),
            _ => None,
        });
        let restart = (self.start == Start::Anywhere).then_some(Node::ENTRY);
        let subset = self.close(input.graph, reached.chain(restart).collect(), Vec::new());
        self.add(input, subset, Some(state.row() + letter.index()))
    }

    /// Returns the closure of `nodes`, or the question that has to be answered first.
    fn close(
        &mut self,
        graph: &Graph,
        mut nodes: Vec<Node>,
        mut answers: Vec<(LookId, bool)>,
    ) -> Subset {
        nodes.retain(|node| !self.seen.put(node.index()));
        let (seeds, mut done, mut question) = (nodes.len(), 0, None);
        while question.is_none() && done < nodes.len() {
            for &(step, target) in graph.edges(nodes[done]) {
                let is_open = match step {
                    Move::Empty => true,
                    Move::Read(_) => false,
                    Move::Guard(look, wanted) => {
                        let answer = answers.iter().find(|answer| answer.0 == look);
                        question = question.or(answer.is_none().then_some(look));
                        answer.is_some_and(|answer| answer.1 == wanted)
                    }
                };
                if is_open && !self.seen.put(target.index()) {
                    nodes.push(target);
                }
            }
            done += 1;
        }
        nodes.iter().for_each(|node| self.seen.remove(node.index()));
        match question {
            Some(_) => nodes.truncate(seeds),
            None => answers = Vec::new(),
        }
        nodes.sort_unstable();
        Subset {
            nodes,
            answers,
            question,
        }
    }

    /// Returns the state of `subset`, and notes it in `cell` unless the cache had to be emptied.
    fn add(&mut self, input: Input<'_>, subset: Subset, mut cell: Option<usize>) -> State {
        let state = match self.subsets.get_index_of(&subset) {
            Some(index) => self.states[index],
            None => {
                if self.bytes > self.most_bytes {
                    self.table.clear();
                    self.subsets.clear();
                    self.states.clear();
                    (self.initial, self.bytes, cell) = (State::UNKNOWN, 0, None);
                }
                self.push(subset, input.program.alphabet.len() + 1)
            }
        };
        if let Some(cell) = cell {
            self.table[cell] = state;
        }
        state
    }

    fn push(&mut self, subset: Subset, width: usize) -> State {
        self.table.push(State(self.states.len() as u32));
        let row = self.table.len();
        let flags = match subset.question {
            Some(look) => {
                self.table
                    .extend([State::UNKNOWN, State::UNKNOWN, State(look.0)]);
                State::QUESTION
            }
            None => {
                self.table.resize(row + width, State::UNKNOWN);
                match subset.nodes.binary_search(&Node::EXIT) {
                    Ok(_) => State::ACCEPTING,
                    Err(_) if subset.nodes.is_empty() => State::DEAD,
                    Err(_) => 0,
                }
            }
        };
        self.bytes += size_of_val(&self.table[row..]) + 2 * size_of::<Subset>();
        self.bytes +=
            subset.nodes.capacity() * size_of::<Node>() + size_of_val(&subset.answers[..]);
        self.subsets.insert(subset);
        self.states.push(State(row as u32 | flags));
        State(row as u32 | flags)
    }

    fn subset(&self, state: State) -> &Subset {
        &self.subsets[self.table[state.row() - 1].0 as usize]
    }
}
