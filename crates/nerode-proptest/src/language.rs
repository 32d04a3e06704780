//! The types that can be given where a language is expected.

use std::error::Error;

use nerode_automata::{Dfa, Limits, Nfa};
use nerode_regex::{Regex, Syntax};

type AnyError = Box<dyn Error + Send + Sync>;

/// Something that stands for a regular language: a pattern in the default syntax, a [`Regex`], an
/// [`Nfa`] or a [`Dfa`]. A pattern or a regex is over all of Unicode, and matches whole words.
pub trait AsLanguage {
    /// Returns an automaton for the language. The words outside the language are the others over
    /// that automaton's alphabet.
    ///
    /// # Errors
    ///
    /// If this is not a valid description of a language, or the automaton would pass `limits`.
    fn automaton(&self, limits: &Limits) -> Result<Nfa, Box<dyn Error + Send + Sync>>;
}

impl AsLanguage for Nfa {
    fn automaton(&self, _: &Limits) -> Result<Nfa, AnyError> {
        Ok(self.clone())
    }
}

impl AsLanguage for Dfa {
    fn automaton(&self, limits: &Limits) -> Result<Nfa, AnyError> {
        Ok(self.to_nfa(limits)?)
    }
}

impl AsLanguage for Regex {
    fn automaton(&self, limits: &Limits) -> Result<Nfa, AnyError> {
        let alphabet = Syntax::Regex.default_alphabet(self);
        Ok(nerode_convert::to_nfa(self, &alphabet, limits)?)
    }
}

impl AsLanguage for str {
    fn automaton(&self, limits: &Limits) -> Result<Nfa, AnyError> {
        self.parse::<Regex>()?.automaton(limits)
    }
}

impl AsLanguage for String {
    fn automaton(&self, limits: &Limits) -> Result<Nfa, AnyError> {
        self.as_str().automaton(limits)
    }
}

impl<L: AsLanguage + ?Sized> AsLanguage for &L {
    fn automaton(&self, limits: &Limits) -> Result<Nfa, AnyError> {
        (**self).automaton(limits)
    }
}
