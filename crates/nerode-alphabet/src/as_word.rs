//! The types that can be given where a word is expected.

use crate::{Alphabet, Letter, Symbol, Word};

/// Something that spells a word: a string of characters, a [`Word`], or a sequence of token names,
/// [`Letter`]s or [`Symbol`]s.
pub trait AsWord {
    /// Returns the symbol of each letter, with `None` for a letter outside `alphabet`.
    fn symbols(&self, alphabet: &Alphabet) -> impl Iterator<Item = Option<Symbol>>;

    /// Returns the word as a string if it is stored as one, which lets a matcher read its bytes.
    fn as_text(&self) -> Option<&str> {
        None
    }
}

impl AsWord for str {
    fn symbols(&self, alphabet: &Alphabet) -> impl Iterator<Item = Option<Symbol>> {
        self.chars().map(|c| alphabet.symbol_of_char(c))
    }

    fn as_text(&self) -> Option<&str> {
        Some(self)
    }
}

impl AsWord for String {
    fn symbols(&self, alphabet: &Alphabet) -> impl Iterator<Item = Option<Symbol>> {
        self.as_str().symbols(alphabet)
    }

    fn as_text(&self) -> Option<&str> {
        Some(self)
    }
}

impl AsWord for Word {
    fn symbols(&self, alphabet: &Alphabet) -> impl Iterator<Item = Option<Symbol>> {
        self.letters().symbols(alphabet)
    }
}

impl AsWord for [Letter] {
    fn symbols(&self, alphabet: &Alphabet) -> impl Iterator<Item = Option<Symbol>> {
        self.iter().map(|letter| alphabet.symbol_of_letter(letter))
    }
}

impl AsWord for [&str] {
    fn symbols(&self, alphabet: &Alphabet) -> impl Iterator<Item = Option<Symbol>> {
        self.iter().map(|name| alphabet.symbol(name))
    }
}

impl AsWord for [String] {
    fn symbols(&self, alphabet: &Alphabet) -> impl Iterator<Item = Option<Symbol>> {
        self.iter().map(|name| alphabet.symbol(name))
    }
}

impl AsWord for [Symbol] {
    fn symbols(&self, alphabet: &Alphabet) -> impl Iterator<Item = Option<Symbol>> {
        let len = alphabet.len();
        self.iter().map(move |&s| (s.index() < len).then_some(s))
    }
}

impl<T> AsWord for Vec<T>
where
    [T]: AsWord,
{
    fn symbols(&self, alphabet: &Alphabet) -> impl Iterator<Item = Option<Symbol>> {
        self.as_slice().symbols(alphabet)
    }
}

impl<T, const N: usize> AsWord for [T; N]
where
    [T]: AsWord,
{
    fn symbols(&self, alphabet: &Alphabet) -> impl Iterator<Item = Option<Symbol>> {
        self.as_slice().symbols(alphabet)
    }
}

impl<W: AsWord + ?Sized> AsWord for &W {
    fn symbols(&self, alphabet: &Alphabet) -> impl Iterator<Item = Option<Symbol>> {
        (**self).symbols(alphabet)
    }

    fn as_text(&self) -> Option<&str> {
        (**self).as_text()
    }
}
