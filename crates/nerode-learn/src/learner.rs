//! The learner that callers drive: round by round, or to the end with an equivalence oracle.

use nerode_automata::{Alphabet, AsWord, Dfa, Limits, Meter, Symbol, Verdict, Word};

use crate::active::Strategy;
use crate::cache::Queries;
use crate::equivalence::{RandomWp, Tester};
use crate::hypothesis::Guess;
use crate::machine::Kind;
use crate::oracle::FnOracle;
use crate::{
    Algorithm, Cache, EquivalenceOracle, Hypothesis, LearnError, Learnable, Learned,
    MembershipOracle, ObservationTable, OutputOf, Statistics, Unfinished,
};

const STAGE: &str = "learning";

/// Learns the DFA over `alphabet` for the words that `accepts` says yes to.
///
/// This is a [`Learner`] with the default algorithm, whose hypotheses are tested by the default
/// [`RandomWp`]. Tests can miss a difference, so see the result's guarantee.
///
/// # Errors
///
/// If a limit is reached, as happens sooner or later when tests keep finding differences.
pub fn learn_dfa(
    alphabet: &Alphabet,
    mut accepts: impl FnMut(&Word) -> bool,
    limits: &Limits,
) -> Result<Learned<Dfa>, Unfinished<Dfa>> {
    let oracle = FnOracle::dfa(alphabet.clone(), |word| {
        Ok(accepts(&alphabet.decode(word.iter().copied())))
    });
    Learner::new(Algorithm::default(), oracle).run(&mut RandomWp::default(), limits)
}

/// Learns a machine from a membership oracle.
///
/// [`Learner::run`] goes on until an equivalence oracle is satisfied. To be that oracle yourself,
/// and to stop when you like, alternate [`Learner::hypothesis`] and [`Learner::refine`]:
///
/// ```
/// use nerode_automata::{Alphabet, Limits};
/// use nerode_learn::oracle::FnOracle;
/// use nerode_learn::{Algorithm, Learner};
///
/// let oracle = FnOracle::dfa(Alphabet::from_chars("a"), |word| Ok(word.len() % 4 == 3));
/// let (mut learner, limits) = (Learner::new(Algorithm::Ttt, oracle), Limits::default());
/// assert_eq!(learner.hypothesis(&limits)?.state_count(), 1);
/// learner.refine("aaa", &limits)?;
/// assert_eq!(learner.hypothesis(&limits)?.state_count(), 4);
/// # Ok::<(), nerode_learn::LearnError>(())
/// ```
///
/// An error leaves the learner usable. The next call takes up the work again, from the cache.
#[derive(Debug)]
pub struct Learner<T: MembershipOracle> {
    algorithm: Algorithm,
    cache: Cache<T>,
    /// Absent before the first hypothesis, and after an error cut its work short.
    strategy: Option<Strategy>,
    hypothesis: Hypothesis<T::Machine>,
    /// All counterexamples so far, from which a lost strategy is rebuilt.
    counterexamples: Vec<Vec<Symbol>>,
    /// How many of them the strategy has dealt with.
    handled: usize,
    /// Whether the present hypothesis has been counted as an equivalence query.
    counted: bool,
}

impl<T: MembershipOracle> Learner<T> {
    /// Returns a learner that knows nothing yet. It asks its first query when it is first used.
    pub fn new(algorithm: Algorithm, oracle: T) -> Learner<T> {
        Learner::from_cache(algorithm, Cache::new(oracle))
    }

    /// Returns a learner that asks the oracle in `cache` only what the cache does not know.
    pub fn from_cache(algorithm: Algorithm, cache: Cache<T>) -> Learner<T> {
        let alphabet = cache.oracle().alphabet().clone();
        Learner {
            algorithm,
            strategy: None,
            hypothesis: Hypothesis {
                guess: Guess::new(Cache::<T>::KIND, alphabet.len()),
                alphabet,
                outputs: Vec::new(),
            },
            cache,
            counterexamples: Vec::new(),
            handled: 0,
            counted: false,
        }
    }

