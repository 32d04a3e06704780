//! The transition table of a DFA: one row for each state, one column for each group of symbols.

use nerode_alphabet::Symbol;

use crate::{BuildError, StateId};

/// A grouping of an alphabet's symbols into the columns of a table.
///
/// Symbols that behave alike in every state can share a column. Columns are numbered in the order
/// of their first symbols, so a walk by columns meets states in the same order as one by symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Columns {
    of_symbol: Vec<u32>,
    first_symbols: Vec<Symbol>,
}

impl Columns {
    /// Whether `symbol` is the one that stands for its column.
    #[inline]
    pub(crate) fn is_first(&self, symbol: Symbol) -> bool {
        self.first_symbols()[self.of(symbol)] == symbol
    }

    /// Gives each of `symbols` symbols a column of its own.
    pub fn distinct(symbols: usize) -> Columns {
        Columns {
            of_symbol: (0..symbols as u32).collect(),
            first_symbols: (0..symbols).map(Symbol::new).collect(),
        }
    }

    /// Gives one column to the symbols that have equal keys. There is a key for each symbol.
    pub(crate) fn by_key<K: Ord + Copy>(keys: impl IntoIterator<Item = K>) -> Columns {
        let mut keyed: Vec<(K, u32)> = keys.into_iter().zip(0..).collect();
        keyed.sort_unstable();
        // First the least symbol of each symbol's group, then its column.
        let mut of_symbol = vec![0; keyed.len()];
        for group in keyed.chunk_by(|a, b| a.0 == b.0) {
            for &(_, symbol) in group {
                of_symbol[symbol as usize] = group[0].1;
            }
        }
        let mut first_symbols = Vec::with_capacity(keyed.len());
        for symbol in 0..of_symbol.len() {
            let least = of_symbol[symbol] as usize;
            of_symbol[symbol] = if least == symbol {
                first_symbols.push(Symbol::new(symbol));
                first_symbols.len() as u32 - 1
            } else {
                of_symbol[least]
            };
        }
        Columns {
            of_symbol,
            first_symbols,
        }
    }

    /// Returns the number of columns.
    #[inline]
    pub fn len(&self) -> usize {
        self.first_symbols.len()
    }

    /// Returns whether there is no column, which is so only for an empty alphabet.
    pub fn is_empty(&self) -> bool {
        self.first_symbols.is_empty()
    }

    /// Returns the column of `symbol`.
    #[inline]
    pub fn of(&self, symbol: Symbol) -> usize {
        self.of_symbol[symbol.index()] as usize
    }

    /// Returns the first symbol of each column.
    #[inline]
    pub fn first_symbols(&self) -> &[Symbol] {
        &self.first_symbols
    }

    pub(crate) fn of_each_symbol(&self) -> &[u32] {
        &self.of_symbol
    }
}

/// The moves of a [`Dfa`](crate::Dfa), row by row, for algorithms that need their speed.
///
/// Every target is a state of the table. Two tables are equal when they have the same moves,
/// however their columns are grouped.
#[derive(Clone, Debug)]
pub struct TransitionTable {
    states: usize,
    columns: Columns,
    cells: Vec<Option<StateId>>,
}

impl TransitionTable {
    /// Returns the table of `states` rows whose cells, row after row, are `cells`.
    ///
    /// # Errors
    ///
    /// If the number of cells is wrong, or one names a state past the last.
    pub fn new(
        states: usize,
        columns: Columns,
        cells: Vec<Option<StateId>>,
    ) -> Result<TransitionTable, BuildError> {
        BuildError::check_count("cells", states.saturating_mul(columns.len()), cells.len())?;
        let highest = cells
            .iter()
            .fold(0, |max, &cell| StateId::pack(cell).max(max));
        BuildError::check_states(states, StateId::unpack(highest))?;
        Ok(TransitionTable::trusted(states, columns, cells))
    }

    pub(crate) fn trusted(states: usize, columns: Columns, cells: Vec<Option<StateId>>) -> Self {
        debug_assert_eq!(states * columns.len(), cells.len());
        TransitionTable {
            states,
            columns,
            cells,
        }
    }

    /// The size of a table of this shape.
    pub(crate) fn bytes_for(states: usize, columns: usize) -> usize {
        states
            .saturating_mul(columns)
            .saturating_mul(size_of::<StateId>())
    }

    /// Returns the number of rows.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// Returns the grouping of symbols into columns.
    #[inline]
    pub fn columns(&self) -> &Columns {
        &self.columns
    }

    /// Returns all cells, row after row.
    #[inline]
    pub fn cells(&self) -> &[Option<StateId>] {
        &self.cells
    }

    /// Returns the target of `state` in each column.
    #[inline]
    pub fn row(&self, state: StateId) -> &[Option<StateId>] {
        let width = self.columns.len();
        &self.cells[state.index() * width..][..width]
    }

    /// The target for each state and then each symbol, whatever the grouping.
    fn moves(&self) -> impl Iterator<Item = Option<StateId>> {
        let rows = self.cells.chunks(self.columns.len().max(1));
        rows.flat_map(|row| {
            self.columns
                .of_symbol
                .iter()
                .map(|&column| row[column as usize])
        })
    }
}

impl PartialEq for TransitionTable {
    fn eq(&self, other: &TransitionTable) -> bool {
        self.states == other.states
            && if self.columns == other.columns {
                self.cells == other.cells
            } else {
                self.moves().eq(other.moves())
            }
    }
}

impl Eq for TransitionTable {}

impl std::hash::Hash for TransitionTable {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.states.hash(state);
        self.moves().for_each(|target| target.hash(state));
    }
}
