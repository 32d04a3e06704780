//! The cache as the algorithms see it: a tree that fills in outputs on demand, with no type
//! parameter, so that each algorithm is compiled once.

use nerode_automata::{LimitError, StateId, Symbol};

use super::{Node, OutputId, Tree};
use crate::LearnError;
use crate::hypothesis::Guess;
use crate::machine::Kind;

/// Where missing outputs come from, and what holds the work to its limits.
pub(super) trait Source {
    /// Obtains the output of `node`, and stores it with any others that the query reveals.
    fn fetch(&mut self, tree: &mut Tree, node: Node) -> Result<OutputId, LearnError>;

    /// Records that the learner holds `states` states in `bytes` bytes, beside `tree`.
    fn hold(&mut self, tree: &Tree, states: usize, bytes: usize) -> Result<(), LimitError>;

    fn tick(&mut self, steps: usize) -> Result<(), LimitError>;
}

pub(crate) struct Queries<'a> {
    pub(crate) tree: &'a mut Tree,
    pub(crate) kind: Kind,
    /// Whether the oracle is a system. Then a query reveals the output after each of its
    /// prefixes, and a word that extends the last one asked is part of the same query.
    pub(crate) stepwise: bool,
    pub(super) source: &'a mut dyn Source,
    /// Scratch space for running a hypothesis down the tree.
    pub(super) pairs: &'a mut Vec<(Node, StateId)>,
}

impl Queries<'_> {
    pub(crate) fn reborrow(&mut self) -> Queries<'_> {
        Queries {
            tree: self.tree,
            kind: self.kind,
            stepwise: self.stepwise,
            source: self.source,
            pairs: self.pairs,
        }
    }

    /// The output after the word of `node`, which is not empty if the target is a Mealy machine.
    #[inline]
    pub(crate) fn output(&mut self, node: Node) -> Result<OutputId, LearnError> {
        match self.tree.output(node) {
            Some(output) => Ok(output),
            None => self.source.fetch(self.tree, node),
        }
    }

    /// The output after the word of `node` followed by `suffix`.
    #[inline]
    pub(crate) fn ask(
        &mut self,
        node: Node,
        suffix: impl IntoIterator<Item = Symbol>,
    ) -> Result<OutputId, LearnError> {
        let node = self.tree.extend(node, suffix);
        self.output(node)
    }

    pub(crate) fn ask_word(&mut self, word: &[Symbol]) -> Result<OutputId, LearnError> {
        self.ask(Node::ROOT, word.iter().copied())
    }

    /// The length of a prefix of `word` after which `guess` gives the wrong output. A system is
    /// stopped at the first. Any other oracle is asked about the whole word before its prefixes,
    /// since that is where a counterexample usually differs.
    pub(crate) fn first_wrong_output(
        &mut self,
        guess: &Guess,
        word: &[Symbol],
    ) -> Result<Option<usize>, LearnError> {
        if !self.stepwise
            && let Some(guessed) = guess.output(Guess::INITIAL, word)
            && guessed != self.ask_word(word)?
        {
            return Ok(Some(word.len()));
        }
        let (mut node, mut state) = (Node::ROOT, Guess::INITIAL);
        for (at, &symbol) in word.iter().enumerate() {
            node = self.tree.push(node, symbol);
            if self.output(node)? != guess.move_output(state, symbol) {
                return Ok(Some(at + 1));
            }
            state = guess.next(state, symbol);
        }
        Ok(None)
    }

    /// A shortest suffix whose known output after `start` is not the one that `guess` gives from
    /// `state`. Asks nothing.
    pub(crate) fn contradiction(
        &mut self,
        guess: &Guess,
        state: StateId,
        start: Node,
    ) -> Result<Option<Vec<Symbol>>, LimitError> {
        let found = self.first_mismatch(guess, state, start);
        self.tick(self.pairs.len())?;
        Ok(found.map(|node| self.tree.suffix(start, node)))
    }

    /// Whether there is no such [`Queries::contradiction`].
    pub(crate) fn agrees(&mut self, guess: &Guess, state: StateId, start: Node) -> bool {
        self.first_mismatch(guess, state, start).is_none()
    }

    /// Searches breadth first, and passes over the moves that `guess` does not have yet.
    fn first_mismatch(&mut self, guess: &Guess, state: StateId, start: Node) -> Option<Node> {
        self.pairs.clear();
        self.pairs.push((start, state));
        let mut at = 0;
        while let Some(&(node, state)) = self.pairs.get(at) {
            for (symbol, child) in self.tree.children(node) {
                let Some(&target) = guess.targets.get(guess.cell(state, symbol)) else {
                    continue;
                };
                let guessed = guess.move_output(state, symbol);
                if self
                    .tree
                    .output(child)
                    .is_some_and(|known| known != guessed)
                {
                    return Some(child);
                }
                self.pairs.push((child, target));
            }
            at += 1;
        }
        None
    }

    /// Records that the learner holds, or is about to hold, `states` states in `bytes` bytes.
    pub(crate) fn hold(&mut self, states: usize, bytes: usize) -> Result<(), LimitError> {
        self.source.hold(self.tree, states, bytes)
    }

    /// Counts work that asks nothing.
    pub(crate) fn tick(&mut self, steps: usize) -> Result<(), LimitError> {
        self.source.tick(steps)
    }
}
