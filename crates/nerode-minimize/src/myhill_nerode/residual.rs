//! Residuals: what may follow a word is what a DFA accepts from the state that the word leads to.

use nerode_automata::{AsWord, Dfa, Difference, LimitError, Limits};

use crate::minimize;

/// Returns the canonical minimal DFA for the words that `dfa` accepts after `prefix`.
pub fn residual(dfa: &Dfa, prefix: impl AsWord, limits: &Limits) -> Result<Dfa, LimitError> {
    minimize(&after(dfa, prefix), limits)
}

/// Returns a shortest suffix that `dfa` accepts after exactly one of two words, and after which.
/// There is none if they are in the same class. Takes almost linear time.
pub fn separating_suffix(dfa: &Dfa, left: impl AsWord, right: impl AsWord) -> Option<Difference> {
    let verdict = after(dfa, left).equivalence(&after(dfa, right));
    verdict.into_witness()
}

/// The same automaton, started where `prefix` leads.
fn after(dfa: &Dfa, prefix: impl AsWord) -> Dfa {
    let start = dfa.initial_state().and_then(|s| dfa.walk(s, prefix));
    let (table, finals) = (dfa.table().clone(), dfa.final_states().clone());
    Dfa::from_table(dfa.alphabet().clone(), table, start, finals)
        .expect("the parts come from one automaton")
}
