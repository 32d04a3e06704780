//! A discrimination tree: each inner vertex has a suffix, and a child for each output after it.
//!
//! Every suffix is empty, one letter, or a letter before the suffix of another vertex. So the
//! vertices are also a trie of their suffixes, and each takes constant space.

use nerode_automata::{StateId, Symbol};
use rustc_hash::FxHashMap;

use crate::cache::OutputId;
use crate::hypothesis::Guess;
use crate::machine::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Vertex(u32);

impl Vertex {
    pub(crate) const ROOT: Vertex = Vertex(0);

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A suffix: `first`, and then the suffix of the vertex `rest`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Discriminator {
    first: Option<Symbol>,
    rest: Option<Vertex>,
    pub(crate) length: u32,
}

impl Discriminator {
    pub(crate) const EMPTY: Discriminator = Discriminator {
        first: None,
        rest: None,
        length: 0,
    };
}

#[derive(Debug)]
struct Entry {
    /// The parent, and the output that leads here from it.
    edge: Option<(Vertex, OutputId)>,
    depth: u32,
    /// Absent at a leaf.
    discriminator: Option<Discriminator>,
}

#[derive(Debug)]
pub(crate) struct DiscriminationTree {
    entries: Vec<Entry>,
    children: FxHashMap<(Vertex, OutputId), Vertex>,
}

impl DiscriminationTree {
    /// The tree of one leaf.
    pub(crate) fn new() -> DiscriminationTree {
        let root = Entry {
            edge: None,
            depth: 0,
            discriminator: None,
        };
        DiscriminationTree {
            entries: vec![root],
            children: FxHashMap::default(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        let children = self.children.capacity() * size_of::<(Vertex, OutputId, Vertex)>();
        size_of_val(&self.entries[..]) + children
    }

    #[inline]
    pub(crate) fn is_leaf(&self, vertex: Vertex) -> bool {
        self.entries[vertex.index()].discriminator.is_none()
    }

    /// The suffix of an inner vertex.
    #[inline]
    pub(crate) fn suffix(&self, vertex: Vertex) -> impl Iterator<Item = Symbol> {
        let mut next = Some(vertex);
        std::iter::from_fn(move || {
            let discriminator = self.entries[next?.index()].discriminator?;
            next = discriminator.rest;
            discriminator.first
        })
    }

    /// The ancestors of `vertex` from its parent up, each with the output that leads back down.
    pub(crate) fn ancestors(&self, vertex: Vertex) -> impl Iterator<Item = (Vertex, OutputId)> {
        let edge = |vertex: Vertex| self.entries[vertex.index()].edge;
        std::iter::successors(edge(vertex), move |step| edge(step.0))
    }

    /// Makes `leaf` an inner vertex, with no child yet.
    pub(crate) fn split(&mut self, leaf: Vertex, discriminator: Discriminator) {
        self.entries[leaf.index()].discriminator = Some(discriminator);
    }

    /// The child of `parent` for `output`, which is a new leaf if there was none.
    #[inline]
    pub(crate) fn child(&mut self, parent: Vertex, output: OutputId) -> Vertex {
        *self.children.entry((parent, output)).or_insert_with(|| {
            self.entries.push(Entry {
                edge: Some((parent, output)),
                depth: self.entries[parent.index()].depth + 1,
                discriminator: None,
            });
            Vertex(self.entries.len() as u32 - 1)
        })
    }

    /// The shortest new discriminator that tells some of `states` apart: a letter on which their
    /// outputs differ, or a letter before the suffix that tells their successors apart.
    /// `leaf_after` gives the leaf that the move in a cell enters.
    pub(crate) fn splitter(
        &self,
        guess: &Guess,
        states: &[StateId],
        leaf_after: impl Fn(usize) -> Vertex,
    ) -> Option<Discriminator> {
        let by_symbol = |symbol| {
            let first = Some(symbol);
            let mut outputs = states.iter().map(|&state| guess.move_output(state, symbol));
            if guess.kind == Kind::Mealy && outputs.next().is_some_and(|o| outputs.any(|p| p != o))
            {
                let (rest, length) = (None, 1);
                return Some(Discriminator {
                    first,
                    rest,
                    length,
                });
            }
            let leaves = states
                .iter()
                .map(|&state| leaf_after(guess.cell(state, symbol)));
            let fork = self.lowest_common_ancestor(leaves)?;
            let length = self.entries[fork.index()].discriminator?.length + 1;
            let rest = Some(fork);
            Some(Discriminator {
                first,
                rest,
                length,
            })
        };
        guess
            .symbols()
            .filter_map(by_symbol)
            .min_by_key(|found| found.length)
    }

    fn lowest_common_ancestor(&self, mut vertices: impl Iterator<Item = Vertex>) -> Option<Vertex> {
        let mut previous = vertices.next()?;
        let mut ancestor = previous;
        for mut vertex in vertices {
            if std::mem::replace(&mut previous, vertex) == vertex {
                continue;
            }
            while vertex != ancestor {
                let (ours, theirs) = (
                    &self.entries[vertex.index()],
                    &self.entries[ancestor.index()],
                );
                if ours.depth >= theirs.depth {
                    vertex = ours.edge?.0;
                } else {
                    ancestor = theirs.edge?.0;
                }
            }
        }
        Some(ancestor)
    }
}
