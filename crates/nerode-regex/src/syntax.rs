//! The notations in which expressions are written.

use std::fmt;
use std::str::FromStr;

use nerode_alphabet::{Alphabet, CharSet, Label};

use crate::Regex;

/// A notation for expressions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// What is regular in the patterns of Rust, Python, Java and JavaScript.
    #[default]
    Regex,
    /// `(a|b)*.a`, with `ε` and `∅`. Spaces are ignored.
    Textbook,
    /// The same as [`Syntax::Textbook`], but `+` is union: `(a + b)*a`.
    Algebraic,
    /// POSIX extended regular expressions.
    Ere,
    /// Shell wildcards: `*.{jpg,png}`.
    Glob,
    /// The patterns of SQL's `LIKE`: `a%b_`.
    Like,
}

/// A name that no [`Syntax`] has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown syntax {0:?}; expected regex, textbook, algebraic, ere, glob or like")]
pub struct ParseSyntaxError(String);

impl Syntax {
    /// Every syntax.
    pub const ALL: &[Syntax] = &[
        Syntax::Regex,
        Syntax::Textbook,
        Syntax::Algebraic,
        Syntax::Ere,
        Syntax::Glob,
        Syntax::Like,
    ];

    /// Returns the name, in lower case, that `Display` writes and `FromStr` reads.
    pub fn name(self) -> &'static str {
        match self {
            Syntax::Regex => "regex",
            Syntax::Textbook => "textbook",
            Syntax::Algebraic => "algebraic",
            Syntax::Ere => "ere",
            Syntax::Glob => "glob",
            Syntax::Like => "like",
        }
    }

    /// Returns the alphabet that users of this syntax take for granted: the letters of `regex` in
    /// the textbook syntaxes, and otherwise all characters and the tokens of `regex`.
    pub fn default_alphabet(self, regex: &Regex) -> Alphabet {
        if matches!(self, Syntax::Textbook | Syntax::Algebraic) {
            return regex.alphabet();
        }
        let mut tokens = regex.labels();
        tokens.retain(|label| matches!(label, Label::Token(_)));
        Alphabet::covering(tokens.into_iter().chain([&CharSet::full().into()]))
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Syntax {
    type Err = ParseSyntaxError;

    fn from_str(name: &str) -> Result<Syntax, ParseSyntaxError> {
        let named = Syntax::ALL.iter().find(|syntax| syntax.name() == name);
        named.copied().ok_or_else(|| ParseSyntaxError(name.into()))
    }
}
