//! Machines and their rules.

use std::fmt;

use nerode_alphabet::{Alphabet, Letter, Symbol};

use crate::TuringMachineBuilder;

/// A state of a [`TuringMachine`]. States are numbered from 0 in the order in which they were
/// added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(crate) usize);

impl StateId {
    /// Returns the position of this state in its machine.
    pub const fn index(self) -> usize {
        self.0
    }
}

impl fmt::Display for StateId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Where the head goes after writing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    /// One cell to the left.
    Left,
    /// One cell to the right.
    Right,
    /// Nowhere.
    Stay,
}

/// `L`, `R` or `S`.
impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Move::Left => "L",
            Move::Right => "R",
            Move::Stay => "S",
        })
    }
}

/// One row of a machine's table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    /// The state in which it applies.
    pub state: StateId,
    /// The letter that must be under the head.
    pub read: Letter,
    /// The letter that replaces it.
    pub write: Letter,
    /// Where the head goes then.
    pub movement: Move,
    /// The state that it enters.
    pub next: StateId,
}

/// A deterministic Turing machine with one tape. Make one with [`TuringMachine::builder`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TuringMachine {
    pub(crate) alphabet: Alphabet,
    pub(crate) blank: Letter,
    pub(crate) states: Vec<State>,
    pub(crate) initial: StateId,
    pub(crate) rules: Vec<Rule>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct State {
    pub(crate) name: String,
    pub(crate) accepting: bool,
    /// The rules of this state, sorted by the symbol that they read.
    pub(crate) actions: Vec<Action>,
}

/// A rule, with its letters looked up in the machine's alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Action {
    pub(crate) read: Symbol,
    pub(crate) write: Symbol,
    /// The position of the rule among the machine's.
    pub(crate) rule: usize,
}

impl TuringMachine {
    /// Starts a machine whose empty cells hold `blank`, with no state yet.
    pub fn builder(blank: Letter) -> TuringMachineBuilder {
        TuringMachineBuilder::new(blank)
    }

    /// Returns the blank and the letters that the rules read or write.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Returns the letter in the cells that nothing has been written to.
    pub fn blank(&self) -> &Letter {
        &self.blank
    }

    /// Returns the states, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + use<> {
        (0..self.states.len()).map(StateId)
    }

    /// Returns the state in which a run starts.
    pub fn initial_state(&self) -> StateId {
        self.initial
    }

    /// Returns the name of `state`.
    ///
    /// # Panics
    ///
    /// If `state` is not of this machine.
    pub fn state_name(&self, state: StateId) -> &str {
        &self.states[state.0].name
    }

    /// Returns whether entering `state` stops the machine and accepts the input.
    ///
    /// # Panics
    ///
    /// If `state` is not of this machine.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.states[state.0].accepting
    }

    /// Returns the rules, in the order in which they were added.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// What the machine does in `state` with `symbol` under the head, unless it stops there.
    pub(crate) fn action(&self, state: StateId, symbol: Symbol) -> Option<Action> {
        let state = &self.states[state.0];
        let at = state.actions.binary_search_by_key(&symbol, |a| a.read);
        (!state.accepting).then_some(state.actions[at.ok()?])
    }
}
