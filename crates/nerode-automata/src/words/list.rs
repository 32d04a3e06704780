//! Listing words in shortlex order: for each length that occurs, a depth-first search.
//!
//! The search follows sets of states, so an NFA needs no determinising and no word comes twice. It
//! takes a move only if the target accepts a word of exactly the letters that are left, so it
//! meets no dead end. A word of n letters takes O(n · transitions) at worst, however sparse the
//! language is.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::iter::FusedIterator;

use fixedbitset::FixedBitSet;
use nerode_alphabet::{Alphabet, Label, Letter, Symbol, Word};

use super::remainders::Remainders;
use crate::reach::Arcs;
use crate::{Automaton, Dfa, Edge, LimitError, Limits, Nfa, StateId};

/// An iterator over words in shortlex order: by length, and then letter by letter.
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Words<'a> {
    automaton: &'a (dyn Automaton + Sync),
    remainders: Remainders,
    /// The length that is being listed, and the greatest that may be.
    length: usize,
    max_length: usize,
    /// One for each position of `letters`, and one more while the search descends.
    choices: Vec<Choice>,
    letters: Vec<Letter>,
    /// Scratch space for following empty moves, clear between uses.
    seen: FixedBitSet,
}

/// The ways in which a prefix can go on.
#[derive(Clone)]
struct Choice {
    /// Sorted.
    moves: Vec<Edge>,
    /// For each symbol of `moves`, its least letter that has not been tried. Classes interleave,
    /// so the order of the symbols is not that of their letters.
    untried: BinaryHeap<Reverse<(Letter, Symbol)>>,
}

macro_rules! implement_listing {
    ($type:ident) => {
        impl $type {
            /// Returns the accepted words in shortlex order, each once. There is no end to them if
            /// the language is infinite.
            ///
            /// The time from one word to the next is at most in proportion to its length times the
            /// size of the automaton. Memory grows by at most that size with each new length.
            pub fn words(&self) -> Words<'_> {
                Words::new(self)
            }

            /// Returns the accepted words of `length` letters, in order.
            ///
            /// # Errors
            ///
            /// If a limit is reached before the first word. A state counts once for each shorter
            /// length that it accepts.
            pub fn words_of_length(
                &self,
                length: usize,
                limits: &Limits,
            ) -> Result<Words<'_>, LimitError> {
                Words::new(self).of_length(length, self.is_finite(), limits)
            }
        }
    };
}

implement_listing!(Nfa);
implement_listing!(Dfa);

impl<'a> Words<'a> {
    fn new(automaton: &'a (impl Arcs + Sync)) -> Words<'a> {
        Words {
            automaton,
            remainders: Remainders::new(automaton),
            length: 0,
            max_length: usize::MAX,
            choices: Vec::new(),
            letters: Vec::new(),
            seen: FixedBitSet::with_capacity(automaton.state_count()),
        }
    }

    fn of_length(
        mut self,
        length: usize,
        finite: bool,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        /// A [`Choice`] with its two allocations, and the letter in the search and in the word.
        const BYTES_PER_LETTER: usize = 192;

        let mut meter = limits.meter("listing the words");
        let longest = if finite {
            self.automaton.state_count()
        } else {
            length
        };
        let search = length.min(longest).saturating_mul(BYTES_PER_LETTER);
        meter.check(0, search)?;
        while self.remainders.upcoming().is_some_and(|next| next < length) {
            let before = self.remainders.facts();
            self.remainders.advance();
            meter.check(self.remainders.facts(), search + self.remainders.bytes())?;
            meter.tick(self.remainders.facts() - before)?;
        }
        self.max_length = length;
        Ok(self)
    }

    /// Offers the moves by which `states` can start a word of `rest` letters, which is at least 1.
    fn descend(&mut self, mut states: Vec<StateId>, rest: usize) {
        let (remainders, seen) = (&self.remainders, &mut self.seen);
        let mut is_new =
            |state: StateId| remainders.accepts(state, rest) && !seen.put(state.index());
        states.retain(|&state| is_new(state));
        let (mut moves, mut done) = (Vec::new(), 0);
        while let Some(&state) = states.get(done) {
            for transition in self.automaton.transitions_from(state) {
                let target = transition.target;
                match transition.symbol {
                    None if is_new(target) => states.push(target),
                    Some(symbol) if remainders.accepts(target, rest - 1) => {
                        moves.push(Edge { symbol, target });
                    }
                    _ => {}
                }
            }
            done += 1;
        }
        states.iter().for_each(|state| seen.remove(state.index()));
        let choice = Choice::new(moves, self.automaton.alphabet());
        self.choices.push(choice);
    }

    fn word(&self) -> Word {
        let kind = self.automaton.alphabet().kind();
        Word::from_letters(self.letters.iter().cloned(), kind)
    }
}

impl Iterator for Words<'_> {
    type Item = Word;

    fn next(&mut self) -> Option<Word> {
        loop {
            let Some(choice) = self.choices.last_mut() else {
                if self.remainders.upcoming()? > self.max_length {
                    return None;
                }
                self.length = self.remainders.advance()?;
                if self.length == 0 {
                    return Some(self.word());
                }
                self.descend(self.automaton.initial_states().to_vec(), self.length);
                continue;
            };
            let Some((letter, moves)) = choice.take_least(self.automaton.alphabet()) else {
                self.choices.pop();
                continue;
            };
            let targets = moves.iter().map(|edge| edge.target).collect();
            self.letters.truncate(self.choices.len() - 1);
            self.letters.push(letter);
            match self.length - self.letters.len() {
                0 => return Some(self.word()),
                rest => self.descend(targets, rest),
            }
        }
    }
}

impl FusedIterator for Words<'_> {}

impl fmt::Debug for Words<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut words = f.debug_struct("Words");
        words.field("latest", &self.word()).finish_non_exhaustive()
    }
}

impl Choice {
    fn new(mut moves: Vec<Edge>, alphabet: &Alphabet) -> Choice {
        moves.sort_unstable();
        let symbols = moves.chunk_by(|a, b| a.symbol == b.symbol);
        let first = |symbol| Some(Reverse((alphabet.label(symbol).first()?, symbol)));
        let untried = symbols.filter_map(|same| first(same[0].symbol)).collect();
        Choice { moves, untried }
    }

    /// The least letter that has not been tried, with the moves that read it.
    fn take_least(&mut self, alphabet: &Alphabet) -> Option<(Letter, &[Edge])> {
        let Reverse((letter, symbol)) = self.untried.pop()?;
        if let Some(next) = letter_after(alphabet.label(symbol), &letter) {
            self.untried.push(Reverse((next, symbol)));
        }
        let start = self.moves.partition_point(|edge| edge.symbol < symbol);
        let end = self.moves.partition_point(|edge| edge.symbol <= symbol);
        Some((letter, &self.moves[start..end]))
    }
}

/// The least letter of `label` above `letter`.
fn letter_after(label: &Label, letter: &Letter) -> Option<Letter> {
    let Label::Chars(set) = label else {
        return None;
    };
    let above = (letter.as_char()?..=char::MAX).nth(1)?;
    let ranges = set.ranges();
    let &(first, _) = ranges.get(ranges.partition_point(|range| range.1 < above))?;
    Some(Letter::Char(first.max(above)))
}
