//! TTT, by Isberner, Howar and Steffen.
//!
//! States are the leaves of a discrimination tree, and the target of a move is found by *sifting*
//! its word from the root. A counterexample splits a state by one of its own suffixes, which may
//! be long. That discriminator is only *temporary*: the states below it form a *block*, and moves
//! are sifted down to the block, and into it only when a counterexample passes through them. Once
//! some letter a takes the states of a block to both sides of a final discriminator v, the block is
//! split by av instead, which is *final*. A hypothesis is offered when no block is left.
//!
//! With n states, k letters and counterexamples of length m, it asks O(kn² + n log m) queries at
//! worst and O(kn log n) for a typical target, and holds O(kn) words of memory beside the cache.

use std::collections::VecDeque;

use nerode_automata::{StateId, Symbol};

use super::decompose::decompose;
use super::discrimination::{DiscriminationTree, Discriminator, Vertex};
use crate::LearnError;
use crate::cache::{Node, OutputId, Queries};
use crate::hypothesis::Guess;
use crate::machine::Kind;

#[derive(Debug)]
pub(crate) struct Ttt {
    /// A move into a block has any state of that block as its target, until it is resolved.
    guess: Guess,
    /// For each state, its word. These form a spanning tree of the hypothesis.
    access: Vec<Node>,
    /// The final discriminators.
    tree: DiscriminationTree,
    /// For each vertex, what has come to rest there: nothing, unless it is a leaf.
    leaves: Vec<Leaf>,
    /// For each cell, the leaf that its move was sifted to.
    leaf_after: Vec<Vertex>,
    /// The cells still to be sifted, each with the vertex that it has reached.
    open: VecDeque<(usize, Vertex)>,
    /// The leaves with more than one state.
    blocks: Vec<Vertex>,
    temporaries: Vec<Vec<Symbol>>,
    /// For each state, its way down the temporary tree of its block: discriminators and outputs.
    trails: Vec<Vec<(usize, OutputId)>>,
    /// The entries of all trails.
    trail_length: usize,
    /// The states before this one have been compared with the cached answers below their words.
    /// A difference is a counterexample that costs no equivalence query.
    audited: usize,
    /// The states in the published copy, and the cells that may have changed since.
    published: usize,
    changed: Vec<usize>,
}

#[derive(Debug, Default)]
struct Leaf {
    states: Vec<StateId>,
    incoming: Vec<usize>,
}

impl Ttt {
    pub(super) fn start(queries: &mut Queries<'_>) -> Result<Ttt, LearnError> {
        let mut ttt = Ttt {
            guess: Guess::new(queries.kind, queries.tree.width()),
            access: Vec::new(),
            tree: DiscriminationTree::new(),
            leaves: Vec::new(),
            leaf_after: Vec::new(),
            open: VecDeque::new(),
            blocks: Vec::new(),
            temporaries: Vec::new(),
            trails: Vec::new(),
            trail_length: 0,
            audited: 0,
            published: 0,
            changed: Vec::new(),
        };
        if queries.kind == Kind::Moore {
            ttt.tree.split(Vertex::ROOT, Discriminator::EMPTY);
        }
        let leaf = ttt.sift(Node::ROOT, Vertex::ROOT, queries)?;
        ttt.add_state(Node::ROOT, leaf, Vec::new(), queries)?;
        ttt.close(queries)?;
        Ok(ttt)
    }

    pub(super) fn guess(&self) -> &Guess {
        &self.guess
    }

    pub(super) fn refine(
        &mut self,
        word: &[Symbol],
        queries: &mut Queries<'_>,
    ) -> Result<(), LearnError> {
        self.split_state(Guess::INITIAL, word, queries)?;
        self.dissolve_blocks(queries)?;
        // Auditing could find new states for ever if the target is not regular, so a round ends
        // when they have doubled.
        let enough = 2 * self.guess.states;
        while self.audited < self.guess.states && self.guess.states < enough {
            let state = StateId::new(self.audited);
            let access = self.access[state.index()];
            match queries.contradiction(&self.guess, state, access)? {
                Some(word) => {
                    self.split_state(state, &word, queries)?;
                    self.dissolve_blocks(queries)?;
                }
                None => self.audited += 1,
            }
        }
        Ok(())
    }

