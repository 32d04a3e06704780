//! The near misses of a language: the words one edit away from it, less its own.
//!
//! Two copies of the DFA stand for "before the edit" and "after it", and the edits lead from the
//! first to the second. The product with the complement has O(n²) states at worst.

use nerode_automata::{Dfa, LimitError, Limits, Nfa, StateId};

pub(super) fn misses(dfa: &Dfa, limits: &Limits) -> Result<Nfa, LimitError> {
    let outside = dfa.complement().to_nfa(limits)?;
    one_edit_away(dfa, limits)?.intersection(&outside, limits)
}

fn one_edit_away(dfa: &Dfa, limits: &Limits) -> Result<Nfa, LimitError> {
    let mut meter = limits.meter("finding the near misses");
    let edited = |state: StateId| StateId::new(dfa.state_count() + state.index());
    let mut builder = Nfa::builder(dfa.alphabet().clone());
    builder.add_states(2 * dfa.state_count());
    if let Some(start) = dfa.initial_state() {
        builder.set_initial(start);
    }
    for state in dfa.states() {
        if dfa.is_final(state) {
            builder.set_final(edited(state));
        }
        let mut targets: Vec<StateId> = dfa.transitions_from(state).map(|t| t.target).collect();
        targets.sort_unstable();
        targets.dedup();
        for &target in &targets {
            // A letter is left out.
            builder.add_empty_move(state, edited(target));
        }
        for symbol in dfa.alphabet().symbols() {
            if let Some(target) = dfa.next(state, symbol) {
                builder.add_transition(state, symbol, target);
                builder.add_transition(edited(state), symbol, edited(target));
            }
            // This letter is put in, or stands for another.
            for &resumed in targets.iter().chain([&state]) {
                builder.add_transition(state, symbol, edited(resumed));
            }
            meter.check(builder.state_count(), builder.memory_usage())?;
        }
    }
    Ok(builder.build().expect("both copies have every state"))
}
