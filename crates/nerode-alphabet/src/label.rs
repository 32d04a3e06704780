//! What a symbol stands for.

use std::fmt;

use crate::{CharSet, Letter, Token};

/// A set of letters that one symbol, transition or leaf of an expression stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// Any one of these characters.
    Chars(CharSet),
    /// This token.
    Token(Token),
}

impl Label {
    /// Returns the number of letters.
    pub fn len(&self) -> usize {
        match self {
            Label::Chars(set) => set.len(),
            Label::Token(_) => 1,
        }
    }

    /// Returns whether the label holds no letter.
    pub fn is_empty(&self) -> bool {
        matches!(self, Label::Chars(set) if set.is_empty())
    }

    /// Returns whether `letter` is one of the label's.
    pub fn contains(&self, letter: &Letter) -> bool {
        match (self, letter) {
            (Label::Chars(set), Letter::Char(c)) => set.contains(*c),
            (Label::Token(ours), Letter::Token(theirs)) => ours == theirs,
            _ => false,
        }
    }

    /// Returns the label's letter, if it has exactly one.
    pub fn as_letter(&self) -> Option<Letter> {
        match self {
            Label::Chars(set) => set.as_char().map(Letter::Char),
            Label::Token(token) => Some(Letter::Token(token.clone())),
        }
    }

    /// Returns the least letter.
    pub fn first(&self) -> Option<Letter> {
        match self {
            Label::Chars(set) => set.first().map(Letter::Char),
            Label::Token(token) => Some(Letter::Token(token.clone())),
        }
    }

    /// Returns the letter that is easiest to read; see [`CharSet::representative`].
    pub fn representative(&self) -> Option<Letter> {
        match self {
            Label::Chars(set) => set.representative().map(Letter::Char),
            Label::Token(token) => Some(Letter::Token(token.clone())),
        }
    }
}

impl From<Letter> for Label {
    fn from(letter: Letter) -> Label {
        match letter {
            Letter::Char(c) => Label::from(c),
            Letter::Token(token) => Label::Token(token),
        }
    }
}

impl From<char> for Label {
    fn from(c: char) -> Label {
        Label::Chars(CharSet::from(c))
    }
}

impl From<CharSet> for Label {
    fn from(set: CharSet) -> Label {
        Label::Chars(set)
    }
}

/// A token shows as its name, one visible character as itself, and anything else in brackets.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Label::Token(token) => token.fmt(f),
            Label::Chars(set) => match set.as_char() {
                Some(c) if crate::char_set::is_visible(c) => c.fmt(f),
                _ => set.fmt(f),
            },
        }
    }
}
