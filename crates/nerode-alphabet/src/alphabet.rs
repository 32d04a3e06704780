//! Alphabets: disjoint classes of letters, numbered in order.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::letter::only_char;
use crate::partition::minterms;
use crate::{AsWord, CharSet, Label, Letter, Symbol, Token, Word};

/// A set of letters, split into classes with one [`Symbol`] each. Cloning is cheap.
///
/// Symbols are numbered in the order of their least letters, not in the order given.
#[derive(Clone)]
pub struct Alphabet(Arc<Classes>);

struct Classes {
    labels: Vec<Label>,
    /// Every range of every class, in order, for binary search.
    ranges: Vec<(char, char, Symbol)>,
    /// The tokens, in order, for binary search.
    tokens: Vec<(Token, Symbol)>,
    /// Spares ASCII text the search.
    ascii: [Option<Symbol>; 128],
}

/// How words over an alphabet are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum AlphabetKind {
    /// Every letter is a character, and a word is a string.
    #[default]
    Chars,
    /// Some letter is a token, and a word is a list of names.
    Tokens,
}

/// The reason why labels do not form an alphabet.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AlphabetError {
    /// A label holds no letter.
    #[error("a class of the alphabet is empty")]
    EmptyClass,
    /// Two labels hold the same letter.
    #[error("{} is in two classes of the alphabet", Label::from(.0.clone()))]
    Overlap(Letter),
}

impl Alphabet {
    /// Returns the alphabet of all characters, as one class.
    pub fn unicode() -> Alphabet {
        Alphabet::from_disjoint(vec![CharSet::full().into()])
    }

    /// Returns the alphabet with one symbol for each distinct character of `chars`.
    pub fn from_chars(chars: &str) -> Alphabet {
        chars.chars().map(Letter::Char).collect()
    }

    /// Returns the alphabet with one symbol for each distinct name.
    pub fn from_tokens(names: impl IntoIterator<Item = impl AsRef<str>>) -> Alphabet {
        let letters = names.into_iter().map(|name| Letter::new(name.as_ref()));
        letters.collect()
    }