    /// Bounds the queries that reach the oracle, tests included. The default is ten million.
    #[must_use]
    pub fn with_max_queries(mut self, queries: u64) -> Learner<T> {
        self.cache.set_max_queries(queries);
        self
    }

    /// Returns the hypothesis, after asking whatever queries it still needs. It is right about
    /// the latest counterexample.
    ///
    /// # Errors
    ///
    /// If the oracle fails or contradicts itself, or a limit is reached.
    pub fn hypothesis(&mut self, limits: &Limits) -> Result<&Hypothesis<T::Machine>, LearnError> {
        self.propose(&mut limits.meter(STAGE))?;
        Ok(&self.hypothesis)
    }

    /// Takes a word on which the hypothesis is wrong: at its end, or for a Mealy machine at any
    /// of its letters. The next call of [`Learner::hypothesis`] learns from it.
    ///
    /// # Errors
    ///
    /// If the hypothesis is right about the word, a letter is not in the alphabet, or as for
    /// [`Learner::hypothesis`].
    pub fn refine(
        &mut self,
        counterexample: impl AsWord,
        limits: &Limits,
    ) -> Result<(), LearnError> {
        let (word, mut meter) = (self.encode(counterexample)?, limits.meter(STAGE));
        if self.last_hypothesis().is_none() {
            self.propose(&mut meter)?;
        }
        self.accept(word, &mut meter)
    }

    /// Learns until `teacher` finds no counterexample.
    ///
    /// # Errors
    ///
    /// As for [`Learner::refine`], with the last hypothesis.
    pub fn run(
        &mut self,
        teacher: &mut (impl EquivalenceOracle<T::Machine> + ?Sized),
        limits: &Limits,
    ) -> Result<Learned<T::Machine>, Unfinished<T::Machine>> {
        let mut meter = limits.meter(STAGE);
        let error = loop {
            match self.round(teacher, &mut meter) {
                Ok(Verdict::Fails(())) => {}
                Ok(Verdict::Holds) => {
                    return Ok(Learned {
                        machine: canonical(&self.hypothesis),
                        guarantee: teacher.guarantee(),
                        statistics: self.statistics(),
                    });
                }
                Err(error) => break error,
            }
        };
        Err(Unfinished {
            error,
            last_hypothesis: self.last_hypothesis().map(canonical).map(Box::new),
            statistics: self.statistics(),
        })
    }

    /// Returns the oracle's output after `word`, from the cache if it is there.
    ///
    /// # Errors
    ///
    /// If a letter is not in the alphabet, a Mealy machine is asked about the empty word, or as
    /// for [`Learner::hypothesis`].
    pub fn query(
        &mut self,
        word: impl AsWord,
        limits: &Limits,
    ) -> Result<&OutputOf<T>, LearnError> {
        let word = self.encode(word)?;
        if word.is_empty() && Cache::<T>::KIND == Kind::Mealy {
            return Err(LearnError::EmptyWord);
        }
        let ask = |queries: &mut Queries<'_>| queries.ask_word(&word);
        let output = self.cache.serve(&mut limits.meter(STAGE), ask)?;
        Ok(self.cache.output(output))
    }

    /// Returns the latest hypothesis that was finished, if any was. Asks nothing.
    pub fn last_hypothesis(&self) -> Option<&Hypothesis<T::Machine>> {
        (self.hypothesis.state_count() > 0).then_some(&self.hypothesis)
    }

    /// Returns the table behind the hypothesis, if the algorithm is one of the two forms of L*
    /// and the last call of [`Learner::hypothesis`] succeeded.
    pub fn observation_table(&self) -> Option<ObservationTable<OutputOf<T>>> {
        match self.strategy.as_ref()? {
            Strategy::LStar(table) => Some(ObservationTable::of(table, &self.cache)),
            Strategy::Ttt(_) | Strategy::LSharp(_) => None,
        }
    }

