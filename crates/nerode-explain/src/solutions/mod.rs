//! One worked solution for each algorithm. Each lays out the steps that the algorithm's own crate
//! records, once for people (`show`) and once as data (`data`).

mod automaton;
mod data;
mod expression;
mod show;

mod arden;
mod brzozowski;
mod closure;
mod complement;
mod completion;
mod derivatives;
mod elimination;
mod epsilon_removal;
mod equivalence;
mod glushkov;
mod grammar;
mod local;
#[cfg(feature = "learn")]
mod lstar;
mod mcnaughton_yamada;
mod moore;
mod myhill_nerode;
mod product;
mod pumping;
mod quotient;
mod run;
mod standardization;
mod subset;
mod table_filling;
mod thompson;
mod trim;
mod turing;

use nerode_automata::{Limits, Word};
use nerode_regex::Syntax;

use crate::ExplainError;

/// The most states in an automaton that a solution shows.
pub(crate) const MAX_STATES: usize = 100;
/// Where an algorithm is stopped. Some count pairs of states, hence the room above [`MAX_STATES`].
pub(crate) const STATE_CAP: usize = 2 * MAX_STATES * MAX_STATES + 1;
pub(crate) const EXPRESSION_CAP: usize = 2_500;
const MAX_SYMBOLS: usize = 64;
const MAX_NAME: usize = 200;
const MAX_WORD: usize = 200;

/// Writes worked solutions: there is one method for each algorithm.
///
/// Every method fails with [`ExplainError::TooLarge`] where nobody could read the solution: past
/// 100 states or 64 symbols in any automaton, 200 letters in a word, 2,500 nodes in an expression
/// or 300 kB of text. A method says so if it stops sooner.
#[derive(Clone, Debug)]
pub struct Explainer {
    limits: Limits,
    syntax: Syntax,
}

impl Default for Explainer {
    fn default() -> Explainer {
        let (limits, syntax) = (Limits::none(), Syntax::Textbook);
        Explainer { limits, syntax }.with_limits(Limits::default())
    }
}

impl Explainer {
    /// Returns an explainer with the default limits, which writes expressions in textbook syntax.
    pub fn new() -> Explainer {
        Explainer::default()
    }

    /// Holds the algorithms to `limits`, as well as to what can be read.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Explainer {
        let states = limits.max_states().min(STATE_CAP);
        let nodes = limits.max_expression_size().min(EXPRESSION_CAP);
        self.limits = (limits.with_max_states(states)).with_max_expression_size(nodes);
        self
    }

    /// Writes expressions in `syntax`. Steps need `ε` and `∅`, so a syntax without them applies
    /// only to results and to JSON, and one that cannot say everything gives way to
    /// [`Syntax::Regex`].
    #[must_use]
    pub fn with_syntax(mut self, syntax: Syntax) -> Explainer {
        self.syntax = match syntax {
            Syntax::Textbook | Syntax::Algebraic => syntax,
            _ => Syntax::Regex,
        };
        self
    }

    /// Returns the limits in force. Prepare an input under them, and one that is far too large to
    /// explain is refused before much of it is built.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }
}

fn check_word(word: &Word) -> Result<(), ExplainError> {
    ExplainError::check("letters in a word", word.len(), MAX_WORD)?;
    (word.letters().iter()).try_for_each(|letter| check_name(&letter.to_string()))
}

fn check_name(name: &str) -> Result<(), ExplainError> {
    ExplainError::check("characters in a name", name.chars().count(), MAX_NAME)
}
