//! Running a DFA over a long text.
//!
//! The table is copied column by column, so that the choice of column does not wait for the state
//! and each character costs one dependent load. For at most 16 states, stretches of ASCII go
//! through [`shuffle`] instead, where the processor has the instruction.

#[cfg(target_arch = "x86_64")]
mod shuffle;

use crate::{Dfa, StateId};

/// The text is cut into blocks of this size, each checked for ASCII and followed by a check for a
/// missing move.
const BLOCK: usize = 256;

/// Characters below this one have their column in an array. The others search the alphabet.
const DIRECT: usize = 0x1_0000;

impl Dfa {
    /// Whether `text` is long enough to pay for preparing a scan.
    pub(super) fn is_worth_scanning(&self, text: &str) -> bool {
        text.len() >= 4 * BLOCK + self.table.cells().len()
    }

    /// The state that `text` leads to from `start`.
    pub(super) fn scan(&self, start: StateId, mut text: &str) -> Option<StateId> {
        let transposed = self.transposed();
        let columns: Vec<&[u32]> = transposed.chunks_exact(self.state_count() + 1).collect();
        let mut direct = self.columns_of_chars(128);
        let ascii: [&[u32]; 128] = std::array::from_fn(|byte| columns[direct[byte] as usize]);
        #[cfg(target_arch = "x86_64")]
        let shuffler = shuffle::Shuffler::new(&ascii);

        let mut state = StateId::pack(Some(start));
        while state != 0 && !text.is_empty() {
            let block;
            (block, text) = text.split_at(text.floor_char_boundary(BLOCK));
            if block.is_ascii() {
                #[cfg(target_arch = "x86_64")]
                if let (Some(shuffler), Ok(whole)) = (&shuffler, block.as_bytes().try_into()) {
                    state = shuffler.run(state, whole);
                    continue;
                }
                state = block.bytes().fold(state, |state, byte| {
                    ascii[usize::from(byte & 127)][state as usize]
                });
                continue;
            }
            if direct.len() < DIRECT && text.len() > DIRECT / 16 {
                direct = self.columns_of_chars(DIRECT);
            }
            for c in block.chars() {
                let column = direct
                    .get(c as usize)
                    .map_or_else(|| self.column_of_char(c), |&column| column as usize);
                state = columns[column][state as usize];
            }
        }
        StateId::unpack(state)
    }

    /// Each column in turn, indexed by packed state. A last column of zeros is for the characters
    /// outside the alphabet.
    fn transposed(&self) -> Vec<u32> {
        let height = self.state_count() + 1;
        let mut transposed = vec![0; height * (self.table.columns().len() + 1)];
        for state in self.states() {
            for (column, &target) in self.table.row(state).iter().enumerate() {
                transposed[column * height + state.index() + 1] = StateId::pack(target);
            }
        }
        transposed
    }

    fn column_of_char(&self, c: char) -> usize {
        let columns = self.table.columns();
        self.alphabet
            .symbol_of_char(c)
            .map_or(columns.len(), |symbol| columns.of(symbol))
    }

    /// The column of each of the first `count` code points.
    fn columns_of_chars(&self, count: usize) -> Vec<u32> {
        let columns = self.table.columns();
        let mut direct = vec![columns.len() as u32; count];
        for &(first, last, symbol) in self
            .alphabet
            .char_ranges()
            .iter()
            .take_while(|range| (range.0 as usize) < count)
        {
            direct[first as usize..count.min(last as usize + 1)].fill(columns.of(symbol) as u32);
        }
        direct
    }
}