    /// Returns what learning has cost so far.
    pub fn statistics(&self) -> Statistics {
        self.cache.statistics()
    }

    /// Returns the oracle.
    pub fn oracle(&self) -> &T {
        self.cache.oracle()
    }

    /// Returns the oracle for direct use, which is neither cached nor counted.
    pub fn oracle_mut(&mut self) -> &mut T {
        self.cache.oracle_mut()
    }

    /// Returns the cache, with the oracle and every answer.
    pub fn into_cache(self) -> Cache<T> {
        self.cache
    }

    fn encode(&self, word: impl AsWord) -> Result<Vec<Symbol>, LearnError> {
        let symbols = word.symbols(&self.hypothesis.alphabet).enumerate();
        symbols
            .map(|(position, symbol)| symbol.ok_or(LearnError::UnknownLetter { position }))
            .collect()
    }

    fn round(
        &mut self,
        teacher: &mut (impl EquivalenceOracle<T::Machine> + ?Sized),
        meter: &mut Meter<'_>,
    ) -> Result<Verdict<()>, LearnError> {
        self.propose(meter)?;
        let (hypothesis, before) = (&self.hypothesis, self.statistics());
        let verdict = self.cache.serve(meter, |queries| {
            teacher.check(
                hypothesis,
                &mut Tester::new(queries.reborrow(), &hypothesis.guess),
            )
        });
        let statistics = self.cache.statistics_mut();
        statistics.test_queries += statistics.membership_queries - before.membership_queries;
        statistics.test_symbols += statistics.symbols - before.symbols;

        let Verdict::Fails(word) = verdict? else {
            return Ok(Verdict::Holds);
        };
        self.accept(self.encode(word)?, meter)?;
        Ok(Verdict::Fails(()))
    }

    /// Brings the hypothesis up to date with the counterexamples.
    fn propose(&mut self, meter: &mut Meter<'_>) -> Result<(), LearnError> {
        meter.poll()?;
        let guess = &mut self.hypothesis.guess;
        let outcome = self.cache.serve(meter, |queries| {
            let mut strategy = match self.strategy.take() {
                Some(strategy) => strategy,
                None => {
                    self.handled = 0;
                    Strategy::start(self.algorithm, queries)?
                }
            };
            for word in &self.counterexamples[self.handled..] {
                strategy.learn_from(word, queries)?;
            }
            self.handled = self.counterexamples.len();
            strategy.publish(guess);
            self.strategy = Some(strategy);
            Ok::<(), LearnError>(())
        });
        let known = self.hypothesis.outputs.len();
        self.hypothesis
            .outputs
            .extend(self.cache.outputs_from(known).cloned());
        outcome?;
        if !std::mem::replace(&mut self.counted, true) {
            self.cache.statistics_mut().equivalence_queries += 1;
        }
        Ok(())
    }

    /// Keeps `word`, cut after the first wrong output of a Mealy machine, if it is a counterexample.
    fn accept(&mut self, mut word: Vec<Symbol>, meter: &mut Meter<'_>) -> Result<(), LearnError> {
        let guess = &self.hypothesis.guess;
        let wrong_at = self.cache.serve(meter, |queries| match guess.kind {
            Kind::Moore => {
                let is_wrong =
                    guess.output(Guess::INITIAL, &word) != Some(queries.ask_word(&word)?);
                Ok(is_wrong.then_some(word.len()))
            }
            Kind::Mealy => queries.first_wrong_output(guess, &word),
        })?;
        let Some(length) = wrong_at else {
            return Err(LearnError::FalseCounterexample(
                self.hypothesis.alphabet.decode(word),
            ));
        };
        word.truncate(length);
        self.counterexamples.push(word);
        self.counted = false;
        Ok(())
    }
}

fn canonical<M: Learnable>(hypothesis: &Hypothesis<M>) -> M {
    hypothesis.to_machine().canonical()
}