    /// Updates `copy` in time linear in what has changed.
    pub(super) fn publish(&mut self, copy: &mut Guess) {
        let (guess, cells) = (&self.guess, self.published * self.guess.width);
        let outputs = match guess.kind {
            Kind::Moore => self.published,
            Kind::Mealy => cells,
        };
        copy.targets
            .splice(cells.., guess.targets[cells..].iter().copied());
        copy.outputs
            .splice(outputs.., guess.outputs[outputs..].iter().copied());
        for cell in self.changed.drain(..) {
            copy.targets[cell] = guess.targets[cell];
        }
        (copy.states, self.published) = (guess.states, guess.states);
    }

    fn dissolve_blocks(&mut self, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        loop {
            self.close(queries)?;
            let Some(&block) = self.blocks.first() else {
                self.temporaries.clear();
                return Ok(());
            };
            if let Some((block, discriminator)) = self.best_finalization() {
                self.finalize(block, discriminator, queries)?;
            } else {
                let (state, word) = self.inconsistency_in(block);
                self.split_state(state, &word, queries)?;
            }
        }
    }

    /// Sifts each open move to a leaf. One that comes to an empty leaf has found a new state.
    fn close(&mut self, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        while let Some((cell, vertex)) = self.open.pop_front() {
            let word = self.word_of(cell, queries);
            let leaf = self.sift(word, vertex, queries)?;
            if self.leaves[leaf.index()].states.is_empty() {
                self.add_state(word, leaf, Vec::new(), queries)?;
            }
            if self.guess.kind == Kind::Mealy {
                self.guess.outputs[cell] = queries.output(word)?;
            }
            self.leaves[leaf.index()].incoming.push(cell);
            self.guess.targets[cell] = self.leaves[leaf.index()].states[0];
            self.leaf_after[cell] = leaf;
            if cell < self.published * self.guess.width {
                self.changed.push(cell);
            }
        }
        Ok(())
    }

    fn sift(
        &mut self,
        word: Node,
        mut vertex: Vertex,
        queries: &mut Queries<'_>,
    ) -> Result<Vertex, LearnError> {
        while !self.tree.is_leaf(vertex) {
            let output = queries.ask(word, self.tree.suffix(vertex))?;
            vertex = self.tree.child(vertex, output);
        }
        self.leaves.resize_with(self.tree.len(), Leaf::default);
        Ok(vertex)
    }

    /// Adds a state, given a word from `start` on which the hypothesis is wrong.
    fn split_state(
        &mut self,
        start: StateId,
        word: &[Symbol],
        queries: &mut Queries<'_>,
    ) -> Result<(), LearnError> {
        let (mut state, states) = (start, self.guess.states);
        for &symbol in word {
            state = self.resolve(self.guess.cell(state, symbol), queries)?;
            if self.guess.states > states {
                return Ok(());
            }
        }
        let wrong = decompose(&self.guess, &self.access, start, word, queries)?;
        let (old, new) = (
            self.guess.targets[wrong.cell],
            self.word_of(wrong.cell, queries),
        );
        let (temporary, suffix) = (self.temporaries.len(), wrong.suffix.iter().copied());
        self.temporaries.push(wrong.suffix.to_vec());

        let mut trail = self.trails[old.index()].clone();
        trail.push((temporary, queries.ask(new, suffix.clone())?));
        let output = queries.ask(self.access[old.index()], suffix)?;
        self.trails[old.index()].push((temporary, output));
        self.trail_length += 1;
        self.add_state(new, self.leaf_after[wrong.cell], trail, queries)?;
        Ok(())
    }

    /// Sifts a move through the temporary tree of its block, to its target or to a new state.
    fn resolve(&mut self, cell: usize, queries: &mut Queries<'_>) -> Result<StateId, LearnError> {
        let (word, leaf) = (self.word_of(cell, queries), self.leaf_after[cell]);
        if let [only] = self.leaves[leaf.index()].states[..] {
            return Ok(only);
        }
        let (mut states, mut trail) = (self.leaves[leaf.index()].states.clone(), Vec::new());
        while let Some(state) = states.first()
            && let Some(&(temporary, _)) = self.trails[state.index()].get(trail.len())
        {
            queries.tick(states.len())?;
            let step = (
                temporary,
                queries.ask(word, self.temporaries[temporary].iter().copied())?,
            );
            states.retain(|state| self.trails[state.index()][trail.len()] == step);
            trail.push(step);
        }
        let target = match states.first() {
            Some(&state) => state,
            None => self.add_state(word, leaf, trail, queries)?,
        };
        self.guess.targets[cell] = target;
        Ok(target)
    }

