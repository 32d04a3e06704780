//! L#, by Vaandrager, Garhewal, Rot and Wißmann.
//!
//! It keeps no table, only the tree of all observations. Two nodes are *apart* if the tree has a
//! suffix on which they differ. The *basis* is a prefix-closed set of nodes that are pairwise
//! apart, and the *frontier* their other children. The *candidates* of a frontier node are the basis
//! nodes that it is not apart from. A node with none joins the basis. A node with several is asked
//! a sequence that rules some out. When each has exactly one, that is a hypothesis, and it is
//! offered only if it agrees with the whole tree.
//!
//! Two things are added to save queries. Candidates are weighted by where like moves lead. And a
//! candidate is set aside without a query if the hypothesis, run from it, contradicts what was seen
//! after the frontier node. That can be a mistake, which a later counterexample mends; so a node
//! joins the basis only when it is truly apart from all of it.
//!
//! With n states and k letters, it makes O(kn²) comparisons of nodes.

mod ads;

use nerode_automata::{StateId, Symbol};

use super::decompose::decompose;
use crate::LearnError;
use crate::cache::{Node, OutputId, Queries, Tree};
use crate::hypothesis::Guess;
use crate::machine::Kind;
use ads::{Planner, Suspect};

/// What a candidate's weight, which starts at 1, gains from each like move that leads to it.
const VOTE: f64 = 20.0;
/// A hypothesis that has gained more states than this in one round is too unsettled to be evidence.
const TRUSTED_GROWTH: usize = 3;

#[derive(Debug)]
pub(crate) struct LSharp {
    /// It has the cells that have been explored, each with its last sole candidate as the target.
    guess: Guess,
    basis: Vec<Node>,
    /// One for each cell that has been explored.
    moves: Vec<Move>,
    /// The states of the last hypothesis that was offered.
    offered: usize,
    planner: Planner,
    /// Scratch space for comparing two subtrees.
    pairs: Vec<(Node, Node)>,
}

/// A child of a basis node.
#[derive(Clone, Copy, Debug)]
struct Move {
    node: Node,
    /// Among the first so many states, all but its target have been ruled out.
    compared: usize,
}

/// What rules a candidate out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    /// Only that it is apart from the node.
    Apartness,
    /// Also that the hypothesis, run from it, contradicts what was seen after the node.
    Hypothesis,
}

