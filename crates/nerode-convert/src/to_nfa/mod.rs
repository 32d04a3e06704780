//! The quickest way from any expression to a small automaton.
//!
//! The expression is compiled to a graph with guards, the guards are resolved into states, and the
//! empty moves are removed unless that would multiply the transitions.

mod condition;
mod emit;
mod moment;
mod resolve;

use nerode_alphabet::Alphabet;
use nerode_automata::{LimitError, Limits, Nfa};
use nerode_regex::Regex;

use crate::program::Program;

/// Returns an automaton for the words of `regex` over the letters of `alphabet`.
///
/// Its alphabet has the same letters, in classes split as the expression needs. Without lookaround
/// it has at most one state more than the expression has letters once counts are written out, and
/// no empty move, unless that would take far more transitions: then it keeps empty moves and stays
/// linear. Anchors cost a constant factor. Lookaround can multiply them exponentially;
/// [`Matcher`](crate::Matcher) tests membership without that.
///
/// ```
/// use nerode_automata::{Alphabet, Limits};
///
/// let regex = r"(?=.*\d)\w{4,}".parse()?;
/// let nfa = nerode_convert::to_nfa(&regex, &Alphabet::unicode(), &Limits::default())?;
/// assert!(nfa.accepts("pa55word") && !nfa.accepts("password"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If a limit is reached. That on the size of expressions applies with counts written out, and is
/// checked first.
pub fn to_nfa(regex: &Regex, alphabet: &Alphabet, limits: &Limits) -> Result<Nfa, LimitError> {
    let mut meter = limits.meter("building an automaton from the expression");
    let program = Program::compile(regex, alphabet, &mut meter)?;
    if program.looks.is_empty() {
        return emit::emit(&program, &mut meter);
    }
    let resolved = resolve::resolve(program, limits.meter("resolving anchors and lookaround"))?;
    Ok(emit::emit(&resolved, &mut meter)?.trim())
}
