//! The fast minimiser.

mod hopcroft;

use nerode_automata::{Dfa, LimitError, Limits, Nfa};

use crate::quotient::{quotient, slot};

/// Returns the canonical minimal DFA for the language of `dfa`, over the same alphabet.
///
/// After reading the table, this takes O(m log n) time for n states and m moves.
pub fn minimize(dfa: &Dfa, limits: &Limits) -> Result<Dfa, LimitError> {
    let mut meter = limits.meter("minimisation");
    let finality = dfa.states().map(|state| u32::from(dfa.is_final(state)));
    let mut class_of: Vec<u32> = [0].into_iter().chain(finality).collect();
    let _ = slot;
    let classes = hopcroft::refine(dfa, &mut class_of, 2, &mut meter)?;
    Ok(quotient(dfa, &class_of, classes))
}

/// Returns the canonical minimal DFA for the language of `nfa`, over the same alphabet.
pub fn minimize_nfa(nfa: &Nfa, limits: &Limits) -> Result<Dfa, LimitError> {
    minimize(&nfa.determinize(limits)?, limits)
}