impl LSharp {
    pub(super) fn start(queries: &mut Queries<'_>) -> Result<LSharp, LearnError> {
        let mut lsharp = LSharp {
            guess: Guess::new(queries.kind, queries.tree.width()),
            basis: Vec::new(),
            moves: Vec::new(),
            offered: 0,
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
        self.mend(word, queries)?;
        self.stabilize(queries)
    }

    fn stabilize(&mut self, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        loop {
            self.identify_frontier(queries)?;
            queries.tick(queries.tree.nodes().len())?;
            let Some(node) = self.shortest_mistake(queries.tree) else {
                self.offered = self.basis.len();
                return Ok(());
            };
            self.mend(&queries.tree.word(node), queries)?;
        }
    }

    /// Makes some frontier node apart from its target, given a word on which the hypothesis is
    /// wrong, and finds it another.
    fn mend(&mut self, word: &[Symbol], queries: &mut Queries<'_>) -> Result<(), LearnError> {
        let wrong = decompose(&self.guess, &self.basis, Guess::INITIAL, word, queries)?;
        self.identify(wrong.cell, queries)
    }

    /// Leaves each frontier node with one candidate. The moves of new states go first, since what
    /// they show tells the older nodes apart from those states for free.
    fn identify_frontier(&mut self, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        let (mut cell, mut settled) = (0, 0);
        while settled < self.guess.width * self.basis.len() {
            if self.moves.len() < self.guess.width * self.basis.len() {
                self.explore(queries)?;
                settled = 0;
                continue;
            }
            if self.moves[cell].compared < self.basis.len() {
                self.identify(cell, queries)?;
            }
            (cell, settled) = ((cell + 1) % self.moves.len(), settled + 1);
        }
        Ok(())
    }

    /// Asks about the first move that has not been asked about. A system is left standing after
    /// it, so identifying it goes on in the same query.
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

    /// Finds the target of the move in `cell`, which may be a new state.
    fn identify(&mut self, cell: usize, queries: &mut Queries<'_>) -> Result<(), LearnError> {
        let Move { node, compared } = self.moves[cell];
        let target = (compared > 0).then_some(self.guess.targets[cell]);
        if target.is_none_or(|target| self.basis[target.index()] != node) {
            let evidence = match self.basis.len() - self.offered {
                ..=TRUSTED_GROWTH => Evidence::Hypothesis,
                _ => Evidence::Apartness,
            };
            let likely = target.into_iter().chain(self.guess.states().skip(compared));
            let mut found = self.sole_candidate(cell, likely, evidence, queries)?;
            if found.is_none() {
                found =
                    self.sole_candidate(cell, self.guess.states(), Evidence::Apartness, queries)?;
            }
            self.guess.targets[cell] = match found {
                Some(state) => state,
                None => self.promote(node, queries)?,
            };
        }
        self.moves[cell].compared = self.basis.len();
        Ok(())
    }

    /// Asks queries until at most one of `states` is left as the target of the move in `cell`.
    fn sole_candidate(
        &mut self,
        cell: usize,
        states: impl Iterator<Item = StateId>,
        evidence: Evidence,
        queries: &mut Queries<'_>,
    ) -> Result<Option<StateId>, LearnError> {
        let node = self.moves[cell].node;
        queries.tick(1 + states.size_hint().0)?;
        let mut candidates = states.filter(|&state| !self.apart(queries.tree, node, state));
        let (first, second) = (candidates.next(), candidates.next());
        if second.is_none() {
            return Ok(first);
        }
        let candidates: Vec<_> = first.into_iter().chain(second).chain(candidates).collect();
        let mut suspects = self.suspects(cell, &candidates, queries.tree);
        loop {
            if evidence == Evidence::Hypothesis {
                suspects.retain(|suspect| queries.agrees(&self.guess, suspect.state, node));
            }
            if suspects.len() <= 1 {
                return Ok(suspects.first().map(|suspect| suspect.state));
            }
            self.separate(node, &suspects, queries)?;
            suspects.retain(|suspect| !self.apart(queries.tree, node, suspect.state));
        }
    }

    /// The candidates for the move in `cell`, likeliest first. Moves with the same input and
    /// output tend to lead to the same state, or else all to stay where they are.
    fn suspects(&self, cell: usize, candidates: &[StateId], tree: &Tree) -> Vec<Suspect> {
        let (source, symbol) = self.guess.source(cell);
        let output = tree.output(self.moves[cell].node);
        let mut weights = vec![1.0; self.basis.len()];
        for state in self.guess.states().filter(|&state| state != source) {
            if let Some(&target) = self.guess.targets.get(self.guess.cell(state, symbol))
                && Some(self.guess.move_output(state, symbol)) == output
            {
                weights[target.index()] += VOTE;
                if target == state {
                    weights[source.index()] += VOTE;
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
            return queries.ask(node, word).map(drop);
        }
        let mut suspects = suspects.to_vec();
        let mut next = self.planner.plan(queries.tree, &suspects);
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
                next = self.planner.plan_sequel(queries.tree, &suspects);
            }
        }
        Ok(())
    }

    fn promote(&mut self, node: Node, queries: &mut Queries<'_>) -> Result<StateId, LearnError> {
        // Running the hypothesis down the whole tree takes a pair for each node.
        let search = queries.tree.nodes().len() * size_of::<(Node, StateId)>();
        let bytes = 2 * self.guess.bytes() + size_of_val(&self.moves[..]) + search;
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
        self.pairs.push((node, other));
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

    /// A shortest word of the tree on which the hypothesis is wrong. The nodes are read in the
    /// order in which they are stored, which is many times quicker than a search.
    fn shortest_mistake(&self, tree: &Tree) -> Option<Node> {
        // For each node, the state of the hypothesis after its word, and that word's length.
        let mut reached = vec![(Guess::INITIAL, 0u32); tree.nodes().len()];
        let mistakes = tree.nodes().filter_map(|node| {
            let (parent, symbol) = tree.edge(node)?;
            let (state, length) = reached[parent.index()];
            reached[node.index()] = (self.guess.next(state, symbol), length + 1);
            (tree.output(node)? != self.guess.move_output(state, symbol)).then_some((length, node))
        });
        Some(mistakes.min()?.1)
    }
}
