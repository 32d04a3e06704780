//! The tape: the cells that hold the input or that the head has visited.

use std::collections::VecDeque;

use nerode_alphabet::{Alphabet, AlphabetKind, Letter, Symbol, Word};

use crate::Move;

#[derive(Clone, Debug)]
pub(crate) struct Tape {
    /// The letter of each symbol: those of the machine's alphabet, then the input's other ones.
    letters: Vec<Letter>,
    kind: AlphabetKind,
    blank: Symbol,
    /// Never empty, since it includes the cell under the head.
    cells: VecDeque<Symbol>,
    head: usize,
}

impl Tape {
    pub(crate) fn new(alphabet: &Alphabet, blank: &Letter, input: &Word) -> Tape {
        let mut letters: Vec<Letter> = alphabet.symbols().map(|s| alphabet.letter(s)).collect();
        let mut encode = |letter: &Letter| {
            alphabet.symbol_of_letter(letter).unwrap_or_else(|| {
                letters.push(letter.clone());
                Symbol::new(letters.len() - 1)
            })
        };
        let blank = encode(blank);
        let mut cells: VecDeque<Symbol> = input.letters().iter().map(encode).collect();
        if cells.is_empty() {
            cells.push_back(blank);
        }
        let kind = match input.kind() {
            AlphabetKind::Chars => alphabet.kind(),
            AlphabetKind::Tokens => AlphabetKind::Tokens,
        };
        Tape {
            letters,
            kind,
            blank,
            cells,
            head: 0,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.cells.len()
    }

    pub(crate) fn head(&self) -> usize {
        self.head
    }

    pub(crate) fn read(&self) -> Symbol {
        self.cells[self.head]
    }

    pub(crate) fn write_and_move(&mut self, symbol: Symbol, movement: Move) {
        self.cells[self.head] = symbol;
        match movement {
            Move::Left if self.head == 0 => self.cells.push_front(self.blank),
            Move::Left => self.head -= 1,
            Move::Right => self.head += 1,
            Move::Stay => {}
        }
        if self.head == self.cells.len() {
            self.cells.push_back(self.blank);
        }
    }

    /// Every cell.
    pub(crate) fn contents(&self) -> Word {
        self.spell(self.cells.iter())
    }

    /// The cells from the first that is not blank to the last.
    pub(crate) fn output(&self) -> Word {
        let is_written = |cell: &Symbol| *cell != self.blank;
        let start = self.cells.iter().position(is_written).unwrap_or(0);
        let last = self.cells.iter().rposition(is_written);
        self.spell(self.cells.range(start..last.map_or(0, |last| last + 1)))
    }

    fn spell<'a>(&self, cells: impl Iterator<Item = &'a Symbol>) -> Word {
        let letters = cells.map(|cell| self.letters[cell.index()].clone());
        Word::from_letters(letters, self.kind)
    }
}
