//! Quotients of one language by another.
//!
//! The left quotient starts in the states that a word of the divisor leads to. One search of the
//! pairs of states finds them, without building the product. The right quotient is its mirror image.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::nfa::BYTES_PER_PAIR;
use crate::{LimitError, Limits, Nfa, StateId};

impl Nfa {
    /// Returns an automaton with the same states for what is left of the accepted words when a word
    /// of `prefixes` is taken from their start.
    pub fn left_quotient(&self, prefixes: &Nfa, limits: &Limits) -> Result<Nfa, LimitError> {
        let (ours, theirs) = self.align(prefixes, limits)?;
        let mut meter = limits.meter("the quotient");
        let mut pairs: IndexSet<(StateId, StateId), FxBuildHasher> = IndexSet::default();
        for &p in ours.initial_states() {
            pairs.extend(theirs.initial_states().iter().map(|&q| (p, q)));
            meter.check(pairs.len(), pairs.len() * BYTES_PER_PAIR)?;
        }

        let (mut starts, mut done) = (FixedBitSet::with_capacity(self.state_count()), 0);
        while let Some(&(p, q)) = pairs.get_index(done) {
            if theirs.is_final(q) {
                starts.insert(p.index());
            }
            for transition in ours.transitions_from(p) {
                let p = transition.target;
                match transition.symbol {
                    Some(symbol) => pairs.extend(theirs.successors(q, symbol).map(|q| (p, q))),
                    None => pairs.extend([(p, q)]),
                }
                meter.check(pairs.len(), pairs.len() * BYTES_PER_PAIR)?;
            }
            pairs.extend(theirs.empty_moves(q).iter().map(|&q| (p, q)));
            meter.check(pairs.len(), pairs.len() * BYTES_PER_PAIR)?;
            done += 1;
        }
        Ok(Nfa {
            initial: starts.ones().map(StateId::new).collect(),
            ..self.clone()
        })
    }

    /// Returns an automaton with the same states for what is left of the accepted words when a word
    /// of `suffixes` is taken from their end.
    pub fn right_quotient(&self, suffixes: &Nfa, limits: &Limits) -> Result<Nfa, LimitError> {
        let mirrored = self.reverse().left_quotient(&suffixes.reverse(), limits)?;
        Ok(mirrored.reverse())
    }
}
