//! The edits that shrink a word.
//!
//! Deleting letters blindly tends to leave the language, so most edits follow an accepting run:
//! they cut out one of its loops, or take the shortest way to or from one of its states.

use std::collections::HashMap;
use std::ops::Range;

use nerode_alphabet::{Letter, Word};
use nerode_automata::StateId;

use super::letters::{self, plainness};
use super::paths::Paths;

/// Puts something in the place of some letters of a word.
#[derive(Clone, Debug)]
pub(super) struct Splice(Range<usize>, Patch);

#[derive(Clone, Debug)]
enum Patch {
    Nothing,
    Letter(Letter),
    WordTo(StateId),
    WordFrom(StateId),
}

impl Splice {
    /// The edited word, if it is shorter, or as long and plainer.
    pub(super) fn apply(&self, paths: &Paths, word: &Word) -> Option<Word> {
        let Splice(range, patch) = self;
        let patch = match patch {
            Patch::Nothing => Word::empty(),
            Patch::Letter(letter) => Word::from_iter([letter.clone()]),
            Patch::WordTo(state) => paths.word_to(*state),
            Patch::WordFrom(state) => paths.word_from(*state),
        };
        let (old, new) = (&word.letters()[range.clone()], patch.letters());
        if new.len() == old.len() && new.iter().map(plainness).ge(old.iter().map(plainness)) {
            return None;
        }
        let mut letters = word.letters().to_vec();
        letters.splice(range.clone(), new.iter().cloned());
        Some(Word::from_letters(letters, word.kind()))
    }
}

/// None of these makes `word` longer. Not all keep it accepted.
pub(super) fn splices(paths: &Paths, word: &Word) -> Vec<Splice> {
    let (length, run) = (word.len(), paths.run(word));
    let mut splices = Vec::new();

    let starts = paths.nfa().initial_states().iter().copied();
    let nearest = starts.min_by_key(|&state| paths.length_from(state));
    let ends = nearest
        .map(|start| (0, start))
        .into_iter()
        .chain(run.iter().copied().enumerate());
    for (at, state) in ends.filter(|&(at, state)| at + paths.length_from(state) <= length) {
        splices.push(Splice(at..length, Patch::WordFrom(state)));
    }
    for (at, &state) in run.iter().enumerate().rev() {
        if paths.length_to(state) <= at {
            splices.push(Splice(0..at, Patch::WordTo(state)));
        }
    }

    let sizes = std::iter::successors(Some(length / 2), |size| Some(size / 2));
    for size in sizes.take_while(|&size| size > 2) {
        let chunks = (0..=length - size).step_by(size);
        splices.extend(chunks.map(|start| Splice(start..start + size, Patch::Nothing)));
    }
    let mut last_seen = HashMap::new();
    for (end, state) in run.iter().enumerate() {
        let starts = [
            last_seen.insert(state, end),
            end.checked_sub(2),
            end.checked_sub(1),
        ];
        splices.extend(
            starts
                .into_iter()
                .flatten()
                .map(|start| Splice(start..end, Patch::Nothing)),
        );
    }

    let plain = letters::plain(paths.nfa().alphabet());
    for (at, letter) in word.letters().iter().enumerate() {
        let plainer = letters::plainer(letter, &plain);
        splices.extend(plainer.map(|letter| Splice(at..at + 1, Patch::Letter(letter))));
    }
    splices
}
