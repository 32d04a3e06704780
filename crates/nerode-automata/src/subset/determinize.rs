//! The subset construction: a state of the DFA is the set of NFA states that a word leads to.
//!
//! Subsets are numbered as they are found, breadth first, so the store doubles as the queue. They
//! are expanded in batches, which lets the look-ups of a batch overlap their cache misses.

use std::ops::Range;

use fixedbitset::{Block, FixedBitSet};

use super::merge_symbols;
use super::moves::Moves;
use super::narrow::NarrowStore;
use super::sparse::SparseStore;
use crate::rows::reserve_gently;
use crate::{Columns, Dfa, LimitError, Limits, Meter, Nfa, StateId, TransitionTable};

/// A subset construction, with the set of NFA states behind each state of the DFA.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SubsetSteps {
    /// The DFA. Its states are numbered in the order in which they were found.
    pub dfa: Dfa,
    /// For each state, its subset: sorted, and closed under empty moves.
    pub subsets: Vec<Vec<StateId>>,
}

/// Numbers the non-empty subsets of one NFA's states, and computes their successors.
pub(crate) trait Store {
    /// Adds the closure of the initial states.
    fn start(&mut self) -> Option<StateId>;

    /// Appends a row of successors to `cells` for each subset of `batch`, adding the new ones.
    fn expand(&mut self, batch: Range<usize>, cells: &mut Vec<Option<StateId>>);

    fn len(&self) -> usize;

    /// The bytes that the store will hold while it looks up `more` subsets.
    fn bytes_with(&self, more: usize) -> usize;

    fn is_final(&self, id: usize) -> bool;

    fn members(&self, id: usize) -> impl Iterator<Item = usize>;
}

impl Nfa {
    /// Returns a DFA for the same language, by the subset construction.
    ///
    /// It has one state for each non-empty set of states that some word leads to, numbered breadth
    /// first and by symbol. There can be exponentially many.
    pub fn determinize(&self, limits: &Limits) -> Result<Dfa, LimitError> {
        determinize(self, limits, None)
    }

    /// Returns what [`Nfa::determinize`] does, with the subset behind each state.
    pub fn determinize_steps(&self, limits: &Limits) -> Result<SubsetSteps, LimitError> {
        let mut subsets = Vec::new();
        let dfa = determinize(self, limits, Some(&mut subsets))?;
        Ok(SubsetSteps { dfa, subsets })
    }
}

fn determinize(
    nfa: &Nfa,
    limits: &Limits,
    subsets: Option<&mut Vec<Vec<StateId>>>,
) -> Result<Dfa, LimitError> {
    let columns = merge_symbols(&[nfa]);
    let mut job = Job {
        nfa,
        columns,
        meter: limits.meter("the subset construction"),
        subsets,
    };
    let (width, words) = (
        job.columns.len(),
        nfa.state_count().div_ceil(64).next_power_of_two(),
    );
    if words > 8 {
        let store = SparseStore::new(nfa, &job.columns, &mut job.meter)?;
        return job.run(store);
    }
    // A narrow store pays for every column of every member, and a sparse one for each patch.
    let moves = Moves::new(nfa, &job.columns);
    let narrow_cost = nfa.state_count() * width * words;
    job.meter.check(0, narrow_cost * size_of::<u64>())?;
    match words {
        _ if narrow_cost > 16 * (moves.patches.items().len() + nfa.state_count()) => {
            job.run(SparseStore::with_moves(nfa, moves, width))
        }
        1 => job.run(NarrowStore::<1>::new(nfa, &moves, width)),
        2 => job.run(NarrowStore::<2>::new(nfa, &moves, width)),
        4 => job.run(NarrowStore::<4>::new(nfa, &moves, width)),
        _ => job.run(NarrowStore::<8>::new(nfa, &moves, width)),
    }
}

/// What the construction needs whichever store it uses.
struct Job<'a> {
    nfa: &'a Nfa,
    columns: Columns,
    meter: Meter<'a>,
    /// Where to record the subsets, if they are wanted.
    subsets: Option<&'a mut Vec<Vec<StateId>>>,
}

impl Job<'_> {
    /// Enough look-ups to keep the memory system busy, and few enough to stay in the first cache.
    const CELLS_PER_BATCH: usize = 128;

    fn run(mut self, mut store: impl Store) -> Result<Dfa, LimitError> {
        let width = self.columns.len();
        let batch_size = (Job::CELLS_PER_BATCH / width.max(1)).max(1);
        let initial = store.start();
        let (mut cells, mut done) = (Vec::new(), 0);
        loop {
            let batch = done..store.len().min(done + batch_size);
            let more = batch.len() * width;
            let bytes = self.nfa.bytes() + size_of_val(&cells[..]) + store.bytes_with(more);
            self.meter.check(store.len(), bytes)?;
            self.meter.tick(more)?;
            if more == 0 {
                break;
            }
            done = batch.end;
            reserve_gently(&mut cells, more);
            store.expand(batch, &mut cells);
        }
        self.record(&store)?;

        let count = store.len();
        let block = |first: usize| -> Block {
            let ids = first..count.min(first + Block::BITS as usize);
            ids.fold(0, |bits, id| {
                bits | Block::from(store.is_final(id)) << (id - first)
            })
        };
        let finals = FixedBitSet::with_capacity_and_blocks(
            count,
            (0..count).step_by(Block::BITS as usize).map(block),
        );
        let table = TransitionTable::trusted(count, self.columns, cells);
        Ok(Dfa::trusted(
            self.nfa.alphabet.clone(),
            table,
            initial,
            finals,
        ))
    }

    fn record(&mut self, store: &impl Store) -> Result<(), LimitError> {
        let Some(subsets) = &mut self.subsets else {
            return Ok(());
        };
        let mut bytes = store.bytes_with(0);
        for id in 0..store.len() {
            let subset: Vec<StateId> = store.members(id).map(StateId::new).collect();
            bytes += size_of_val(&subset) + size_of_val(&subset[..]);
            self.meter.check(store.len(), bytes)?;
            subsets.push(subset);
        }
        Ok(())
    }
}
