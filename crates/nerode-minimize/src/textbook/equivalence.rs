//! Equivalence by table filling: put two DFAs in one table, and look up their initial states.
//!
//! O(kn²), where n counts the states of both.

use nerode_automata::{Dfa, Difference, LimitError, Limits, Side, StateId, Verdict};

use super::completed::Completed;
use super::pair_table::{PairTable, Rounds};

const STAGE: &str = "table filling";

/// An equivalence check by table filling, with its table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TableEquivalenceSteps {
    /// The table of the accessible states of both automata. `None` is the sink that they share.
    pub table: PairTable<Option<(Side, StateId)>>,
    /// The answer.
    pub verdict: Verdict<Difference>,
}

/// Decides by table filling whether both accept the same words. The witness is a shortest word
/// that only one accepts. [`Dfa::equivalence`] is the fast way.
pub fn table_equivalence(
    left: &Dfa,
    right: &Dfa,
    limits: &Limits,
) -> Result<Verdict<Difference>, LimitError> {
    let mut meter = limits.meter(STAGE);
    let table = Completed::pair(left, right, &mut meter)?;
    Ok(verdict(&table, &Rounds::fill(&table, &mut meter)?))
}

/// Returns what [`table_equivalence`] does, with the table.
pub fn table_equivalence_steps(
    left: &Dfa,
    right: &Dfa,
    limits: &Limits,
) -> Result<TableEquivalenceSteps, LimitError> {
    let mut meter = limits.meter(STAGE);
    let table = Completed::pair(left, right, &mut meter)?;
    let rounds = Rounds::fill(&table, &mut meter)?;
    Ok(TableEquivalenceSteps {
        table: rounds.record(&mut meter)?,
        verdict: verdict(&table, &rounds),
    })
}

fn verdict<S: Copy>(table: &Completed<S>, rounds: &Rounds<'_, S>) -> Verdict<Difference> {
    let start = (table.initial[0], table.initial[1]);
    if rounds.of(start).is_none() {
        return Verdict::Holds;
    }
    let (left, _) = rounds.descent(start).last().map_or(start, |(_, end)| end);
    Verdict::Fails(Difference {
        word: rounds.word(start),
        accepted_by: if table.is_final(left) {
            Side::Left
        } else {
            Side::Right
        },
    })
}
