//! The back pointers of a search, from which a witness is read.

use nerode_alphabet::Symbol;

/// For each node of a search, numbered in the order of discovery, how it was reached.
#[derive(Default)]
pub(super) struct Trail(Vec<(u32, Option<Symbol>)>);

impl Trail {
    const ROOT: u32 = u32::MAX;

    pub(super) fn push_root(&mut self) {
        self.0.push((Trail::ROOT, None));
    }

    #[inline]
    pub(super) fn push(&mut self, parent: usize, symbol: Option<Symbol>) {
        self.0.push((parent as u32, symbol));
    }

    /// The symbols on the way from a root to `node`.
    pub(super) fn symbols_to(&self, node: usize) -> Vec<Symbol> {
        let back = |step: &&(u32, _)| self.0.get(step.0 as usize);
        let steps = std::iter::successors(self.0.get(node), back);
        let mut symbols: Vec<Symbol> = steps.filter_map(|step| step.1).collect();
        symbols.reverse();
        symbols
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }
}
