//! Why a textbook construction gave no automaton.

use nerode_automata::LimitError;

/// The reason why a textbook construction gave no automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConvertError {
    /// The expression has an anchor or a lookaround. [`to_nfa`](crate::to_nfa) takes those.
    #[error("this construction has no rule for anchors and lookaround")]
    Lookaround,
    /// The automaton would be too large.
    #[error(transparent)]
    Limit(#[from] LimitError),
}
