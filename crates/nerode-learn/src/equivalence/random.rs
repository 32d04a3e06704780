//! Testing with seeded random words.
//!
//! The letters of a random word are uniform and its length is geometric, so every word can occur.

use nerode_automata::{Symbol, Verdict};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::cover::Cover;
use super::{EquivalenceOracle, Guarantee, Tester};
use crate::{Hypothesis, LearnError, Learnable};

/// Tests shaped like those of the Wp-method: a word to a random state, a random word, and a suffix
/// that tells states apart. For a given number of tests it usually finds most.
#[derive(Clone, Debug)]
pub struct RandomWp {
    tests: u64,
    words: RandomWords,
}

impl RandomWp {
    /// Returns the oracle that gives each hypothesis `tests` tests, with seed 0 and middles of 6
    /// letters on average.
    pub fn new(tests: u64) -> RandomWp {
        let words = RandomWords::new(6);
        RandomWp { tests, words }
    }
}

/// 10,000 tests.
impl Default for RandomWp {
    fn default() -> RandomWp {
        RandomWp::new(10_000)
    }
}

impl<M: Learnable> EquivalenceOracle<M> for RandomWp {
    fn check(
        &mut self,
        _: &Hypothesis<M>,
        tester: &mut Tester<'_>,
    ) -> Result<Verdict<Vec<Symbol>>, LearnError> {
        let guess = tester.guess;
        let cover = Cover::new(guess, &mut tester.queries)?;
        let (mut word, mut identifying) = (Vec::new(), Vec::new());
        for _ in 0..self.tests {
            let state = cover.states[self.words.rng.random_range(..cover.states.len())];
            cover.spell_access(state, &mut word);
            let access = word.len();
            self.words.extend(&mut word, guess.width);

            identifying.clear();
            identifying.extend(cover.identifying(guess.walk(state, &word[access..])));
            let rng = &mut self.words.rng;
            let suffixes = if rng.random() {
                &identifying
            } else {
                &cover.characterizing
            };
            word.extend(
                suffixes
                    .choose(rng)
                    .into_iter()
                    .flat_map(|&vertex| cover.suffix(vertex)),
            );
            if let failure @ Verdict::Fails(_) = tester.test(&word)? {
                return Ok(failure);
            }
        }
        Ok(Verdict::Holds)
    }

    fn guarantee(&self) -> Guarantee {
        Guarantee::Tested(self.tests)
    }
}

/// Random walks from the initial state, which make no use of the hypothesis's shape.
#[derive(Clone, Debug)]
pub struct RandomWalks {
    walks: u64,
    words: RandomWords,
}

impl RandomWalks {
    /// Returns the oracle that gives each hypothesis `walks` walks, with seed 0 and 20 letters on
    /// average.
    pub fn new(walks: u64) -> RandomWalks {
        let words = RandomWords::new(20);
        RandomWalks { walks, words }
    }
}

impl<M: Learnable> EquivalenceOracle<M> for RandomWalks {
    fn check(
        &mut self,
        _: &Hypothesis<M>,
        tester: &mut Tester<'_>,
    ) -> Result<Verdict<Vec<Symbol>>, LearnError> {
        self.words.test(self.walks, tester)
    }

    fn guarantee(&self) -> Guarantee {
        Guarantee::Tested(self.walks)
    }
}

/// Angluin's sampling oracle, for a result that is probably approximately correct.
///
/// Hypothesis number i gets (ln 1/δ + i ln 2)/ε random words, so the chances of accepting a bad
/// one add up to at most δ. Their letters are uniform and their lengths geometric.
#[derive(Clone, Debug)]
pub struct Pac {
    epsilon: f64,
    delta: f64,
    rounds: u32,
    words: RandomWords,
}

/// The error or the chance given to [`Pac::new`] is not strictly between 0 and 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("epsilon and delta must lie strictly between 0 and 1")]
#[non_exhaustive]
pub struct PacError;

impl Pac {
    /// Returns the oracle for an error of at most `epsilon`, but for a chance of `delta`, with
    /// seed 0 and words of 20 letters on average.
    ///
    /// # Errors
    ///
    /// If either is not strictly between 0 and 1.
    pub fn new(epsilon: f64, delta: f64) -> Result<Pac, PacError> {
        if ![epsilon, delta].iter().all(|&p| 0.0 < p && p < 1.0) {
            return Err(PacError);
        }
        Ok(Pac {
            epsilon,
            delta,
            rounds: 0,
            words: RandomWords::new(20),
        })
    }
}

impl<M: Learnable> EquivalenceOracle<M> for Pac {
    fn check(
        &mut self,
        _: &Hypothesis<M>,
        tester: &mut Tester<'_>,
    ) -> Result<Verdict<Vec<Symbol>>, LearnError> {
        self.rounds = self.rounds.saturating_add(1);
        let surprise = f64::from(self.rounds) * std::f64::consts::LN_2 - self.delta.ln();
        self.words
            .test((surprise / self.epsilon).ceil() as u64, tester)
    }

    fn guarantee(&self) -> Guarantee {
        let Pac { epsilon, delta, .. } = *self;
        Guarantee::Probable { epsilon, delta }
    }
}

macro_rules! implement_options {
    ($($oracle:ident),*) => {$(
        impl $oracle {
            /// Sets the seed. The same seed gives the same tests.
            #[must_use]
            pub fn with_seed(mut self, seed: u64) -> $oracle {
                self.words.rng = ChaCha8Rng::seed_from_u64(seed);
                self
            }

            /// Sets the mean number of random letters in a test.
            #[must_use]
            pub fn with_mean_length(mut self, letters: u16) -> $oracle {
                self.words.mean_length = letters;
                self
            }
        }
    )*};
}

implement_options!(RandomWp, RandomWalks, Pac);

#[derive(Clone, Debug)]
struct RandomWords {
    rng: ChaCha8Rng,
    mean_length: u16,
}

impl RandomWords {
    fn new(mean_length: u16) -> RandomWords {
        let rng = ChaCha8Rng::seed_from_u64(0);
        RandomWords { rng, mean_length }
    }

    fn extend(&mut self, word: &mut Vec<Symbol>, width: usize) {
        while width > 0 && self.rng.random_range(..=self.mean_length) > 0 {
            word.push(Symbol::new(self.rng.random_range(..width)));
        }
    }

    fn test(
        &mut self,
        words: u64,
        tester: &mut Tester<'_>,
    ) -> Result<Verdict<Vec<Symbol>>, LearnError> {
        let mut word = Vec::new();
        for _ in 0..words {
            word.clear();
            self.extend(&mut word, tester.guess.width);
            if let failure @ Verdict::Fails(_) = tester.test(&word)? {
                return Ok(failure);
            }
        }
        Ok(Verdict::Holds)
    }
}
