//! The pumping lemma: a long accepted word takes a DFA round a loop, which can be taken any number
//! of times.
//!
//! An accepting run stays among the useful states. If there are p of them, one comes up twice
//! within the first p letters.

use nerode_automata::{Dfa, StateId, Word};

/// An accepted word xyz, split so that xyⁿz is accepted for every n.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PumpingSplit {
    /// The letters before the first loop.
    pub x: Word,
    /// The letters of that loop. It is not empty, and xy is no longer than the pumping constant.
    pub y: Word,
    /// The letters after it.
    pub z: Word,
    /// The state that both x and xy lead to.
    pub state: StateId,
    /// The state that each prefix of the word leads to, starting with the empty prefix.
    pub run: Vec<StateId>,
}

impl PumpingSplit {
    /// Returns xyⁿz.
    pub fn pump(&self, n: usize) -> Word {
        self.x.concat(&self.y.pow(n)).concat(&self.z)
    }
}

/// The reason why a word cannot be pumped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PumpingError {
    /// The lemma speaks only of words in the language.
    #[error("the word is not in the language")]
    Rejected,
    /// The word takes the automaton round no loop.
    #[error(
        "no state repeats: the word has length {length}, and the pumping constant is {constant}"
    )]
    TooShort {
        /// The length of the word.
        length: usize,
        /// The length from which every accepted word can be pumped.
        constant: usize,
    },
}

/// Returns a length from which every accepted word can be pumped: the number of useful states, or
/// 1 if there is none. The minimal DFA gives the least such number of any DFA for the language.
pub fn pumping_constant(dfa: &Dfa) -> usize {
    dfa.useful().count_ones(..).max(1)
}

/// Splits `word` at the first loop of its run.
///
/// # Errors
///
/// If the word is rejected, or its run has no loop. Only a word shorter than the
/// [`pumping_constant`] can have none.
pub fn pumping_split(dfa: &Dfa, word: &Word) -> Result<PumpingSplit, PumpingError> {
    if !dfa.accepts(word) {
        return Err(PumpingError::Rejected);
    }
    let run = dfa.run(word);
    let mut seen_at = vec![None; dfa.state_count()];
    let first_loop = (run.iter().enumerate())
        .find_map(|(end, state)| Some((seen_at[state.index()].replace(end)?, end)));
    let (start, end) = first_loop.ok_or_else(|| PumpingError::TooShort {
        length: word.len(),
        constant: pumping_constant(dfa),
    })?;
    let [x, y, z] = [0..start, start..end, end..word.len()]
        .map(|part| Word::from_letters(word.letters()[part].iter().cloned(), word.kind()));
    let state = run[start];
    Ok(PumpingSplit {
        x,
        y,
        z,
        state,
        run,
    })
}
