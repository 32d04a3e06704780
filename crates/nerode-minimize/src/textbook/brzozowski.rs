//! Brzozowski's double reversal: reverse and determinise, twice.
//!
//! In the reversal of an accessible DFA, no two states accept a word in common and each accepts
//! some. Different subsets of them therefore accept different languages, and the second subset
//! construction gives the minimal DFA. The first can take exponential time even so.

use nerode_automata::steps::SubsetSteps;
use nerode_automata::{Dfa, LimitError, Limits, Nfa};

use crate::quotient::quotient;

/// A minimisation by double reversal, with the four automata on the way.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BrzozowskiSteps {
    /// The reversal of the input, with the input's states.
    pub reversed: Nfa,
    /// Its subset construction.
    pub first: SubsetSteps,
    /// The reversal of that DFA, with that DFA's states.
    pub reversed_again: Nfa,
    /// Its subset construction.
    pub second: SubsetSteps,
    /// The canonical minimal DFA.
    pub dfa: Dfa,
}

/// Returns the canonical minimal DFA for the language of `nfa`, by double reversal. For a DFA,
/// pass [`Dfa::to_nfa`].
pub fn brzozowski(nfa: &Nfa, limits: &Limits) -> Result<Dfa, LimitError> {
    let first = nfa.reverse().determinize(limits)?;
    let second = first.to_nfa(limits)?.reverse().determinize(limits)?;
    Ok(canonical(&second))
}

/// Returns what [`brzozowski`] does, with the automata on the way.
pub fn brzozowski_steps(nfa: &Nfa, limits: &Limits) -> Result<BrzozowskiSteps, LimitError> {
    let reversed = nfa.reverse();
    let first = reversed.determinize_steps(limits)?;
    let reversed_again = first.dfa.to_nfa(limits)?.reverse();
    let second = reversed_again.determinize_steps(limits)?;
    Ok(BrzozowskiSteps {
        dfa: canonical(&second.dfa),
        reversed,
        first,
        reversed_again,
        second,
    })
}

/// Numbers the states of a DFA that is minimal already.
fn canonical(minimal: &Dfa) -> Dfa {
    let own_class: Vec<u32> = (0..=minimal.state_count() as u32).collect();
    quotient(minimal, &own_class, own_class.len())
}
