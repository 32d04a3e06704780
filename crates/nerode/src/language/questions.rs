//! Questions about languages. None needs a whole DFA.

use super::{Language, Pair};
use crate::{Difference, Result, Verdict};

/// # Questions
///
/// A method named by a noun returns a [`Verdict`], whose "no" has a shortest witness. Its `is_`
/// form returns a plain `bool`.
impl Language {
    /// Decides whether both have the same words. The witness is in only one of them.
    pub fn equivalence(&self, other: &Language) -> Result<Verdict<Difference>> {
        Ok(match self.pair(other)? {
            Pair::Dfas(left, right) => left.equivalence(right),
            Pair::Nfas(left, right) => left.equivalence(right, &self.limits)?,
        })
    }

    /// Decides whether every word of this language is in `other`. The witness is one that is not.
    pub fn inclusion(&self, other: &Language) -> Result<Verdict> {
        Ok(match self.pair(other)? {
            Pair::Dfas(left, right) => left.inclusion(right, &self.limits)?,
            Pair::Nfas(left, right) => left.inclusion(right, &self.limits)?,
        })
    }

    /// Decides whether no word is in both. The witness is one that is.
    ///
    /// ```
    /// use nerode::{Language, Word};
    ///
    /// let user: Language = "/users/[^/]+".parse()?;
    /// let feed: Language = r"/\w+/feed".parse()?;
    /// assert_eq!(user.disjointness(&feed)?.witness(), Some(&Word::from("/users/feed")));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn disjointness(&self, other: &Language) -> Result<Verdict> {
        Ok(match self.pair(other)? {
            Pair::Dfas(left, right) => left.disjointness(right, &self.limits)?,
            Pair::Nfas(left, right) => left.disjointness(right, &self.limits)?,
        })
    }

    /// Decides whether every word over the alphabet is in the language. The witness is not.
    pub fn universality(&self) -> Result<Verdict> {
        Ok(match self.given_dfa() {
            Some(dfa) => dfa.universality(),
            None => self.nfa()?.universality(&self.limits)?,
        })
    }

    /// Returns whether both have the same words.
    pub fn is_equivalent(&self, other: &Language) -> Result<bool> {
        Ok(self.equivalence(other)?.holds())
    }

    /// Returns whether every word of this language is in `other`.
    pub fn is_subset(&self, other: &Language) -> Result<bool> {
        Ok(self.inclusion(other)?.holds())
    }

    /// Returns whether no word is in both.
    pub fn is_disjoint(&self, other: &Language) -> Result<bool> {
        Ok(self.disjointness(other)?.holds())
    }

    /// Returns whether every word over the alphabet is in the language.
    pub fn is_universal(&self) -> Result<bool> {
        Ok(self.universality()?.holds())
    }

    /// Returns whether the language has no word. If it has one, so has
    /// [`shortest_word`](Language::shortest_word).
    pub fn is_empty(&self) -> Result<bool> {
        Ok(match self.given_dfa() {
            Some(dfa) => dfa.is_empty(),
            None => self.nfa()?.is_empty(),
        })
    }

    /// Returns whether the language has only finitely many words.
    pub fn is_finite(&self) -> Result<bool> {
        Ok(match self.given_dfa() {
            Some(dfa) => dfa.is_finite(),
            None => self.nfa()?.is_finite(),
        })
    }
}