    /// Returns the alphabet with exactly these classes.
    ///
    /// # Errors
    ///
    /// If a label is empty, or two share a letter. [`Alphabet::covering`] splits those instead.
    pub fn from_labels(labels: impl IntoIterator<Item = Label>) -> Result<Alphabet, AlphabetError> {
        let labels: Vec<Label> = labels.into_iter().collect();
        if labels.iter().any(Label::is_empty) {
            return Err(AlphabetError::EmptyClass);
        }
        let alphabet = Alphabet::from_disjoint(labels);
        let Classes { ranges, tokens, .. } = &*alphabet.0;
        if let Some(pair) = ranges.windows(2).find(|pair| pair[1].0 <= pair[0].1) {
            return Err(AlphabetError::Overlap(Letter::Char(pair[1].0)));
        }
        if let Some(pair) = tokens.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(AlphabetError::Overlap(Letter::Token(pair[0].0.clone())));
        }
        Ok(alphabet)
    }

    /// Returns the alphabet of the letters in `labels`, with the fewest classes such that each
    /// label is a union of classes.
    pub fn covering<'a>(labels: impl IntoIterator<Item = &'a Label>) -> Alphabet {
        let (mut sets, mut tokens) = (Vec::new(), Vec::new());
        for label in labels {
            match label {
                Label::Chars(set) => sets.push(set),
                Label::Token(token) => tokens.push(token),
            }
        }
        tokens.sort_unstable();
        tokens.dedup();
        Alphabet::from_parts(minterms(&sets, sets.len()), tokens)
    }

    /// Returns an alphabet of the same letters, with classes split so that each lies wholly
    /// inside or wholly outside each of `labels`.
    #[must_use]
    pub fn refine<'a>(&'a self, labels: impl IntoIterator<Item = &'a Label>) -> Alphabet {
        let chars = |label: &'a Label| match label {
            Label::Chars(set) => Some(set),
            Label::Token(_) => None,
        };
        if self.is_spelled_out() {
            return self.clone();
        }
        let mut sets: Vec<&CharSet> = self.labels().iter().filter_map(chars).collect();
        let kept = sets.len();
        sets.extend(labels.into_iter().filter_map(chars));
        let tokens = self.0.tokens.iter().map(|(token, _)| token);
        Alphabet::from_parts(minterms(&sets, kept), tokens)
    }

    /// Returns the alphabet of the letters of both, in which each class of either is a union of
    /// classes. [`Alphabet::projection`] leads back to the operands' symbols.
    #[must_use]
    pub fn align(&self, other: &Alphabet) -> Alphabet {
        if self == other {
            return self.clone();
        }
        Alphabet::covering(self.labels().iter().chain(other.labels()))
    }

    /// Returns, for each symbol of this alphabet, the symbol of `coarser` that holds its least
    /// letter. That symbol holds its whole class when this alphabet was aligned with or refined
    /// by `coarser`.
    pub fn projection(&self, coarser: &Alphabet) -> Vec<Option<Symbol>> {
        let project = |label: &Label| coarser.symbol_of_letter(&label.first()?);
        self.labels().iter().map(project).collect()
    }

    /// Returns the number of symbols.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.labels.len()
    }

    /// Returns whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.0.labels.is_empty()
    }

    /// Returns how words over this alphabet are written.
    pub fn kind(&self) -> AlphabetKind {
        if self.0.tokens.is_empty() {
            AlphabetKind::Chars
        } else {
            AlphabetKind::Tokens
        }
    }

    /// Returns whether every symbol stands for a single letter.
    pub fn is_spelled_out(&self) -> bool {
        let Classes {
            labels,
            ranges,
            tokens,
            ..
        } = &*self.0;
        ranges.len() + tokens.len() == labels.len() && ranges.iter().all(|range| range.0 == range.1)
    }

    /// Returns the symbols, in order.
    #[inline]
    pub fn symbols(
        &self,
    ) -> impl DoubleEndedIterator<Item = Symbol> + ExactSizeIterator + Clone + use<> {
        (0..self.len()).map(Symbol::new)
    }

    /// Returns the class of each symbol, in order.
    pub fn labels(&self) -> &[Label] {
        &self.0.labels
    }

    /// Returns the class of `symbol`.
    ///
    /// # Panics
    ///
    /// If `symbol` is not of this alphabet.
    pub fn label(&self, symbol: Symbol) -> &Label {
        &self.0.labels[symbol.index()]
    }

    /// Returns the most readable letter in the class of `symbol`.
    ///
    /// # Panics
    ///
    /// If `symbol` is not of this alphabet.
    pub fn letter(&self, symbol: Symbol) -> Letter {
        let letter = self.label(symbol).representative();
        letter.expect("no class of an alphabet is empty")
    }

    /// Returns every inclusive range of characters with its symbol, in order of the characters.
    pub fn char_ranges(&self) -> &[(char, char, Symbol)] {
        &self.0.ranges
    }

    /// Returns the symbol of the letter called `name`: a token, or one character.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        if let Some(c) = only_char(name) {
            return self.symbol_of_char(c);
        }
        let tokens = &self.0.tokens;
        let at = tokens.binary_search_by(|(token, _)| token.as_str().cmp(name));
        Some(tokens[at.ok()?].1)
    }

    /// Returns the symbol whose class holds `c`.
    #[inline]
    pub fn symbol_of_char(&self, c: char) -> Option<Symbol> {
        if c.is_ascii() {
            return self.0.ascii[c as usize];
        }
        let &(first, _, symbol) = self.ranges_from(c).first()?;
        (first <= c).then_some(symbol)
    }

    /// Returns the symbol whose class holds `letter`.
    pub fn symbol_of_letter(&self, letter: &Letter) -> Option<Symbol> {
        match letter {
            Letter::Char(c) => self.symbol_of_char(*c),
            Letter::Token(token) => self.symbol(token.as_str()),
        }
    }

    /// Returns the symbols whose classes share a letter with `label`, in order.
    pub fn symbols_in(&self, label: &Label) -> Vec<Symbol> {
        let set = match label {
            Label::Chars(set) => set,
            Label::Token(token) => return Vec::from_iter(self.symbol(token.as_str())),
        };
        let mut symbols = Vec::new();
        for &(first, last) in set.ranges() {
            let met = self.ranges_from(first).iter();
            symbols.extend(met.take_while(|range| range.0 <= last).map(|range| range.2));
        }
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    /// Returns the letters of `symbols` in as few labels as possible: one for all the characters,
    /// then one for each token.
    ///
    /// # Panics
    ///
    /// If a symbol is not of this alphabet.
    pub fn merge_labels(&self, symbols: impl IntoIterator<Item = Symbol>) -> Vec<Label> {
        let (mut ranges, mut labels) = (Vec::new(), Vec::new());
        for symbol in symbols {
            match self.label(symbol) {
                Label::Chars(set) => ranges.extend_from_slice(set.ranges()),
                token => labels.push(token.clone()),
            }
        }
        if !ranges.is_empty() {
            labels.insert(0, CharSet::from_ranges(ranges).into());
        }
        labels
    }

    /// Returns the symbols of `word`, or `None` if one of its letters is not in the alphabet.
    pub fn encode(&self, word: impl AsWord) -> Option<Vec<Symbol>> {
        word.symbols(self).collect()
    }

    /// Returns a word that encodes to `symbols`, with the most readable letter of each class.
    ///
    /// # Panics
    ///
    /// If a symbol is not of this alphabet.
    pub fn decode(&self, symbols: impl IntoIterator<Item = Symbol>) -> Word {
        let letters = symbols.into_iter().map(|symbol| self.letter(symbol));
        Word::from_letters(letters, self.kind())
    }

    /// The ranges that end at `c` or above.
    fn ranges_from(&self, c: char) -> &[(char, char, Symbol)] {
        let ranges = &self.0.ranges;
        &ranges[ranges.partition_point(|range| range.1 < c)..]
    }

    fn from_parts<'a>(sets: Vec<CharSet>, tokens: impl IntoIterator<Item = &'a Token>) -> Alphabet {
        let tokens = tokens.into_iter().cloned().map(Label::Token);
        Alphabet::from_disjoint(sets.into_iter().map(Label::Chars).chain(tokens).collect())
    }

    fn from_disjoint(mut labels: Vec<Label>) -> Alphabet {
        labels.sort_by_key(Label::first);
        let (mut ranges, mut tokens) = (Vec::new(), Vec::new());
        for (index, label) in labels.iter().enumerate() {
            let symbol = Symbol::new(index);
            match label {
                Label::Chars(set) => ranges.extend(set.ranges().iter().map(|r| (r.0, r.1, symbol))),
                Label::Token(token) => tokens.push((token.clone(), symbol)),
            }
        }
        ranges.sort_by_key(|range| range.0);
        let mut ascii = [None; 128];
        for &(first, last, symbol) in ranges.iter().take_while(|range| range.0.is_ascii()) {
            ascii[first as usize..=(last as usize).min(127)].fill(Some(symbol));
        }
        Alphabet(Arc::new(Classes {
            labels,
            ranges,
            tokens,
            ascii,
        }))
    }
}

/// One symbol for each distinct letter.
impl FromIterator<Letter> for Alphabet {
    fn from_iter<I: IntoIterator<Item = Letter>>(letters: I) -> Alphabet {
        let mut letters: Vec<Letter> = letters.into_iter().collect();
        letters.sort_unstable();
        letters.dedup();
        Alphabet::from_disjoint(letters.into_iter().map(Label::from).collect())
    }
}

/// The alphabet with no letter.
impl Default for Alphabet {
    fn default() -> Alphabet {
        Alphabet::from_disjoint(Vec::new())
    }
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Alphabet) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.labels() == other.labels()
    }
}

impl Eq for Alphabet {}

impl Hash for Alphabet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.labels().hash(state);
    }
}

/// The classes in braces: `{a, b, [0-9]}`.
impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let labels: Vec<String> = self.labels().iter().map(Label::to_string).collect();
        write!(f, "{{{}}}", labels.join(", "))
    }
}

impl fmt::Debug for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Alphabet{self}")
    }
}
