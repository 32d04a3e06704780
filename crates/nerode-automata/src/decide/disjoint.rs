//! Searches of a product that stop at the first accepting pair: disjointness, and inclusion and
//! universality of DFAs.
//!
//! The search is breadth first, so its witness is a shortest one. It costs at most the product.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::trail::Trail;
use crate::dfa::{JointColumns, Pair};
use crate::nfa::BYTES_PER_PAIR;
use crate::{BooleanOp, Dfa, LimitError, Limits, Nfa, StateId, Symbol, Verdict};

impl Nfa {
    /// Decides whether no word is accepted by both. The witness is a shortest common word.
    pub fn disjointness(&self, other: &Nfa, limits: &Limits) -> Result<Verdict, LimitError> {
        let (left, right) = self.align(other, limits)?;
        let mut meter = limits.meter("the search for a common word");
        let mut seen = Seen::<(StateId, StateId)>::default();
        for &p in &left.initial {
            right.initial.iter().for_each(|&q| seen.add_root((p, q)));
            meter.check(seen.pairs.len(), seen.bytes())?;
        }
        let mut level = 0..0;
        while level.end < seen.pairs.len() {
            // Empty moves cost nothing, so their targets join the level before it is left.
            level.start = level.end;
            while let Some(&(p, q)) = seen.pairs.get_index(level.end) {
                let node = level.end;
                if left.is_final(p) && right.is_final(q) {
                    return Ok(Verdict::Fails(
                        left.alphabet.decode(seen.trail.symbols_to(node)),
                    ));
                }
                left.empty_moves(p)
                    .iter()
                    .for_each(|&p| seen.add((p, q), node, None));
                right
                    .empty_moves(q)
                    .iter()
                    .for_each(|&q| seen.add((p, q), node, None));
                meter.check(seen.pairs.len(), seen.bytes())?;
                level.end += 1;
            }
            for node in level.clone() {
                let (p, q) = seen.pairs[node];
                for edge in left.edges(p) {
                    for target in right.successors(q, edge.symbol) {
                        seen.add((edge.target, target), node, Some(edge.symbol));
                    }
                    meter.check(seen.pairs.len(), seen.bytes())?;
                }
            }
        }
        Ok(Verdict::Holds)
    }
}

impl Dfa {
    /// Decides whether no word is accepted by both. The witness is a shortest common word.
    pub fn disjointness(&self, other: &Dfa, limits: &Limits) -> Result<Verdict, LimitError> {
        self.product_is_empty(other, BooleanOp::Intersection, limits)
    }

    /// Decides whether `other` accepts every word that this automaton does. The witness is a
    /// shortest word that it misses.
    pub fn inclusion(&self, other: &Dfa, limits: &Limits) -> Result<Verdict, LimitError> {
        self.product_is_empty(other, BooleanOp::Difference, limits)
    }

    /// Decides whether every word over the alphabet is accepted. The witness is a shortest word
    /// that is not.
    pub fn universality(&self) -> Verdict {
        Verdict::from_witness(self.complement().shortest_word())
    }

    fn product_is_empty(
        &self,
        other: &Dfa,
        op: BooleanOp,
        limits: &Limits,
    ) -> Result<Verdict, LimitError> {
        let mut meter = limits.meter("the search of the product");
        let joint = JointColumns::new(self, other);
        let mut seen = Seen::<Pair>::default();
        seen.add_root(joint.start());
        let mut node = 0;
        while let Some(&pair) = seen.pairs.get_index(node) {
            if op.apply(joint.accepts(pair)) {
                return Ok(Verdict::Fails(
                    joint.alphabet.decode(seen.trail.symbols_to(node)),
                ));
            }
            for (column, &symbol) in joint.columns.first_symbols().iter().enumerate() {
                let next = joint.next(pair, column);
                if op.is_alive(next) {
                    seen.add(next, node, Some(symbol));
                }
            }
            meter.check(seen.pairs.len(), seen.bytes())?;
            node += 1;
        }
        Ok(Verdict::Holds)
    }
}

/// The pairs found so far, in order, and how each was reached.
struct Seen<P> {
    pairs: IndexSet<P, FxBuildHasher>,
    trail: Trail,
}

impl<P> Default for Seen<P> {
    fn default() -> Seen<P> {
        Seen {
            pairs: IndexSet::default(),
            trail: Trail::default(),
        }
    }
}

impl<P: std::hash::Hash + Eq> Seen<P> {
    fn add_root(&mut self, pair: P) {
        if self.pairs.insert(pair) {
            self.trail.push_root();
        }
    }

    #[inline]
    fn add(&mut self, pair: P, parent: usize, symbol: Option<Symbol>) {
        if self.pairs.insert(pair) {
            self.trail.push(parent, symbol);
        }
    }

    fn bytes(&self) -> usize {
        self.pairs.len() * BYTES_PER_PAIR + self.trail.bytes()
    }
}
