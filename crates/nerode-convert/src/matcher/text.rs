//! A line or a word as symbols, with the truth of each lookaround at each place.
//!
//! Place `p` lies before letter `p`. A byte that is not valid UTF-8 is one letter, and like any
//! letter outside the alphabet it is in no class.

use nerode_alphabet::{Alphabet, AsWord, Symbol};
use nerode_automata::FixedBitSet;

use crate::program::{LookId, Side};

#[derive(Clone, Debug)]
pub(super) struct Text {
    pub(super) letters: Vec<Symbol>,
    /// The symbol that stands for no letter, beyond either end. It is the greatest.
    pub(super) edge: Symbol,
    /// The byte at which each place lies, or nothing if that is its number.
    offsets: Vec<usize>,
    /// One for each lookaround.
    pub(super) truths: Vec<Truth>,
    /// The symbol of each ASCII byte.
    ascii: [Symbol; 128],
    alphabet: Alphabet,
}

/// Where a lookaround holds.
#[derive(Clone, Debug)]
pub(super) enum Truth {
    /// Where the letter on this side is one of these symbols.
    Neighbor(Side, FixedBitSet),
    /// At these places, which a scan of the whole text has marked.
    Marked(FixedBitSet),
}

impl Text {
    pub(super) fn new(alphabet: &Alphabet, truths: Vec<Truth>) -> Text {
        let symbol = |byte| alphabet.symbol_of_char(char::from(byte as u8));
        Text {
            letters: Vec::new(),
            edge: Symbol::new(foreign(alphabet).index() + 1),
            offsets: Vec::new(),
            truths,
            ascii: std::array::from_fn(|byte| symbol(byte).unwrap_or(foreign(alphabet))),
            alphabet: alphabet.clone(),
        }
    }

    pub(super) fn load_word(&mut self, word: impl AsWord) {
        let (symbols, foreign) = (word.symbols(&self.alphabet), foreign(&self.alphabet));
        self.letters.clear();
        self.letters
            .extend(symbols.map(|symbol| symbol.unwrap_or(foreign)));
    }

    pub(super) fn load_line(&mut self, line: &[u8]) {
        self.letters.clear();
        self.offsets.clear();
        if line.is_ascii() {
            let ascii = &self.ascii;
            return self
                .letters
                .extend(line.iter().map(|&byte| ascii[usize::from(byte & 0x7F)]));
        }
        let (mut offset, foreign) = (0, foreign(&self.alphabet));
        let mut push = |symbol: Option<Symbol>, bytes: usize| {
            self.letters.push(symbol.unwrap_or(foreign));
            self.offsets.push(offset);
            offset += bytes;
        };
        for chunk in line.utf8_chunks() {
            chunk
                .valid()
                .chars()
                .for_each(|c| push(self.alphabet.symbol_of_char(c), c.len_utf8()));
            chunk.invalid().iter().for_each(|_| push(None, 1));
        }
        self.offsets.push(line.len());
    }

    /// The letter at `index`, or the edge if there is none.
    #[inline]
    pub(super) fn letter(&self, index: usize) -> Symbol {
        self.letters.get(index).copied().unwrap_or(self.edge)
    }

    /// The byte of the line at which `place` lies.
    pub(super) fn offset(&self, place: usize) -> usize {
        self.offsets.get(place).copied().unwrap_or(place)
    }

    #[inline]
    pub(super) fn holds(&self, look: LookId, place: usize) -> bool {
        match &self.truths[look.index()] {
            Truth::Marked(places) => places.contains(place),
            Truth::Neighbor(side, symbols) => {
                let index = place.wrapping_sub(usize::from(*side == Side::Behind));
                symbols.contains(self.letter(index).index())
            }
        }
    }
}

/// The symbol that stands for every letter outside `alphabet`.
pub(super) fn foreign(alphabet: &Alphabet) -> Symbol {
    Symbol::new(alphabet.len())
}
