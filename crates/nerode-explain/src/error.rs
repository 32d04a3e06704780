//! Why there is no worked solution.

use nerode_automata::{Limit, LimitError};
use nerode_convert::ConvertError;
use nerode_minimize::myhill_nerode::PumpingError;

use crate::solutions::{EXPRESSION_CAP, MAX_STATES, STATE_CAP};

/// The reason why there is no worked solution.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExplainError {
    /// The solution would be too long for anyone to read.
    #[error("too large to explain: a worked solution shows at most {limit} {what}")]
    #[non_exhaustive]
    TooLarge {
        /// What there is too much of, such as "states".
        what: &'static str,
        /// The most that a solution shows.
        limit: usize,
    },
    /// One of the caller's limits was reached.
    #[error(transparent)]
    Limit(LimitError),
    /// The expression has an anchor or lookaround, for which the textbook methods have no rule.
    #[error("the textbook constructions have no rule for anchors or lookaround")]
    Lookaround,
    /// The pumping lemma says nothing of the given word.
    #[error(transparent)]
    Pumping(#[from] PumpingError),
}

impl ExplainError {
    pub(crate) fn check(what: &'static str, count: usize, limit: usize) -> Result<(), Self> {
        if count <= limit {
            return Ok(());
        }
        Err(ExplainError::TooLarge { what, limit })
    }
}

/// Reaching a bound that [`Explainer::limits`](crate::Explainer::limits) adds to the caller's is
/// [`ExplainError::TooLarge`].
impl From<LimitError> for ExplainError {
    fn from(error: LimitError) -> ExplainError {
        let (what, limit) = match error.limit() {
            Limit::States(STATE_CAP) => ("states", MAX_STATES),
            Limit::ExpressionSize(EXPRESSION_CAP) => ("nodes in an expression", EXPRESSION_CAP),
            _ => return ExplainError::Limit(error),
        };
        ExplainError::TooLarge { what, limit }
    }
}

impl From<ConvertError> for ExplainError {
    fn from(error: ConvertError) -> ExplainError {
        match error {
            ConvertError::Limit(error) => error.into(),
            _ => ExplainError::Lookaround,
        }
    }
}
