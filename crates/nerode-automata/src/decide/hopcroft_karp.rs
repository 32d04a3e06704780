//! Equivalence of DFAs by Hopcroft and Karp's method.
//!
//! Assume that the initial states are equivalent, and follow what that implies, breadth first. A
//! union-find structure holds the assumptions, so a pair that follows from earlier ones is
//! skipped, and fewer pairs are expanded than there are states. A word that separates a skipped
//! pair separates one of those earlier pairs too, so the witness is a shortest one.

use petgraph::unionfind::UnionFind;

use super::trail::Trail;
use crate::dfa::{JointColumns, Pair};
use crate::{Dfa, Difference, LimitError, Limits, Side, StateId, Symbol, Verdict, Word};

/// An equivalence check, with every pair of states that it looked at.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EquivalenceSteps {
    /// The pairs, in order.
    pub pairs: Vec<PairStep>,
    /// The answer.
    pub verdict: Verdict<Difference>,
}

/// The states that one word leads to in two DFAs, and what came of comparing them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PairStep {
    /// The word.
    pub word: Word,
    /// The state of the left automaton: `None` after a missing move.
    pub left: Option<StateId>,
    /// The state of the right automaton, likewise.
    pub right: Option<StateId>,
    /// What came of it.
    pub outcome: PairOutcome,
}

/// What came of comparing two states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PairOutcome {
    /// They are assumed equivalent from now on, and their successors are compared in turn.
    Merged,
    /// Their equivalence follows from earlier pairs.
    Known,
    /// One is final and the other is not.
    Differ,
}

impl Dfa {
    /// Decides whether both accept the same words. The witness is a shortest word that only one
    /// accepts. Takes almost linear time.
    pub fn equivalence(&self, other: &Dfa) -> Verdict<Difference> {
        let joint = JointColumns::new(self, other);
        let columns = joint.columns.first_symbols();
        let Ok(verdict) = self.hopcroft_karp::<std::convert::Infallible>(
            other,
            &joint,
            columns,
            |_, _, _| Ok(()),
        );
        verdict
    }

    /// Returns what [`Dfa::equivalence`] does, with every pair that it looks at.
    pub fn equivalence_steps(
        &self,
        other: &Dfa,
        limits: &Limits,
    ) -> Result<EquivalenceSteps, LimitError> {
        let mut meter = limits.meter("recording the equivalence check");
        let joint = JointColumns::new(self, other);
        let symbols: Vec<Symbol> = joint.alphabet.symbols().collect();
        let (mut pairs, mut bytes) = (Vec::new(), 0);
        let verdict =
            self.hopcroft_karp(other, &joint, &symbols, |(left, right), outcome, word| {
                let word = word();
                bytes += size_of::<PairStep>() + size_of_val(word.letters());
                pairs.push(PairStep {
                    word,
                    left,
                    right,
                    outcome,
                });
                meter.check(pairs.len(), bytes)
            })?;
        Ok(EquivalenceSteps { pairs, verdict })
    }

    /// Tries `symbols` from each pair, and shows each pair to `record` with the way to its word.
    fn hopcroft_karp<E>(
        &self,
        other: &Dfa,
        joint: &JointColumns<'_>,
        symbols: &[Symbol],
        mut record: impl FnMut(Pair, PairOutcome, &dyn Fn() -> Word) -> Result<(), E>,
    ) -> Result<Verdict<Difference>, E> {
        // Element 0 is the sink of both automata.
        let mut assumed = UnionFind::<usize>::new(1 + self.state_count() + other.state_count());
        let offset = self.state_count() + 1;
        let (mut merged, mut trail) = (Vec::new(), Trail::default());

        let (mut parent, mut pending) = (usize::MAX, [].iter());
        let (mut pair, mut symbol) = (joint.start(), None);
        loop {
            let word = || {
                joint
                    .alphabet
                    .decode(trail.symbols_to(parent).into_iter().chain(symbol))
            };
            let (left, right) = joint.accepts(pair);
            if left != right {
                record(pair, PairOutcome::Differ, &word)?;
                let accepted_by = if left { Side::Left } else { Side::Right };
                return Ok(Verdict::Fails(Difference {
                    word: word(),
                    accepted_by,
                }));
            }
            let (p, q) = (
                pair.0.map_or(0, |p| p.index() + 1),
                pair.1.map_or(0, |q| q.index() + offset),
            );
            if assumed.union(p, q) {
                record(pair, PairOutcome::Merged, &word)?;
                merged.push(pair);
                trail.push(parent, symbol);
            } else {
                record(pair, PairOutcome::Known, &word)?;
            }

            if pending.len() == 0 {
                (parent, pending) = (parent.wrapping_add(1), symbols.iter());
            }
            let (Some(&source), Some(&next)) = (merged.get(parent), pending.next()) else {
                return Ok(Verdict::Holds);
            };
            (pair, symbol) = (joint.next(source, joint.columns.of(next)), Some(next));
        }
    }
}
