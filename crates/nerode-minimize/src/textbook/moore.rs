//! Moore's rounds: split the states by finality, then by the blocks that their moves enter.
//!
//! After round i, two states share a block exactly when no word of at most i letters separates
//! them. A round that splits nothing is the last. Each takes O(kn), and there are at most n.

use std::hash::Hash;

use nerode_automata::{Dfa, LimitError, Limits, StateId};
use rustc_hash::FxHashMap;

use super::completed::{Completed, members, unreachable};

/// States that have not been told apart, in order. `None` is the sink, and comes last.
pub type Block = Vec<Option<StateId>>;

/// A minimisation by Moore's rounds, with the partition after each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MooreSteps {
    /// The states that no word leads to. They are in no block.
    pub unreachable: Vec<StateId>,
    /// The blocks after each round, in the order of their first states. Round 0 only tells final
    /// states from the others. The round that would change nothing is left out.
    pub rounds: Vec<Vec<Block>>,
    /// The canonical minimal DFA.
    pub dfa: Dfa,
    /// For each of its states, the states of the input that were merged into it.
    pub members: Vec<Vec<StateId>>,
}

/// Returns the canonical minimal DFA for the language of `dfa`, by Moore's rounds.
pub fn moore(dfa: &Dfa, limits: &Limits) -> Result<Dfa, LimitError> {
    refine(dfa, limits, None)
}

/// Returns what [`moore`] does, with the partition after each round.
pub fn moore_steps(dfa: &Dfa, limits: &Limits) -> Result<MooreSteps, LimitError> {
    let mut rounds = Vec::new();
    let minimal = refine(dfa, limits, Some(&mut rounds))?;
    Ok(MooreSteps {
        unreachable: unreachable(dfa),
        rounds,
        members: members(dfa, &minimal),
        dfa: minimal,
    })
}

fn refine(
    dfa: &Dfa,
    limits: &Limits,
    mut rounds: Option<&mut Vec<Vec<Block>>>,
) -> Result<Dfa, LimitError> {
    /// A state's block, old and new, and its entry in the table of signatures.
    const BYTES_PER_STATE: usize = 48;

    let mut meter = limits.meter("Moore's refinement");
    let table = Completed::of(dfa, &mut meter)?;
    let (states, width) = (table.len(), 1 + table.symbols.len());
    let mut bytes = 2 * table.bytes() + states * BYTES_PER_STATE;

    let mut partition = Partition::by_key((0..states).map(|state| table.is_final(state)));
    let mut signatures = Vec::new();
    loop {
        if let Some(rounds) = &mut rounds {
            bytes += size_of_val(&table.states[..]) + partition.blocks * size_of::<Block>();
            rounds.push(partition.to_blocks(&table.states));
        }
        meter.check(states, bytes)?;
        meter.tick(states * width)?;

        signatures.clear();
        for state in 0..states {
            signatures.push(partition.block_of[state]);
            signatures.extend(table.row(state).map(|target| partition.block_of[target]));
        }
        let finer = Partition::by_key(signatures.chunks(width));
        if finer.blocks == partition.blocks {
            return Ok(table.merge(dfa, &partition.block_of));
        }
        partition = finer;
    }
}

/// Blocks of states, numbered in the order of their first members.
struct Partition {
    block_of: Vec<u32>,
    blocks: usize,
}

impl Partition {
    /// Puts the states that have equal keys together. There is a key for each state.
    fn by_key<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Partition {
        let mut numbers = FxHashMap::default();
        let number = |key| {
            let fresh = numbers.len() as u32;
            *numbers.entry(key).or_insert(fresh)
        };
        Partition {
            block_of: keys.map(number).collect(),
            blocks: numbers.len(),
        }
    }

    fn to_blocks(&self, states: &[Option<StateId>]) -> Vec<Block> {
        let mut blocks = vec![Block::new(); self.blocks];
        for (&state, &block) in states.iter().zip(&self.block_of) {
            blocks[block as usize].push(state);
        }
        blocks
    }
}
