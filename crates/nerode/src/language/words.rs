//! The words of a language: matching, listing, counting and sampling.

use std::ops::Range;

use nerode_automata::words::{BigUint, Samples, WordCount, Words};
use nerode_convert::{Matcher, Searcher};

use super::budget::{GROWTH, budget};
use super::{Language, Source, cached};
use crate::{AsWord, Dfa, Result, Word};

/// # Words
impl Language {
    /// Returns whether the whole of `word` is in the language. This takes time linear in the
    /// word, and builds no whole DFA.
    pub fn accepts(&self, word: impl AsWord) -> Result<bool> {
        Ok(match self.given_dfa() {
            Some(dfa) => dfa.accepts(word),
            None => self.matcher()?.accepts(word),
        })
    }

    /// Returns the byte ranges of the leftmost-longest matches in `text`, which do not overlap.
    /// Invalid UTF-8 matches nothing.
    ///
    /// ```
    /// let number: nerode::Language = r"\d+|\d+\.\d+".parse()?;
    /// assert_eq!(number.search("3.14 or 3")?, [0..4, 8..9]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn search(&self, text: impl AsRef<[u8]>) -> Result<Vec<Range<usize>>> {
        Ok(self.searcher()?.find_iter(text.as_ref()).collect())
    }

    /// Returns a searcher, which is quicker than [`search`](Language::search) over many texts,
    /// since it keeps the states that it has built.
    pub fn searcher(&self) -> Result<Searcher> {
        Ok(self.matcher()?.searcher())
    }

    /// Returns a shortest word, or `None` if the language is empty.
    pub fn shortest_word(&self) -> Result<Option<Word>> {
        Ok(match self.given_dfa() {
            Some(dfa) => dfa.shortest_word(),
            None => self.nfa()?.shortest_word(),
        })
    }

    /// Returns a longest word, or `None` if the language is empty or infinite.
    pub fn longest_word(&self) -> Result<Option<Word>> {
        Ok(match self.given_dfa() {
            Some(dfa) => dfa.longest_word(),
            None => self.nfa()?.longest_word(),
        })
    }

    /// Lists the words lazily: shortest first, and those of one length in the order of their
    /// letters.
    ///
    /// ```
    /// let language: nerode::Language = "a*b".parse()?;
    /// let first: Vec<String> = language.words()?.take(3).map(|word| word.to_string()).collect();
    /// assert_eq!(first, ["b", "ab", "aab"]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn words(&self) -> Result<Words<'_>> {
        Ok(match self.dfa_for_listing()? {
            Some(dfa) => dfa.words(),
            None => self.nfa()?.words(),
        })
    }

    /// Lists the words of `length` letters lazily, in order.
    pub fn words_of_length(&self, length: usize) -> Result<Words<'_>> {
        Ok(match self.dfa_for_listing()? {
            Some(dfa) => dfa.words_of_length(length, &self.limits)?,
            None => self.nfa()?.words_of_length(length, &self.limits)?,
        })
    }

    /// Counts the words exactly.
    pub fn count_words(&self) -> Result<WordCount> {
        if !self.is_finite()? {
            return Ok(WordCount::Infinite);
        }
        Ok(self.minimal_dfa()?.count_words(&self.limits)?)
    }

    /// Counts the words of `length` letters exactly.
    pub fn count_words_of_length(&self, length: usize) -> Result<BigUint> {
        let dfa = self.minimal_dfa()?;
        Ok(dfa.count_words_of_length(length, &self.limits)?)
    }

    /// Draws words of `length` letters without end, each with the same chance, or none if there
    /// are none. The same language and `seed` give the same words.
    pub fn sample_words(&self, length: usize, seed: u64) -> Result<Samples<'_>> {
        let dfa = self.minimal_dfa()?;
        Ok(dfa.sample_words(length, seed, &self.limits)?)
    }

    /// Each letter that is listed from an NFA can cost its whole size, so a large one is worth a
    /// try at determinising.
    fn dfa_for_listing(&self) -> Result<Option<&Dfa>> {
        const LARGE: usize = 1_000;

        if let Some(dfa) = self.given_dfa() {
            return Ok(Some(dfa));
        }
        let nfa = self.nfa()?;
        if nfa.state_count() <= LARGE || nfa.is_deterministic() {
            return Ok(None);
        }
        let budget = budget(nfa, GROWTH * nfa.state_count(), &self.limits);
        Ok(self.minimal_within(&budget).ok().map(|dfa| &**dfa))
    }

    fn matcher(&self) -> Result<&Matcher> {
        cached(&self.forms.matcher, || match &self.forms.source {
            Source::Regex {
                regex, alphabet, ..
            } => Ok(Matcher::new(regex, alphabet, &self.limits)?),
            _ => Ok(Matcher::from_nfa(self.nfa()?, &self.limits)?),
        })
    }
}
