//! L#, by Vaandrager, Garhewal, Rot and Wißmann.
//!
//! It keeps no table, only the tree of all observations. Two nodes are *apart* if the tree has a
//! suffix on which they differ. The *basis* is a prefix-closed set of nodes that are pairwise
//! apart, and the *frontier* their other children. The *candidates* of a frontier node are the basis
//! nodes that it is not apart from. A node with none joins the basis. A node with several is asked
//! a sequence that rules some out. When each has exactly one, that is a hypothesis, and it is
//! offered only if it agrees with the whole tree.
//!
//! With n states, k letters and counterexamples of length m, it asks O(kn² + n log m) queries at
//! worst. It always makes O(kn²) comparisons of nodes.

mod ads;

use nerode_automata::{StateId, Symbol};

use super::decompose::decompose;
use crate::LearnError;
use crate::cache::{Node, OutputId, Queries, Tree};
use crate::hypothesis::Guess;
use crate::machine::Kind;
use ads::{Planner, Suspect};

#[derive(Debug)]
pub(crate) struct LSharp {
    /// The target of each move is its last sole candidate.
    guess: Guess,
    basis: Vec<Node>,
    /// One for each cell that has been explored. The cells of new states are not here yet.
    moves: Vec<Move>,
    planner: Planner,
    /// Scratch space for comparing two subtrees.
    pairs: Vec<(Node, Node)>,
}

/// A child of a basis node.
#[derive(Clone, Copy, Debug)]
struct Move {
    node: Node,
    /// The node is apart from the first so many states of the basis, but for its target.
    compared: usize,
}

impl LSharp {
    pub(super) fn start(queries: &mut Queries<'_>) -> Result<LSharp, LearnError> {
        let mut lsharp = LSharp {
            guess: Guess::new(queries.kind, queries.tree.width()),
            basis: Vec::new(),
            moves: Vec::new(),
            planner: Planner::default(),
            pairs: Vec::new(),
        };
        lsharp.promote(Node::ROOT, queries)?;
        lsharp.stabilize(queries)?;
        Ok(lsharp)
    }

    pub(super) fn guess(&self) -> &Guess {
        &self.guess
    }

    pub(super) fn refine(
        &mut self,
        word: &[Symbol],
        queries: &mut Queries<'_>,
    ) -> Result<(), LearnError> {
        self.isolate(word, queries)?;
        self.stabilize(queries)
    }

    fn stabilize(&mut self, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        loop {
            self.identify_frontier(queries)?;
            queries.tick(queries.tree.nodes().len())?;
            let Some(node) = self.contradiction(queries.tree) else {
                return Ok(());
            };
            self.isolate(&queries.tree.word(node), queries)?;
        }
    }

    /// Adds a state, given a word on which the hypothesis is wrong.
    fn isolate(&mut self, word: &[Symbol], queries: &mut Queries<'_>) -> Result<(), LearnError> {
        let is_isolated = |this: &mut Self, cell: usize| {
            this.apart(
                queries.tree,
                this.moves[cell].node,
                this.guess.targets[cell],
            )
        };
        if let Some(cell) = (0..self.moves.len()).find(|&cell| is_isolated(self, cell)) {
            return self.identify(cell, queries);
        }
        let cell = decompose(&self.guess, &self.basis, Guess::INITIAL, word, queries)?.cell;
        self.identify(cell, queries)
    }

    /// Leaves each frontier node with one candidate. The moves of new states go first, since what
    /// they show tells the older nodes apart from those states for free.
    fn identify_frontier(&mut self, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        let (mut cell, mut settled) = (0, 0);
        while settled < self.guess.width * self.basis.len() {
            let states = self.basis.len();
            if self.moves.len() < self.guess.width * states {
                self.explore(queries)?;
                settled = 0;
                continue;
            }
            if self.moves[cell].compared < states {
                self.identify(cell, queries)?;
            }
            (cell, settled) = ((cell + 1) % self.moves.len(), settled + 1);
        }
        Ok(())
    }

    /// Asks about the first move that has not been asked about, and identifies it.
    fn explore(&mut self, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        let cell = self.moves.len();
        let (state, symbol) = self.guess.source(cell);
        let node = queries.tree.push(self.basis[state.index()], symbol);
        let output = queries.output(node)?;
        if self.guess.kind == Kind::Mealy {
            self.guess.outputs.push(output);
        }
        self.guess.targets.push(state);
        self.moves.push(Move { node, compared: 0 });
        self.identify(cell, queries)
    }

