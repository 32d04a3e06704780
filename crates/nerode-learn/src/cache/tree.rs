//! The prefix tree of all words asked, with the output after each word where it is known.
//!
//! Most nodes have one child, so children form a linked list. A node with many also gets a row
//! indexed by symbol. The threshold grows with the alphabet, which keeps memory linear in the
//! number of nodes.

use std::num::NonZeroU32;

use nerode_automata::Symbol;

/// The number of an output, in the order in which outputs were first seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct OutputId(NonZeroU32);

/// A word, as a node of a [`Tree`]. A node is numbered after its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Node(NonZeroU32);

/// Ids count from 1, so that an absent one takes no more room.
#[inline]
fn one_based(index: usize) -> NonZeroU32 {
    let id = u32::try_from(index + 1).ok().and_then(NonZeroU32::new);
    id.expect("a tree of 96 GB or more has no ids left")
}

impl OutputId {
    #[inline]
    pub(crate) fn new(index: usize) -> OutputId {
        OutputId(one_based(index))
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl Node {
    /// The empty word.
    pub(crate) const ROOT: Node = Node(NonZeroU32::MIN);

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone, Debug)]
struct Entry {
    /// The word without its last symbol, and that symbol.
    edge: Option<(Node, Symbol)>,
    output: Option<OutputId>,
    first_child: Option<Node>,
    next_sibling: Option<Node>,
    /// The number, from 1, of this node's row.
    row: Option<NonZeroU32>,
}

impl Entry {
    fn new(edge: Option<(Node, Symbol)>, next_sibling: Option<Node>) -> Entry {
        Entry {
            edge,
            output: None,
            first_child: None,
            next_sibling,
            row: None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    /// The number of symbols.
    width: usize,
    entries: Vec<Entry>,
    rows: Vec<Option<Node>>,
}

impl Tree {
    pub(crate) fn new(width: usize) -> Tree {
        Tree {
            width,
            entries: vec![Entry::new(None, None)],
            rows: Vec::new(),
        }
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + size_of_val(&self.rows[..])
    }

    /// Whether no word has been added and no output set.
    pub(crate) fn is_empty(&self) -> bool {
        self.entries.len() == 1 && self.output(Node::ROOT).is_none()
    }

    /// All nodes, each after its parent.
    pub(crate) fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        (0..self.entries.len()).map(|index| Node(one_based(index)))
    }

    #[inline]
    pub(crate) fn output(&self, node: Node) -> Option<OutputId> {
        self.entries[node.index()].output
    }

    #[inline]
    pub(crate) fn set_output(&mut self, node: Node, output: OutputId) {
        self.entries[node.index()].output = Some(output);
    }

    /// The parent of `node`, and the symbol that leads from there.
    #[inline]
    pub(crate) fn edge(&self, node: Node) -> Option<(Node, Symbol)> {
        self.entries[node.index()].edge
    }

    /// The children of `node`, newest first.
    #[inline]
    pub(crate) fn children(&self, node: Node) -> impl Iterator<Item = (Symbol, Node)> {
        let mut next = self.entries[node.index()].first_child;
        std::iter::from_fn(move || {
            let child = next?;
            let entry = &self.entries[child.index()];
            next = entry.next_sibling;
            Some((entry.edge?.1, child))
        })
    }

    #[inline]
    pub(crate) fn child(&self, node: Node, symbol: Symbol) -> Option<Node> {
        match self.entries[node.index()].row {
            Some(row) => self.rows[self.slot(row, symbol)],
            None => Some(self.children(node).find(|child| child.0 == symbol)?.1),
        }
    }

    /// The node of `node` followed by `suffix`, if it is in the tree.
    pub(crate) fn find(&self, node: Node, suffix: &[Symbol]) -> Option<Node> {
        suffix
            .iter()
            .try_fold(node, |node, &symbol| self.child(node, symbol))
    }

    /// The node of `node` followed by `symbol`, which is added if need be.
    #[inline]
    pub(crate) fn push(&mut self, node: Node, symbol: Symbol) -> Node {
        self.child(node, symbol)
            .unwrap_or_else(|| self.add_child(node, symbol))
    }

    /// The node of `node` followed by `suffix`, which is added if need be.
    #[inline]
    pub(crate) fn extend(&mut self, node: Node, suffix: impl IntoIterator<Item = Symbol>) -> Node {
        suffix
            .into_iter()
            .fold(node, |node, symbol| self.push(node, symbol))
    }

    pub(crate) fn word(&self, node: Node) -> Vec<Symbol> {
        self.suffix(Node::ROOT, node)
    }

    /// The symbols that lead from `ancestor` to `node`.
    pub(crate) fn suffix(&self, ancestor: Node, node: Node) -> Vec<Symbol> {
        let mut word: Vec<Symbol> = self.climb(ancestor, node).collect();
        word.reverse();
        word
    }

    /// Replaces `word` with the word of `node`.
    pub(crate) fn spell(&self, node: Node, word: &mut Vec<Symbol>) {
        word.clear();
        word.extend(self.climb(Node::ROOT, node));
        word.reverse();
    }

    fn climb(&self, ancestor: Node, mut node: Node) -> impl Iterator<Item = Symbol> {
        std::iter::from_fn(move || {
            let (parent, symbol) = self.edge(node).filter(|_| node != ancestor)?;
            node = parent;
            Some(symbol)
        })
    }

    fn add_child(&mut self, parent: Node, symbol: Symbol) -> Node {
        let child = Node(one_based(self.entries.len()));
        let sibling = self.entries[parent.index()].first_child.replace(child);
        self.entries
            .push(Entry::new(Some((parent, symbol)), sibling));
        if let Some(row) = self.entries[parent.index()].row {
            let slot = self.slot(row, symbol);
            self.rows[slot] = Some(child);
        } else if self.children(parent).count() > 2 + self.width / 32 {
            self.add_row(parent);
        }
        child
    }

    fn add_row(&mut self, node: Node) {
        let mut rows = std::mem::take(&mut self.rows);
        let row = one_based(rows.len() / self.width);
        rows.resize(rows.len() + self.width, None);
        for (symbol, child) in self.children(node) {
            rows[self.slot(row, symbol)] = Some(child);
        }
        self.rows = rows;
        self.entries[node.index()].row = Some(row);
    }

    #[inline]
    fn slot(&self, row: NonZeroU32, symbol: Symbol) -> usize {
        (row.get() as usize - 1) * self.width + symbol.index()
    }
}
