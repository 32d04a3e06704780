//! What tests are made of: a shortest word to each state of a hypothesis, and suffixes that tell
//! its states apart.
//!
//! The suffixes come from refining a discrimination tree until no leaf can be split, so there are
//! fewer of them than states, and those above a leaf identify its states.

use nerode_automata::{LimitError, StateId, Symbol};

use crate::active::discrimination::{DiscriminationTree, Discriminator, Vertex};
use crate::cache::Queries;
use crate::hypothesis::Guess;
use crate::machine::Kind;

pub(super) struct Cover {
    /// The states, nearest first.
    pub(super) states: Vec<StateId>,
    /// For each state but the first, the move by which a shortest word enters it.
    entries: Vec<Option<(StateId, Symbol)>>,
    tree: DiscriminationTree,
    leaf_of: Vec<Vertex>,
    /// The inner vertices, one for each distinct suffix: the characterising set W.
    pub(super) characterizing: Vec<Vertex>,
    /// The number of states that are not equivalent.
    pub(super) classes: usize,
}

impl Cover {
    pub(super) fn new(guess: &Guess, queries: &mut Queries<'_>) -> Result<Cover, LimitError> {
        let mut cover = Cover {
            states: vec![Guess::INITIAL],
            entries: vec![None; guess.states],
            tree: DiscriminationTree::new(),
            leaf_of: vec![Vertex::ROOT; guess.states],
            characterizing: Vec::new(),
            classes: 0,
        };
        cover.reach(guess);
        cover.separate(guess, queries)?;
        Ok(cover)
    }

    /// Replaces `word` with a shortest word to `state`.
    pub(super) fn spell_access(&self, state: StateId, word: &mut Vec<Symbol>) {
        let entry = |state: StateId| self.entries[state.index()];
        word.clear();
        word.extend(std::iter::successors(entry(state), |step| entry(step.0)).map(|step| step.1));
        word.reverse();
    }

    /// The vertices whose suffixes tell `state` from every state not equivalent to it.
    pub(super) fn identifying(&self, state: StateId) -> impl Iterator<Item = Vertex> {
        self.tree
            .ancestors(self.leaf_of[state.index()])
            .map(|step| step.0)
    }

    pub(super) fn suffix(&self, vertex: Vertex) -> impl Iterator<Item = Symbol> {
        self.tree.suffix(vertex)
    }

    fn reach(&mut self, guess: &Guess) {
        let mut at = 0;
        while let Some(&state) = self.states.get(at) {
            for symbol in guess.symbols() {
                let target = guess.next(state, symbol);
                if target != Guess::INITIAL && self.entries[target.index()].is_none() {
                    self.entries[target.index()] = Some((state, symbol));
                    self.states.push(target);
                }
            }
            at += 1;
        }
    }

    fn separate(&mut self, guess: &Guess, queries: &mut Queries<'_>) -> Result<(), LimitError> {
        let mut suffixes = rustc_hash::FxHashSet::default();
        let mut first = (guess.kind == Kind::Moore).then_some(Discriminator::EMPTY);
        let mut order = self.states.clone();
        let mut has_split = true;
        while std::mem::take(&mut has_split) {
            queries.tick(guess.targets.len())?;
            order.sort_by_key(|state| self.leaf_of[state.index()].index());
            let same_leaf =
                |p: &StateId, q: &StateId| self.leaf_of[p.index()] == self.leaf_of[q.index()];
            let leaves: Vec<&[StateId]> = order.chunk_by(same_leaf).collect();
            self.classes = leaves.len();
            for states in leaves.into_iter().filter(|states| states.len() > 1) {
                let leaf_after = |cell: usize| self.leaf_of[guess.targets[cell].index()];
                let splitter = first
                    .take()
                    .or_else(|| self.tree.splitter(guess, states, leaf_after));
                let Some(discriminator) = splitter else {
                    continue;
                };
                let leaf = self.leaf_of[states[0].index()];
                self.tree.split(leaf, discriminator);
                let suffix: Vec<Symbol> = self.tree.suffix(leaf).collect();
                queries.tick(states.len() * suffix.len())?;
                for &state in states {
                    let output = guess
                        .output(state, &suffix)
                        .expect("only a Moore machine is split by ε");
                    self.leaf_of[state.index()] = self.tree.child(leaf, output);
                }
                self.characterizing
                    .extend(suffixes.insert(suffix).then_some(leaf));
                has_split = true;
            }
        }
        Ok(())
    }
}
