//! Languages from files.

use nerode_formats::{Content, ReadError, ReadOptions};

use super::Language;
use crate::{Dfa, Limits, Result, Syntax};

/// # Files
///
/// These need the `formats` feature.
impl Language {
    /// Reads a file's bytes, in whichever format they are.
    ///
    /// To name the format or the encoding, or to see the warnings, call
    /// [`formats::read`](nerode_formats::read) and then [`from_content`](Language::from_content).
    ///
    /// # Errors
    ///
    /// If the file is malformed, holds no single language, or passes the default limits.
    pub fn read(bytes: impl AsRef<[u8]>) -> Result<Language> {
        let limits = Limits::default();
        let document = nerode_formats::read(bytes.as_ref(), &ReadOptions::default(), &limits)?;
        Language::from_content(document.content, &limits)
    }

    /// Returns the language of a file's automaton, expression, grammar or word list, under
    /// `limits`. Its alphabet is the file's own.
    ///
    /// # Errors
    ///
    /// If `content` is no single language, as a Mealy machine is not, or passes `limits`.
    pub fn from_content(content: Content, limits: &Limits) -> Result<Language> {
        let language = match content {
            Content::Automaton(nfa) => nfa.into(),
            Content::Regex(regex) => Language::from_regex(regex, Syntax::Textbook),
            Content::Grammar(grammar) => grammar.into(),
            Content::Words(words) => Dfa::from_words(words, limits)?.into(),
            other => {
                let (expected, found) = ("a language", other.description());
                return Err(ReadError::WrongContent { expected, found }.into());
            }
        };
        Ok(Language::with_limits(language, limits.clone()))
    }
}
