//! Words, and the relations between them.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::RangeBounds;

use crate::{AlphabetKind, Letter};

/// A finite sequence of letters. Words are ordered shortlex: by length, then letter by letter.
///
/// A word remembers whether it is written as a string or as a list of tokens. That affects how it
/// is shown, not what it equals.
#[derive(Clone, Default)]
pub struct Word {
    letters: Vec<Letter>,
    kind: AlphabetKind,
}

impl Word {
    /// Returns the empty word, ε.
    pub fn empty() -> Word {
        Word::default()
    }

    /// Returns the word whose letters have these names.
    pub fn from_tokens(names: impl IntoIterator<Item = impl AsRef<str>>) -> Word {
        let letters = names.into_iter().map(|name| Letter::new(name.as_ref()));
        Word::from_letters(letters, AlphabetKind::Tokens)
    }

    /// Returns the word of these letters, written as words over an alphabet of this `kind` are.
    /// A word with a token in it is written as tokens in any case.
    pub fn from_letters(letters: impl IntoIterator<Item = Letter>, kind: AlphabetKind) -> Word {
        let letters: Vec<Letter> = letters.into_iter().collect();
        let has_token = letters.iter().any(|letter| letter.as_char().is_none());
        let kind = if has_token {
            AlphabetKind::Tokens
        } else {
            kind
        };
        Word { letters, kind }
    }

    /// Returns the letters.
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// Returns how the word is written.
    pub fn kind(&self) -> AlphabetKind {
        self.kind
    }

    /// Returns the number of letters.
    pub fn len(&self) -> usize {
        self.letters.len()
    }

    /// Returns whether this is the empty word.
    pub fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }

    /// Returns the factor at these positions, or `None` if they are not all in the word.
    pub fn get(&self, range: impl RangeBounds<usize>) -> Option<Word> {
        let bounds = (range.start_bound().cloned(), range.end_bound().cloned());
        Some(self.with_letters(self.letters.get(bounds)?))
    }

    /// Returns this word followed by `other`.
    #[must_use]
    pub fn concat(&self, other: &Word) -> Word {
        let letters = [self.letters(), other.letters()].concat();
        let kind = match self.kind {
            AlphabetKind::Chars => other.kind,
            AlphabetKind::Tokens => AlphabetKind::Tokens,
        };
        Word { letters, kind }
    }

    /// Returns this word written `n` times.
    #[must_use]
    pub fn pow(&self, n: usize) -> Word {
        let letters = self.letters.iter().cycle();
        self.with_letters(letters.take(self.len().saturating_mul(n)))
    }

    /// Returns the letters in the opposite order.
    #[must_use]
    pub fn reverse(&self) -> Word {
        self.with_letters(self.letters.iter().rev())
    }

    /// Returns whether `other` starts with this word.
    pub fn is_prefix_of(&self, other: &Word) -> bool {
        other.letters.starts_with(&self.letters)
    }

    /// Returns whether `other` ends with this word.
    pub fn is_suffix_of(&self, other: &Word) -> bool {
        other.letters.ends_with(&self.letters)
    }

    /// Returns whether this word occurs in `other` in one piece. Takes linear time.
    pub fn is_factor_of(&self, other: &Word) -> bool {
        // Knuth-Morris-Pratt: `border[i]` is the longest proper border of the first `i` letters.
        let needle = self.letters();
        let extend = |border: &[usize], mut matched: usize, letter: &Letter| {
            while matched > 0 && needle[matched] != *letter {
                matched = border[matched];
            }
            matched + usize::from(needle[matched] == *letter)
        };
        let mut border = vec![0, 0];
        for i in 1..needle.len() {
            border.push(extend(&border, border[i], &needle[i]));
        }
        let mut matched = 0;
        needle.is_empty()
            || other.letters.iter().any(|letter| {
                matched = extend(&border, matched, letter);
                matched == needle.len()
            })
    }

    /// Returns whether deleting letters from `other` can give this word.
    pub fn is_subword_of(&self, other: &Word) -> bool {
        let mut rest = other.letters.iter();
        self.letters.iter().all(|ours| rest.any(|l| l == ours))
    }

    /// Returns whether this word is a prefix of `other` and shorter.
    pub fn is_proper_prefix_of(&self, other: &Word) -> bool {
        self.len() < other.len() && self.is_prefix_of(other)
    }

    /// Returns whether this word is a suffix of `other` and shorter.
    pub fn is_proper_suffix_of(&self, other: &Word) -> bool {
        self.len() < other.len() && self.is_suffix_of(other)
    }

    /// Returns whether this word is a factor of `other` and shorter.
    pub fn is_proper_factor_of(&self, other: &Word) -> bool {
        self.len() < other.len() && self.is_factor_of(other)
    }

    /// Returns whether this word is a subword of `other` and shorter.
    pub fn is_proper_subword_of(&self, other: &Word) -> bool {
        self.len() < other.len() && self.is_subword_of(other)
    }

    fn with_letters<'a>(&self, letters: impl IntoIterator<Item = &'a Letter>) -> Word {
        let letters = letters.into_iter().cloned().collect();
        Word {
            letters,
            kind: self.kind,
        }
    }
}

/// One letter for each character.
impl From<&str> for Word {
    fn from(text: &str) -> Word {
        // Collecting would leave spare room, which adds up over a list of words.
        let mut letters = Vec::with_capacity(text.chars().count());
        letters.extend(text.chars().map(Letter::Char));
        let kind = AlphabetKind::Chars;
        Word { letters, kind }
    }
}

/// One letter for each character.
impl From<String> for Word {
    fn from(text: String) -> Word {
        Word::from(text.as_str())
    }
}

/// One letter for each character.
impl From<&String> for Word {
    fn from(text: &String) -> Word {
        Word::from(text.as_str())
    }
}

impl From<&Word> for Word {
    fn from(word: &Word) -> Word {
        word.clone()
    }
}

impl<'a> IntoIterator for &'a Word {
    type Item = &'a Letter;
    type IntoIter = std::slice::Iter<'a, Letter>;

    fn into_iter(self) -> Self::IntoIter {
        self.letters.iter()
    }
}

impl FromIterator<Letter> for Word {
    fn from_iter<I: IntoIterator<Item = Letter>>(letters: I) -> Word {
        Word::from_letters(letters, AlphabetKind::Chars)
    }
}

impl PartialEq for Word {
    fn eq(&self, other: &Word) -> bool {
        self.letters == other.letters
    }
}

impl Eq for Word {}

impl Hash for Word {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.letters.hash(state);
    }
}

impl Ord for Word {
    fn cmp(&self, other: &Word) -> Ordering {
        (self.len(), self.letters()).cmp(&(other.len(), other.letters()))
    }
}

impl PartialOrd for Word {
    fn partial_cmp(&self, other: &Word) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Characters run together, and tokens are separated by spaces. The empty word shows as nothing.
impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use fmt::Write;
        let mut text = String::with_capacity(self.len());
        for (i, letter) in self.letters.iter().enumerate() {
            if i > 0 && self.kind == AlphabetKind::Tokens {
                text.push(' ');
            }
            write!(text, "{letter}")?;
        }
        f.pad(&text)
    }
}

/// A quoted string, or a list of quoted tokens.
impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            AlphabetKind::Chars => self.to_string().fmt(f),
            AlphabetKind::Tokens => {
                let names = self.letters.iter().map(Letter::to_string);
                f.debug_list().entries(names).finish()
            }
        }
    }
}
