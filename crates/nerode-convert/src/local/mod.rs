//! Local languages: those in which a word's first letter, last letter and adjacent pairs of letters
//! decide whether it belongs.
//!
//! ```
//! use nerode_automata::{Limits, Word};
//! use nerode_convert::grammar::Grammar;
//! use nerode_convert::local::locality;
//!
//! // a(aa)*b has the words ab and aaab, so a local language would have aab as well.
//! let limits = Limits::default();
//! let nfa = "S -> aaS | ab".parse::<Grammar>()?.to_nfa(&limits)?;
//! assert_eq!(locality(&nfa, &limits)?.witness(), Some(&Word::from("aab")));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod enclosing;
mod language;

use nerode_automata::{Automaton, Dfa, LimitError, Limits, Nfa, Verdict};

pub use language::LocalLanguage;

/// A test of whether a language is local.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LocalitySteps {
    /// The least local language that holds the given one.
    pub enclosing: LocalLanguage,
    /// Its local standard automaton.
    pub dfa: Dfa,
    /// Whether the two languages are equal, or a shortest word that only the local one has.
    pub verdict: Verdict,
}

/// Decides whether the language of `nfa` is local. The witness is a shortest word that is not
/// accepted, although its first letter, its last letter and each of its pairs occur so in words
/// that are.
pub fn locality(nfa: &Nfa, limits: &Limits) -> Result<Verdict, LimitError> {
    Ok(locality_steps(nfa, limits)?.verdict)
}

/// Returns what [`locality`] does, with the local language that `nfa` was compared with.
pub fn locality_steps(nfa: &Nfa, limits: &Limits) -> Result<LocalitySteps, LimitError> {
    let enclosing = LocalLanguage::enclosing(nfa, limits)?;
    let dfa = enclosing.to_dfa(limits)?;
    let verdict = dfa.to_nfa(limits)?.inclusion(nfa, limits)?;
    Ok(LocalitySteps {
        enclosing,
        dfa,
        verdict,
    })
}

/// Returns whether `automaton` is local: deterministic, with all the moves on one symbol entering
/// the same state. Such an automaton accepts a local language.
pub fn is_local_automaton(automaton: &impl Automaton) -> bool {
    let mut entered = vec![None; automaton.alphabet().len()];
    let states = automaton.states();
    let mut transitions = states.flat_map(|state| automaton.transitions_from(state));
    automaton.initial_states().len() <= 1
        && transitions.all(|transition| {
            transition.symbol.is_some_and(|symbol| {
                *entered[symbol.index()].get_or_insert(transition.target) == transition.target
            })
        })
}
