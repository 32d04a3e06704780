//! The shuffle product: a pair of states, of which either one moves at a time.
//!
//! Every pair of accessible states is accessible, so the size of the result is known beforehand.

use crate::{LimitError, Limits, Nfa, NfaBuilder, StateId, Transition};

impl Nfa {
    /// Returns an automaton for every interleaving of a word of this one with a word of `other`.
    pub fn shuffle(&self, other: &Nfa, limits: &Limits) -> Result<Nfa, LimitError> {
        let (left, right) = (self.trim(), other.trim());
        let (left, right) = left.align(&right, limits)?;
        let (rows, columns) = (left.state_count(), right.state_count());
        let states = rows.saturating_mul(columns);
        let transitions = (left.transition_count().saturating_mul(columns))
            .saturating_add(right.transition_count().saturating_mul(rows));
        let mut meter = limits.meter("the shuffle");
        meter.check(states, NfaBuilder::bytes_for(states, transitions))?;

        let pair = |p: StateId, q: StateId| StateId::new(p.index() * columns + q.index());
        let mut builder = Nfa::builder(left.alphabet().clone());
        builder.add_states(states);
        for (p, q) in left
            .states()
            .flat_map(|p| right.states().map(move |q| (p, q)))
        {
            let ours = left
                .transitions_from(p)
                .map(|t| (t.symbol, pair(t.target, q)));
            let theirs = right
                .transitions_from(q)
                .map(|t| (t.symbol, pair(p, t.target)));
            builder.extend(ours.chain(theirs).map(|(symbol, target)| Transition {
                source: pair(p, q),
                symbol,
                target,
            }));
            if left.is_final(p) && right.is_final(q) {
                builder.set_final(pair(p, q));
            }
            meter.tick(1)?;
        }
        for &p in left.initial_states() {
            builder.set_all_initial(right.initial_states().iter().map(|&q| pair(p, q)));
        }
        Ok(builder.finish())
    }
}
