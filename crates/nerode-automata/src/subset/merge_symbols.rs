//! Finding the symbols that have the same transitions, so that they can share a column.
//!
//! One pass hashes each symbol's transitions. A second confirms that symbols with equal hashes
//! really agree, so a collision costs speed and never an answer. O(transitions).

use super::mix;
use crate::{Columns, Edge, Nfa};

/// Groups the symbols on which all of `automata` agree. They must share an alphabet.
pub(crate) fn merge_symbols(automata: &[&Nfa]) -> Columns {
    let symbols = automata[0].alphabet.len();
    let rows = || automata.iter().flat_map(|nfa| nfa.edges.iter());
    if symbols <= 2 {
        return Columns::distinct(symbols);
    }

    // For each symbol, the sum of its transitions' hashes, and their number.
    let mut prints = vec![(0_u64, 0_usize); symbols];
    for (source, edges) in rows().enumerate() {
        let seed = (source as u64 + 1) << 32;
        for edge in edges {
            let (sum, count) = &mut prints[edge.symbol.index()];
            let hash = mix(seed, edge.target.index() as u64);
            (*sum, *count) = (
                sum.wrapping_add(hash.rotate_left(23).wrapping_mul(hash)),
                *count + 1,
            );
        }
    }
    let columns = Columns::by_key(prints);
    if columns.len() == symbols || agree(rows(), &columns) {
        columns
    } else {
        Columns::distinct(symbols)
    }
}

/// Whether each symbol has only transitions that the first symbol of its column has too. As both
/// have equally many, they then have the same.
fn agree<'a>(rows: impl Iterator<Item = &'a [Edge]>, columns: &Columns) -> bool {
    // For each column, the last row in which its first symbol had edges, and those edges.
    let mut models: Vec<(usize, &[Edge])> = vec![(usize::MAX, &[]); columns.len()];
    rows.enumerate().all(|(source, edges)| {
        edges.chunk_by(|a, b| a.symbol == b.symbol).all(|run| {
            let column = columns.of(run[0].symbol);
            if columns.first_symbols()[column] == run[0].symbol {
                models[column] = (source, run);
                return true;
            }
            let (row, model) = models[column];
            row == source
                && model
                    .iter()
                    .map(|e| e.target)
                    .eq(run.iter().map(|e| e.target))
        })
    })
}
