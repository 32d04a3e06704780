//! From an expression to an automaton by derivatives.
//!
//! The derivative of a language by a letter holds what may follow that letter. Antimirov writes it
//! as a set of expressions, the partial derivatives, and makes each a state of an NFA. Brzozowski
//! keeps it as one expression, and so gets a DFA.
//!
//! ```
//! use nerode_automata::Limits;
//! use nerode_convert::derivatives::brzozowski_steps;
//! use nerode_regex::Regex;
//!
//! let regex: Regex = "a*ab".parse()?;
//! let steps = brzozowski_steps(&regex, &regex.alphabet(), &Limits::default())?;
//! assert_eq!(steps.derivatives[1], "a*ab|b".parse()?);
//! assert_eq!(steps.dfa.state_count(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Brzozowski's derivatives are finitely many only if similar ones count as one. Here each is the
//! union of its partial derivatives, and two are similar if they have the same members. The
//! derivative ∅ gets no state, so the DFA is partial.
//!
//! Every function takes its alphabet as [`to_nfa`](crate::to_nfa) does, and refuses anchors and
//! lookarounds.

mod explore;
mod suffixes;

use nerode_alphabet::Alphabet;
use nerode_automata::{Dfa, Limits, Nfa};
use nerode_regex::Regex;

use self::explore::{Exploration, Unions};
use crate::ConvertError;

/// Brzozowski's construction, with the derivative behind each state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BrzozowskiSteps {
    /// The DFA. Its states are numbered in the order in which they were found.
    pub dfa: Dfa,
    /// For each state, its derivative. A state is final if that has the empty word.
    pub derivatives: Vec<Regex>,
}

/// Antimirov's construction, with the partial derivative behind each state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AntimirovSteps {
    /// The NFA. Its states are numbered in the order in which they were found.
    pub nfa: Nfa,
    /// For each state, its partial derivative. A state is final if that has the empty word.
    pub derivatives: Vec<Regex>,
}

/// Returns the DFA whose states are the derivatives of `regex`. There can be exponentially many.
///
/// # Errors
///
/// If `regex` has an anchor or a lookaround, or a limit is reached.
pub fn brzozowski(
    regex: &Regex,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Dfa, ConvertError> {
    let partial = Exploration::run(regex, alphabet, Unions::Split, limits)?;
    Ok(partial.nfa.determinize(limits)?)
}

/// Returns what [`brzozowski`] does, with the derivative behind each state.
///
/// # Errors
///
/// As [`brzozowski`].
pub fn brzozowski_steps(
    regex: &Regex,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<BrzozowskiSteps, ConvertError> {
    let partial = Exploration::run(regex, alphabet, Unions::Split, limits)?;
    let members = partial.derivatives(limits)?;
    let steps = partial.nfa.determinize_steps(limits)?;
    let mut meter = limits.meter(explore::STAGE);
    let mut derivatives = Vec::with_capacity(steps.subsets.len());
    for subset in &steps.subsets {
        let union = Regex::union(subset.iter().map(|state| members[state.index()].clone()));
        meter.check_expression(union.size())?;
        derivatives.push(union);
    }
    Ok(BrzozowskiSteps {
        dfa: steps.dfa,
        derivatives,
    })
}

/// Returns the NFA whose states are the partial derivatives of `regex`. It has no empty move, and
/// at most one more state than `regex` has letters once its counts are written out.
///
/// # Errors
///
/// If `regex` has an anchor or a lookaround, or a limit is reached.
pub fn antimirov(regex: &Regex, alphabet: &Alphabet, limits: &Limits) -> Result<Nfa, ConvertError> {
    Ok(Exploration::run(regex, alphabet, Unions::Keep, limits)?.nfa)
}

/// Returns what [`antimirov`] does, with the partial derivative behind each state.
///
/// # Errors
///
/// As [`antimirov`].
pub fn antimirov_steps(
    regex: &Regex,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<AntimirovSteps, ConvertError> {
    let partial = Exploration::run(regex, alphabet, Unions::Keep, limits)?;
    Ok(AntimirovSteps {
        derivatives: partial.derivatives(limits)?,
        nfa: partial.nfa,
    })
}
