//! Strategies for words. Each builds an automaton for the words that it may give, and walks it.

mod edits;
mod letters;
mod near;
mod paths;

use std::sync::Arc;

use nerode_alphabet::{Alphabet, Word};
use nerode_automata::{LimitError, Limits, Nfa};
use nerode_minimize::minimize_nfa;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::{Reason, TestRunner};

use crate::AsLanguage;
use crate::dice::Dice;
use crate::shrink::{Family, Members, Shrinker};
use edits::Splice;
use paths::Paths;

/// Returns a strategy for the words of `language`.
///
/// They are not uniform, which over Unicode would give little but unassigned characters. They are
/// spread over the states of an automaton and favour its deepest ones, printable ASCII and the ends
/// of character ranges. No DFA is built.
///
/// # Panics
///
/// If the language is not valid, or its automaton passes the default [`Limits`].
#[track_caller]
pub fn words_in(language: impl AsLanguage) -> WordStrategy {
    WordStrategy::derived(&language, "the language has no word", |nfa, _| Ok(nfa))
}

/// Returns a strategy for the words over the alphabet of `language` that are not in it.
///
/// # Panics
///
/// If the language is not valid, or its DFA passes the default [`Limits`].
#[track_caller]
pub fn words_outside(language: impl AsLanguage) -> WordStrategy {
    WordStrategy::derived(
        &language,
        "no word is outside the language",
        |nfa, limits| minimize_nfa(&nfa, limits)?.complement().to_nfa(limits),
    )
}

/// Returns a strategy for the words that are not in `language`, but would be with one letter
/// inserted, deleted or replaced.
///
/// # Panics
///
/// If the language is not valid, or an automaton for those words passes the default [`Limits`].
#[track_caller]
pub fn near_misses(language: impl AsLanguage) -> WordStrategy {
    WordStrategy::derived(&language, "the language has no near miss", |nfa, limits| {
        near::misses(&minimize_nfa(&nfa, limits)?, limits)
    })
}

/// Returns a strategy for the words over `alphabet` of at most `max_length` letters.
pub fn words(alphabet: &Alphabet, max_length: usize) -> WordStrategy {
    let nothing = Nfa::builder(alphabet.clone()).build();
    words_outside(nothing.expect("no state is used")).with_max_length(max_length)
}

/// A strategy for words, which shrink to shorter ones and then to plainer letters.
///
/// If it has no word to give, the test is aborted with a message that says so.
#[derive(Clone, Debug)]
#[must_use = "strategies do nothing unless used"]
pub struct WordStrategy(Words);

impl WordStrategy {
    /// How much longer than the automaton demands a word may be, by default.
    const SLACK: usize = 16;

    /// Gives no word of more than `max_length` letters. The default is 16 more than it takes to
    /// pass through any state of the automaton.
    pub fn with_max_length(mut self, max_length: usize) -> WordStrategy {
        self.0.max_length = max_length;
        self
    }

    /// Returns a strategy for the same words as strings. Tokens are separated by spaces.
    pub fn strings(self) -> impl Strategy<Value = String> + Clone {
        self.prop_map(|word| word.to_string())
    }

    #[track_caller]
    fn derived(
        language: &dyn AsLanguage,
        when_empty: &'static str,
        derive: impl FnOnce(Nfa, &Limits) -> Result<Nfa, LimitError>,
    ) -> WordStrategy {
        let limits = Limits::default();
        let derived = |nfa| Ok(derive(nfa, &limits)?.remove_epsilon(&limits)?);
        let paths = match language.automaton(&limits).and_then(derived) {
            Ok(nfa) => Paths::new(nfa.trim()),
            Err(error) => panic!("cannot make words for this language: {error}"),
        };
        WordStrategy(Words {
            max_length: paths.span() + WordStrategy::SLACK,
            paths: Arc::new(paths),
            when_empty,
        })
    }
}

impl Strategy for WordStrategy {
    type Tree = WordTree;
    type Value = Word;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        Members::of(self.0.clone()).new_tree(runner).map(WordTree)
    }
}

/// The [`ValueTree`] of a [`WordStrategy`].
#[derive(Clone, Debug)]
pub struct WordTree(Shrinker<Words>);

impl ValueTree for WordTree {
    type Value = Word;

    fn current(&self) -> Word {
        self.0.current()
    }

    fn simplify(&mut self) -> bool {
        self.0.simplify()
    }

    fn complicate(&mut self) -> bool {
        self.0.complicate()
    }
}

/// The words of an automaton, up to a length.
#[derive(Clone, Debug)]
struct Words {
    paths: Arc<Paths>,
    max_length: usize,
    when_empty: &'static str,
}

impl Family for Words {
    type Value = Word;
    type Edit = Splice;

    fn draw(&self, dice: &mut Dice<'_>) -> Result<Word, Reason> {
        let alphabet = self.paths.nfa().alphabet();
        let Some(symbols) = self.paths.wander(self.max_length, dice) else {
            return Err(match self.paths.nfa().state_count() {
                0 => self.when_empty.into(),
                _ => format!("every word has more than {} letters", self.max_length).into(),
            });
        };
        let letters = symbols
            .into_iter()
            .map(|s| letters::draw(alphabet, s, dice));
        Ok(Word::from_letters(letters, alphabet.kind()))
    }

    fn edits(&self, word: &Word) -> Vec<Splice> {
        edits::splices(&self.paths, word)
    }

    fn apply(&self, word: &Word, splice: &Splice) -> Option<Word> {
        let edited = splice.apply(&self.paths, word)?;
        self.paths.nfa().accepts(&edited).then_some(edited)
    }
}
