//! The minimal DFA of a list of words in any order, by the incremental method of Daciuk, Mihov,
//! Watson and Watson.
//!
//! The automaton is minimal after every word. A new word changes the states on its path, from the
//! last to the first. Those that other prefixes share are copied, the rest are changed in place,
//! and each is merged with an equal state if there is one. A word takes time in proportion to its
//! length and the moves that are copied, and the list itself is never held.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use nerode_alphabet::{Alphabet, Letter, Token, Word};
use rustc_hash::FxHashMap;

use super::register::{Change, Code, Id, Register, Shape};
use crate::{Columns, Dfa, LimitError, Limits, StateId, TransitionTable};

const STAGE: &str = "building the word list's DFA";

/// A character's code is its own number, and the tokens follow.
const FIRST_TOKEN: Code = char::MAX as Code + 1;

/// Collects words, in any order, into their minimal DFA. [`Dfa::from_words`] does it in one call.
#[derive(Clone, Debug, Default)]
pub struct WordListBuilder {
    states: Register,
    tokens: IndexSet<Token>,
}

impl Dfa {
    /// Returns the canonical minimal DFA for `words`, over the letters that they use. They may come
    /// in any order, and more than once.
    pub fn from_words(
        words: impl IntoIterator<Item = impl Into<Word>>,
        limits: &Limits,
    ) -> Result<Dfa, LimitError> {
        let mut meter = limits.meter(STAGE);
        let mut builder = WordListBuilder::new();
        for word in words {
            builder.insert(&word.into());
            meter.check(builder.states.len(), builder.memory_usage())?;
        }
        builder.build(limits)
    }
}

impl WordListBuilder {
    /// Starts with no word.
    pub fn new() -> WordListBuilder {
        WordListBuilder::default()
    }

    /// Returns about how many bytes the builder holds, for a [`Meter`](crate::Meter).
    pub fn memory_usage(&self) -> usize {
        self.states.bytes()
    }

    /// Adds `word`, and returns whether it is new.
    ///
    /// # Panics
    ///
    /// If that takes more than [`StateId::LIMIT`] states.
    pub fn insert(&mut self, word: &Word) -> bool {
        let letters: Vec<Code> = word.letters().iter().map(|l| self.encode(l)).collect();
        let states = &mut self.states;
        let mut path = Vec::with_capacity(letters.len() + 1);
        path.extend(std::iter::successors(Some(Register::ROOT), {
            let (states, mut letters) = (&*states, letters.iter());
            move |&state| states.shape(state).next(*letters.next()?)
        }));
        let end = path.get(letters.len());
        if end.is_some_and(|&state| states.shape(state).is_final) {
            return false;
        }

        // Only a prefix of this word leads to any of the first `private` states. The last of them
        // is about to change, so the new states must not be merged with it.
        let private = path.iter().take_while(|&&s| !states.is_shared(s)).count();
        states.unlist(path[private - 1]);
        let mut change = Change::MakeFinal;
        for depth in (private..=letters.len()).rev() {
            let shared = path.get(depth).map(|&state| states.shape(state));
            let mut copy: Shape = shared.cloned().unwrap_or_default();
            copy.apply(change);
            change = Change::SetMove(letters[depth - 1], states.intern(copy));
        }
        for depth in (1..private).rev() {
            states.modify(path[depth], change);
            let Some(twin) = states.find(states.shape(path[depth])) else {
                states.list(path[depth]);
                return true;
            };
            states.unlist(path[depth - 1]);
            change = Change::SetMove(letters[depth - 1], twin);
        }
        states.modify(Register::ROOT, change);
        true
    }

    /// Returns the canonical minimal DFA for the words so far, over the letters that they use.
    ///
    /// # Errors
    ///
    /// If its table, which has a cell for each state and letter, would pass `limits`.
    pub fn build(&self, limits: &Limits) -> Result<Dfa, LimitError> {
        let (alphabet, column_of) = self.alphabet();
        let is_empty = *self.states.shape(Register::ROOT) == Shape::default();
        let (count, width) = (self.states.len() - usize::from(is_empty), alphabet.len());
        let mut meter = limits.meter(STAGE);
        let table_bytes = TransitionTable::bytes_for(count, width);
        meter.check(count, table_bytes.saturating_add(self.memory_usage()))?;

        // States are numbered breadth first and by symbol, as in every canonical DFA.
        let mut numbers = vec![None; self.states.shapes().len()];
        let mut found: Vec<Id> = vec![Register::ROOT];
        let (mut cells, mut finals) =
            (vec![None; count * width], FixedBitSet::with_capacity(count));
        let mut moves = Vec::new();
        for row in 0..count {
            let shape = self.states.shape(found[row]);
            finals.set(row, shape.is_final);
            moves.extend(shape.moves.iter().map(|(code, to)| (column_of[code], *to)));
            moves.sort_unstable();
            for (column, target) in moves.drain(..) {
                let number = numbers[target as usize].get_or_insert_with(|| {
                    found.push(target);
                    StateId::new(found.len() - 1)
                });
                cells[row * width + column] = Some(*number);
            }
            meter.tick(1)?;
        }
        let table = TransitionTable::trusted(count, Columns::distinct(width), cells);
        let initial = (!is_empty).then(|| StateId::new(0));
        Ok(Dfa::trusted(alphabet, table, initial, finals))
    }

    /// The letters that are used, and the column of each one's code.
    fn alphabet(&self) -> (Alphabet, FxHashMap<Code, usize>) {
        let moves = self.states.shapes().iter().flat_map(|shape| &shape.moves);
        let mut column_of = FxHashMap::default();
        for &(code, _) in moves {
            column_of.insert(code, 0);
        }
        let mut letters: Vec<_> = column_of.keys().map(|&c| (self.decode(c), c)).collect();
        letters.sort_unstable();
        column_of.extend(letters.iter().map(|&(_, code)| code).zip(0..));
        let alphabet = letters.into_iter().map(|(letter, _)| letter).collect();
        (alphabet, column_of)
    }

    fn encode(&mut self, letter: &Letter) -> Code {
        match letter {
            Letter::Char(c) => Code::from(*c),
            Letter::Token(token) => FIRST_TOKEN + self.tokens.insert_full(token.clone()).0 as Code,
        }
    }

    fn decode(&self, code: Code) -> Letter {
        match char::from_u32(code) {
            Some(c) => Letter::Char(c),
            None => Letter::Token(self.tokens[(code - FIRST_TOKEN) as usize].clone()),
        }
    }
}
