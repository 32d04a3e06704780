//! The queue, the visited set and the back pointers of a breadth-first search, in one.

use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::index_bytes;

/// Nodes `N` in order of discovery, each with the node and the edge `E` that first led to it.
pub(crate) struct Frontier<N, E> {
    nodes: IndexMap<N, Option<(usize, E)>, FxBuildHasher>,
    /// How many nodes [`Frontier::pop`] has returned.
    visited: usize,
}

impl<N: Clone + Eq + Hash, E: Copy> Frontier<N, E> {
    pub(crate) fn new(roots: impl IntoIterator<Item = N>) -> Frontier<N, E> {
        Frontier {
            nodes: roots.into_iter().map(|root| (root, None)).collect(),
            visited: 0,
        }
    }

    /// Makes the oldest node that has not been visited the current one, and returns it.
    pub(crate) fn pop(&mut self) -> Option<N> {
        let (node, _) = self.nodes.get_index(self.visited)?;
        self.visited += 1;
        Some(node.clone())
    }

    /// Records that `edge` leads from the current node to `node`, unless that is known already.
    #[inline]
    pub(crate) fn push(&mut self, edge: E, node: N) {
        self.nodes
            .entry(node)
            .or_insert(Some((self.visited - 1, edge)));
    }

    /// Returns a root, and the edges of a shortest path from it to the current node.
    pub(crate) fn path(&self) -> (N, Vec<E>) {
        let (mut at, mut edges) = (self.visited - 1, Vec::new());
        while let Some((parent, edge)) = self.nodes[at] {
            edges.push(edge);
            at = parent;
        }
        edges.reverse();
        (self.nodes.keys()[at].clone(), edges)
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = &N> {
        self.nodes.keys()
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        index_bytes::<(N, Option<(usize, E)>)>(self.len())
    }
}