    /// The block that the shortest new final discriminator splits, and that discriminator.
    fn best_finalization(&self) -> Option<(Vertex, Discriminator)> {
        let splitter = |&block: &Vertex| {
            let states = &self.leaves[block.index()].states;
            Some((
                block,
                self.tree
                    .splitter(&self.guess, states, |cell| self.leaf_after[cell])?,
            ))
        };
        self.blocks
            .iter()
            .filter_map(splitter)
            .min_by_key(|found| found.1.length)
    }

    /// Splits `block` by a final discriminator. Each part keeps its share of the temporary tree.
    fn finalize(
        &mut self,
        block: Vertex,
        discriminator: Discriminator,
        queries: &mut Queries<'_>,
    ) -> Result<(), LearnError> {
        let Leaf { states, incoming } = std::mem::take(&mut self.leaves[block.index()]);
        self.blocks.retain(|&other| other != block);
        self.tree.split(block, discriminator);
        let first_part = self.tree.len();
        for state in states {
            let leaf = self.sift(self.access[state.index()], block, queries)?;
            self.place(state, leaf);
        }
        for part in &self.leaves[first_part..] {
            if let [only] = part.states[..] {
                self.trail_length -= std::mem::take(&mut self.trails[only.index()]).len();
            }
        }
        self.open
            .extend(incoming.into_iter().map(|cell| (cell, block)));
        Ok(())
    }

    /// When no block can be finalised, the states of a block are equivalent in the hypothesis. So
    /// it is wrong about one of any two, on the temporary discriminator that parts them.
    fn inconsistency_in(&self, block: Vertex) -> (StateId, Vec<Symbol>) {
        let states = &self.leaves[block.index()].states;
        let mut steps = self.trails[states[0].index()]
            .iter()
            .zip(&self.trails[states[1].index()]);
        let fork = steps.find(|(ours, theirs)| ours != theirs);
        let (&(temporary, output), _) = fork.expect("two states of a block have different trails");
        let word = self.temporaries[temporary].clone();
        let first_is_right = self.guess.output(states[0], &word) == Some(output);
        (states[usize::from(first_is_right)], word)
    }

    fn add_state(
        &mut self,
        word: Node,
        leaf: Vertex,
        trail: Vec<(usize, OutputId)>,
        queries: &mut Queries<'_>,
    ) -> Result<StateId, LearnError> {
        queries.hold(self.guess.states + 1, self.bytes())?;
        let state = StateId::new(self.guess.states);
        let cells = self.guess.targets.len()..self.guess.targets.len() + self.guess.width;
        self.guess.states += 1;
        // What is filled in here for the new moves is replaced when they are sifted.
        match self.guess.kind {
            Kind::Moore => self.guess.outputs.push(queries.output(word)?),
            Kind::Mealy => self.guess.outputs.resize(cells.end, OutputId::new(0)),
        }
        self.guess.targets.resize(cells.end, state);
        self.leaf_after.resize(cells.end, Vertex::ROOT);
        self.open.extend(cells.map(|cell| (cell, Vertex::ROOT)));
        self.access.push(word);
        self.trail_length += trail.len();
        self.trails.push(trail);
        self.place(state, leaf);
        Ok(state)
    }

    fn place(&mut self, state: StateId, leaf: Vertex) {
        let states = &mut self.leaves[leaf.index()].states;
        states.push(state);
        if states.len() == 2 {
            self.blocks.push(leaf);
        }
    }

    fn word_of(&self, cell: usize, queries: &mut Queries<'_>) -> Node {
        let (state, symbol) = self.guess.source(cell);
        queries.tree.push(self.access[state.index()], symbol)
    }

    fn bytes(&self) -> usize {
        let moves = self.leaf_after.len() * (size_of::<Vertex>() + 2 * size_of::<usize>());
        let trails =
            size_of_val(&self.trails[..]) + self.trail_length * size_of::<(usize, OutputId)>();
        2 * self.guess.bytes() + self.tree.bytes() + size_of_val(&self.leaves[..]) + moves + trails
    }
}
