//! Automata as [`petgraph`] graphs, with no copy.
//!
//! `&Nfa` and `&Dfa` are directed graphs. A node is a [`StateId`]. An edge is a [`Transition`],
//! and its weight is its symbol. The first request for incoming neighbours builds an index of
//! them, which the automaton then keeps.
//!
//! ```
//! use nerode_automata::{Alphabet, Dfa, StateId, petgraph};
//!
//! let next = |state: StateId, _| (state.index() < 2).then(|| StateId::new(state.index() + 1));
//! let chain = Dfa::from_fn(Alphabet::from_chars("ab"), 3, next, |_| true)?;
//! let order = petgraph::algo::toposort(&chain, None).unwrap();
//! assert!(order.into_iter().eq(chain.states()));
//! # Ok::<(), nerode_automata::BuildError>(())
//! ```

use std::hash::{Hash, Hasher};
use std::iter::Map;
use std::ops::Range;
use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use nerode_alphabet::Symbol;
use petgraph::visit::{self, VisitMap};
use petgraph::{Directed, Direction};

use crate::rows::Rows;
use crate::{Automaton, Dfa, Nfa, Outgoing, StateId, Transition};

/// The lazily built sources of each state's incoming transitions. It is a cache, so it takes no
/// part in equality.
#[derive(Clone, Debug, Default)]
pub(crate) struct Predecessors(OnceLock<Rows<StateId>>);

impl PartialEq for Predecessors {
    fn eq(&self, _: &Predecessors) -> bool {
        true
    }
}

impl Eq for Predecessors {}

impl Hash for Predecessors {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// The states that a petgraph traversal has visited.
#[derive(Clone, Debug, Default)]
pub struct Visited(FixedBitSet);

impl VisitMap<StateId> for Visited {
    fn visit(&mut self, state: StateId) -> bool {
        !self.0.put(state.index())
    }

    fn is_visited(&self, state: &StateId) -> bool {
        self.0.contains(state.index())
    }

    fn unvisit(&mut self, state: StateId) -> bool {
        let was_visited = self.is_visited(&state);
        self.0.remove(state.index());
        was_visited
    }
}

/// An iterator over a state's neighbours, once for each transition.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Neighbors<'a>(Ends<'a>);

#[derive(Clone, Debug)]
enum Ends<'a> {
    Targets(Outgoing<'a>),
    Sources(std::slice::Iter<'a, StateId>),
}

impl Iterator for Neighbors<'_> {
    type Item = StateId;

    fn next(&mut self) -> Option<StateId> {
        match &mut self.0 {
            Ends::Targets(transitions) => transitions.next().map(|t| t.target),
            Ends::Sources(sources) => sources.next().copied(),
        }
    }
}

/// An iterator over all transitions of an automaton.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Transitions<'a, A> {
    automaton: &'a A,
    sources: Range<usize>,
    current: Option<Outgoing<'a>>,
}

impl<A: Automaton> Iterator for Transitions<'_, A> {
    type Item = Transition;

    fn next(&mut self) -> Option<Transition> {
        loop {
            if let Some(transition) = self.current.as_mut().and_then(Iterator::next) {
                return Some(transition);
            }
            self.current = Some(
                self.automaton
                    .transitions_from(StateId::new(self.sources.next()?)),
            );
        }
    }
}

impl visit::EdgeRef for Transition {
    type NodeId = StateId;
    type EdgeId = Transition;
    type Weight = Option<Symbol>;

    fn source(&self) -> StateId {
        self.source
    }

    fn target(&self) -> StateId {
        self.target
    }

    fn weight(&self) -> &Option<Symbol> {
        &self.symbol
    }

    fn id(&self) -> Transition {
        *self
    }
}

macro_rules! implement_visit_traits {
    ($type:ident) => {
        impl visit::GraphBase for $type {
            type NodeId = StateId;
            type EdgeId = Transition;
        }

        impl visit::GraphProp for $type {
            type EdgeType = Directed;
        }

        impl visit::Data for $type {
            type NodeWeight = ();
            type EdgeWeight = Option<Symbol>;
        }

        impl visit::NodeCount for $type {
            fn node_count(&self) -> usize {
                self.state_count()
            }
        }

        impl visit::EdgeCount for $type {
            fn edge_count(&self) -> usize {
                self.transition_count()
            }
        }

        impl visit::NodeIndexable for $type {
            fn node_bound(&self) -> usize {
                self.state_count()
            }

            fn to_index(&self, state: StateId) -> usize {
                state.index()
            }

            fn from_index(&self, index: usize) -> StateId {
                StateId::new(index)
            }
        }

        impl visit::NodeCompactIndexable for $type {}

        impl visit::Visitable for $type {
            type Map = Visited;

            fn visit_map(&self) -> Visited {
                Visited(FixedBitSet::with_capacity(self.state_count()))
            }

            fn reset_map(&self, map: &mut Visited) {
                map.0.clear();
                map.0.grow(self.state_count());
            }
        }

        impl visit::IntoNodeIdentifiers for &$type {
            type NodeIdentifiers = Map<Range<usize>, fn(usize) -> StateId>;

            fn node_identifiers(self) -> Self::NodeIdentifiers {
                (0..self.state_count()).map(StateId::new)
            }
        }

        impl visit::IntoNodeReferences for &$type {
            type NodeRef = (StateId, ());
            type NodeReferences = Map<Range<usize>, fn(usize) -> (StateId, ())>;

            fn node_references(self) -> Self::NodeReferences {
                (0..self.state_count()).map(|index| (StateId::new(index), ()))
            }
        }

        impl<'a> visit::IntoNeighbors for &'a $type {
            type Neighbors = Neighbors<'a>;

            fn neighbors(self, state: StateId) -> Neighbors<'a> {
                Neighbors(Ends::Targets(self.transitions_from(state)))
            }
        }

        impl<'a> visit::IntoNeighborsDirected for &'a $type {
            type NeighborsDirected = Neighbors<'a>;

            fn neighbors_directed(self, state: StateId, direction: Direction) -> Neighbors<'a> {
                if direction == Direction::Outgoing {
                    return visit::IntoNeighbors::neighbors(self, state);
                }
                let sources = self.predecessors.0.get_or_init(|| {
                    let arcs = self.transitions().map(|t| (t.target.index(), t.source));
                    Rows::group(self.state_count(), arcs)
                });
                Neighbors(Ends::Sources(sources[state.index()].iter()))
            }
        }

        impl<'a> visit::IntoEdgeReferences for &'a $type {
            type EdgeRef = Transition;
            type EdgeReferences = Transitions<'a, $type>;

            fn edge_references(self) -> Self::EdgeReferences {
                Transitions {
                    automaton: self,
                    sources: 0..self.state_count(),
                    current: None,
                }
            }
        }

        impl<'a> visit::IntoEdges for &'a $type {
            type Edges = Outgoing<'a>;

            fn edges(self, state: StateId) -> Outgoing<'a> {
                self.transitions_from(state)
            }
        }
    };
}

implement_visit_traits!(Nfa);
implement_visit_traits!(Dfa);
