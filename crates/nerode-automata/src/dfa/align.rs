//! Moving a DFA to another alphabet, and reading two DFAs side by side.
//!
//! Splitting a class adds symbols but no columns, so neither costs more than a copy of the table.

use nerode_alphabet::Alphabet;

use crate::{Columns, Dfa, StateId, TransitionTable};

impl Dfa {
    /// Returns this automaton over the letters of `alphabet`, whose classes are split where this
    /// automaton tells letters apart. Moves on other letters are dropped.
    #[must_use]
    pub fn with_alphabet(&self, alphabet: &Alphabet) -> Dfa {
        self.over(alphabet.refine(self.alphabet.labels()))
    }

    /// This automaton over `alphabet`, each symbol of which moves as its least letter did.
    pub(super) fn over(&self, alphabet: Alphabet) -> Dfa {
        let old = self.columns_for(&alphabet);
        let columns = Columns::by_key(old.iter().copied());
        let picked: Vec<_> = columns
            .first_symbols()
            .iter()
            .map(|s| old[s.index()])
            .collect();
        let mut cells = Vec::with_capacity(self.state_count() * picked.len());
        for state in self.states() {
            cells.extend(
                picked
                    .iter()
                    .map(|&column| self.follow(Some(state), column)),
            );
        }
        let table = TransitionTable::trusted(self.state_count(), columns, cells);
        Dfa::trusted(alphabet, table, self.initial, self.finals.clone()).named(self.names.clone())
    }

    /// This automaton's column for each symbol of `alphabet`.
    fn columns_for(&self, alphabet: &Alphabet) -> Vec<Option<usize>> {
        let symbols = alphabet.projection(&self.alphabet).into_iter();
        symbols
            .map(|symbol| Some(self.table.columns().of(symbol?)))
            .collect()
    }

    #[inline]
    fn follow(&self, state: Option<StateId>, column: Option<usize>) -> Option<StateId> {
        self.table.row(state?)[column?]
    }
}

/// A state of each of two DFAs. `None` is the sink that a partial DFA leaves out.
pub(crate) type Pair = (Option<StateId>, Option<StateId>);

/// The columns of two DFAs' product.
pub(crate) struct JointColumns<'a> {
    left: &'a Dfa,
    right: &'a Dfa,
    pub(crate) alphabet: Alphabet,
    pub(crate) columns: Columns,
    /// For each joint column, the column of each operand.
    parts: Vec<(Option<usize>, Option<usize>)>,
}

impl<'a> JointColumns<'a> {
    pub(crate) fn new(left: &'a Dfa, right: &'a Dfa) -> JointColumns<'a> {
        let alphabet = left.alphabet.align(&right.alphabet);
        let (ours, theirs) = (left.columns_for(&alphabet), right.columns_for(&alphabet));
        let keys: Vec<_> = ours.into_iter().zip(theirs).collect();
        let columns = Columns::by_key(keys.iter().copied());
        let parts = columns
            .first_symbols()
            .iter()
            .map(|s| keys[s.index()])
            .collect();
        JointColumns {
            left,
            right,
            alphabet,
            columns,
            parts,
        }
    }

    pub(crate) fn start(&self) -> Pair {
        (self.left.initial, self.right.initial)
    }

    #[inline]
    pub(crate) fn next(&self, (p, q): Pair, column: usize) -> Pair {
        let (ours, theirs) = self.parts[column];
        (self.left.follow(p, ours), self.right.follow(q, theirs))
    }

    /// Whether each side accepts.
    #[inline]
    pub(crate) fn accepts(&self, (p, q): Pair) -> (bool, bool) {
        (
            p.is_some_and(|p| self.left.is_final(p)),
            q.is_some_and(|q| self.right.is_final(q)),
        )
    }
}