    /// Asks queries until the move in `cell` has one candidate, or has none and is a new state.
    fn identify(&mut self, cell: usize, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        let Move { node, compared } = self.moves[cell];
        let target = (compared > 0).then_some(self.guess.targets[cell]);
        let mut candidates: Vec<StateId> = Vec::from_iter(target);
        if target.is_none_or(|target| self.basis[target.index()] != node) {
            candidates.extend((compared..self.basis.len()).map(StateId::new));
        }
        queries.tick(candidates.len())?;
        candidates.retain(|&state| !self.apart(queries.tree, node, state));
        if candidates.len() > 1 {
            let mut suspects = self.suspects(cell, &candidates, queries.tree);
            while suspects.len() > 1 {
                self.separate(node, &suspects, queries)?;
                suspects.retain(|suspect| !self.apart(queries.tree, node, suspect.state));
            }
            candidates = suspects.iter().map(|suspect| suspect.state).collect();
        }
        self.guess.targets[cell] = match candidates.first() {
            Some(&state) => state,
            None => self.promote(node, queries)?,
        };
        self.moves[cell].compared = self.basis.len();
        Ok(())
    }

    /// The candidates for the move in `cell`, likeliest first.
    fn suspects(&self, cell: usize, candidates: &[StateId], tree: &Tree) -> Vec<Suspect> {
        let (source, symbol) = self.guess.source(cell);
        let output = tree.output(self.moves[cell].node);
        let mut weights = vec![0.2; self.basis.len()];
        for other in (symbol.index()..self.moves.len()).step_by(self.guess.width) {
            if other != cell && tree.output(self.moves[other].node) == output {
                let target = self.guess.targets[other];
                weights[target.index()] += 1.0;
                if target == self.guess.source(other).0 {
                    weights[source.index()] += 1.0;
                }
            }
        }
        let suspect = |&state: &StateId| Suspect {
            state,
            node: self.basis[state.index()],
            weight: weights[state.index()],
        };
        let mut suspects: Vec<Suspect> = candidates.iter().map(suspect).collect();
        suspects.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        suspects
    }

    /// Asks one query after `node`, which makes it apart from at least one of `suspects`.
    fn separate(
        &mut self,
        mut node: Node,
        suspects: &[Suspect],
        queries: &mut Queries<'_>,
    ) -> Result<(), LearnError> {
        if !queries.stepwise {
            let word = self.planner.best_word(queries.tree, suspects);
            queries.tick(self.planner.work())?;
            return queries.ask(node, word).map(drop);
        }
        let mut suspects = suspects.to_vec();
        let mut next = self.planner.plan(queries.tree, &suspects, true);
        while let Some(step) = next {
            let symbol = self.planner.input(step);
            node = queries.tree.push(node, symbol);
            let output = queries.output(node)?;
            suspects.retain_mut(|suspect| {
                let child = queries.tree.child(suspect.node, symbol);
                suspect.node = child.unwrap_or(suspect.node);
                child.is_some_and(|child| queries.tree.output(child) == Some(output))
            });
            next = self.planner.next(step, output);
            if next.is_none() && suspects.len() > 1 {
                queries.tick(self.planner.work())?;
                next = self.planner.plan(queries.tree, &suspects, false);
            }
        }
        Ok(())
    }

    fn promote(&mut self, node: Node, queries: &mut Queries<'_>) -> Result<StateId, LearnError> {
        let bytes = 2 * self.guess.bytes() + size_of_val(&self.moves[..]);
        queries.hold(self.basis.len() + 1, bytes)?;
        if self.guess.kind == Kind::Moore {
            self.guess.outputs.push(queries.output(node)?);
        }
        self.basis.push(node);
        self.guess.states += 1;
        Ok(StateId::new(self.basis.len() - 1))
    }

    /// Whether the tree has a suffix on which `node` and `state` differ.
    fn apart(&mut self, tree: &Tree, node: Node, state: StateId) -> bool {
        let differ = |ours: Option<OutputId>, theirs| ours.zip(theirs).is_some_and(|(a, b)| a != b);
        let other = self.basis[state.index()];
        if self.guess.kind == Kind::Moore && differ(tree.output(node), tree.output(other)) {
            return true;
        }
        self.pairs.clear();
        self.pairs.extend((node != other).then_some((node, other)));
        while let Some((ours, theirs)) = self.pairs.pop() {
            for (symbol, ours) in tree.children(ours) {
                if let Some(theirs) = tree.child(theirs, symbol) {
                    if differ(tree.output(ours), tree.output(theirs)) {
                        return true;
                    }
                    self.pairs.push((ours, theirs));
                }
            }
        }
        false
    }

    /// A shortest word of the tree on which the hypothesis is wrong.
    fn contradiction(&self, tree: &Tree) -> Option<Node> {
        // For each node, the state of the hypothesis after its word, and that word's length.
        let mut reached = Vec::with_capacity(tree.nodes().len());
        let mut shortest: Option<(u32, Node)> = None;
        for node in tree.nodes() {
            let Some((parent, symbol)) = tree.edge(node) else {
                reached.push((Guess::INITIAL, 0));
                continue;
            };
            let (state, length) = reached[parent.index()];
            reached.push((self.guess.next(state, symbol), length + 1));
            let guessed = self.guess.move_output(state, symbol);
            if tree.output(node).is_some_and(|output| output != guessed)
                && shortest.is_none_or(|(least, _)| length < least)
            {
                shortest = Some((length, node));
            }
        }
        Some(shortest?.1)
    }
}
