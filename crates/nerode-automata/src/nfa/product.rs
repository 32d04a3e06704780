//! The Boolean operations on NFAs other than union.
//!
//! Intersection runs both automata in step, over the accessible pairs of states. The others need
//! a complement, and so the subset construction.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::{BooleanOp, Dfa, Edge, LimitError, Limits, Nfa, StateId};

/// The bytes that an `IndexSet` holds for each pair of states, at its usual load.
pub(crate) const BYTES_PER_PAIR: usize = 32;

impl Nfa {
    /// Returns an automaton for the words that both accept.
    pub fn intersection(&self, other: &Nfa, limits: &Limits) -> Result<Nfa, LimitError> {
        let (left, right) = self.align(other, limits)?;
        let mut meter = limits.meter("the intersection");
        let mut builder = Nfa::builder(left.alphabet.clone());
        let mut pairs: IndexSet<(StateId, StateId), FxBuildHasher> = IndexSet::default();
        for &p in &left.initial {
            pairs.extend(right.initial.iter().map(|&q| (p, q)));
            meter.check(pairs.len(), pairs.len() * BYTES_PER_PAIR)?;
        }
        builder.set_all_initial((0..pairs.len()).map(StateId::new));

        while let Some(&(p, q)) = pairs.get_index(builder.state_count()) {
            let source = builder.add_state();
            if left.is_final(p) && right.is_final(q) {
                builder.set_final(source);
            }
            let left_alone = left.empty_moves(p).iter().map(|&p| (p, q));
            for pair in left_alone.chain(right.empty_moves(q).iter().map(|&q| (p, q))) {
                builder.add_empty_move(source, StateId::new(pairs.insert_full(pair).0));
            }
            for &Edge { symbol, target } in left.edges(p) {
                for other_target in right.successors(q, symbol) {
                    let index = pairs.insert_full((target, other_target)).0;
                    builder.add_transition(source, symbol, StateId::new(index));
                }
                meter.check(
                    pairs.len(),
                    builder.memory_usage() + pairs.len() * BYTES_PER_PAIR,
                )?;
            }
            meter.check(
                pairs.len(),
                builder.memory_usage() + pairs.len() * BYTES_PER_PAIR,
            )?;
        }
        Ok(builder.finish())
    }

    /// Returns an automaton for the words that this one accepts and `other` does not.
    pub fn difference(&self, other: &Nfa, limits: &Limits) -> Result<Nfa, LimitError> {
        let (left, right) = self.align(other, limits)?;
        left.intersection(&right.complement(limits)?.to_nfa(limits)?, limits)
    }

    /// Returns a DFA for the words that exactly one of the two accepts.
    pub fn symmetric_difference(&self, other: &Nfa, limits: &Limits) -> Result<Dfa, LimitError> {
        let (left, right) = (self.determinize(limits)?, other.determinize(limits)?);
        left.product(&right, BooleanOp::SymmetricDifference, limits)
    }

    /// Returns a DFA for the words over this automaton's alphabet that it does not accept.
    pub fn complement(&self, limits: &Limits) -> Result<Dfa, LimitError> {
        Ok(self.determinize(limits)?.complement())
    }
}
