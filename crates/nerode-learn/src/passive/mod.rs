//! Passive learning: a small DFA that agrees with labelled words, by merging states.
//!
//! Both algorithms start from the prefix tree of the samples. *Red* states are those of the result,
//! and *blue* ones their other successors, each the root of a subtree. A blue state is either
//! merged into a red one, or turns red because no merge agrees with the labels. With r states in
//! the result, k letters and a tree of t nodes, RPNI tries O(kr²) merges and EDSM O(k²r³), each in
//! time O(t).

mod merge;

use nerode_automata::{Dfa, LimitError, Limits, Word};

use merge::{Blue, Merger};

/// The reason why no DFA was learned from samples.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SampleError {
    /// One word has both labels. Positions count from 0, and the message from 1.
    #[error("{word:?} is accepted in sample {} and rejected in sample {}", accepted + 1, rejected + 1)]
    Contradiction {
        /// The word.
        word: Word,
        /// The position of a sample that accepts it.
        accepted: usize,
        /// The position of a sample that rejects it.
        rejected: usize,
    },
    /// A limit was reached.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// Returns a DFA that accepts the words labelled `true` and rejects the others, by Oncina and
/// García's RPNI: the shortlex-least blue state is merged into the first red one that fits.
///
/// If the samples include a characteristic set of some language, the result is its minimal DFA.
/// The result is trim and minimal, and its alphabet is the letters of the samples.
///
/// ```
/// use nerode_automata::{Limits, Word};
///
/// let samples = ["", "a", "aa", "aaa"].map(|word| (Word::from(word), word.len() % 2 == 0));
/// let dfa = nerode_learn::rpni(&samples, &Limits::default())?;
/// assert!(dfa.accepts("aaaaaa") && !dfa.accepts("aaaaa"));
/// # Ok::<(), nerode_learn::SampleError>(())
/// ```
///
/// # Errors
///
/// If a word has both labels, or a limit is reached.
pub fn rpni(samples: &[(Word, bool)], limits: &Limits) -> Result<Dfa, SampleError> {
    let mut merger = Merger::new(samples, limits.meter("RPNI"))?;
    'blue: while let Some(blue) = merger.least_blue() {
        for red in 0..merger.red_count() {
            if merger.evidence(red, blue)?.is_some() {
                merger.merge(red, blue)?;
                continue 'blue;
            }
        }
        merger.promote(blue);
    }
    Ok(merger.into_dfa()?)
}

/// Returns a DFA as [`rpni`] does, by the evidence-driven state merging of Lang, Pearlmutter and
/// Price: of all merges of a blue state into a red one, that which matches most labels is made.
///
/// It is slower than RPNI, and usually needs fewer samples to find the right language.
///
/// # Errors
///
/// If a word has both labels, or a limit is reached.
pub fn edsm(samples: &[(Word, bool)], limits: &Limits) -> Result<Dfa, SampleError> {
    let mut merger = Merger::new(samples, limits.meter("EDSM"))?;
    // Merging only adds labels, so a merge that has failed once will always fail. For each blue
    // state, these are the red ones that still fit, and the number of red ones tried.
    let mut fits = rustc_hash::FxHashMap::<Blue, (Vec<usize>, usize)>::default();
    'round: loop {
        let mut best: Option<(usize, usize, Blue)> = None;
        for blue in merger.blues() {
            let (earlier, tried) = fits.remove(&blue).unwrap_or_default();
            let mut reds = Vec::new();
            for red in earlier.into_iter().chain(tried..merger.red_count()) {
                if let Some(evidence) = merger.evidence(red, blue)? {
                    reds.push(red);
                    if best.is_none_or(|(most, ..)| evidence > most) {
                        best = Some((evidence, red, blue));
                    }
                }
            }
            if reds.is_empty() {
                merger.promote(blue);
                continue 'round;
            }
            fits.insert(blue, (reds, merger.red_count()));
        }
        match best {
            Some((_, red, blue)) => merger.merge(red, blue)?,
            None => return Ok(merger.into_dfa()?),
        }
    }
}
