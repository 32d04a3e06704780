//! The Myhill-Nerode classes: the states of the minimal DFA, and its sink if any word leads there.
//!
//! A breadth-first search reaches each by a shortest word. Only the search tree is kept, since the
//! words together can be quadratic in its size.

use nerode_automata::{AsWord, Dfa, LimitError, Limits, StateId, Word};

use super::search_tree::SearchTree;
use crate::minimize;
use crate::quotient::slot;

/// The classes of words that no suffix separates, for one language over its alphabet.
///
/// The words that no suffix completes form a class too, if there are any. There is then one more
/// class than the minimal DFA has states.
#[derive(Clone, Debug)]
pub struct Classes {
    dfa: Dfa,
    /// The state of each class.
    states: Vec<Option<StateId>>,
    /// The class of each [`slot`].
    index_of: Vec<Option<usize>>,
    tree: SearchTree,
}

/// One Myhill-Nerode class.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Class {
    /// Its position in [`Classes::iter`].
    pub index: usize,
    /// A shortest word in it: the first of those in the order of the symbols.
    pub representative: Word,
    /// Its state in [`Classes::dfa`], or `None` for the words that no suffix completes.
    pub state: Option<StateId>,
    /// Whether its words are in the language.
    pub accepted: bool,
}

impl Classes {
    /// Returns the classes of the language of `dfa`.
    pub fn new(dfa: &Dfa, limits: &Limits) -> Result<Classes, LimitError> {
        let dfa = minimize(dfa, limits)?;
        let (mut states, mut tree) = (Vec::new(), SearchTree::default());
        let mut index_of = vec![None; dfa.state_count() + 1];
        let mut reach = |states: &mut Vec<_>, state, branch| {
            index_of[slot(state)].get_or_insert_with(|| {
                tree.push(branch);
                states.push(state);
                states.len() - 1
            });
        };
        reach(&mut states, dfa.initial_state(), None);
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            for &symbol in dfa.table().columns().first_symbols() {
                let target = state.and_then(|state| dfa.next(state, symbol));
                reach(&mut states, target, Some((done, symbol)));
            }
            done += 1;
        }
        Ok(Classes {
            dfa,
            states,
            index_of,
            tree,
        })
    }

    /// Returns the number of classes, which is at least 1.
    pub fn count(&self) -> usize {
        self.states.len()
    }

    /// Returns the canonical minimal DFA.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// Returns the classes, those with shorter representatives first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Class> + ExactSizeIterator {
        (0..self.count()).map(|index| self.class(index))
    }

    /// Returns the class of `word`, or `None` if one of its letters is not in the alphabet.
    pub fn class_of(&self, word: impl AsWord) -> Option<Class> {
        let symbols = self.dfa.alphabet().encode(word)?;
        let start = self.dfa.initial_state();
        let state = start.and_then(|start| self.dfa.walk(start, symbols));
        self.index_of[slot(state)].map(|index| self.class(index))
    }

    fn class(&self, index: usize) -> Class {
        let (state, symbols) = (self.states[index], self.tree.path(self.tree.branch(index)));
        Class {
            index,
            representative: self.dfa.alphabet().decode(symbols),
            state,
            accepted: state.is_some_and(|state| self.dfa.is_final(state)),
        }
    }
}
