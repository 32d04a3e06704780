//! The rational operations: union, concatenation, star and plus.
//!
//! Each copies its operands and joins them by empty moves through at most one new state, so the
//! result is linear in their size.

use crate::{LimitError, Limits, Nfa, NfaBuilder, StateId};

impl Nfa {
    /// Returns an automaton for the words that either accepts.
    pub fn union(&self, other: &Nfa, limits: &Limits) -> Result<Nfa, LimitError> {
        let (left, right) = self.align(other, limits)?;
        let mut builder = builder_for(&left, &right, limits, "the union")?;
        for operand in [&left, &right] {
            let copy = builder.embed(operand);
            builder.set_all_initial(operand.initial.iter().copied().map(copy));
            builder.set_all_final(operand.final_ids().map(copy));
        }
        Ok(builder.finish())
    }

    /// Returns an automaton for a word of this one followed by a word of `other`.
    pub fn concat(&self, other: &Nfa, limits: &Limits) -> Result<Nfa, LimitError> {
        let (left, right) = self.align(other, limits)?;
        let mut builder = builder_for(&left, &right, limits, "the concatenation")?;
        let (first, second) = (builder.embed(&left), builder.embed(&right));
        builder.set_all_initial(left.initial.iter().copied().map(first));
        builder.set_all_final(right.final_ids().map(second));
        link(
            &mut builder,
            left.final_ids().map(first),
            right.initial.iter().copied().map(second),
        );
        Ok(builder.finish())
    }

    /// Returns an automaton for any number of words of this one in a row, none included.
    #[must_use]
    pub fn star(&self) -> Nfa {
        let (mut builder, hub) = self.looped();
        builder.set_initial(hub).set_final(hub);
        builder.finish()
    }

    /// Returns an automaton for one or more words of this one in a row.
    #[must_use]
    pub fn plus(&self) -> Nfa {
        let (mut builder, hub) = self.looped();
        builder
            .set_all_initial(self.initial.iter().copied())
            .set_final(hub);
        builder.finish()
    }

    /// A copy in which a new state leads from the final states back to the initial ones.
    fn looped(&self) -> (NfaBuilder, StateId) {
        let mut builder = Nfa::builder(self.alphabet.clone());
        let copy = builder.embed(self);
        let hub = link(
            &mut builder,
            self.final_ids().map(copy),
            self.initial.iter().copied(),
        );
        (builder, hub)
    }
}

fn builder_for(
    left: &Nfa,
    right: &Nfa,
    limits: &Limits,
    stage: &'static str,
) -> Result<NfaBuilder, LimitError> {
    let states = left.state_count() + right.state_count();
    let transitions = left.transition_count() + right.transition_count();
    limits
        .meter(stage)
        .check(states, NfaBuilder::bytes_for(states, transitions))?;
    Ok(Nfa::builder(left.alphabet.clone()))
}

/// Adds a state that empty moves enter from each of `sources` and leave for each of `targets`.
fn link(
    builder: &mut NfaBuilder,
    sources: impl Iterator<Item = StateId>,
    targets: impl Iterator<Item = StateId>,
) -> StateId {
    let hub = builder.add_state();
    for source in sources {
        builder.add_empty_move(source, hub);
    }
    for target in targets {
        builder.add_empty_move(hub, target);
    }
    hub
}
