//! Uniform sampling: draw a number below the count of the words of one length, and spell the word
//! that has that rank.
//!
//! The counts for every shorter length are kept, so memory is quadratic in the length where the
//! language grows exponentially. A word then takes one division for each letter.

use std::iter::FusedIterator;

use nerode_alphabet::{Label, Letter, Word};
use num_bigint::BigUint;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::count::{Counter, Layer};
use crate::{Dfa, LimitError, Limits, StateId};

/// An endless iterator over random words of one length, or an empty one if there is no such word.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Samples<'a> {
    dfa: &'a Dfa,
    /// The number of letters in each symbol's class.
    class_sizes: Vec<usize>,
    /// One for each length below that of the words.
    layers: Vec<Layer>,
    total: BigUint,
    random: ChaCha8Rng,
}

impl Dfa {
    /// Returns random accepted words of `length` letters. Each is drawn afresh, and every such
    /// word is equally likely. Equal automata give the same words for the same `seed`.
    ///
    /// # Errors
    ///
    /// If a limit is reached, which [`Dfa::count_words_of_length`] says more about.
    pub fn sample_words(
        &self,
        length: usize,
        seed: u64,
        limits: &Limits,
    ) -> Result<Samples<'_>, LimitError> {
        let mut counter = Counter::new(self, length, limits.meter("preparing to sample words"))?;
        let (mut layers, mut bytes) = (Vec::new(), 0);
        let mut layer = counter.first_layer();
        while let Some(next) = counter.layer_after(&layer, bytes)? {
            bytes += layer.bytes();
            layers.push(std::mem::replace(&mut layer, next));
        }
        Ok(Samples {
            dfa: self,
            class_sizes: self.alphabet().labels().iter().map(Label::len).collect(),
            layers,
            total: counter.total(&layer),
            random: ChaCha8Rng::seed_from_u64(seed),
        })
    }
}

impl Samples<'_> {
    /// Draws as many bits as the total has, until they make a smaller number.
    fn draw_rank(&mut self) -> BigUint {
        let bits = self.total.bits();
        let mut bytes = vec![0; bits.div_ceil(8) as usize];
        loop {
            self.random.fill_bytes(&mut bytes);
            let rank = BigUint::from_bytes_le(&bytes) >> (8 * bytes.len() as u64 - bits);
            if rank < self.total {
                return rank;
            }
        }
    }

    /// The first move of the word that has `rank` among those that `state` accepts, given the
    /// counts for the `rest` of it. Leaves in `rank` the rank of that rest.
    fn first_move(&self, state: StateId, rank: &mut BigUint, rest: &Layer) -> (Letter, StateId) {
        let alphabet = self.dfa.alphabet();
        let chosen = alphabet.symbols().find_map(|symbol| {
            let target = self.dfa.next(state, symbol)?;
            let for_each_letter = rest.count(target)?;
            let for_symbol = for_each_letter * self.class_sizes[symbol.index()];
            if *rank >= for_symbol {
                *rank -= for_symbol;
                return None;
            }
            let position = usize::try_from(&*rank / for_each_letter).ok()?;
            *rank -= for_each_letter * position;
            let letter = match alphabet.label(symbol) {
                Label::Chars(set) => Letter::Char(set.nth(position)?),
                Label::Token(token) => Letter::Token(token.clone()),
            };
            Some((letter, target))
        });
        chosen.expect("the rank is below the sum of the counts")
    }
}

impl Iterator for Samples<'_> {
    type Item = Word;

    fn next(&mut self) -> Option<Word> {
        if self.total == BigUint::ZERO {
            return None;
        }
        let (mut state, mut rank) = (self.dfa.initial_state()?, self.draw_rank());
        let letters = self.layers.iter().rev().map(|rest| {
            let (letter, target) = self.first_move(state, &mut rank, rest);
            state = target;
            letter
        });
        Some(Word::from_letters(letters, self.dfa.alphabet().kind()))
    }
}

impl FusedIterator for Samples<'_> {}
