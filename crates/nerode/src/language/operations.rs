//! New languages from old.
//!
//! A rational operation on plain expressions gives an expression, which costs nothing now and
//! keeps the author's way of writing for `to_regex`. The others work on automata.

use nerode_automata::words::Homomorphism;

use super::{Language, Pair, Source};
use crate::{Alphabet, Dfa, LimitError, Limits, Nfa, Regex, Result, Word};

/// # Operations
///
/// The alphabet of a result has the letters of both operands.
impl Language {
    /// Returns the words that are in either.
    pub fn union(&self, other: &Language) -> Result<Language> {
        self.rational(other, Regex::union, Nfa::union)
    }

    /// Returns the words that are in both.
    pub fn intersection(&self, other: &Language) -> Result<Language> {
        Ok(match self.pair(other)? {
            Pair::Dfas(left, right) => self.derive(left.intersection(right, &self.limits)?),
            Pair::Nfas(left, right) => self.derive(left.intersection(right, &self.limits)?),
        })
    }

    /// Returns the words that are in this language and not in `other`.
    pub fn difference(&self, other: &Language) -> Result<Language> {
        Ok(match self.pair(other)? {
            Pair::Dfas(left, right) => self.derive(left.difference(right, &self.limits)?),
            Pair::Nfas(left, right) => self.derive(left.difference(right, &self.limits)?),
        })
    }

    /// Returns the words that are in exactly one of the two.
    pub fn symmetric_difference(&self, other: &Language) -> Result<Language> {
        Ok(self.derive(match self.pair(other)? {
            Pair::Dfas(left, right) => left.symmetric_difference(right, &self.limits)?,
            Pair::Nfas(left, right) => left.symmetric_difference(right, &self.limits)?,
        }))
    }

    /// Returns the words over this language's [`alphabet`](Language::alphabet) that are not in it.
    pub fn complement(&self) -> Result<Language> {
        Ok(self.derive(match self.given_dfa() {
            Some(dfa) => dfa.complement(),
            None => self.minimal_dfa()?.complement(),
        }))
    }

    /// Returns each word of this language followed by each word of `other`.
    pub fn concat(&self, other: &Language) -> Result<Language> {
        self.rational(other, Regex::concat, Nfa::concat)
    }

    /// Returns any number of words of this language in a row, none included.
    pub fn star(&self) -> Result<Language> {
        self.iterate(Regex::star, Nfa::star)
    }

    /// Returns one or more words of this language in a row.
    pub fn plus(&self) -> Result<Language> {
        self.iterate(Regex::plus, Nfa::plus)
    }

    /// Returns each word written backwards.
    pub fn reverse(&self) -> Result<Language> {
        Ok(self.derive(self.nfa()?.reverse()))
    }

    /// Returns every prefix of every word: what can still be completed to a word.
    pub fn prefix_closure(&self) -> Result<Language> {
        Ok(self.derive(self.nfa()?.prefix_closure()))
    }

    /// Returns every suffix of every word.
    pub fn suffix_closure(&self) -> Result<Language> {
        Ok(self.derive(self.nfa()?.suffix_closure()))
    }

    /// Returns every factor of every word.
    pub fn factor_closure(&self) -> Result<Language> {
        Ok(self.derive(self.nfa()?.factor_closure()))
    }

    /// Returns the words `v` such that `uv` is in this language for some `u` in `prefixes`.
    pub fn left_quotient(&self, prefixes: &Language) -> Result<Language> {
        self.combine(prefixes, Nfa::left_quotient)
    }

    /// Returns the words `u` such that `uv` is in this language for some `v` in `suffixes`.
    pub fn right_quotient(&self, suffixes: &Language) -> Result<Language> {
        self.combine(suffixes, Nfa::right_quotient)
    }

    /// Returns the words that can follow `prefix`.
    ///
    /// ```
    /// let version: nerode::Language = r"v\d+\.\d+".parse()?;
    /// assert_eq!(version.residual("v1.")?.to_regex()?.to_string(), r"\d+");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn residual(&self, prefix: impl Into<Word>) -> Result<Language> {
        self.left_quotient(&Dfa::from_words([prefix], &self.limits)?.into())
    }

    /// Returns every interleaving of a word of this language with a word of `other`.
    pub fn shuffle(&self, other: &Language) -> Result<Language> {
        self.combine(other, Nfa::shuffle)
    }

    /// Returns what `homomorphism` makes of each word.
    pub fn image(&self, homomorphism: &Homomorphism) -> Result<Language> {
        Ok(self.derive(self.nfa()?.image(homomorphism, &self.limits)?))
    }

    /// Returns the words over `domain` that `homomorphism` takes into this language.
    pub fn preimage(&self, homomorphism: &Homomorphism, domain: &Alphabet) -> Result<Language> {
        Ok(self.derive(self.nfa()?.preimage(homomorphism, domain, &self.limits)?))
    }

    fn rational(
        &self,
        other: &Language,
        on_regexes: fn([Regex; 2]) -> Regex,
        on_nfas: NfaOperation,
    ) -> Result<Language> {
        let (Some(left), Some(right)) = (self.plain_regex(), other.plain_regex()) else {
            return self.combine(other, on_nfas);
        };
        Ok(self.derive(Source::Regex {
            regex: on_regexes([left.clone(), right.clone()]),
            alphabet: self.alphabet().align(other.alphabet()),
            is_plain: true,
        }))
    }

    fn iterate(&self, on_regex: fn(Regex) -> Regex, on_nfa: fn(&Nfa) -> Nfa) -> Result<Language> {
        Ok(match self.plain_regex() {
            Some(regex) => self.derive(Source::Regex {
                regex: on_regex(regex.clone()),
                alphabet: self.alphabet().clone(),
                is_plain: true,
            }),
            None => self.derive(on_nfa(self.nfa()?)),
        })
    }

    fn combine(&self, other: &Language, operation: NfaOperation) -> Result<Language> {
        let (left, right) = (self.nfa()?, other.nfa_within(&self.limits)?);
        Ok(self.derive(operation(left, right, &self.limits)?))
    }
}

type NfaOperation = fn(&Nfa, &Nfa, &Limits) -> Result<Nfa, LimitError>;
