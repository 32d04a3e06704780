//! Running a DFA on a word: one table look-up for each letter.

use nerode_alphabet::AsWord;

use crate::{Dfa, StateId};

impl Dfa {
    /// Returns whether `word` is accepted. A letter outside the alphabet rejects.
    pub fn accepts(&self, word: impl AsWord) -> bool {
        let end = self.initial.and_then(|start| self.walk(start, word));
        end.is_some_and(|state| self.is_final(state))
    }

    /// Returns the state that `word` leads to from `start`, or `None` if a move is missing.
    pub fn walk(&self, start: StateId, word: impl AsWord) -> Option<StateId> {
        if let Some(text) = word.as_text().filter(|text| self.is_worth_scanning(text)) {
            return self.scan(start, text);
        }
        word.symbols(&self.alphabet)
            .try_fold(start, |state, symbol| self.next(state, symbol?))
    }

    /// Returns the state that each prefix of `word` leads to, starting with the empty prefix. The
    /// list stops short where a move is missing.
    pub fn run(&self, word: impl AsWord) -> Vec<StateId> {
        let mut symbols = word.symbols(&self.alphabet);
        std::iter::successors(self.initial, |&state| self.next(state, symbols.next()??)).collect()
    }
}
