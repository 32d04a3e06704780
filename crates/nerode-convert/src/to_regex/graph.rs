//! The generalised automaton that all three methods rewrite: a graph with an expression on each
//! arrow, and at most one arrow from one node to another.
//!
//! The one rewrite gives each path `p → q → r` an arrow of its own, labelled
//! `direct | entering loop* leaving`. After it `q` can go, and the words from the start to the end
//! are the same. It costs one simplification for each pair of neighbours.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use nerode_automata::{Automaton, LimitError, StateId, Symbol};
use nerode_regex::Regex;

use super::workshop::{Priced, Workshop};

/// A node of a generalised automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Node {
    /// The new initial state, with an empty move to each of the old ones.
    Start,
    /// One of the automaton's states.
    State(StateId),
    /// The new final state, with an empty move from each of the old ones.
    End,
}

impl Node {
    pub(super) fn state(self) -> Option<StateId> {
        match self {
            Node::State(state) => Some(state),
            Node::Start | Node::End => None,
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Graph {
    /// By source and then target.
    labels: BTreeMap<(Node, Node), Priced>,
    /// The same arrows, by target and then source.
    reversed: BTreeSet<(Node, Node)>,
    /// For each node with an arrow, what [`Graph::weight`] needs.
    loads: BTreeMap<Node, Load>,
    /// The sum over all arrows of their costs, and of their sizes.
    cost: usize,
    size: usize,
    /// The size at the beginning.
    given_size: usize,
}

/// The arrows at one node. Each costs one more than its label, so that ε is not free.
#[derive(Clone, Copy, Default, PartialEq)]
struct Load {
    entering: Tally,
    leaving: Tally,
    looping: Tally,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Tally {
    arrows: usize,
    cost: usize,
}

/// The arrows at one state, apart from the graph.
pub(super) struct Junction {
    pub(super) entering: Vec<(Node, Priced)>,
    pub(super) self_loop: Option<Priced>,
    pub(super) leaving: Vec<(Node, Priced)>,
}

impl Graph {
    /// An arrow in both trees, which are about two thirds full, with its share of the rest.
    const BYTES_PER_ARROW: usize = 200;

    pub(super) fn new(
        automaton: &dyn Automaton,
        shop: &mut Workshop<'_>,
    ) -> Result<Graph, LimitError> {
        shop.hold(
            automaton
                .state_count()
                .saturating_mul(Graph::BYTES_PER_ARROW),
        )?;
        let mut graph = Graph::default();
        let empty_word = shop.simplify(&Regex::empty_word())?;
        for &state in automaton.initial_states() {
            graph.insert(Node::Start, Node::State(state), empty_word.clone());
        }
        for state in automaton.final_states().ones().map(StateId::new) {
            graph.insert(Node::State(state), Node::End, empty_word.clone());
        }
        let mut known: BTreeMap<Vec<Option<Symbol>>, Priced> = BTreeMap::new();
        for source in states(automaton) {
            let moves = automaton.transitions_from(source);
            let mut moves = Vec::from_iter(moves.map(|t| (t.target, t.symbol)));
            moves.sort_unstable();
            for parallel in moves.chunk_by(|a, b| a.0 == b.0) {
                let symbols = Vec::from_iter(parallel.iter().map(|&(_, symbol)| symbol));
                if !known.contains_key(&symbols) {
                    let labels = automaton
                        .alphabet()
                        .merge_labels(symbols.iter().flatten().copied());
                    let empty = symbols[0].is_none().then(Regex::empty_word);
                    let union = Regex::union(labels.into_iter().map(Regex::label).chain(empty));
                    known.insert(symbols.clone(), shop.simplify(&union)?);
                }
                let label = known[&symbols].clone();
                graph.insert(Node::State(source), Node::State(parallel[0].0), label);
            }
            shop.hold(graph.memory_usage())?;
        }
        graph.given_size = graph.size;
        Ok(graph)
    }

    /// The graph of the mirror language. Every label must be its own mirror image.
    pub(super) fn reverse(self) -> Graph {
        let swap = |node| match node {
            Node::Start => Node::End,
            Node::End => Node::Start,
            state => state,
        };
        let mut graph = Graph {
            given_size: self.given_size,
            ..Graph::default()
        };
        for ((source, target), label) in self.labels {
            graph.insert(swap(target), swap(source), label);
        }
        graph
    }

    /// The states that have an arrow, in order.
    pub(super) fn states(&self) -> impl Iterator<Item = StateId> {
        self.loads.keys().filter_map(|node| node.state())
    }

    /// Whether each of `count` states lies on a path from the start to the end.
    pub(super) fn useful(&self, count: usize) -> Vec<bool> {
        let forward = reach(count, Node::Start, |n| self.arrows_from(n).map(|a| a.0));
        let backward = reach(count, Node::End, |node| self.sources(node));
        forward.iter().zip(backward).map(|(&a, b)| a && b).collect()
    }

    /// The graph without its useless states, out of `count`.
    pub(super) fn trim(mut self, count: usize) -> Graph {
        for (index, useful) in self.useful(count).into_iter().enumerate() {
            if !useful {
                self.detach(StateId::new(index));
            }
        }
        self
    }

    /// The graph of the automaton's own states alone.
    pub(super) fn without_ends(mut self) -> Graph {
        for target in Vec::from_iter(self.arrows_from(Node::Start).map(|arrow| arrow.0)) {
            self.remove(Node::Start, target);
        }
        for source in Vec::from_iter(self.sources(Node::End)) {
            self.remove(source, Node::End);
        }
        self
    }

    pub(super) fn label(&self, source: Node, target: Node) -> Option<&Priced> {
        self.labels.get(&(source, target))
    }

    pub(super) fn arrows(&self) -> impl Iterator<Item = (Node, Node, &Priced)> {
        self.labels
            .iter()
            .map(|(&(source, target), label)| (source, target, label))
    }

    pub(super) fn arrows_from(&self, source: Node) -> impl Iterator<Item = (Node, &Priced)> {
        self.labels
            .range(row(source))
            .map(|(key, label)| (key.1, label))
    }

    fn sources(&self, target: Node) -> impl Iterator<Item = Node> {
        self.reversed.range(row(target)).map(|key| key.1)
    }

    /// The cost of all arrows together.
    pub(super) fn cost(&self) -> usize {
        self.cost
    }

    /// What removing `state` would add to the cost, were nothing simplified: each label at the
    /// state is copied once for each path through it (Delgado and Morais's heuristic).
    pub(super) fn weight(&self, state: StateId) -> usize {
        let load = self.loads.get(&Node::State(state));
        let Load {
            entering,
            leaving,
            looping,
        } = load.copied().unwrap_or_default();
        let copies =
            |tally: Tally, paths: usize| tally.cost.saturating_mul(paths.saturating_sub(1));
        copies(entering, leaving.arrows)
            .saturating_add(copies(leaving, entering.arrows))
            .saturating_add(copies(
                looping,
                entering.arrows.saturating_mul(leaving.arrows),
            ))
    }

    /// Removes `state`, keeping the language. Returns the arrows that it had.
    pub(super) fn eliminate(
        &mut self,
        state: StateId,
        shop: &mut Workshop<'_>,
    ) -> Result<Junction, LimitError> {
        let mut junction = self.detach(state);
        self.bypass(&mut junction, shop)?;
        Ok(junction)
    }

    /// Takes away the arrows at `state`.
    pub(super) fn detach(&mut self, state: StateId) -> Junction {
        let node = Node::State(state);
        let self_loop = self.remove(node, node);
        let sources = Vec::from_iter(self.sources(node));
        let targets = Vec::from_iter(self.arrows_from(node).map(|arrow| arrow.0));
        Junction {
            entering: Vec::from_iter(
                sources
                    .iter()
                    .filter_map(|&p| Some((p, self.remove(p, node)?))),
            ),
            self_loop,
            leaving: Vec::from_iter(
                targets
                    .iter()
                    .filter_map(|&r| Some((r, self.remove(node, r)?))),
            ),
        }
    }

    /// Adds the paths through `junction`, whose labels it may simplify.
    pub(super) fn bypass(
        &mut self,
        junction: &mut Junction,
        shop: &mut Workshop<'_>,
    ) -> Result<(), LimitError> {
        let Junction {
            entering,
            self_loop,
            leaving,
        } = junction;
        let is_link = entering.len() <= 1 && leaving.len() <= 1;
        if !is_link {
            for (_, label) in entering.iter_mut().chain(leaving.iter_mut()) {
                *label = shop.simplify(&label.regex)?;
            }
        }
        let star = self_loop
            .as_ref()
            .map(|label| shop.simplify(&label.regex.clone().star()));
        let star = star.transpose()?;
        for (source, first) in &*entering {
            for (target, last) in &*leaving {
                let path = Priced::chain([first].into_iter().chain(&star).chain([last]));
                let label = match self.label(*source, *target) {
                    Some(direct) => {
                        shop.simplify(&Regex::union([direct.regex.clone(), path.regex]))?
                    }
                    None if is_link => path,
                    None => shop.simplify(&path.regex)?,
                };
                self.insert(*source, *target, label);
                shop.hold(self.memory_usage())?;
            }
            shop.check_growth(self.size.saturating_sub(2 * self.given_size))?;
        }
        Ok(())
    }

    /// The expression from the start to the end, once no state is left.
    pub(super) fn result(&self, shop: &mut Workshop<'_>) -> Result<Priced, LimitError> {
        let label = self.label(Node::Start, Node::End);
        shop.simplify(&Regex::union(label.map(|label| label.regex.clone())))
    }

    fn insert(&mut self, source: Node, target: Node, label: Priced) {
        self.remove(source, target);
        self.account(source, target, &label, usize::saturating_add);
        self.labels.insert((source, target), label);
        self.reversed.insert((target, source));
    }

    fn remove(&mut self, source: Node, target: Node) -> Option<Priced> {
        let label = self.labels.remove(&(source, target))?;
        self.reversed.remove(&(target, source));
        self.account(source, target, &label, usize::saturating_sub);
        Some(label)
    }

    /// Adds an arrow to the sums, or takes it from them.
    fn account(
        &mut self,
        source: Node,
        target: Node,
        label: &Priced,
        apply: fn(usize, usize) -> usize,
    ) {
        let cost = label.cost.saturating_add(1);
        self.cost = apply(self.cost, cost);
        self.size = apply(self.size, label.regex.size());
        let mut update = |node, tally: fn(&mut Load) -> &mut Tally| {
            let load = self.loads.entry(node).or_default();
            let tally = tally(load);
            (tally.arrows, tally.cost) = (apply(tally.arrows, 1), apply(tally.cost, cost));
            if *load == Load::default() {
                self.loads.remove(&node);
            }
        };
        if source == target {
            update(source, |load| &mut load.looping);
        } else {
            update(source, |load| &mut load.leaving);
            update(target, |load| &mut load.entering);
        }
    }

    fn memory_usage(&self) -> usize {
        self.labels.len() * Graph::BYTES_PER_ARROW
    }
}

pub(super) fn states(automaton: &dyn Automaton) -> impl Iterator<Item = StateId> + Clone + use<> {
    (0..automaton.state_count()).map(StateId::new)
}

/// The keys that start with `node`.
fn row(node: Node) -> RangeInclusive<(Node, Node)> {
    (node, Node::Start)..=(node, Node::End)
}

/// Whether `next` leads from `origin` to each of `count` states.
fn reach<I: Iterator<Item = Node>>(
    count: usize,
    origin: Node,
    next: impl Fn(Node) -> I,
) -> Vec<bool> {
    let (mut seen, mut pending) = (vec![false; count], vec![origin]);
    while let Some(node) = pending.pop() {
        for state in next(node).filter_map(Node::state) {
            if !std::mem::replace(&mut seen[state.index()], true) {
                pending.push(Node::State(state));
            }
        }
    }
    seen
}
