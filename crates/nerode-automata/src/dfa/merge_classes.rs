//! Merging the character classes that a DFA does not tell apart.
//!
//! `[ab]` and `a|b` split Unicode differently. After minimising, this step gives both the same
//! alphabet, and so the same table.

use nerode_alphabet::{Alphabet, Symbol};

use crate::rows::Rows;
use crate::{Columns, Dfa};

impl Dfa {
    /// Returns the same automaton with as few character classes as its moves allow.
    ///
    /// An alphabet that is [spelled out](Alphabet::is_spelled_out) letter by letter stays as it is.
    #[must_use]
    pub fn merge_classes(self) -> Dfa {
        if self.alphabet.is_spelled_out() {
            return self;
        }
        let (columns, cells) = (self.table.columns(), self.table.cells());
        let column = |at: usize| cells.iter().skip(at).step_by(columns.len());
        let mut order: Vec<usize> = (0..columns.len()).collect();
        order.sort_unstable_by(|&a, &b| column(a).cmp(column(b)));
        let mut leader = vec![0; columns.len()];
        for equal in order.chunk_by(|&a, &b| column(a).eq(column(b))) {
            equal.iter().for_each(|&member| leader[member] = equal[0]);
        }

        let merged = Columns::by_key(self.alphabet.symbols().map(|s| leader[columns.of(s)]));
        if merged.len() == self.alphabet.len() {
            return self;
        }
        let members = self
            .alphabet
            .symbols()
            .map(|symbol| (merged.of(symbol), symbol));
        let groups: Rows<Symbol> = Rows::group(merged.len(), members);
        let labels = groups
            .iter()
            .flat_map(|group| self.alphabet.merge_labels(group.iter().copied()));
        self.over(Alphabet::from_labels(labels).expect("unions of disjoint classes are disjoint"))
    }
}
