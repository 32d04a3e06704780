//! A graph with one entry and one exit, stored by source.

use super::{ClassId, LookId};

/// A node of a [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Node(u32);

impl Node {
    pub(crate) const ENTRY: Node = Node(0);
    pub(crate) const EXIT: Node = Node(1);

    /// A graph that fits in memory has far fewer than 2^32 nodes.
    pub(crate) fn new(index: usize) -> Node {
        Node(index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// What it takes to follow an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Empty,
    Read(ClassId),
    /// Reads nothing, and can be taken where the lookaround has this truth value.
    Guard(LookId, bool),
}

/// An edge with its source and its target.
pub(crate) type Link = (Node, Move, Node);

#[derive(Debug)]
pub(crate) struct Graph {
    /// The edges that leave node `n` are `edges[starts[n]..starts[n + 1]]`.
    starts: Vec<usize>,
    edges: Vec<(Move, Node)>,
}

impl Graph {
    /// What an edge takes while a graph is built from a list.
    pub(crate) const BYTES_PER_LINK: usize = size_of::<Link>() + size_of::<(Move, Node)>();

    /// Sorts `links` by counting. `nodes` counts the entry and the exit.
    pub(crate) fn new(nodes: usize, links: impl Iterator<Item = Link> + Clone) -> Graph {
        let mut starts = vec![0; nodes + 2];
        links
            .clone()
            .for_each(|(source, ..)| starts[source.index() + 2] += 1);
        for node in 2..starts.len() {
            starts[node] += starts[node - 1];
        }
        let mut edges = vec![(Move::Empty, Node::EXIT); starts[nodes + 1]];
        for (source, step, target) in links {
            let free = &mut starts[source.index() + 1];
            edges[*free] = (step, target);
            *free += 1;
        }
        starts.pop();
        Graph { starts, edges }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(crate) fn edges(&self, node: Node) -> &[(Move, Node)] {
        &self.edges[self.starts[node.index()]..self.starts[node.index() + 1]]
    }

    pub(crate) fn links(&self) -> impl Iterator<Item = Link> + Clone {
        (0..self.node_count()).map(Node::new).flat_map(|source| {
            let edges = self.edges(source).iter();
            edges.map(move |&(step, target)| (source, step, target))
        })
    }

    /// The number of edges that a path can come to before it has read a letter.
    pub(crate) fn opening_edges(&self) -> usize {
        let (mut seen, mut pending) = (vec![false; self.node_count()], vec![Node::ENTRY]);
        let mut count = 0;
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut seen[node.index()], true) {
                let edges = self.edges(node).iter();
                count += edges.len();
                let silent = edges.filter(|edge| !matches!(edge.0, Move::Read(_)));
                pending.extend(silent.map(|edge| edge.1));
            }
        }
        count
    }

    /// The graph of the reversed paths, in which the entry and the exit have changed places.
    pub(crate) fn reverse(&self) -> Graph {
        let swap = |node| match node {
            Node::ENTRY => Node::EXIT,
            Node::EXIT => Node::ENTRY,
            node => node,
        };
        let turn = |(source, step, target)| (swap(target), step, swap(source));
        Graph::new(self.node_count(), self.links().map(turn))
    }

    /// The same graph, numbered so that an edge leads to a lower node only if it closes a cycle or
    /// enters the exit: in the reverse of the order in which a depth-first search leaves the nodes.
    pub(crate) fn sorted(&self) -> Graph {
        let count = self.node_count();
        let (mut numbers, mut unused) = (Vec::from_iter((0..count).map(Node::new)), count);
        let (mut seen, mut path) = (vec![false; count], Vec::new());
        for root in (0..count).map(Node::new) {
            if !std::mem::replace(&mut seen[root.index()], true) {
                path.push((root, self.edges(root).iter()));
            }
            while let Some((node, edges)) = path.last_mut() {
                if let Some(&(_, next)) = edges.find(|edge| !seen[edge.1.index()]) {
                    seen[next.index()] = true;
                    path.push((next, self.edges(next).iter()));
                    continue;
                }
                if *node > Node::EXIT {
                    unused -= 1;
                    numbers[node.index()] = Node::new(unused);
                }
                path.pop();
            }
        }
        let number = |node: Node| numbers[node.index()];
        let renumber = |(source, step, target)| (number(source), step, number(target));
        Graph::new(count, self.links().map(renumber))
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.starts[..]) + size_of_val(&self.edges[..])
    }
}
