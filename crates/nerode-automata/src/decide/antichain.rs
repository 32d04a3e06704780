//! The search for a word that the left NFA accepts and the right one does not, by antichains.
//!
//! A node pairs one state of the left automaton with the set of all states that the same word
//! leads to in the right one. A node is needless if an earlier one has the same state and a subset
//! of its set: whatever the later one could reject, the earlier one rejects too, and no later.
//! So the search keeps only minimal sets, and being breadth first it finds a shortest witness.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::covers::Covers;
use super::trail::Trail;
use crate::subset::{LazyDfa, Moves, Subset};
use crate::{Columns, LimitError, Limits, Meter, Nfa, StateId, Symbol};

/// A chain keeps at most this many sets, which bounds the cost of a node when few sets are
/// comparable. Forgetting one can cost work but not correctness.
const MAX_CHAIN: usize = 1024;

#[derive(Clone, Copy)]
struct Node {
    state: StateId,
    set: Option<StateId>,
}

/// A set in a chain, and the node that has it.
#[derive(Clone, Copy)]
struct Link {
    signature: u64,
    set: Option<StateId>,
    node: u32,
}

pub(super) struct Search<'a> {
    left: &'a Nfa,
    columns: &'a Columns,
    right: LazyDfa<'a>,
    covers: Covers<'a>,
    /// The left automaton's moves, one for each column and not for each symbol.
    moves: Moves,
    /// In the order found, which is also the queue.
    nodes: Vec<Node>,
    trail: Trail,
    /// The nodes that a node of the same depth made needless before their turn came.
    needless: FixedBitSet,
    /// For each left state, sets of which none holds another.
    chains: Vec<SmallVec<[Link; 2]>>,
    /// The pairs that a full chain forgot. They must not come back, or the search might not end.
    forgotten: FxHashSet<(StateId, Option<StateId>)>,
    /// The next node to expand, its depth, and the first node that is deeper.
    next: usize,
    depth: usize,
    deeper: usize,
    /// Left states that empty moves lead to, waiting to be paired with the set in hand.
    pending: Vec<StateId>,
    /// The first node that the left accepts and the right does not.
    witness: Option<usize>,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        left: &'a Nfa,
        right: &'a Nfa,
        columns: &'a Columns,
        meter: &mut Meter<'_>,
    ) -> Result<Self, LimitError> {
        let mut search = Search {
            left,
            columns,
            right: LazyDfa::new(right, Moves::new(right, columns, meter)?),
            covers: Covers::new(left, right, columns),
            moves: Moves::new(left, columns, meter)?,
            nodes: Vec::new(),
            trail: Trail::default(),
            needless: FixedBitSet::new(),
            chains: vec![SmallVec::new(); left.state_count()],
            forgotten: FxHashSet::default(),
            next: 0,
            depth: 0,
            deeper: 0,
            pending: Vec::new(),
            witness: None,
        };
        let start = search.right.start();
        left.initial
            .iter()
            .for_each(|&state| search.reach(state, start, None));
        search.deeper = search.nodes.len();
        Ok(search)
    }

    /// The symbols of a shortest witness, once one is found.
    pub(super) fn witness(&self) -> Option<Vec<Symbol>> {
        self.witness.map(|node| self.trail.symbols_to(node))
    }

    pub(super) fn is_over(&self) -> bool {
        self.witness.is_some() || self.next == self.nodes.len()
    }

    /// Unless a witness has been found, there is none of this length or less.
    pub(super) fn depth(&self) -> usize {
        self.depth
    }

    pub(super) fn work(&self) -> usize {
        self.right.work
    }

    /// The work that the nodes in the queue would take, at the cost of those so far.
    pub(super) fn backlog(&self) -> usize {
        (self.work() / (self.next + 1)).saturating_mul(self.nodes.len() - self.next)
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn bytes(&self) -> usize {
        let fixed = size_of_val(&self.chains[..]) + self.moves.bytes() + self.covers.bytes();
        let nodes = self.nodes.len() * (size_of::<Node>() + size_of::<Link>()) + self.trail.bytes();
        fixed + nodes + self.forgotten.capacity() * 12 + self.right.bytes()
    }

    /// Expands nodes until `work` more has been done or the search is over.
    pub(super) fn advance(&mut self, work: usize, limits: &Limits) -> Result<(), LimitError> {
        self.covers.improve(self.work(), limits)?;
        let (end, moves) = (self.work() + work, std::mem::take(&mut self.moves));
        while !self.is_over() && self.work() < end {
            if self.next == self.deeper {
                (self.depth, self.deeper) = (self.depth + 1, self.nodes.len());
            }
            let (parent, Node { state, set }) = (self.next, self.nodes[self.next]);
            self.next += 1;
            if self.needless.contains(parent) || self.right.meets(set, self.covers.of(state)) {
                continue;
            }
            for (column, targets) in moves.by_column(state) {
                let subset = self.right.next(set, column);
                let step = Some((parent, self.columns.first_symbols()[column as usize]));
                targets.for_each(|target| self.reach(target, subset, step));
            }
        }
        self.moves = moves;
        Ok(())
    }

    /// Adds the nodes that pair `subset` with `state` and with its closure.
    #[inline]
    fn reach(&mut self, state: StateId, subset: Subset, step: Option<(usize, Symbol)>) {
        let mut next = Some(state);
        while let Some(state) = next {
            if self.enter_chain(state, subset) {
                if self.left.is_final(state) && !subset.is_final {
                    self.witness.get_or_insert(self.nodes.len());
                }
                self.nodes.push(Node {
                    state,
                    set: subset.id,
                });
                match step {
                    Some((parent, symbol)) => self.trail.push(parent, Some(symbol)),
                    None => self.trail.push_root(),
                }
                self.pending.extend(self.left.empty_moves(state));
            }
            next = self.pending.pop();
        }
    }

    /// Puts `subset` in the chain of `state` in place of its supersets, unless it is needless.
    #[inline]
    fn enter_chain(&mut self, state: StateId, subset: Subset) -> bool {
        let Self {
            right,
            chains,
            needless,
            forgotten,
            ..
        } = self;
        let (chain, signature) = (&mut chains[state.index()], subset.signature);
        right.work += 4 + chain.len() / 2;
        let covers =
            |link: &Link| link.signature & !signature == 0 && right.is_subset(link.set, subset.id);
        if chain.iter().rev().any(covers) || forgotten.contains(&(state, subset.id)) {
            return false;
        }
        right.work += 16 + chain.len();
        chain.retain(|link| {
            let replaced = signature & !link.signature == 0 && right.is_subset(subset.id, link.set);
            if replaced && link.node as usize >= self.deeper {
                needless.grow_and_insert(link.node as usize);
            }
            !replaced
        });
        if chain.len() == MAX_CHAIN {
            // The oldest sets are the likeliest to be small, so they stay.
            forgotten.extend(chain.drain(MAX_CHAIN / 8..).map(|link| (state, link.set)));
        }
        chain.push(Link {
            signature,
            set: subset.id,
            node: self.nodes.len() as u32,
        });
        true
    }
}
