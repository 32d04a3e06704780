//! The ways to make a language.

use std::str::FromStr;
use std::sync::Arc;

use nerode_alphabet::{CharSet, Label};
use nerode_convert::grammar::Grammar;

use super::{Language, Source};
use crate::{Alphabet, Dfa, Error, Limits, Nfa, Parser, Regex, Result, Syntax, Word};

/// # Making a language
///
/// Besides these, `str::parse` reads a pattern in the default syntax, and `Language::from` takes a
/// [`Regex`], an [`Nfa`], a [`Dfa`] or a [`Grammar`]. A new language has the default [`Limits`].
impl Language {
    /// Reads a pattern in `syntax`. The alphabet is the letters used for [`Syntax::Textbook`] and
    /// [`Syntax::Algebraic`], and all of Unicode for the others.
    ///
    /// ```
    /// use nerode::{Language, Syntax};
    ///
    /// let glob = Language::parse("a*b?", Syntax::Glob)?;
    /// assert!(glob.is_equivalent(&Language::parse("a%b_", Syntax::Like)?)?);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Parse`](crate::Error::Parse) if the pattern is malformed, is not regular, or is one
    /// that engines read differently. No automaton is built yet, so no limit is reached.
    pub fn parse(pattern: &str, syntax: Syntax) -> Result<Language> {
        Language::parse_with(pattern, &Parser::new(syntax))
    }

    /// Reads a pattern with the syntax and options of `parser`.
    ///
    /// ```
    /// use nerode::{Language, Parser, Syntax};
    ///
    /// let parser = Parser::new(Syntax::Regex).with_ascii(true).with_ignore_case(true);
    /// let hex = Language::parse_with(r"[\da-f]{2}", &parser)?;
    /// assert_eq!(hex.count_words_of_length(2)?, 484u32.into());
    /// # Ok::<(), nerode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Language::parse`].
    pub fn parse_with(pattern: &str, parser: &Parser) -> Result<Language> {
        Ok(Language::from_regex(
            parser.parse(pattern)?,
            parser.syntax(),
        ))
    }

    /// Returns the language of `regex`, over the alphabet that a pattern in `syntax` would have.
    pub fn from_regex(regex: Regex, syntax: Syntax) -> Language {
        let source = Source::Regex {
            alphabet: syntax.default_alphabet(&regex),
            is_plain: !regex.has_lookaround(),
            regex,
        };
        Language::new(source, Limits::default())
    }

    /// Returns the language of exactly these words, over the letters that they use.
    ///
    /// # Errors
    ///
    /// If their DFA passes the default limits. [`Dfa::from_words`] takes others.
    pub fn from_words(words: impl IntoIterator<Item = impl Into<Word>>) -> Result<Language> {
        Ok(Dfa::from_words(words, &Limits::default())?.into())
    }

    /// Returns the words of this language that use only letters of `alphabet`, as a language over
    /// that alphabet.
    ///
    /// ```
    /// use nerode::{Alphabet, Language};
    ///
    /// let has_b = ".*b.*".parse::<Language>()?.with_alphabet(&Alphabet::from_chars("ab"))?;
    /// assert_eq!(has_b.complement()?.to_regex()?.to_string(), "a*");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn with_alphabet(&self, alphabet: &Alphabet) -> Result<Language> {
        Ok(match &self.forms.source {
            // A larger alphabet must not give the expression letters that this one took away.
            Source::Regex {
                regex,
                alphabet: own,
                ..
            } if has_all(own, regex.labels()) || has_all(own, alphabet.labels()) => {
                self.derive(Source::regex(regex.clone(), alphabet.clone()))
            }
            Source::Dfa(dfa) => self.derive(dfa.with_alphabet(alphabet)),
            _ => self.derive(self.nfa()?.with_alphabet(alphabet, &self.limits)?),
        })
    }
}

/// Whether every letter of `labels` is in `alphabet`.
fn has_all<'a>(alphabet: &Alphabet, labels: impl IntoIterator<Item = &'a Label>) -> bool {
    let ranges = alphabet.char_ranges().iter();
    let chars = CharSet::from_ranges(ranges.map(|&(first, last, _)| (first, last)));
    labels.into_iter().all(|label| match label {
        Label::Chars(set) => set.is_subset(&chars),
        Label::Token(token) => alphabet.symbol(token.as_str()).is_some(),
    })
}

impl Source {
    fn regex(regex: Regex, alphabet: Alphabet) -> Source {
        Source::Regex {
            is_plain: !regex.has_lookaround() && has_all(&alphabet, regex.labels()),
            regex,
            alphabet,
        }
    }
}

impl From<Nfa> for Source {
    fn from(nfa: Nfa) -> Source {
        Source::Nfa(nfa)
    }
}

impl From<Dfa> for Source {
    fn from(dfa: Dfa) -> Source {
        Source::Dfa(Arc::new(dfa))
    }
}

/// Reads a pattern in the default syntax, over all of Unicode.
impl FromStr for Language {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Language> {
        Language::parse(pattern, Syntax::default())
    }
}

/// The alphabet is all of Unicode, and the tokens that the expression uses.
impl From<Regex> for Language {
    fn from(regex: Regex) -> Language {
        Language::from_regex(regex, Syntax::default())
    }
}

impl From<Grammar> for Language {
    fn from(grammar: Grammar) -> Language {
        let alphabet = grammar.alphabet();
        Language::new(Source::Grammar(grammar, alphabet), Limits::default())
    }
}

impl From<Nfa> for Language {
    fn from(nfa: Nfa) -> Language {
        Language::new(nfa.into(), Limits::default())
    }
}

impl From<Dfa> for Language {
    fn from(dfa: Dfa) -> Language {
        Language::new(dfa.into(), Limits::default())
    }
}
