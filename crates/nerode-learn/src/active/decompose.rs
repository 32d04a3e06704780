//! Rivest and Schapire's analysis of a counterexample.
//!
//! Let the hypothesis read the first i letters, and the target read the rest from the access word
//! of the state so reached. With i = 0 that gives the target's output, and with the largest i the
//! hypothesis's. So two neighbouring values of i disagree, and binary search finds them in
//! O(log length) queries. The move between them enters the wrong state.

use nerode_automata::{StateId, Symbol};

use crate::LearnError;
use crate::cache::{Node, Queries};
use crate::hypothesis::Guess;
use crate::machine::Kind;

/// A move of the hypothesis, and a suffix on which it differs from the state that it enters.
pub(super) struct WrongMove<'w> {
    pub(super) cell: usize,
    pub(super) suffix: &'w [Symbol],
}

/// Finds a wrong move on the way of `word` from `start`, where `guess` ends with the wrong output.
/// `access` has the word of each state.
pub(super) fn decompose<'w>(
    guess: &Guess,
    access: &[Node],
    start: StateId,
    word: &'w [Symbol],
    queries: &mut Queries<'_>,
) -> Result<WrongMove<'w>, LearnError> {
    queries.tick(word.len())?;
    let guessed = guess.output(start, word);
    let (mut wrong, mut state) = (0, start);
    let mut right = match guess.kind {
        Kind::Moore => word.len(),
        Kind::Mealy => word.len() - 1,
    };
    // Moves along access words change nothing, so the search can start after them.
    while let (next, symbol) = (guess.next(state, word[wrong]), word[wrong])
        && queries.tree.edge(access[next.index()]) == Some((access[state.index()], symbol))
    {
        (wrong, state) = (wrong + 1, next);
    }
    while right - wrong > 1 {
        let middle = wrong.midpoint(right);
        let reached = guess.walk(state, &word[wrong..middle]);
        let rest = word[middle..].iter().copied();
        if Some(queries.ask(access[reached.index()], rest)?) == guessed {
            right = middle;
        } else {
            (wrong, state) = (middle, reached);
        }
    }
    Ok(WrongMove {
        cell: guess.cell(state, word[wrong]),
        suffix: &word[right..],
    })
}
