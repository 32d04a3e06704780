//! The fast minimiser: three methods of partition refinement, each finishing what the last left.
//!
//! 1. [`fingerprint`] runs Moore's rounds on hashes, with no table and no comparison, for as long
//!    as they tell many states apart. For most automata that is nearly all of the work.
//! 2. [`confirm`] groups states by fingerprint, and compares the moves of those that share one.
//! 3. [`hopcroft`] takes over if that does not settle within a few rounds.
//!
//! No step ever separates equivalent states, and the last to run ends on a stable partition, so
//! the hashes affect only the time. The first two have budgets that keep the whole O(m log n),
//! and are skipped for a table that is mostly missing moves.

mod confirm;
mod fingerprint;
mod hopcroft;

use nerode_automata::{Dfa, LimitError, Limits, Nfa};

use crate::quotient::quotient;

/// Returns the canonical minimal DFA for the language of `dfa`, over the same alphabet.
///
/// After reading the table, this takes O(m log n) time for n states and m moves.
pub fn minimize(dfa: &Dfa, limits: &Limits) -> Result<Dfa, LimitError> {
    let mut meter = limits.meter("minimisation");
    let (states, table) = (dfa.state_count(), size_of_val(dfa.table().cells()));
    meter.check(states, table + 3 * states * size_of::<u32>())?;

    let (mut class_of, mut classes, stable);
    if let Some(prints) = fingerprint::fingerprints(dfa, &mut meter)? {
        class_of = prints;
        stable = confirm::group(dfa, &mut class_of, &mut meter)?;
        classes = confirm::number_densely(&mut class_of);
    } else {
        (class_of, classes, stable) = (vec![0; states + 1], 2, false);
        dfa.final_states()
            .ones()
            .for_each(|state| class_of[state + 1] = 1);
    }
    if !stable {
        classes = hopcroft::refine(dfa, &mut class_of, classes, &mut meter)?;
    }
    let row = size_of::<u32>() * (dfa.table().columns().len() + 2);
    meter.check(states, table + size_of_val(&class_of[..]) + classes * row)?;
    Ok(quotient(dfa, &class_of, classes))
}

/// Returns the canonical minimal DFA for the language of `nfa`, over the same alphabet.
pub fn minimize_nfa(nfa: &Nfa, limits: &Limits) -> Result<Dfa, LimitError> {
    minimize(&nfa.determinize_pruned(limits)?, limits)
}

#[cfg(test)]
mod tests;
