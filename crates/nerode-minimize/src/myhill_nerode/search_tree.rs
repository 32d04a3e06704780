//! The back pointers of a breadth-first search, from which the word of each node is read.

use nerode_automata::Symbol;

/// For each node in the order of discovery, its parent and the symbol that leads from there.
#[derive(Clone, Debug, Default)]
pub(super) struct SearchTree(Vec<Branch>);

/// `None` at the root.
pub(super) type Branch = Option<(usize, Symbol)>;

impl SearchTree {
    pub(super) fn push(&mut self, branch: Branch) {
        self.0.push(branch);
    }

    pub(super) fn branch(&self, node: usize) -> Branch {
        self.0[node]
    }

    /// The symbols on the way from the root to the end of `branch`.
    pub(super) fn path(&self, branch: Branch) -> impl Iterator<Item = Symbol> {
        let back = std::iter::successors(branch, |&(parent, _)| self.0[parent]);
        let symbols: Vec<Symbol> = back.map(|(_, symbol)| symbol).collect();
        symbols.into_iter().rev()
    }
}
