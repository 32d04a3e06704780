//! One letter of a word: a character or a named token.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// A name that counts as one letter, such as `50c`. It is never exactly one character long:
/// [`Letter::new`] makes a character of such a name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Token(Arc<str>);

impl Token {
    /// Returns the name.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// One letter of a word. Letters are ordered by their UTF-8 bytes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Letter {
    /// A Unicode scalar value.
    Char(char),
    /// A named token.
    Token(Token),
}

impl Letter {
    /// Returns the letter called `name`: a character if the name is one, and a token otherwise.
    pub fn new(name: &str) -> Letter {
        match only_char(name) {
            Some(c) => Letter::Char(c),
            None => Letter::Token(Token(name.into())),
        }
    }

    /// Returns the character, unless this is a token.
    pub fn as_char(&self) -> Option<char> {
        match self {
            Letter::Char(c) => Some(*c),
            Letter::Token(_) => None,
        }
    }

    fn name<'a>(&'a self, buffer: &'a mut [u8; 4]) -> &'a str {
        match self {
            Letter::Char(c) => c.encode_utf8(buffer),
            Letter::Token(token) => token.as_str(),
        }
    }
}

pub(crate) fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

impl Ord for Letter {
    fn cmp(&self, other: &Letter) -> Ordering {
        self.name(&mut [0; 4]).cmp(other.name(&mut [0; 4]))
    }
}

impl PartialOrd for Letter {
    fn partial_cmp(&self, other: &Letter) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<char> for Letter {
    fn from(c: char) -> Letter {
        Letter::Char(c)
    }
}

impl From<&str> for Letter {
    fn from(name: &str) -> Letter {
        Letter::new(name)
    }
}

impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name(&mut [0; 4]))
    }
}
