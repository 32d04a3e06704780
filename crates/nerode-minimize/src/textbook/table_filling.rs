//! Minimisation by table filling: merge the states whose pair is left unmarked. O(kn²).

use nerode_automata::{Dfa, LimitError, Limits, StateId};

use super::completed::{Completed, members, unreachable};
use super::pair_table::{PairTable, Rounds};

const STAGE: &str = "table filling";

/// A minimisation by table filling, with its table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TableFillingSteps {
    /// The states that no word leads to. They are not in the table.
    pub unreachable: Vec<StateId>,
    /// The table, in which `None` is the sink.
    pub table: PairTable<Option<StateId>>,
    /// The canonical minimal DFA.
    pub dfa: Dfa,
    /// For each of its states, the states of the input that were merged into it.
    pub members: Vec<Vec<StateId>>,
}

/// Returns the canonical minimal DFA for the language of `dfa`, by table filling.
pub fn table_filling(dfa: &Dfa, limits: &Limits) -> Result<Dfa, LimitError> {
    let mut meter = limits.meter(STAGE);
    let table = Completed::of(dfa, &mut meter)?;
    let rounds = Rounds::fill(&table, &mut meter)?;
    Ok(table.merge(dfa, &first_equivalents(&rounds, table.len())))
}

/// Returns what [`table_filling`] does, with a shortest separating word for each pair that has one.
pub fn table_filling_steps(dfa: &Dfa, limits: &Limits) -> Result<TableFillingSteps, LimitError> {
    let mut meter = limits.meter(STAGE);
    let table = Completed::of(dfa, &mut meter)?;
    let rounds = Rounds::fill(&table, &mut meter)?;
    let minimal = table.merge(dfa, &first_equivalents(&rounds, table.len()));
    Ok(TableFillingSteps {
        unreachable: unreachable(dfa),
        table: rounds.record(&mut meter)?,
        members: members(dfa, &minimal),
        dfa: minimal,
    })
}

/// For each of `count` states, the first state that is equivalent to it.
fn first_equivalents<S: Copy>(rounds: &Rounds<'_, S>, count: usize) -> Vec<u32> {
    let first = |q| (0..q).find(|&p| rounds.of((p, q)).is_none()).unwrap_or(q);
    (0..count).map(|state| first(state) as u32).collect()
}
